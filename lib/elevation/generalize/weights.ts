// What a source's post counts for in the mean of a box, along one axis and in widths of the box. The mean is that of the
// bilinear surface. Taking pixels as flat instead would move a slope by up to an eighth of a post.

/** A source is finer than a box if its pixels are less than this share of it. Otherwise it is interpolated. */
export const FINER = 0.999;

const HALF = 0.5;

/** How far from a box's middle a post counts, if its pixel has some size. */
export function reachOf(pixel: number): number {
  return pixel < FINER ? HALF + pixel : pixel;
}

/** The weight of a post that lies some way from a box's middle, and within reach. */
export function weightOf(distance: number, pixel: number): number {
  if (pixel >= FINER) return 1 - distance / pixel;
  if (distance + pixel <= HALF) return 1;
  return tentUpTo((HALF - distance) / pixel) - tentUpTo((-HALF - distance) / pixel);
}

/** The share of a post's influence that lies before a position, in posts from it. */
function tentUpTo(position: number): number {
  const rest = Math.max(0, 1 - Math.abs(position));
  return position < 0 ? rest * rest / 2 : 1 - rest * rest / 2;
}
