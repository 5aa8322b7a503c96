import { NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import { type Figure, OMGraphic } from "../../graphics/OMGraphic.ts";
import { type Canvas, wordsOf } from "../../image/Canvas.ts";
import { blend } from "../../image/color.ts";
import { type Box, pixelsUnder } from "../../image/geometry.ts";
import { paintPixels } from "../../image/PointCanvas.ts";

/** Gives the pixel for a value, as a canvas holds it. */
export type WordOfValue = (value: number) => number;

/** Columns are turned into rows this many posts at a time, which keeps the pixels within the processor's cache. */
const ROWS_AT_ONCE = 128;

/** A grid's values as pixels, in a view that has one pixel for each of its posts. */
export class PostPicture extends OMGraphic {
  readonly #grid: PostGrid;
  readonly #wordOf: WordOfValue;

  constructor(grid: PostGrid, wordOf: WordOfValue) {
    super();
    this.#grid = grid;
    this.#wordOf = wordOf;
  }

  protected project(): Figure {
    return { lines: [[]], rings: [] };
  }

  protected override paint(canvas: Canvas): void {
    const { columns, rows } = this.#grid;
    const box = { left: 0, top: 0, width: columns, height: rows };
    paintPixels(canvas, (device) => paintPosts(device, pixelsUnder(box, device), this.#grid, this.#wordOf));
  }
}

/** Lays a grid's values over a part of a canvas, with its north-west post at pixel 0, 0. Voids are left as they are. */
export function paintPosts(canvas: Canvas, part: Box, grid: PostGrid, wordOf: WordOfValue): void {
  const words = wordsOf(canvas);
  const bottom = part.top + part.height;
  for (let top = part.top; top < bottom; top += ROWS_AT_ONCE) {
    const rows = Math.min(ROWS_AT_ONCE, bottom - top);
    const lowestRow = grid.rows - top - rows;
    for (let x = part.left; x < part.left + part.width; x++) {
      const lowestPixel = (top + rows - 1 - canvas.top) * canvas.width + x - canvas.left;
      const posts = grid.columnPart?.(x, lowestRow, rows) ?? grid.column(x).subarray(lowestRow, lowestRow + rows);
      paintUpward(words, lowestPixel, canvas.width, posts, wordOf);
    }
  }
}

function paintUpward(
  words: Int32Array,
  pixel: number,
  width: number,
  posts: ArrayLike<number>,
  wordOf: WordOfValue,
): void {
  // Neighbours mostly have one value, so it is coloured once for each run.
  for (let start = 0, end = 1; start < posts.length; start = end++) {
    const value = posts[start];
    if (Number.isNaN(value)) continue;
    while (end < posts.length && posts[end] === value) end++;
    if (value === NULL_POST) continue;
    const word = wordOf(value) | 0;
    const alpha = word >>> 24;
    for (let at = pixel - start * width, last = pixel - end * width; at > last; at -= width) {
      words[at] = alpha === 255 || words[at] === 0 ? word : blend(words[at], word, alpha);
    }
  }
}
