import { checkKeys, checkPositive, show } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { checkSource, type ElevationSource, type Lattice } from "../elevation/ElevationSource.ts";
import { elevationsAt } from "../elevation/heights.ts";
import type { Route } from "../formats/features/Route.ts";
import { boundsAt } from "../geo/bounds.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { LatLonPoint, type Place } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import { surfaceAt, waterFor } from "./ground/water.ts";

/** One place on a profile. */
export interface ProfilePoint extends LatLon {
  /** Metres from the start, along the WGS 84 geodesic. */
  readonly distance: number;
  /** Metres above sea level; NaN over a void or outside the data. */
  readonly elevation: number;
  /** Which part of the route it is on, from 1, if the route has several. */
  readonly part?: number;
}

const MAX_POINTS = 2_000_000;
/** The spacing of the posts is looked up this often, in metres. */
const PROBE_STEP = 1000;

/** The metres between the closest neighbouring posts at a latitude. Meridians meet at a pole, so there is a floor. */
export function postSpacing({ lonStep, latStep }: Lattice, lat: number): number {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(lat);
  return Math.min(north * latStep, Math.max(east * lonStep, north * latStep / 4));
}

/**
 * The heights along the shortest way through some places, in steps no longer than the spacing of the posts, or than
 * `step`. Every place given is one of the points. With `waterLevel`, lower ground is at that level. A route is
 * followed part by part, and the gaps between its parts add no distance.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, profile } from "@hypso/hypso";
 *
 * const points = profile(await openElevation("builtin:sample"), ["36.5,-84.3", "36.7,-84.3"]);
 * equal(Math.round(points.at(-1)!.distance), 22194);
 * ```
 */
export function profile(
  source: ElevationSource,
  path: readonly Place[] | Pick<Route, "parts">,
  options: { step?: number | string; waterLevel?: number | string } = {},
): ProfilePoint[] {
  const parts = partsOf(path);
  checkKeys(options, ["step", "waterLevel"]);
  const legsOfParts = parts.map((places) =>
    places.slice(1).map((end, i) => ({ ...Geodesic.between(places[i], end), end }))
  );
  const legs = legsOfParts.flat();
  const spacing = finestSpacing(checkSource(source), legs);
  const step = options.step === undefined ? spacing : checkPositive("step", Length.parse(options.step));
  if (legs.reduce((sum, { length }) => sum + Math.ceil(length / step), 0) > MAX_POINTS) {
    throw new OptionError(
      `Cannot make a profile of over ${groupDigits(MAX_POINTS)} points: give a longer step (--step)`,
    );
  }
  const points: Omit<ProfilePoint, "elevation">[] = [];
  parts.forEach(([first], index) => {
    const part = parts.length > 1 ? { part: index + 1 } : undefined;
    points.push({ distance: points.at(-1)?.distance ?? 0, lat: first.lat, lon: first.lon, ...part });
    for (const { line, length, end } of legsOfParts[index]) {
      const start = points[points.length - 1].distance;
      const steps = Math.ceil(length / step);
      for (let i = 1; i <= steps; i++) {
        const { lat, lon } = i === steps ? end : line.at(length * i / steps);
        points.push({ distance: start + length * i / steps, lat, lon: wrapDegrees(lon), ...part });
      }
    }
  });
  const heights = elevationsAt(source, points);
  const water = waterFor(options, () => false);
  return points.map((point, i) => ({ ...point, elevation: surfaceAt(water, heights[i], point.lat, point.lon) }));
}

function partsOf(path: readonly Place[] | Pick<Route, "parts">): LatLonPoint[][] {
  const given = (path as Partial<Route> | undefined)?.parts;
  const parts: readonly unknown[] = Array.isArray(given) && given.length > 0 ? given : [path];
  return parts.map((part) => {
    if (Array.isArray(part) && part.length >= 2) return part.map((place) => LatLonPoint.from(place));
    throw new OptionError(`Cannot make a profile of ${show(part)}: give a list of at least 2 places`);
  });
}

/** The least spacing of the posts under some lines. */
export function finestSpacing(source: ElevationSource, legs: readonly { line: Geodesic; length: number }[]): number {
  let spacing = Infinity;
  for (const { line, length } of legs) {
    const probes = Math.ceil(length / PROBE_STEP) || 1;
    for (let i = 0; i <= probes; i++) {
      const place = line.at(length * i / probes);
      for (const grid of source.gridsIn(boundsAt(place))) spacing = Math.min(spacing, postSpacing(grid, place.lat));
    }
  }
  if (spacing < Infinity) return spacing;
  throw new DataError("Cannot make the profile: all of it is outside the data; latitude comes first");
}
