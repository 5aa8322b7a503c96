import { type Box, boxesOverlap, pixelsUnder } from "../image/geometry.ts";

const BUCKET = 128;

/** The things that have taken room in a view, kept in square buckets so that those near a box are found quickly. */
export class CollisionIndex<Taker> {
  readonly #view: Box;
  readonly #buckets = new Map<string, { box: Box; taker: Taker }[]>();

  constructor(view: Box) {
    this.#view = view;
  }

  /** Gives the pixels under a box to something. */
  take(box: Box, taker: Taker): void {
    const entry = { box: pixelsUnder(box, this.#view), taker };
    for (const key of bucketsUnder(entry.box)) {
      if (!this.#buckets.has(key)) this.#buckets.set(key, []);
      this.#buckets.get(key)!.push(entry);
    }
  }

  /** Whether any pixel under a box is taken. `counts` may let some takers off. */
  isTaken(box: Box, counts: (taker: Taker) => boolean = () => true): boolean {
    const pixels = pixelsUnder(box, this.#view);
    return bucketsUnder(pixels).some((key) =>
      this.#buckets.get(key)?.some((entry) => boxesOverlap(pixels, entry.box) && counts(entry.taker))
    );
  }
}

function bucketsUnder({ left, top, width, height }: Box): string[] {
  const keys: string[] = [];
  if (width === 0) return keys;
  for (let y = Math.floor(top / BUCKET); y * BUCKET < top + height; y++) {
    for (let x = Math.floor(left / BUCKET); x * BUCKET < left + width; x++) keys.push(`${x},${y}`);
  }
  return keys;
}
