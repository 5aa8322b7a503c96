const NONE = -1;

/** Joins directed segments into lines, in whatever order they come. Each end is known by a number. */
export class SegmentJoiner {
  readonly #coordinates: number[] = [];
  /** For each vertex, the one after it, or NONE. */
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
    const vertex = this.#next.length;
    this.#waiting.set(key, vertex);
    this.#coordinates.push(x, y);
    this.#next.push(NONE);
    return vertex;
  }

  /** Adds the segment between two vertices. */
  link(from: number, to: number): void {
    this.#next[from] = to;
  }

  /** The lines: the open ones, and then the rings, which end where they began. Repeated points are dropped. */
  *lines(): Generator<[number, number][]> {
    const count = this.#next.length;
    const isReached = new Uint8Array(count);
    const isUsed = new Uint8Array(count);
    for (const to of this.#next) if (to !== NONE) isReached[to] = 1;
    // An open line starts where no segment arrives. Whatever is left after those is a ring.
    for (const wantsRings of [false, true]) {
      for (let first = 0; first < count; first++) {
        if (isUsed[first] || (isReached[first] && !wantsRings)) continue;
        const line = this.#follow(first, isUsed);
        if (line.length > 1) yield line;
      }
    }
  }

  /** The line from a vertex to its end, or back to that vertex. Its vertices are marked as used. */
  #follow(first: number, isUsed: Uint8Array): [number, number][] {
    const next = this.#next;
    const xy = this.#coordinates;
    const line: [number, number][] = [[xy[2 * first], xy[2 * first + 1]]];
    isUsed[first] = 1;
    for (let at = next[first]; at !== NONE; at = next[at]) {
      isUsed[at] = 1;
      const [x, y] = line[line.length - 1];
      if (x !== xy[2 * at] || y !== xy[2 * at + 1]) line.push([xy[2 * at], xy[2 * at + 1]]);
      if (at === first) break;
    }
    return line;
  }
}
