import { boundsAt, intersects, padBounds } from "../../geo/bounds.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import proj4 from "../../geo/proj4.ts";
import datums from "./datums.json" with { type: "json" };
import type { Definition } from "./Definition.ts";
import type { Point, Projector } from "./projector.ts";

/** A Helmert shift to WGS 84, as in PROJ's `towgs84`. It is empty where none is applied. */
export interface Shift {
  readonly helmert: readonly number[];
  readonly name?: string;
  readonly doubt?: string;
}

/** One of EPSG's shifts, with the area that it was made for. An old datum may have one for each region. */
type KnownShift = typeof datums[number];

const WGS_84 = { a: 6378137, b: 6356752.314 };
/** Datums nearer than this to WGS 84, in metres, are taken for it. */
const NEAR_METERS = 3;
const METERS_PER_ARC_SECOND = 31;
const METERS_PER_PPM = 6.4;
/** A shift that EPSG rates worse than this, in metres, gets a warning. */
const GOOD_ACCURACY = 9;
/** Files on a border reach past it, so a shift is trusted this many degrees beyond its area. */
const AREA_MARGIN = 0.5;
const FAR_OUT = "so places may be hundreds of metres out; give one with +towgs84 in --source-crs";

/** A table asks for the shift of each of its rows. */
const shiftsByDefinition = new WeakMap<Definition, readonly KnownShift[]>();

/** The shift that the definition states, or else EPSG's: the one for the place, if that is known. */
export function shiftOf(definition: Definition, projector: Projector, place?: LatLon): Shift {
  const { text } = definition;
  const stated = text.match(/towgs84[=[]([-+\d.,e\s]*\d)/i)?.[1].split(",").map(Number);
  if (stated) {
    if (![3, 7].includes(stated.length) || stated.some(Number.isNaN)) throw new Error("towgs84 needs 3 or 7 numbers");
    return { helmert: unlessSlight(stated, projector) };
  }
  const shifts = shiftsOf(definition);
  if (shifts.length > 0) return shiftAt(place, shifts, projector);
  // proj4 knows some names of its own, such as "potsdam".
  if (/datum=/.test(text) && projector.datum_params) {
    return { helmert: unlessSlight(projector.datum_params.map(Number), projector) };
  }
  if (hasModernEllipsoid(projector)) return { helmert: [], name: /ellps=WGS84/.test(text) ? "WGS 84" : undefined };
  // Hypso's own globes, like Web Mercator, put WGS 84's places on a sphere of its radius.
  if (projector.a === WGS_84.a && projector.b === WGS_84.a) return { helmert: [] };
  return { helmert: [], doubt: `has no known shift to WGS 84, ${FAR_OUT}` };
}

/** Whether a place is in or near an area for which a system's datum has a shift. If none is known, any place is. */
export function isNearDatum(definition: Definition, place: LatLon): boolean {
  const shifts = shiftsOf(definition);
  return shifts.length === 0 || shifts.some((row) => holdsAt(row, place));
}

/** The shifts of a system's datum: the usual one, and then all, the most accurate first. */
function shiftsOf(definition: Definition): readonly KnownShift[] {
  let shifts = shiftsByDefinition.get(definition);
  if (shifts) return shifts;
  const usual = usualShiftOf(definition);
  const all = datums.filter((row) => row.name === usual?.name).sort((a, b) => a.accuracy - b.accuracy);
  shifts = usual ? [usual, ...all] : [];
  shiftsByDefinition.set(definition, shifts);
  return shifts;
}

function usualShiftOf({ code, datum }: Definition): KnownShift | undefined {
  const name = String(datum).replace(/^D_/, "").toUpperCase().replace(/[^A-Z\d+]/g, "");
  return datums.find((row) => code !== undefined && (row.codes as number[]).includes(code)) ??
    datums.find((row) => row.datum === datum || (row.names as string[]).includes(name));
}

/** The usual shift wherever it holds, so that neighbouring files agree, and else the best one for the place. */
function shiftAt(place: LatLon | undefined, shifts: readonly KnownShift[], projector: Projector): Shift {
  const [usual] = shifts;
  const { name } = usual;
  if (!unlessSlight(usual.helmert, projector).length) return { helmert: [], name };
  const chosen = place ? shifts.find((row) => holdsAt(row, place)) : usual;
  if (!chosen) {
    return { helmert: usual.helmert, name, doubt: `has a shift to WGS 84 only for other regions, ${FAR_OUT}` };
  }
  const { helmert, accuracy } = chosen;
  if (accuracy <= GOOD_ACCURACY) return { helmert, name };
  return { helmert, name, doubt: `is shifted to WGS 84 only roughly: places may be ${accuracy} m out` };
}

function holdsAt({ area: [west, south, east, north] }: KnownShift, place: LatLon): boolean {
  return intersects({ west, south, east, north }, padBounds(boundsAt(place), AREA_MARGIN, AREA_MARGIN));
}

function hasModernEllipsoid({ a, b }: Projector): boolean {
  return Math.abs(a - WGS_84.a) < 1 && Math.abs(b - WGS_84.b) < 1;
}

function unlessSlight(helmert: readonly number[], projector: Projector): readonly number[] {
  // A sphere with no shift takes WGS 84's latitudes as they are, as Web Mercator does.
  if (projector.a === projector.b && helmert.every((value) => value === 0)) return [];
  const [x, y, z, rx = 0, ry = 0, rz = 0, scale = 0] = helmert;
  const meters = [x, y, z, scale * METERS_PER_PPM, ...[rx, ry, rz].map((turn) => turn * METERS_PER_ARC_SECOND)];
  return hasModernEllipsoid(projector) && meters.every((each) => Math.abs(each) < NEAR_METERS) ? [] : helmert;
}

/** From WGS 84 degrees to those of a datum, and back. A longitude stays on its turn. */
export function shifterOf(
  { a, b }: Projector,
  { helmert }: Shift,
): Record<"forward" | "inverse", (point: Point) => Point> {
  if (!helmert.length) return { forward: (point) => point, inverse: (point) => point };
  // proj4 would skip a shift of nothing, and with it the change of ellipsoid.
  const [x, ...rest] = helmert;
  const converter = proj4("WGS84", `+proj=longlat +a=${a} +b=${b} +towgs84=${[x || 1e-6, ...rest]}`);
  const near = (from: Point, [lon, lat]: number[]) => ({ x: from.x + wrapDegrees(lon - from.x), y: lat });
  return {
    forward: (point) => near(point, converter.forward([wrapDegrees(point.x), point.y])),
    inverse: (point) => near(point, converter.inverse([wrapDegrees(point.x), point.y])),
  };
}
