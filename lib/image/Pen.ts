/** Takes one directed edge of a shape, as x0, y0, x1 and y1. Separate numbers would each be allocated for the call. */
export type EdgeSink = (edge: Float64Array) => void;

/** Turns points into the edges of rings as they come, so that a long outline is never held in memory. */
export class Pen {
  readonly #addEdge: EdgeSink;
  /** The last edge, and then the first point of the ring. */
  readonly #points = new Float64Array(6);
  #isDown = false;

  constructor(addEdge: EdgeSink) {
    this.#addEdge = addEdge;
  }

  /** Goes on to a point, or starts a ring there. */
  lineTo(x: number, y: number): void {
    const points = this.#points;
    points[0] = points[2], points[1] = points[3];
    points[2] = x, points[3] = y;
    if (this.#isDown) this.#addEdge(points);
    else points[4] = x, points[5] = y;
    this.#isDown = true;
  }

  /** Closes the ring. */
  close(): void {
    if (this.#isDown) this.lineTo(this.#points[4], this.#points[5]);
    this.#isDown = false;
  }
}
