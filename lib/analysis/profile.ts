import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import { elevationsAt, outsideTheData } from "../elevation/heights.ts";
import { readAhead, type Terrain } from "../elevation/Terrain.ts";
import { boundsAt } from "../geo/bounds.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { type GroundPiece, summitOf } from "./ground/GroundPiece.ts";
import { walkGround } from "./ground/walkGround.ts";
import { surfaceAt, waterFor } from "./ground/water.ts";
import { Misplaced } from "./Misplaced.ts";

/** One place on a profile. */
export interface ProfilePoint extends LatLon {
  /** Metres from the start, along the WGS 84 geodesic. */
  readonly distance: number;
  /** Metres above sea level; NaN over a void or outside the data. */
  readonly elevation: number;
  /** Which part of the route it is on, from 1, if the route has several. */
  readonly part?: number;
}

/** How the ground along a path is sampled. Lengths are metres. */
export interface Sampling {
  readonly step?: number;
  readonly waterLevel?: number;
  readonly onProgress?: ProgressListener;
}

const MAX_POINTS = 2_000_000;
/** Progress is reported after this many steps. */
const STEPS_PER_REPORT = 4096;
/** The spacing of the posts is looked up this often, in metres. */
const PROBE_STEP = 1000;

/** Points nearer each other than this many metres are one. */
const SAME_POINT = 1e-4;
/** Ground must rise and fall by this many metres to make a crest. */
const LEAST_CREST = 0.01;

/** The metres between the closest neighbouring posts at a latitude. Meridians meet at a pole, so there is a floor. */
export function postSpacing({ lonStep, latStep }: Lattice, lat: number): number {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(lat);
  return Math.min(north * latStep, Math.max(east * lonStep, north * latStep / 4));
}

/** The heights along the geodesics of a path's parts: at each place, at each step and, with no `step`, at fine crests. */
export function traceProfile(
  terrain: Terrain,
  parts: readonly (readonly LatLon[])[],
  options: Sampling,
): ProfilePoint[] {
  const legsOfParts = parts.map((places) =>
    places.slice(1).map((end, i) => ({ ...Geodesic.between(places[i], end), end }))
  );
  const legs = legsOfParts.flat();
  readAhead(terrain)?.lines(legs);
  const spacing = finestSpacing(terrain, legs);
  const step = options.step ?? spacing;
  const allSteps = legs.reduce((sum, { length }) => sum + Math.ceil(length / step), 0);
  if (allSteps > MAX_POINTS) {
    throw new OptionError(
      (spell) => `Cannot make a profile of over ${groupDigits(MAX_POINTS)} points: give a longer ${spell("step")}`,
      { option: "step" },
    );
  }
  let stepsDone = 0;
  const points: Omit<ProfilePoint, "elevation">[] = [];
  parts.forEach(([first], index) => {
    const part = parts.length > 1 ? { part: index + 1 } : undefined;
    points.push({ distance: points.at(-1)?.distance ?? 0, lat: first.lat, lon: first.lon, ...part });
    for (const { line, length, end } of legsOfParts[index]) {
      const start = points[points.length - 1].distance;
      const steps = Math.ceil(length / step);
      const crests = options.step === undefined ? crestsOf(walkGround(terrain, { line, length })) : [];
      let crest = 0;
      for (let i = 1; i <= steps; i++) {
        for (; crests[crest] < length * i / steps + SAME_POINT; crest++) {
          if (crests[crest] > length * i / steps - SAME_POINT) continue;
          const { lat, lon } = line.at(crests[crest]);
          points.push({ distance: start + crests[crest], lat, lon: wrapDegrees(lon), ...part });
        }
        const { lat, lon } = i === steps ? end : line.at(length * i / steps);
        points.push({ distance: start + length * i / steps, lat, lon: wrapDegrees(lon), ...part });
        if (++stepsDone % STEPS_PER_REPORT === 0) options.onProgress?.(stepsDone, allSteps);
      }
    }
  });
  const heights = elevationsAt(terrain, points);
  options.onProgress?.(allSteps, allSteps);
  const water = waterFor(options, () => false);
  return points.map((point, i) => ({ ...point, elevation: surfaceAt(water, heights[i], point.lat, point.lon) }));
}

/** The distances of the places on fine grids to which the ground rises, and from which it falls again. */
function crestsOf(pieces: readonly GroundPiece[]): number[] {
  const crests: number[] = [];
  let foot = Infinity;
  let top: { distance: number; height: number; isFine: boolean } | undefined;
  for (const piece of pieces) {
    if (piece.start < foot) foot = piece.start;
    const summit = summitOf(piece);
    if (summit.height > (top?.height ?? foot + LEAST_CREST)) top = { ...summit, isFine: piece.fineGrid !== undefined };
    if (!top || piece.end > top.height - LEAST_CREST) continue;
    if (top.isFine) crests.push(top.distance);
    top = undefined;
    foot = Number.isNaN(piece.end) ? Infinity : piece.end;
  }
  return crests;
}

/** The least spacing of the posts under some lines. */
export function finestSpacing(source: Terrain, legs: readonly { line: Geodesic; length: number }[]): number {
  let spacing = Infinity;
  for (const { line, length } of legs) {
    const probes = Math.ceil(length / PROBE_STEP) || 1;
    for (let i = 0; i <= probes; i++) {
      const place = line.at(length * i / probes);
      for (const grid of source.gridsIn(boundsAt(place))) spacing = Math.min(spacing, postSpacing(grid, place.lat));
    }
  }
  if (spacing < Infinity) return spacing;
  const start = legs[0].line.at(0);
  throw new Misplaced(`Cannot make the profile: all of it is ${outsideTheData(source, start)}`, start, {
    fault: "outside",
  });
}
