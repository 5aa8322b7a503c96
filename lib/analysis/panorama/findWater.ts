// Elevation data shows water as ground that is exactly level, which measured land hardly ever is.
import type { RingPosts } from "./rings.ts";

/** Water is a level square that reaches this many posts from its middle, and all that joins it at the same height. */
const LEVEL_REACH = { sea: 1, lake: 3 };

/** Marks the sea and the lakes of a ring. */
export function findWater(ring: RingPosts, seaLevel: number): void {
  const { heights, wet, lattice: { columns, rows } } = ring;
  const edge = LEVEL_REACH.lake;
  for (let column = edge; column < columns - edge; column++) {
    for (let post = column * rows + edge; post < (column + 1) * rows - edge; post++) {
      const height = heights[post];
      if (height !== heights[post + 1] || wet[post]) continue;
      const reach = height === seaLevel ? LEVEL_REACH.sea : LEVEL_REACH.lake;
      if (isLevelAround(heights, post, rows, reach)) spread(ring, post);
    }
  }
}

function isLevelAround(heights: Float32Array, middle: number, rows: number, reach: number): boolean {
  for (let across = -reach; across <= reach; across++) {
    for (let up = -reach; up <= reach; up++) {
      if (heights[middle + across * rows + up] !== heights[middle]) return false;
    }
  }
  return true;
}

/** Marks the posts that join one at its height, a run of a column at a time. */
function spread({ heights, wet, lattice: { columns, rows } }: RingPosts, seed: number): void {
  const level = heights[seed];
  const waiting = [seed];
  while (waiting.length > 0) {
    const post = waiting.pop()!;
    if (wet[post]) continue;
    const bottom = post - post % rows;
    let first = post;
    let end = post + 1;
    while (first > bottom && heights[first - 1] === level) first--;
    while (end < bottom + rows && heights[end] === level) end++;
    wet.fill(1, first, end);
    for (const shift of [-rows, rows]) {
      if (bottom + shift < 0 || bottom + shift >= columns * rows) continue;
      let wasOpen = false;
      for (let beside = first + shift; beside < end + shift; beside++) {
        const isOpen = heights[beside] === level && !wet[beside];
        if (isOpen && !wasOpen) waiting.push(beside);
        wasOpen = isOpen;
      }
    }
  }
}
