// Moves pixels between a block's plane and the part of a canvas that the block covers.
import { type Plane, wordsIn } from "../../elevation/kernels/mod.ts";
import { Canvas, wordsOf } from "../../image/Canvas.ts";
import { type Box, pixelsUnder } from "../../image/geometry.ts";
import { BLOCK, type HeightBlock, STRIDE } from "./HeightBlock.ts";
import { isBlank, isOpaque } from "./kernels/color.ts";

/** Pixels, and the box of the picture that they hold. */
interface Surface {
  readonly words: Int32Array;
  readonly box: Box;
}

const PIXEL_BYTES = 4;

/** Room for one block, shared by all that must be blended. */
let scratch: Uint8Array | undefined;

/** Fills a plane with what a canvas has under its block. */
export function copyFromCanvas(canvas: Canvas, block: HeightBlock, pixels: Plane): void {
  copyRows(pixelsUnder(block.box, canvas), canvasSurface(canvas), planeSurface(block, pixels));
}

/** Replaces what a canvas has under a block. */
export function copyToCanvas(canvas: Canvas, block: HeightBlock, pixels: Plane): void {
  copyRows(pixelsUnder(block.box, canvas), planeSurface(block, pixels), canvasSurface(canvas));
}

/** Blends a block's pixels over a canvas. */
export function drawOnCanvas(canvas: Canvas, block: HeightBlock, pixels: Plane, opacity: number): void {
  const part = pixelsUnder(block.box, canvas);
  const offset = block.offsetOf(part.left, part.top);
  const replacesCanvas = opacity === 1 &&
    (isOpaque(pixels, offset, part) || isBlank(under(canvas, block), offset, part));
  if (replacesCanvas) return copyToCanvas(canvas, block, pixels);

  scratch ??= new Uint8Array(BLOCK * BLOCK * PIXEL_BYTES);
  const data = scratch.subarray(0, part.width * part.height * PIXEL_BYTES);
  const layer = new Canvas(part.width, part.height, { ...part, data });
  copyToCanvas(layer, block, pixels);
  canvas.draw(layer, part.left, part.top, opacity);
}

/** A new plane with what a canvas has under a block. */
function under(canvas: Canvas, block: HeightBlock): Plane {
  const pixels = block.newPlane();
  copyFromCanvas(canvas, block, pixels);
  return pixels;
}

function canvasSurface(canvas: Canvas): Surface {
  return { words: wordsOf(canvas), box: canvas };
}

function planeSurface({ box }: HeightBlock, pixels: Plane): Surface {
  return {
    words: wordsIn(pixels),
    box: { left: box.left - 1, top: box.top - 1, width: STRIDE, height: box.height + 2 },
  };
}

function copyRows(part: Box, from: Surface, to: Surface): void {
  for (let y = part.top; y < part.top + part.height; y++) {
    const start = indexIn(from.box, part.left, y);
    to.words.set(from.words.subarray(start, start + part.width), indexIn(to.box, part.left, y));
  }
}

function indexIn({ left, top, width }: Box, x: number, y: number): number {
  return (y - top) * width + x - left;
}
