import { formatNumber } from "../base/text.ts";
import { checkFinite } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { modulo } from "../math/mod.ts";
import { type LatLon, nearTurn, wrapDegrees } from "./latLon.ts";

/** A box of latitude and longitude, in degrees. It crosses the dateline if `west` is greater than `east`. */
export interface Bounds {
  /** The longitude of the western edge. */
  readonly west: number;
  /** The latitude of the southern edge. */
  readonly south: number;
  /** The longitude of the eastern edge. */
  readonly east: number;
  /** The latitude of the northern edge. */
  readonly north: number;
}

/** The degrees below which a box has no area: about a centimetre. */
const LEAST_SIDE = 1e-7;
/** Gaps that differ by fewer degrees than this are equally wide. */
const GAP_SLACK = 1e-9;
/** The degrees that adding a turn and taking it away can lose. */
const TURN_ROUNDING = 1e-11;

/** The whole Earth. */
export const WORLD: Bounds = { west: -180, south: -90, east: 180, north: 90 };

/** The degrees from a box's western edge to its eastern. */
export function lonSpan({ west, east }: Bounds): number {
  return Math.min(360, east >= west ? east - west : east - west + 360);
}

/** The middle of a box. */
export function centerOf(bounds: Bounds): LatLon {
  return { lat: (bounds.south + bounds.north) / 2, lon: wrapDegrees(bounds.west + lonSpan(bounds) / 2) };
}

/** The box with its edges on the Earth and its longitudes from -180° to 180°. */
export function normalizeBounds(bounds: Bounds): Bounds {
  const south = Math.max(-90, bounds.south);
  const north = Math.min(90, bounds.north);
  if (lonSpan(bounds) >= 360) return { west: -180, south, east: 180, north };
  const west = wrapDegrees(bounds.west);
  const east = wrapDegrees(bounds.east);
  if (lonSpan(bounds) === 0) return { west, south, east: west, north };
  return { west: west === 180 ? -180 : west, south, east: east === -180 ? 180 : east, north };
}

/** The box grown on every side; its longitudes may pass ±180°. */
export function padBounds(bounds: Bounds, lat: number, lon: number): Bounds {
  const { west, south, north } = bounds;
  return { west: west - lon, south: south - lat, east: west + lonSpan(bounds) + lon, north: north + lat };
}

/** The box of no size at a place. */
export function boundsAt({ lat, lon }: LatLon): Bounds {
  return { west: lon, south: lat, east: lon, north: lat };
}

/** Whether two boxes overlap or touch. */
export function intersects(a: Bounds, b: Bounds): boolean {
  if (a.south > b.north || b.south > a.north) return false;
  return modulo(b.west - a.west, 360) <= lonSpan(a) || modulo(a.west - b.west, 360) <= lonSpan(b);
}

/** The smallest box that holds all the boxes, across the dateline if that is shorter; undefined if there are none. */
export function unionOf(boxes: readonly Bounds[]): Bounds | undefined {
  if (boxes.length === 0) return undefined;
  let south = 90;
  let north = -90;
  // How far east the boxes have come, starting from where they end on the turn before.
  let reach = -Infinity;
  const spans = boxes.map((box) => {
    const { west, east } = normalizeBounds(box);
    south = Math.min(south, box.south);
    north = Math.max(north, box.north);
    reach = Math.max(reach, east < west ? east : east - 360);
    return { west, east: east < west ? east + 360 : east };
  }).sort((a, b) => a.west - b.west);
  // The union is all that lies outside the widest gap.
  let widest = { gap: 0, west: -180, east: 180 };
  for (const { west, east } of spans) {
    if (west - reach > widest.gap + GAP_SLACK) widest = { gap: west - reach, west, east: reach };
    reach = Math.max(reach, east);
  }
  // Take the eastern edge from the box that set it, since a turn added and taken away loses its last bits.
  const east = boxes.find((box) => Math.abs(wrapDegrees(box.east - widest.east)) < TURN_ROUNDING)?.east;
  if (widest.gap === 0) return normalizeBounds({ west: -180, south, east: 180, north });
  return normalizeBounds({ west: widest.west, south, east: wrapDegrees(east ?? widest.east), north });
}

/** Returns the box if it is on the Earth and has an area. */
export function checkBounds(name: string, bounds: Bounds): Bounds {
  const { west, south, east, north } = bounds;
  for (const edge of [west, south, east, north]) checkFinite(`${name} edge`, edge);
  const cause = faultOf(bounds);
  if (cause) throw new OptionError(`Cannot use ${name} ${west},${south},${east},${north}: ${cause}`);
  return bounds;
}

function faultOf(bounds: Bounds): string | undefined {
  const { west, south, east, north } = bounds;
  if (Math.max(-south, north) > 90) return "a latitude is past 90°; the order is west, south, east, north";
  if (Math.max(Math.abs(west), Math.abs(east)) > 360) return "a longitude is past 360°; give degrees, not metres";
  if (south >= north) return "south must be less than north; the order is west, south, east, north";
  if (lonSpan(bounds) < LEAST_SIDE || north - south < LEAST_SIDE) return "it has no area";
  return undefined;
}

/** A box as users type it: W,S,E,N. */
export function formatBox({ west, south, east, north }: Bounds, decimals: number): string {
  return [west, south, east, north].map((degrees) => formatNumber(degrees, decimals)).join();
}

/** A box around what two boxes share, if they share anything. */
export function overlapOf(a: Bounds, b: Bounds): Bounds | undefined {
  const south = Math.max(a.south, b.south);
  const north = Math.min(a.north, b.north);
  if (!(south < north)) return undefined;
  // These may meet at both ends.
  if (lonSpan(a) + lonSpan(b) >= 360) return { ...(lonSpan(a) < lonSpan(b) ? a : b), south, north };
  const middle = nearTurn(centerOf(b).lon, a.west + lonSpan(a) / 2);
  const west = Math.max(a.west, middle - lonSpan(b) / 2);
  const east = Math.min(a.west + lonSpan(a), middle + lonSpan(b) / 2);
  return west < east ? { west, south, east, north } : undefined;
}
