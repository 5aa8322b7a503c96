// The shapes of a corridor, in metres ahead of a place and to its left, and the plots that cover them on the Earth.
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Path, Point } from "../../image/geometry.ts";
import { atan2, cos, hypot, RADIANS, sin, tan } from "../../math/mod.ts";
import { clip, cornersOf, type Span, spanOf } from "./convex.ts";
import type { Climb, Plot } from "./GroundSearch.ts";

/** A place on a route, and the degrees clockwise from north in which the route runs there. */
export interface Stance extends LatLon {
  readonly azimuth: number;
}

/** How a shape is laid on the Earth. */
export interface Layout {
  /** The metres by which a plot's straight side may leave the true one. */
  readonly tolerance: number;
  /** The metres that the route climbs in each metre ahead. */
  readonly gradient?: number;
}

/** A half circle is drawn with this many sides, all of them outside it: its corners are 0.2% farther out. */
const ARC_SIDES = 24;
const HALF_CIRCLE = halfCircle();
/** About the radius of the equator, in metres. It is not the mean radius, which would move the plots' edges. */
const EARTH_RADIUS = 6_380_000;
/** Within this many metres, times the cotangent of the latitude, a series is as good as the geodesic. */
const SERIES_REACH = 15_000;
/** Past this tangent, at 87°, it is never used. */
const SERIES_BEND = 20;
/** No plot is divided below this many metres, however near a pole it is. */
const LEAST_PLOT = 10;
/** A plot that spans more degrees than this holds a pole, or all but does. */
const POLAR_SPAN = 60;
/** The three places that fix a climb are at least this many metres apart. */
const CLIMB_BASE = 10;

function halfCircle(): Point[] {
  const step = Math.PI / ARC_SIDES;
  const corners = Array.from({ length: ARC_SIDES }, (_, i) => {
    const angle = (i + 0.5) * step;
    return { x: sin(angle) / cos(step / 2), y: -cos(angle) / cos(step / 2) };
  });
  return [{ x: 0, y: -1 }, ...corners, { x: 0, y: 1 }];
}

/** The ground to each side of the next metres of a route. */
export function strip(length: number, reach: number): Path {
  return cornersOf({ minX: 0, minY: -reach, maxX: length, maxY: reach });
}

/** The half circle ahead of a place, or with a negative reach the one behind it. */
export function roundEnd(reach: number): Path {
  return HALF_CIRCLE.map(({ x, y }) => ({ x: x * reach, y: y * reach }));
}

/** All the ground within reach of the next metres of a route. */
export function stadium(length: number, reach: number): Path {
  const ahead = roundEnd(reach).slice(1, -1).map(({ x, y }) => ({ x: x + length, y }));
  return [...ahead, ...roundEnd(-reach).slice(1, -1)];
}

/** The plots that cover a shape. They overlap as far as their sides may be out, so that no post falls between them. */
export function plotsOf(shape: Path, stance: Stance, layout: Layout): Plot[] {
  const placeOf = placer(stance);
  const plotsOfPart = (part: Path): Plot[] => {
    const span = spanOf(part);
    const sag = sagOf(span, placeOf);
    const isLarge = sag > layout.tolerance && sizeOf(span) > LEAST_PLOT;
    if (isLarge) return halvesOf(part, span).flatMap(plotsOfPart);
    const corners = unwrapped(part.map(grower(span, Math.min(sag, LEAST_PLOT + layout.tolerance), placeOf)));
    const climb = layout.gradient ? climbOf(span, layout.gradient, placeOf, corners[0].lon) : undefined;
    const isPolar = corners.some(({ lon }) => Math.abs(lon - corners[0].lon) > POLAR_SPAN);
    return isPolar ? polarCap(corners) : [{ corners, climb }];
  };
  return plotsOfPart(shape);
}

function sizeOf({ minX, minY, maxX, maxY }: Span): number {
  return hypot(maxX - minX, maxY - minY);
}

/** How far a straight line in degrees may leave a geodesic across a rectangle. Meridians converge, and so bend it. */
function sagOf(span: Span, placeOf: (point: Point) => LatLon): number {
  const size = sizeOf(span);
  const { lat } = placeOf({ x: (span.minX + span.maxX) / 2, y: (span.minY + span.maxY) / 2 });
  const fromPole = (90 - Math.abs(lat)) * RADIANS * EARTH_RADIUS - size / 2;
  const bend = Math.max(1, 1 / tan(Math.max(1, fromPole) / EARTH_RADIUS));
  return size * size * bend / (6 * EARTH_RADIUS);
}

function halvesOf(part: Path, { minX, minY, maxX, maxY }: Span): Path[] {
  const isWide = maxX - minX > maxY - minY;
  const middle = isWide ? (minX + maxX) / 2 : (minY + maxY) / 2;
  const sideOf = (sign: number) => ({ perX: isWide ? sign : 0, perY: isWide ? 0 : sign, atOrigin: -sign * middle });
  return [clip(part, sideOf(1)), clip(part, sideOf(-1))];
}

/** Places a part's corners, stretched so that its rectangle is some metres larger on every side. It stays convex. */
function grower(
  { minX, minY, maxX, maxY }: Span,
  meters: number,
  placeOf: (point: Point) => LatLon,
): (corner: Point) => LatLon {
  const outward = (value: number, min: number, max: number) => meters * ((2 * value - min - max) / (max - min) || 0);
  return ({ x, y }) => placeOf({ x: x + outward(x, minX, maxX), y: y + outward(y, minY, maxY) });
}

function unwrapped(places: LatLon[]): LatLon[] {
  if (places.every(({ lon }) => Math.abs(lon - places[0].lon) < POLAR_SPAN)) return places;
  return places.map(({ lat, lon }) => ({ lat, lon: nearTurn(lon, places[0].lon) }));
}

function climbOf(span: Span, gradient: number, placeOf: (point: Point) => LatLon, nearLon: number): Climb {
  const near = (x: number, y: number): LatLon => {
    const { lat, lon } = placeOf({ x, y });
    return { lat, lon: nearTurn(lon, nearLon) };
  };
  const { minX, minY, maxX, maxY } = span;
  const run = Math.max(CLIMB_BASE, maxX - minX);
  return {
    origin: near(minX, minY),
    ahead: near(minX + run, minY),
    aside: near(minX, Math.max(minY + CLIMB_BASE, maxY)),
    start: gradient * minX,
    rise: gradient * run,
  };
}

/** Degrees have no straight lines at a pole, so a few metres there are replaced by all that is as near it. */
function polarCap(corners: readonly LatLon[]): Plot[] {
  const pole = Math.sign(corners[0].lat) * 90;
  const rim = Math.sign(pole) * Math.min(...corners.map(({ lat }) => Math.abs(lat)));
  return [-180, -90, 0, 90].map((west) => {
    const box = cornersOf({ minX: west, maxX: west + 90, minY: rim, maxY: pole });
    return { corners: box.map(({ x, y }) => ({ lat: y, lon: x })) };
  });
}

/** Gives the place that is some metres ahead of a stance, and some to its left. */
function placer(stance: Stance): (point: Point) => LatLon {
  const sine = sin(stance.azimuth * RADIANS);
  const cosine = cos(stance.azimuth * RADIANS);
  const perDegree = Ellipsoid.WGS_84.metersPerDegree(stance.lat);
  const convergence = tan(stance.lat * RADIANS) / EARTH_RADIUS;
  const bend = Math.max(1, Math.abs(convergence) * EARTH_RADIUS);
  return ({ x, y }) => {
    const east = x * sine - y * cosine;
    const north = x * cosine + y * sine;
    const distance = hypot(x, y);
    if (distance * bend > SERIES_REACH || bend > SERIES_BEND) {
      return new Geodesic(stance, atan2(east, north) / RADIANS).at(distance);
    }
    return {
      lat: stance.lat + (north - east * east * convergence / 2) / perDegree.north,
      lon: stance.lon + east * (1 + north * convergence) / perDegree.east,
    };
  };
}
