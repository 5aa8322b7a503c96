import { LRUCache } from "../base/LRUCache.ts";
import { type Box, pixelsUnder } from "../image/geometry.ts";

/** Work on a view that is done one square at a time, when first needed, so that every window gets the same result. */
export class Squares<Result> {
  readonly #view: Box;
  readonly #side: number;
  readonly #work: (square: Box) => Result;
  readonly #done: LRUCache<string, Result>;

  /** The squares start at the view's top left corner, and end with it. The results of `kept` of them are kept. */
  constructor(view: Box, side: number, kept: number, work: (square: Box) => Result) {
    this.#view = view;
    this.#side = side;
    this.#work = work;
    this.#done = new LRUCache(kept);
  }

  /** The results of the squares that a box touches, row by row. */
  *under(box: Box): Generator<Result> {
    const view = this.#view;
    const side = this.#side;
    const part = pixelsUnder(box, view);
    if (part.width === 0) return;
    for (let top = part.top - (part.top - view.top) % side; top < part.top + part.height; top += side) {
      for (let left = part.left - (part.left - view.left) % side; left < part.left + part.width; left += side) {
        const key = `${left},${top}`;
        const square = pixelsUnder({ left, top, width: side, height: side }, view);
        yield this.#done.get(key) ?? this.#done.set(key, this.#work(square));
      }
    }
  }
}
