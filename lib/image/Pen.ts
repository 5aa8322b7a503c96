import type { EdgeSink } from "./rasterize.ts";

/** Turns points into the edges of rings as they come, so that a long outline is never held in memory. */
export class Pen {
  readonly #addEdge: EdgeSink;
  /** The first point of the ring, and then the last. */
  readonly #ends = new Float64Array(4);
  #isDown = false;

  constructor(addEdge: EdgeSink) {
    this.#addEdge = addEdge;
  }

  /** Goes on to a point, or starts a ring there. */
  lineTo(x: number, y: number): void {
    const ends = this.#ends;
    if (this.#isDown) this.#addEdge(ends[2], ends[3], x, y);
    else ends[0] = x, ends[1] = y;
    ends[2] = x, ends[3] = y;
    this.#isDown = true;
  }

  /** Closes the ring. */
  close(): void {
    if (this.#isDown) this.lineTo(this.#ends[0], this.#ends[1]);
    this.#isDown = false;
  }
}
