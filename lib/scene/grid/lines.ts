// Where a grid's lines and borders run. Vertices lie at fixed places, so every window on a map gets the same edges.
import { OptionError } from "../../base/OptionError.ts";
import { type Bounds, intersects, lonSpan } from "../../geo/bounds.ts";
import {
  BAND_EDGES,
  designationAt,
  gridAt,
  POLAR,
  STRIP_DEGREES,
  ZONE_AREAS,
  type ZoneArea,
} from "../../geo/gridZones.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { POLE_OFFSET } from "../../geo/ups.ts";
import { clipRange } from "../../image/dash.ts";
import { type Box, boxAround, growBox, type Point } from "../../image/geometry.ts";
import { clamp, lerp, multiplesIn } from "../../math/mod.ts";
import type { GridKind } from "./options.ts";
import type { GridPlan } from "./plan.ts";

/** Eastings or northings. */
export type Axis = "E" | "N";

/** A line of one easting or northing in one zone. */
export interface Course {
  readonly area: ZoneArea;
  readonly axis: Axis;
  /** Its metres. */
  readonly value: number;
}

/** A line, as far as it is in its zone and near the view. */
export interface ZoneLine extends Course {
  /** Its straight pieces, each with two ends. */
  readonly edges: LatLon[][];
}

/** The part of a zone that a view may show, and the box of eastings (x) and northings (y) around that. */
export interface ZoneExtent {
  readonly area: ZoneArea;
  readonly box: Box;
}

// An edge is short enough to be taken as straight, on the map and in latitude and longitude.
const EDGE_PIXELS = 40;
const EDGE_METERS = 20_000;
const MAX_EDGES = 2_000_000;
const SAMPLES_PER_SIDE = 16;
/** The share by which a side may bulge between samples. */
const BULGE = 0.02;
/** The degrees that keep a line along a border, such as the equator, inside it. */
const BORDER_SLACK = 1e-10;
/** The equator's northing from the south. It is drawn once, as the north's 0. */
const EQUATOR_FROM_SOUTH = 10_000_000;

/** The zones that reach into a box. */
export function extentsIn(bounds: Bounds): ZoneExtent[] {
  return ZONE_AREAS.flatMap((area) => {
    const rims = overlaps(area, bounds).map((part) => rimOf(part).map(({ lat, lon }) => area.grid.forward(lat, lon)));
    if (rims.length === 0) return [];
    const box = boxAround(rims);
    return [{ area, box: growBox(box, BULGE * Math.max(box.width, box.height)) }];
  });
}

/** What an area shares with a box that may cross the dateline. */
function overlaps(area: Bounds, bounds: Bounds): Bounds[] {
  const south = Math.max(area.south, bounds.south);
  const north = Math.min(area.north, bounds.north);
  return [-360, 0, 360].flatMap((turn) => {
    const west = Math.max(area.west, bounds.west + turn);
    const east = Math.min(area.east, bounds.west + turn + lonSpan(bounds));
    return west < east && south < north ? [{ west, south, east, north }] : [];
  });
}

function rimOf({ west, south, east, north }: Bounds): LatLon[] {
  return multiplesIn(0, 1, 1 / SAMPLES_PER_SIDE).flatMap((share) => {
    const lat = lerp(south, north, share);
    const lon = lerp(west, east, share);
    return [{ lat, lon: west }, { lat, lon: east }, { lat: south, lon }, { lat: north, lon }];
  });
}

/** The lines of every zone that reaches into a box. */
export function linesIn(bounds: Bounds, { spacing, metersPerPixel }: GridPlan): ZoneLine[] {
  if (spacing === undefined) return [];
  const step = spacing / Math.ceil(spacing / Math.min(EDGE_PIXELS * metersPerPixel, EDGE_METERS));
  const extents = extentsIn(bounds);
  const count = extents.reduce((sum, { box }) => sum + 2 * box.width * box.height / spacing / step, 0);
  if (count > MAX_EDGES) {
    throw new OptionError(
      `Cannot draw grid lines every ${spacing} m over so much ground: give a wider spacing, or a smaller view`,
    );
  }
  return extents.flatMap(({ area, box }) => {
    const eastings = { from: box.left, to: box.left + box.width };
    const northings = { from: box.top, to: box.top + box.height };
    const family = (axis: Axis, across: typeof eastings, along: typeof eastings): ZoneLine[] => {
      const stops = multiplesIn(along.from - step, along.to + step, step);
      const courses = multiplesIn(across.from, across.to, spacing).map((value) => ({ area, axis, value }));
      return courses.map((course) => ({ ...course, edges: edgesOf(course, stops) }));
    };
    const lines = [...family("E", eastings, northings), ...family("N", northings, eastings)];
    return lines.filter(({ edges, value }) => edges.length > 0 && value !== EQUATOR_FROM_SOUTH);
  });
}

/** The place on a line at some metres of the other axis. */
export function placeOn({ area, axis, value }: Course, along: number): LatLon {
  return (axis === "E" ? area.grid.inverse(value, along) : area.grid.inverse(along, value))!;
}

/** A line from stop to stop, cut at the border of its zone. */
export function edgesOf(course: Course, stops: readonly number[]): LatLon[][] {
  return course.area.grid.zone === POLAR ? edgesInCap(course, stops) : edgesInZone(course, stops);
}

function edgesInZone(course: Course, stops: readonly number[]): LatLon[][] {
  const { west, south, east, north } = course.area;
  const box = growBox({ left: 0, top: south, width: east - west, height: north - south }, BORDER_SLACK);
  const points = stops.map((stop): Point => {
    const { lat, lon } = placeOn(course, stop);
    return { x: wrapDegrees(lon - west), y: lat };
  });
  return points.slice(1).flatMap((to, i) => {
    const from = points[i];
    const [enter, leave] = clipRange(from, to, box);
    const placeAt = (share: number) => ({
      lat: lerp(from.y, to.y, share),
      lon: clamp(west + lerp(from.x, to.x, share), west, east),
    });
    return enter < leave ? [[placeAt(enter), placeAt(leave)]] : [];
  });
}

/** A cap is a circle on its own grid. */
function edgesInCap(course: Course, stops: readonly number[]): LatLon[][] {
  const { grid, south, north } = course.area;
  const radius = grid.forward(grid.northern ? south : north, 90).x - POLE_OFFSET;
  const aside = course.value - POLE_OFFSET;
  const reach = Math.sqrt(Math.max(0, radius * radius - aside * aside));
  const held = [...new Set(stops.map((stop) => clamp(stop, POLE_OFFSET - reach, POLE_OFFSET + reach)))];
  const places = held.map((stop) => placeOn(course, stop));
  return places.slice(1).map((to, i) => [places[i], to]);
}

/** The pieces of meridians and parallels that part zones, and for MGRS bands too. */
export function bordersIn(bounds: Bounds, kind: GridKind): LatLon[][] {
  const regionAt = kind === "mgrs" ? designationAt : gridAt;
  const latitudes = [-90, ...BAND_EDGES, 90];
  const borders: LatLon[][] = [];
  for (const [i, north] of latitudes.slice(1).entries()) {
    const south = latitudes[i];
    for (let west = -180; west < 180; west += STRIP_DEGREES) {
      const east = west + STRIP_DEGREES;
      if (!intersects({ west, south, east, north }, bounds)) continue;
      const corner = { lat: south, lon: west };
      const region = regionAt({ lat: south + 1, lon: west + 1 });
      if (region !== regionAt({ lat: south + 1, lon: west - 1 })) borders.push([corner, { lat: north, lon: west }]);
      if (region !== regionAt({ lat: south - 1, lon: west + 1 })) borders.push([corner, { lat: south, lon: east }]);
    }
  }
  return borders;
}
