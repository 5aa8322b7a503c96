import { floatsIn, type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import { type Box, boxAround, growBox } from "../../../image/geometry.ts";
import { BLOCK, type HeightBlock, STRIDE } from "../HeightBlock.ts";
import type { Shadows } from "../lighting.ts";
import type { LightFrame } from "./LightFrame.ts";
import type { ShadowLattice } from "./ShadowLattice.ts";

/** The share of its light that level ground keeps in a shadow. Slopes keep up to twice as much, and so their shape. */
const SKY_LIGHT = 0.35;
/** The share of its brightness that the sea loses in a shadow. */
const SEA_DIMMING = 0.3;
/** The nodes along the side of a box around a block that is turned by 45°, with its borders. */
const MAX_NODES = 1.5 * BLOCK;

const nodeDepths = new Float32Array(MAX_NODES * MAX_NODES);
/** These two are laid out like a block's planes. */
const pixelDepths = new Float32Array(STRIDE * (BLOCK + 2));
const cover = new Float32Array(STRIDE * (BLOCK + 2));
/** The block that `cover` is for. */
let covered: HeightBlock | undefined;

/** Brings the shadows of a lattice to the pixels of a view. */
export class CastShadows implements Shadows {
  readonly #frame: LightFrame;
  readonly #lattice: ShadowLattice;
  readonly #levelLight: number;

  /** `levelLight` is the light on level ground, from 0 to 1. */
  constructor(frame: LightFrame, lattice: ShadowLattice, levelLight: number) {
    this.#frame = frame;
    this.#lattice = lattice;
    this.#levelLight = levelLight;
  }

  expect(blocks: readonly Box[]): void {
    this.#lattice.expect(blocks.map((box) => this.#nodesUnder(growBox(box, 1))));
  }

  dimLight(light: Plane, block: HeightBlock): void {
    this.#findCover(block);
    const values = floatsIn(light);
    const level = this.#levelLight;
    for (let at = STRIDE, end = block.count; at < end; at++) {
      if (cover[at] === 0) continue;
      const lit = values[at];
      if (lit > 0) values[at] = lit + cover[at] * (2 * SKY_LIGHT * level * lit / (level + lit) - lit);
    }
  }

  dimSea(pixels: Plane, shares: Plane, block: HeightBlock): void {
    this.#findCover(block);
    const sea = floatsIn(shares);
    const { buffer, byteOffset } = wordsIn(pixels);
    const bytes = new Uint8ClampedArray(buffer, byteOffset);
    for (let at = STRIDE, end = block.count; at < end; at++) {
      if (!(cover[at] > 0 && sea[at] > 0.5)) continue;
      const kept = 1 - SEA_DIMMING * cover[at];
      for (let channel = 0; channel < 3; channel++) bytes[4 * at + channel] *= kept;
    }
  }

  /** Finds the share of each pixel that is in shadow. */
  #findCover(block: HeightBlock): void {
    if (covered === block) return;
    const pixels = growBox(block.box, 1);
    const nodes = this.#nodesUnder(pixels);
    this.#lattice.readDepths(nodes, nodeDepths);
    for (let row = 0; row < pixels.height; row++) {
      const first = this.#frame.nodeAt(pixels.left, pixels.top + row);
      const last = this.#frame.nodeAt(pixels.left + BLOCK, pixels.top + row);
      const [stepX, stepY] = [(last.x - first.x) / BLOCK, (last.y - first.y) / BLOCK];
      interpolateRow(row * STRIDE, pixels.width, nodes.width, first.x - nodes.left, first.y - nodes.top, stepX, stepY);
    }
    cover.fill(0);
    for (let row = 1; row <= block.box.height; row++) coverRow(row * STRIDE + 1, block.box.width);
    covered = block;
  }

  #nodesUnder({ left, top, width, height }: Box): Box {
    const corners = [left, left + width].flatMap((x) => [top, top + height].map((y) => this.#frame.nodeAt(x, y)));
    const box = boxAround([corners]);
    const [x, y] = [Math.floor(box.left) - 1, Math.floor(box.top) - 1];
    return { left: x, top: y, width: Math.ceil(box.width) + 4, height: Math.ceil(box.height) + 4 };
  }
}

/** Fills a row of `pixelDepths` along a line through `nodeDepths`, whose rows are `stride` long. */
function interpolateRow(
  start: number,
  count: number,
  stride: number,
  firstX: number,
  firstY: number,
  stepX: number,
  stepY: number,
): void {
  for (let i = 0; i < count; i++) {
    const x = firstX + i * stepX;
    const y = firstY + i * stepY;
    const column = x | 0;
    const row = y | 0;
    const at = row * stride + column;
    const upper = between(nodeDepths[at], nodeDepths[at + 1], x - column);
    const lower = between(nodeDepths[at + stride], nodeDepths[at + stride + 1], x - column);
    pixelDepths[start + i] = between(upper, lower, y - row);
  }
}

/** Interpolates, or beside a void takes the known value, so that shadows run to the edge of the data. */
function between(a: number, b: number, fraction: number): number {
  const value = a + (b - a) * fraction;
  if (!Number.isNaN(value)) return value;
  return Number.isNaN(a) ? b : a;
}

/** Fills a row of `cover`. A depth over its change from pixel to pixel is the distance to the shadow's edge. */
function coverRow(start: number, count: number): void {
  for (let at = start; at < start + count; at++) {
    const depth = pixelDepths[at];
    const across = Math.abs(pixelDepths[at + 1] - pixelDepths[at - 1]);
    const down = Math.abs(pixelDepths[at + STRIDE] - pixelDepths[at - STRIDE]);
    const change = (across + down) / 2;
    if (2 * Math.abs(depth) < change) cover[at] = 0.5 + depth / change;
    else if (depth > 0) cover[at] = 1;
  }
}
