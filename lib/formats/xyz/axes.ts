// What only a coordinate system can tell of bare numbers: a zone before the easting, and a northing that comes first.
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { cos } from "../../math/mod.ts";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** What each number of a zone adds to an easting. */
export const ZONE_METRES = 1e6;

const FALSE_EASTING = 500_000;
const METRES_PER_DEGREE = 111_200;
const NUDGE = 0.001;
/** A system for surveys changes areas by less than the first share where it is used, and never by the second. */
const DISTORTION = { usual: 0.012, absurd: 0.04 };

/** The UTM zone that an easting seems to start with, as 32 in 32500000. */
export function zoneBefore(easting: number): number | undefined {
  const zone = Math.floor(easting / ZONE_METRES);
  return zone >= 10 && zone <= 60 ? zone : undefined;
}

/** The zone of a system like UTM, whose own eastings do not start with it. */
export function plainZoneOf(system: CoordinateSystem, northing: number): number | undefined {
  const middle = system.inverse(FALSE_EASTING, northing);
  const zone = middle ? (middle.lon + 183) / 6 : NaN;
  return Math.abs(zone - Math.round(zone)) < 0.001 ? Math.round(zone) : undefined;
}

/** Whether a point makes sense in a system only with its coordinates exchanged. */
export function seemsSwapped({ x, y }: Point, system: CoordinateSystem | undefined): boolean {
  if (system?.metersPerUnit === undefined) return Math.abs(y) > 90 && Math.abs(y) <= 360 && Math.abs(x) <= 90;
  const easting = zoneBefore(y) && plainZoneOf(system, x) ? y % ZONE_METRES : y;
  return distortionAt({ x, y }, system) > DISTORTION.absurd &&
    distortionAt({ x: easting, y: x }, system) < DISTORTION.usual;
}

/** The share by which a system changes areas at a point. A cylinder is used at any latitude, so it has no measure. */
function distortionAt({ x, y }: Point, system: CoordinateSystem): number {
  const place = system.inverse(x, y);
  if (!place) return Infinity;
  const here = system.forward(place.lat, place.lon);
  const east = system.forward(place.lat, place.lon + NUDGE);
  const north = system.forward(place.lat + NUDGE, place.lon);
  if (north.x === here.x && east.y === here.y) return NaN;
  const onMap = (east.x - here.x) * (north.y - here.y) - (east.y - here.y) * (north.x - here.x);
  const side = NUDGE * METRES_PER_DEGREE / system.metersPerUnit!;
  const distortion = Math.abs(Math.abs(onMap) / (side * side * cos(place.lat * Math.PI / 180)) - 1);
  return Number.isNaN(distortion) ? Infinity : distortion;
}
