import { type Box, boxesOverlap, growBox, pixelsUnder } from "../image/geometry.ts";

/** Something that takes up room among labels. */
export interface Label {
  readonly box: Box;
  /** Whether it gives way. */
  readonly declutter: boolean;
  crowdedOut: boolean;
}

const BUCKET = 128;

/** Marks each label that would overlap one before it. Labels that never give way take their room first. */
export function declutter(labels: readonly Label[], view: Box): void {
  const taken = new Map<string, Box[]>();
  for (const label of [...labels.filter((each) => !each.declutter), ...labels.filter((each) => each.declutter)]) {
    const box = pixelsUnder(growBox(label.box, -1), view);
    const buckets: Box[][] = [];
    for (let y = Math.floor(box.top / BUCKET); y * BUCKET < box.top + box.height && box.width > 0; y++) {
      for (let x = Math.floor(box.left / BUCKET); x * BUCKET < box.left + box.width; x++) {
        if (!taken.has(`${x},${y}`)) taken.set(`${x},${y}`, []);
        buckets.push(taken.get(`${x},${y}`)!);
      }
    }
    label.crowdedOut = label.declutter && buckets.some((bucket) => bucket.some((other) => boxesOverlap(box, other)));
    if (!label.crowdedOut) { for (const bucket of buckets) bucket.push(box); }
  }
}
