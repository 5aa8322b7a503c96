/** The height of a contour. It lies a hair above its level, so that a lake exactly on one has a shore and no stripes. */
export function levelOf(index: number, interval: number): number {
  return index * interval + Math.min(0.25, interval / 200);
}

/** The rise per pixel in one direction of a plane, from one side only if the other is void. */
export function riseAt(heights: Float32Array, at: number, step: number): number {
  const rise = (heights[at + step] - heights[at - step]) / 2;
  if (!Number.isNaN(rise)) return rise;
  return heights[at + step] - heights[at] || heights[at] - heights[at - step];
}
