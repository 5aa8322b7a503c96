import { checkFinite, checkKeys, checkRange } from "../base/checks.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import type { Bounds } from "../geo/bounds.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { LatLonPoint, type Place } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import { arcBetween } from "../geo/sphere.ts";
import { modulo } from "../math/mod.ts";
import { nearTurn } from "../proj/geometry/curves.ts";
import { nativeLattice } from "../terrain/crop.ts";
import type { ElevationSource, Lattice } from "../terrain/ElevationSource.ts";
import { readPosts } from "../terrain/gather.ts";
import { extentOf } from "../terrain/lattice.ts";
import { OMGrid } from "../terrain/OMGrid.ts";
import { dropPerSquareMeter, eyeLevel, type HeightReference, readHeight, type Refraction } from "./curvature.ts";
import { GRAZING } from "./lineOfSight.ts";
import { postSpacing } from "./profile.ts";

/** What {@link viewshed} takes. Lengths are metres, or text such as "15km". */
export interface ViewshedOptions {
  /** The observer. */
  at: Place;
  /** How far to look: up to 500 km, and 64 million posts. */
  radius: number | string;
  /** The observer's height. The default is 2 m. */
  height?: number | string;
  /** What that height is measured from. The default is "ground". */
  above?: HeightReference;
  /** The height of what is looked for. The default is 0. */
  targetHeight?: number | string;
  /** What that height is measured from. The default is "ground". */
  targetAbove?: HeightReference;
  /** Nearer places are out of range, though they still hide what lies behind them. The default is 0. */
  innerRadius?: number | string;
  /** The azimuths from which and to which to look, clockwise. By default, all round. */
  sector?: readonly [from: number, to: number];
  /** The default is "optical". */
  refraction?: Refraction;
}

const KEYS = [
  "at",
  "radius",
  "height",
  "above",
  "targetHeight",
  "targetAbove",
  "innerRadius",
  "sector",
  "refraction",
  "onProgress",
] as const;
const MAX_RADIUS = 500_000;
const MAX_POSTS = 64_000_000;
const MOST_METERS_PER_DEGREE = 111_700;
/** A ray is exact at every so many steps, and straight in latitude and longitude between. */
const STEPS_PER_FIX = 32;

/** The first azimuth of a sector, and the degrees that it spans. */
export function sectorOf([from, to]: readonly [number, number] = [0, 360]): [start: number, extent: number] {
  return [checkFinite("azimuth", from), modulo(checkFinite("azimuth", to) - from, 360) || 360];
}

/**
 * Finds what an observer sees. The grid has the source's own posts: 1 where visible, 0 where hidden, and NaN where out
 * of range or unknown. Ground behind a void is unknown, unless known ground hides it anyway.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, viewshed } from "@hypso/hypso";
 *
 * const seen = viewshed(await openElevation("builtin:sample"), { at: "36.6,-84.25", height: 30, radius: "5km" });
 * equal(seen.valueAt(36.6, -84.25), 1);
 * ```
 */
export function viewshed(
  source: ElevationSource,
  options: ViewshedOptions & { onProgress?: ProgressListener },
): OMGrid {
  return castViewshed(source, options, NaN);
}

/** A {@link viewshed} in which known ground that a void may hide has the value `doubtful`. */
export function castViewshed(
  source: ElevationSource,
  options: ViewshedOptions & { onProgress?: ProgressListener },
  doubtful: number,
): OMGrid {
  checkKeys(options, KEYS);
  const observer = LatLonPoint.from(options.at);
  const radius = checkRange("radius in metres", Length.parse(options.radius), 1, MAX_RADIUS);
  const innerRadius = checkRange("inner radius in metres", Length.parse(options.innerRadius ?? 0), 0, radius);
  const [target, isTargetOnGround] = readHeight("target", options.targetHeight ?? 0, options.targetAbove);
  const [start, extent] = sectorOf(options.sector);
  const drop = dropPerSquareMeter(options.refraction);
  const eye = eyeLevel(source, "observer", observer, options.height ?? 2, options.above);
  const reach = boundsAround(observer, radius);
  const lattice = nativeLattice(source, reach);
  const { columns, rows } = lattice;
  if (columns * rows > MAX_POSTS) {
    const fits = Math.floor(radius * Math.sqrt(MAX_POSTS / columns / rows) / 1010);
    throw new OptionError(
      `Cannot look ${radius} m over this data: the limit is ${groupDigits(MAX_POSTS)} posts, or about ${fits} km`,
    );
  }
  const spacing = postSpacing(lattice, Math.max(-reach.south, reach.north));
  if (radius < spacing) {
    throw new OptionError(
      `Cannot look only ${radius} m: the posts are ${Math.round(spacing)} m apart; a length with no unit is metres`,
    );
  }
  const heights = readPosts(source, lattice);
  const seen = new Float32Array(columns * rows).fill(NaN);
  // Each post takes the verdict of the sample that passes nearest it; this holds how near that was.
  const nearness = new Uint8Array(columns * rows);
  const length = Math.min(radius, farthestData(source, observer, reach) + 2 * spacing);
  const steps = Math.ceil(length / (spacing / 2));
  const rays = Math.ceil(2 * Math.PI * steps * extent / 360);
  const [xs, ys] = [new Float64Array(steps + 1), new Float64Array(steps + 1)];

  for (let ray = 0; ray <= rays; ray++) {
    layRay(new Geodesic(observer, start + extent * ray / rays), length, lattice, xs, ys);
    for (let k = 0, horizon = -Infinity, hasCrossedVoid = false; k <= steps; k++) {
      const distance = length * k / steps;
      const x = Math.min(Math.max(xs[k], 0), columns - 1.000001), y = Math.min(Math.max(ys[k], 0), rows - 1.000001);
      const u = x - (x | 0), v = y - (y | 0), at = (x | 0) * rows + (y | 0);
      const ground = (heights[at] * (1 - v) + heights[at + 1] * v) * (1 - u) +
        (heights[at + rows] * (1 - v) + heights[at + rows + 1] * v) * u;
      const level = eye + drop * distance * distance;
      if (k > 0 && Number.isNaN(ground)) hasCrossedVoid = true;
      const post = at + (u < 0.5 ? 0 : rows) + (v < 0.5 ? 0 : 1);
      const dx = u < 0.5 ? u : 1 - u, dy = v < 0.5 ? v : 1 - v;
      const near = 255 - 500 * (dx * dx + dy * dy) | 0;
      if (near > nearness[post]) {
        nearness[post] = near;
        const top = isTargetOnGround ? ground + target : target;
        const isHidden = top < ground || top + GRAZING < level + horizon * distance;
        seen[post] = distance < innerRadius || (k > 0 && Number.isNaN(ground))
          ? NaN
          : isHidden
          ? 0
          : hasCrossedVoid
          ? doubtful
          : 1;
      }
      if (k > 0 && ground - level > horizon * distance) horizon = (ground - level) / distance;
    }
    if (ray % 256 === 0) options.onProgress?.(ray, rays);
  }
  return new OMGrid({
    ...lattice,
    data: seen,
    generator: OMGrid.colorGenerator((value) => value ? 0xffffffff : 0xff000000),
  });
}

/** The box around a circle. Its longitudes do not wrap, and span 360° if it holds a pole. */
export function boundsAround(center: LatLon, radius: number): Bounds {
  const rim = Array.from({ length: 720 }, (_, i) => new Geodesic(center, i / 2).at(radius * 1.0001));
  const reach = Math.max(...rim.map(({ lon }) => Math.abs(lon - center.lon)));
  const [north, south] = [rim[0], rim[360]].map(({ lat, lon }) =>
    Math.abs(lon - center.lon) > 90 ? Math.sign(lat) * 90 : lat
  );
  const half = Math.max(north, -south) === 90 ? 180 : reach;
  return { west: center.lon - half, south, east: center.lon + half, north };
}

/** No fewer metres than from a place to the farthest post within a box, beyond which rays have nothing to find. */
function farthestData(source: ElevationSource, from: LatLon, area: Bounds): number {
  let farthest = 0;
  for (const { west, south, east, north } of source.gridsIn(area).map(extentOf)) {
    // Of a box that is small and near, the farthest place is a corner.
    if (Math.max(...[west, east].map((lon) => Math.abs(wrapDegrees(lon - from.lon))), east - west) > 45) {
      return Infinity;
    }
    for (const lat of [south, north]) {
      for (const lon of [west, east]) farthest = Math.max(farthest, arcBetween(from, { lat, lon }));
    }
  }
  return farthest * MOST_METERS_PER_DEGREE;
}

/** Fills in the column and the row of each step along a geodesic. */
function layRay(line: Geodesic, length: number, lattice: Lattice, xs: Float64Array, ys: Float64Array): void {
  const steps = xs.length - 1;
  const middle = lattice.west + (lattice.columns - 1) * lattice.lonStep / 2;
  const fix = (k: number): void => {
    const { lat, lon } = line.at(length * k / steps);
    xs[k] = (nearTurn(lon, middle) - lattice.west) / lattice.lonStep;
    ys[k] = (lat - lattice.south) / lattice.latStep;
  };
  fix(0);
  for (let from = 0; from < steps; from += STEPS_PER_FIX) {
    const to = Math.min(steps, from + STEPS_PER_FIX);
    fix(to);
    // Near a pole, a geodesic is far from straight in latitude and longitude.
    const isBent = Math.abs(xs[to] - xs[from]) * lattice.lonStep > 0.5;
    for (let k = from + 1; k < to; k++) {
      xs[k] = xs[from] + (xs[to] - xs[from]) * (k - from) / (to - from);
      ys[k] = ys[from] + (ys[to] - ys[from]) * (k - from) / (to - from);
      if (isBent) fix(k);
    }
  }
}
