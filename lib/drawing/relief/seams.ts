// Two surveys that were cut along one line end in steps that do not match, and leave slivers between them.

/** Whether two planes of heights lie side by side, and not one over the other, whose holes they would share. */
export function areNeighbours(a: Float32Array, b: Float32Array): boolean {
  let shared = 0;
  let apart = 0;
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i]) !== Number.isNaN(b[i])) apart++;
    else if (!Number.isNaN(a[i])) shared++;
  }
  return shared < apart;
}

/** Fills the voids that both neighbours reach when each is carried on for a post. Returns the pixels that it filled. */
export function closeSeam(heights: Float32Array, a: Float32Array, b: Float32Array): number[] {
  const filled: number[] = [];
  for (let i = 0; i < heights.length; i++) {
    if (!Number.isNaN(heights[i]) || !Number.isFinite(a[i] + b[i])) continue;
    heights[i] = (a[i] + b[i]) / 2;
    filled.push(i);
  }
  return filled;
}
