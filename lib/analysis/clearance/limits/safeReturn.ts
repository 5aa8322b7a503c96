// The highest ground on any straight way home. Those ways fill a fan of triangles, one for each leg. A stretch of the
// route is first searched as one shape that holds all its triangles, and is halved only while it may hold the answer.
import { readAhead, type Terrain } from "../../../elevation/Terrain.ts";
import { MEAN_RADIUS } from "../../../geo/Ellipsoid.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { Path, Point } from "../../../image/geometry.ts";
import { cos, hypot, RADIANS, sin } from "../../../math/mod.ts";
import { PYRAMID_SIDE } from "../../corridor/HeightPyramid.ts";
import { roundEnd } from "../../corridor/plots.ts";
import type { Corridor } from "../Corridor.ts";
import { fixAlong, type FlightLeg, lengthOf } from "../Flight.ts";

/** Points are rounded to this share of a metre, since a side between two that all but coincide has no true direction. */
const GRAIN = 1 / 1024;

/** A straight piece of the route, in metres east and north of home on a plane that keeps distances and azimuths from it. */
type Chord = readonly [from: Point, to: Point];

/** Some chords in a row, and the height that no ground in their fan passes. That is Infinity if it may hold a void. */
interface Fan {
  readonly chords: readonly Chord[];
  readonly bound: number;
}

const HOME: Point = { x: 0, y: 0 };
/** A geodesic of this many metres is straight on the plane to 0.2 m, even 1,000 km from home. */
const MAX_CHORD = 10_000;
/** A fan is at least this many metres wider to each side, so that one which is only a line has an inside. */
const LEAST_REACH = 0.01;
/** Bounds are compared in steps of this many metres, so that fans which share a summit are not all halved. */
const HEIGHT_STEP = 0.1;
/** After this many halvings the bound is the answer. It is then too high, and never too low. */
const MAX_HALVINGS = 400;
/** Remote data are fetched ahead along this many of the ways home. */
const FORESEEN_WAYS = 64;

/** The highest ground within the corridor of any straight line from the route to home; null if some of it is unknown. */
export function highestOnWayHome(
  source: Terrain,
  legs: readonly FlightLeg[],
  { home, corridor }: { home: LatLon; corridor: Corridor },
): number | null {
  readAhead(source)?.lines(someWaysHome(legs, home), corridor.reach, PYRAMID_SIDE);
  const facingEast = { lat: home.lat, lon: home.lon, azimuth: 90 };
  const fanOf = (chords: readonly Chord[]): Fan => {
    const { top, hasVoid } = corridor.examine(shapeAround(chords, corridor.reach), facingEast, legs[0]);
    return { chords, bound: top && !hasVoid ? top.elevation : Infinity };
  };
  const fans = [fanOf(chordsOf(legs, home))];
  for (let halvings = 0; halvings < MAX_HALVINGS && fans[0].chords.length > 1; halvings++) {
    const { chords } = fans.shift()!;
    const half = chords.length >> 1;
    fans.push(fanOf(chords.slice(0, half)), fanOf(chords.slice(half)));
    fans.sort(highestFirst);
  }
  const highest = Math.max(...fans.map(({ bound }) => bound));
  return highest < Infinity ? highest : null;
}

/** Of fans that are as high, the smallest comes first, since it is nearest to being exact. */
function highestFirst(a: Fan, b: Fan): number {
  return Math.round(b.bound / HEIGHT_STEP) - Math.round(a.bound / HEIGHT_STEP) || a.chords.length - b.chords.length;
}

function someWaysHome(legs: readonly FlightLeg[], home: LatLon): { line: Geodesic; length: number }[] {
  const step = lengthOf(legs) / FORESEEN_WAYS;
  return Array.from({ length: FORESEEN_WAYS + 1 }, (_, i) => Geodesic.between(home, fixAlong(legs, i * step)));
}

function chordsOf(legs: readonly FlightLeg[], home: LatLon): Chord[] {
  const pointOf = (place: LatLon): Point => {
    const { length, azimuth } = Geodesic.between(home, place);
    return { x: length * sin(azimuth * RADIANS), y: length * cos(azimuth * RADIANS) };
  };
  const chords: Chord[] = [];
  legs.forEach((leg, index) => {
    const count = Math.ceil(leg.length / MAX_CHORD) || 1;
    let from = leg.from === legs[index - 1]?.to ? chords.at(-1)![1] : pointOf(leg.from);
    for (let i = 1; i <= count; i++) {
      const to = pointOf(i === count ? leg.to : leg.line.at(leg.length * i / count));
      chords.push([from, to]);
      from = to;
    }
  });
  return chords;
}

/** A convex shape that holds the fan of some chords and all within reach of it. For one chord it holds no more. */
function shapeAround(chords: readonly Chord[], reach: number): Path {
  const corners = [HOME, ...boxAlong(chords)];
  // Far from home the plane stretches what lies across the way there.
  const arc = Math.min(Math.PI / 2, Math.max(...corners.map(({ x, y }) => hypot(x, y))) / MEAN_RADIUS);
  const radius = Math.max(LEAST_REACH, reach) * (arc > 0 ? arc / sin(arc) : 1);
  const circle = [...roundEnd(radius), ...roundEnd(-radius)];
  return hullOf(corners.flatMap((corner) => circle.map(({ x, y }) => ({ x: corner.x + x, y: corner.y + y }))));
}

/** The corners of the rectangle around some chords whose sides run from their start toward their end. */
function boxAlong(chords: readonly Chord[]): Point[] {
  const [start] = chords[0];
  const [, end] = chords.at(-1)!;
  const length = hypot(end.x - start.x, end.y - start.y);
  const way = length > 0 ? { x: (end.x - start.x) / length, y: (end.y - start.y) / length } : { x: 1, y: 0 };
  let behind = 0, ahead = 0, right = 0, left = 0;
  for (const chord of chords) {
    for (const { x, y } of chord) {
      const along = (x - start.x) * way.x + (y - start.y) * way.y;
      const across = (y - start.y) * way.x - (x - start.x) * way.y;
      behind = Math.min(behind, along);
      ahead = Math.max(ahead, along);
      right = Math.min(right, across);
      left = Math.max(left, across);
    }
  }
  return [[behind, right], [ahead, right], [ahead, left], [behind, left]].map(([along, across]) => ({
    x: start.x + along * way.x - across * way.y,
    y: start.y + along * way.y + across * way.x,
  }));
}

/** The least convex polygon around some points in metres. This is Andrew's monotone chain. */
function hullOf(points: readonly Point[]): Path {
  const rounded = points.map(({ x, y }) => ({ x: Math.round(x / GRAIN) * GRAIN, y: Math.round(y / GRAIN) * GRAIN }));
  const sorted = rounded.sort((a, b) => a.x - b.x || a.y - b.y);
  return [...chainOf(sorted), ...chainOf(sorted.toReversed())];
}

/** The points at which a walk through sorted points turns left, without the last. */
function chainOf(sorted: readonly Point[]): Point[] {
  const chain: Point[] = [];
  for (const point of sorted) {
    while (chain.length >= 2 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, point)) chain.pop();
    chain.push(point);
  }
  return chain.slice(0, -1);
}

function turnsLeft(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}
