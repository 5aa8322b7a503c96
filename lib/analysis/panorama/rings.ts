// The ground of a panorama, as rings around the observer whose posts grow apart with distance, as its pixels do.
import { nativeLattice } from "../../elevation/crop.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { isOnLattice, latticeOver, subLattice } from "../../elevation/lattice.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, boundsAt, padBounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { lerp, RADIANS } from "../../math/mod.ts";
import type { PanoramaView } from "./view.ts";

/** The posts that serve between two distances, in metres. */
export interface RingPlan {
  readonly from: number;
  readonly to: number;
  readonly lattice: Lattice;
  /** Whether it is finer than the data, and only gives the shape of ground that a later ring also holds. */
  readonly isCloseUp?: boolean;
}

/** Those posts, column by column from the south-west, in memory that threads share. */
export interface RingPosts extends RingPlan {
  /** NaN where the ground is unknown. */
  readonly heights: Float32Array;
  /** 1 on water, and otherwise 0. */
  readonly wet: Uint8Array;
}

/** A ring with the extremes of its heights, which are infinite if it has none. */
export interface Ring extends RingPosts {
  readonly lowest: number;
  readonly highest: number;
}

/** Shading reads this many posts beyond the ground that is seen. */
export const MARGIN_POSTS = 6;
/** The most posts in a ring, and in all of them together, at five bytes each. */
const MAX_POSTS = { each: 8_000_000, all: 24_000_000 };
/** A close-up reaches this many of its posts from the observer, and the smallest no more than so many metres. */
const CLOSE_UP = { posts: 200, leastMeters: 4 };
/** The outline of a sector is followed in this many steps. */
const ARC_STEPS = 90;
/** The share of its radius by which an arc may bulge between those steps. */
const ARC_SLACK = 0.001;

/** Rings from the observer to the radius. After any close-ups comes the finest data's, and each next is twice as coarse. */
export function planRings(terrain: Terrain, view: PanoramaView): RingPlan[] {
  const finest = nativeLattice(terrain, boundsAround(view.observer, view.radius));
  let pixel = Math.min(view.degreesPerPixel, view.verticalDegreesPerPixel) * RADIANS;
  for (;; pixel *= Math.SQRT2) {
    const rings = ringsFor(finest, view, pixel);
    if (rings.every((ring) => postsIn([ring]) <= MAX_POSTS.each) && postsIn(rings) <= MAX_POSTS.all) {
      return [...closeUpsWithin(rings[0], terrain, view), ...rings];
    }
  }
}

/**
 * Ground that must be resampled, as a projected grid's is, moves a little. Close by that is many pixels, and it could
 * bury the eye, so there it is sampled ever more finely.
 */
function closeUpsWithin({ lattice, to: reach }: RingPlan, terrain: Terrain, view: PanoramaView): RingPlan[] {
  const [underfoot] = terrain.gridsIn(boundsAt(view.observer));
  if (!underfoot || (!underfoot.projected && isOnLattice(underfoot, lattice))) return [];
  const { north } = Ellipsoid.WGS_84.metersPerDegree(view.observer.lat);
  const closeUps: RingPlan[] = [];
  let to = Math.min(reach, CLOSE_UP.posts * north * lattice.latStep / 2);
  for (let divisor = 2; to > 0; divisor *= 2) {
    const from = to > CLOSE_UP.leastMeters ? to / 2 : 0;
    const finer = { ...lattice, lonStep: lattice.lonStep / divisor, latStep: lattice.latStep / divisor };
    closeUps.unshift({ ...ringOn(finer, view, from, to), isCloseUp: true });
    to = from;
  }
  // Beside a pole they would go all round it.
  return postsIn(closeUps) <= MAX_POSTS.each ? closeUps : [];
}

function postsIn(rings: readonly RingPlan[]): number {
  return rings.reduce((sum, { lattice }) => sum + lattice.columns * lattice.rows, 0);
}

function ringOn(posts: Lattice, view: PanoramaView, from: number, to: number): RingPlan {
  const inner = latticeOver(posts, boxOfSector(view, from, to));
  const margins = 2 * MARGIN_POSTS;
  const lattice = subLattice(inner, -MARGIN_POSTS, -MARGIN_POSTS, inner.columns + margins, inner.rows + margins);
  return { from, to, lattice };
}

/** A ring begins where its posts are no farther apart than a pixel, which is given in radians. */
function ringsFor(finest: Lattice, view: PanoramaView, pixel: number): RingPlan[] {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(view.observer.lat);
  const rings: RingPlan[] = [];
  for (let from = 0, factor = 1; from < view.radius; factor *= 2) {
    const latStep = finest.latStep * factor;
    let lonStep = finest.lonStep * factor;
    // Toward a pole, columns crowd together.
    while (lonStep * east < latStep * north / 4 && lonStep < 1) lonStep *= 2;
    const to = Math.min(view.radius, 2 * latStep * north / pixel);
    rings.push(ringOn({ ...finest, lonStep, latStep }, view, from, to));
    from = to;
  }
  return rings;
}

/** The box around the ground in view between two distances. Its longitudes do not wrap. */
function boxOfSector(view: PanoramaView, from: number, to: number): Bounds {
  const { observer, firstAzimuth, degreesPerPixel, width } = view;
  const whole = boundsAround(observer, to);
  if (Math.max(whole.north, -whole.south) >= 90) {
    return { ...whole, west: observer.lon - 180, east: observer.lon + 180 };
  }
  const places = Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const line = new Geodesic(observer, firstAzimuth + degreesPerPixel * width * step / ARC_STEPS);
    return [0, 0.25, 0.5, 0.75, 1].map((share) => line.at(lerp(from, to, share)));
  }).flat();
  const lats = places.map(({ lat }) => lat);
  const lons = places.map(({ lon }) => lon);
  const box = { west: Math.min(...lons), south: Math.min(...lats), east: Math.max(...lons), north: Math.max(...lats) };
  return padBounds(box, ARC_SLACK * (box.north - box.south), ARC_SLACK * (box.east - box.west));
}
