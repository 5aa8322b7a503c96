/** Joins directed segments into lines, in whatever order they come. Each end is known by a number. */
export class SegmentJoiner {
  readonly #coordinates: number[] = [];
  /** For each vertex, the one after it, or -1. */
  readonly #next: number[] = [];
  /** The vertices that one segment has reached, and that wait for a second. */
  readonly #waiting = new Map<number, number>();

  /** The vertex with this key. It is made, at (x, y), by the first of the two segments that meet there. */
  vertex(key: number, x: number, y: number): number {
    const found = this.#waiting.get(key);
    if (found !== undefined) {
      this.#waiting.delete(key);
      return found;
    }
    this.#waiting.set(key, this.#next.length);
    this.#coordinates.push(x, y);
    return this.#next.push(-1) - 1;
  }

  /** Adds the segment between two vertices. */
  link(from: number, to: number): void {
    this.#next[from] = to;
  }

  /** The lines: the open ones, and then the rings, which end where they began. Repeated points are dropped. */
  *lines(): Generator<[number, number][]> {
    const [next, xy] = [this.#next, this.#coordinates];
    const [isReached, isUsed] = [new Uint8Array(next.length), new Uint8Array(next.length)];
    for (const to of next) if (to >= 0) isReached[to] = 1;
    for (const wanted of [0, 1]) {
      for (let first = 0; first < next.length; first++) {
        if (isUsed[first] || isReached[first] !== wanted) continue;
        const line: [number, number][] = [[xy[2 * first], xy[2 * first + 1]]];
        isUsed[first] = 1;
        for (let at = next[first]; at >= 0; at = at === first ? -1 : next[at]) {
          isUsed[at] = 1;
          const [x, y] = line[line.length - 1];
          if (x !== xy[2 * at] || y !== xy[2 * at + 1]) line.push([xy[2 * at], xy[2 * at + 1]]);
        }
        if (line.length > 1) yield line;
      }
    }
  }
}
