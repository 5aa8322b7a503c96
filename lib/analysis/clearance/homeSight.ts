// Where a route is out of its operator's sight.
import type { ProgressListener } from "../../base/listeners.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { isVoidPiece } from "../ground/GroundPiece.ts";
import { walkGround } from "../ground/walkGround.ts";
import { flooded, type Water } from "../ground/water.ts";
import { Ray } from "../Ray.ts";
import { type Fix, fixAlong, type FlightLeg, lengthOf, progressAlong } from "./Flight.ts";
import { waypointsAround } from "./waypointNumbers.ts";

/** A stretch of a route, in metres from its start. */
export interface Stretch {
  /** Where it begins. */
  readonly from: number;
  /** Where it ends. */
  readonly to: number;
}

/** A stretch that an operator cannot see, or perhaps cannot. */
export interface LostSight extends Stretch {
  /** The numbers of the last waypoint before it and the first after it. */
  readonly waypoints: readonly [from: number, to: number];
}

/** What an operator sees of a route. */
export interface HomeSight extends LatLon {
  /** The operator's eye, in metres above sea level. */
  readonly eye: number;
  /** The metres between the places on the route that were tried. A shorter stretch may be missed. */
  readonly step: number;
  /** Where the ground hides the route. */
  readonly hidden: readonly LostSight[];
  /** Where nothing known hides it, but a void lies between. */
  readonly unknown: readonly LostSight[];
}

/** An operator, and what sight depends on. */
interface Watch extends LatLon {
  readonly eye: number;
  readonly drop: number;
  readonly water: Water | undefined;
}

type Verdict = "visible" | "hidden" | "unknown";

const MAX_PLACES = 1000;
/** The ends of a stretch are found to this many metres. */
const EDGE_PRECISION = 1;
/** Most rays are blocked early, so this many metres of one are tried first, and then four times as many. */
const FIRST_LOOK = 4000;

/** Looks at places all along a route, `spacing` apart unless it is long. */
export function homeSight(
  source: Terrain,
  legs: readonly FlightLeg[],
  watch: Watch,
  spacing: number,
  onProgress?: ProgressListener,
): HomeSight {
  const length = lengthOf(legs);
  const count = Math.min(MAX_PLACES, Math.ceil(length / spacing) || 1);
  const sightLine = (i: number) => Geodesic.between(watch, fixAlong(legs, length * i / count));
  readAhead(source)?.lines(Array.from({ length: count + 1 }, (_, i) => sightLine(i)));
  const verdictAt = (distance: number) => look(source, watch, fixAlong(legs, distance));
  const report = progressAlong(legs, onProgress);
  const runs = [{ from: 0, verdict: verdictAt(0) }];
  for (let i = 1; i <= count; i++) {
    report(length * i / count);
    const verdict = verdictAt(length * i / count);
    if (verdict === runs.at(-1)!.verdict) continue;
    const from = edgeBetween(length * (i - 1) / count, length * i / count, (at) => verdictAt(at) === verdict);
    runs.push({ from, verdict });
  }
  const stretchesOf = (wanted: Verdict) =>
    runs.flatMap(({ from, verdict }, i) => verdict === wanted ? [{ from, to: runs[i + 1]?.from ?? length }] : [])
      .map((stretch) => ({ ...stretch, waypoints: waypointsAround(legs, stretch) }));
  const { lat, lon, eye } = watch;
  return { lat, lon, eye, step: length / count, hidden: stretchesOf("hidden"), unknown: stretchesOf("unknown") };
}

function edgeBetween(before: number, after: number, isAfter: (distance: number) => boolean): number {
  const middle = (before + after) / 2;
  if (after - before < EDGE_PRECISION) return middle;
  return isAfter(middle) ? edgeBetween(before, middle, isAfter) : edgeBetween(middle, after, isAfter);
}

function look(source: Terrain, watch: Watch, target: Fix): Verdict {
  const { line, length } = Geodesic.between(watch, target);
  const ray = new Ray({ length, start: watch.eye, end: target.altitude, drop: watch.drop, wavelength: 0 });
  for (let reach = FIRST_LOOK;; reach *= 4) {
    const leg = { line, length: Math.min(reach, length) };
    const pieces = flooded(walkGround(source, leg), leg, watch.water);
    if (ray.firstObstruction(pieces)) return "hidden";
    if (reach >= length) return pieces.some(isVoidPiece) ? "unknown" : "visible";
  }
}
