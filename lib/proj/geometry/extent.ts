import { checkFinite } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { type Bounds, lonSpan, normalizeBounds } from "../../geo/bounds.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { type Box, boxAround, type Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import type { Chart, Domain } from "./chart.ts";
import { insideCap } from "./clip.ts";
import { domainEdge } from "./project.ts";

/** What measuring needs of a projection. */
interface View {
  readonly center: LatLon;
  forward(lat: number, lon: number): Point;
  inverse(x: number, y: number): LatLon | null;
}

const SAMPLES_PER_SIDE = 256;
const HALVINGS = 30;
/** Lets a place on the border of a view count as inside, despite rounding. */
const PIXEL_SLACK = 1e-6;
/** A view that is within this many degrees of a whole turn shows every longitude. */
const WHOLE_TURN_SLACK = 1e-3;
/** Keeps the two sides of a box around the world on their own sides of the cut. */
const ALMOST_A_TURN = 360 - 1e-9;
// The degrees across a small box and a tiny one, and the steps in which a side is sampled.
const SMALL_BOX = 60;
const TINY_BOX = 4;
const BOX_STEPS = 32;
const TINY_BOX_STEPS = 8;

/** The box of latitude and longitude around all that a view shows. */
export function visibleBoundsOf(view: View, chart: Chart): Bounds {
  const { domain, width, height } = chart;
  const isOnScreen = (place: LatLon) => {
    const { x, y } = chart.toPixel(place);
    return x >= -PIXEL_SLACK && x <= width + PIXEL_SLACK && y >= -PIXEL_SLACK && y <= height + PIXEL_SLACK;
  };
  const middle = middleLonOf(domain);
  const places = borderPlaces(view, width, height)
    .map(({ lat, lon }) => ({ lat, lon: middle === undefined ? lon : nearTurn(lon, middle) }))
    .concat(domainEdge(domain).filter(isOnScreen));
  for (const lat of [-90, 90]) {
    const isShown = domain.kind === "cap" && insideCap(domain)({ lat, lon: 0 }) && isOnScreen({ lat, lon: 0 });
    if (isShown) places.push({ lat, lon: middle! - 180 }, { lat, lon: middle! + 180 });
  }
  // A very close view at the edge of the map may hold no sample.
  if (places.length === 0) places.push(view.center);
  const box = boxAround([places.map(({ lat, lon }) => ({ x: lon, y: lat }))]);
  const bounds = { west: box.left, south: box.top, east: box.left + box.width, north: box.top + box.height };
  if (middle === undefined) return bounds;
  return normalizeBounds(box.width > 360 - WHOLE_TURN_SLACK ? { ...bounds, west: -180, east: 180 } : bounds);
}

function middleLonOf(domain: Domain): number | undefined {
  if (domain.kind === "plane") return undefined;
  return domain.kind === "sheet" ? domain.middle : domain.center.lon;
}

/** The last place on the map, between a step that is on it and one that is off. */
function lastOnMap(placeAt: (step: number) => LatLon | null, on: number, off: number): LatLon {
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (on + off) / 2;
    if (placeAt(middle)) on = middle;
    else off = middle;
  }
  return placeAt(on)!;
}

/** Places along the border of a view, with those where the border leaves the map. */
function borderPlaces(view: View, width: number, height: number): LatLon[] {
  const corners = [[0, 0], [width, 0], [width, height], [0, height], [0, 0]];
  const placeAt = (step: number): LatLon | null => {
    const side = Math.min(3, Math.floor(step / SAMPLES_PER_SIDE));
    const [x0, y0] = corners[side];
    const [x1, y1] = corners[side + 1];
    const t = step / SAMPLES_PER_SIDE - side;
    return view.inverse(lerp(x0, x1, t), lerp(y0, y1, t));
  };
  const places: LatLon[] = [];
  let before = placeAt(0);
  for (let step = 1; step <= 4 * SAMPLES_PER_SIDE; step++) {
    const place = placeAt(step);
    if (place) places.push(place);
    if (place && !before) places.push(lastOnMap(placeAt, step, step - 1));
    if (before && !place) places.push(lastOnMap(placeAt, step - 1, step));
    before = place;
  }
  return places;
}

/** The box of pixels around a box of latitude and longitude. Hidden parts count where `forward` puts them. */
export function pixelExtentOf(view: View, bounds: Bounds): Box {
  const isTiny = lonSpan(bounds) < TINY_BOX && bounds.north - bounds.south < TINY_BOX;
  const steps = isTiny ? TINY_BOX_STEPS : BOX_STEPS;
  const points: Point[] = [];
  const span = lonSpan(bounds) === 360 ? ALMOST_A_TURN : lonSpan(bounds);
  const west = bounds.west + (lonSpan(bounds) - span) / 2;
  for (let i = 0; i <= steps; i++) {
    for (let j = 0; j <= steps; j++) {
      // The inside of a small box never reaches past its edges.
      const isInterior = i % steps !== 0 && j % steps !== 0;
      if (span < SMALL_BOX && isInterior) continue;
      points.push(view.forward(lerp(bounds.south, bounds.north, j / steps), west + span * i / steps));
    }
  }
  return boxAround([points]);
}

/** The pixels across and down that a box may take. */
export interface Room {
  readonly width: number;
  readonly height: number;
}

/** Enough halvings to find a scale to the last digit that matters. */
const SCALE_HALVINGS = 48;

/** The room between two corners. If they share a row or a column, only the other direction counts. */
export function roomBetween(first: Point | undefined, second: Point | undefined): Room {
  if (!first || !second) throw new OptionError("Cannot fit a box to one pixel: give two corners, or none");
  const width = Math.abs(checkFinite("corner x", second.x) - checkFinite("corner x", first.x));
  const height = Math.abs(checkFinite("corner y", second.y) - checkFinite("corner y", first.y));
  if (width === 0 && height === 0) throw new OptionError("Cannot fit a box to one pixel: give two corners that differ");
  return { width: width || Infinity, height: height || Infinity };
}

/**
 * The least scale at which a box fits on a map that shrinks by steps. `shareAt` gives the share of the room that the
 * box takes, and never rises between two of the `stops`. Past the first and the last, the answer goes in proportion.
 */
export function leastFittingScale(shareAt: (scale: number) => number, stops: readonly number[]): number {
  const shares = stops.map(shareAt);
  if (shares[0] <= 1) return stops[0] * shares[0];
  const wanted = Math.max(1, Math.min(...shares));
  const stop = shares.findIndex((share) => share <= wanted);
  let tooSmall = stops[Math.max(0, stop - 1)];
  let enough = stops[stop];
  for (let i = 0; i < SCALE_HALVINGS; i++) {
    const middle = Math.sqrt(tooSmall * enough);
    if (shareAt(middle) <= wanted) enough = middle;
    else tooSmall = middle;
  }
  return enough * wanted;
}
