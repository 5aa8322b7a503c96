import proj4 from "proj4";
import { LRUCache } from "../../base/LRUCache.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { RADIANS } from "../../math/mod.ts";
import { type Definition, definitionOfKeys, definitionOfText } from "./definitions.ts";
import datums from "./datums.json" with { type: "json" };

/** A system, which is undefined for degrees near WGS 84, and any warning about its datum. */
interface BuiltSystem {
  readonly system: CoordinateSystem | undefined;
  readonly doubt: string | undefined;
}

interface Point {
  x: number;
  y: number;
}

/** What is used of a projection of proj4's. Angles are in radians, and lengths in metres. */
interface Projector {
  readonly projName: string;
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  readonly datum_params?: readonly (string | number)[];
  forward(point: Point): Point | null;
  inverse(point: Point): Point | null;
}

/** A Helmert shift to WGS 84, as in PROJ's `towgs84`. It is empty where none is applied. */
interface Shift {
  readonly helmert: readonly number[];
  readonly name?: string;
  readonly doubt?: string;
}

/** proj4 uses the engine's trigonometry, whose last bits differ. Rounding to about a millimetre hides them. */
const STEPS_PER_UNIT = 1 << 10;
const STEPS_PER_DEGREE = 1 << 27;
const WGS_84 = { a: 6378137, b: 6356752.314 };
/** Datums nearer than this to WGS 84, in metres, are taken for it. */
const NEAR_METERS = 3;
const METERS_PER_ARC_SECOND = 31;
const METERS_PER_PPM = 6.4;
/** A shift that EPSG rates worse than this, in metres, gets a warning. */
const GOOD_ACCURACY = 9;
/** A place that comes back further off than this, in degrees, is beyond the reach of a projection. */
const ROUND_TRIP_DEGREES = 0.01;
const NOWHERE = { x: NaN, y: NaN };

const built = new LRUCache<string, Promise<BuiltSystem>>(256);

/** The system of some GeoTIFF keys or some text. The same statement gives the same object. */
export function buildSystem(
  stated: { geoKeys?: Record<number, number | number[] | string>; text?: string },
): Promise<BuiltSystem> {
  const key = JSON.stringify(stated);
  const define = () => stated.geoKeys ? definitionOfKeys(stated.geoKeys) : definitionOfText(stated.text ?? "");
  return built.get(key) ?? built.set(key, define().then(build));
}

function build(definition: Definition): BuiltSystem {
  const projector = projectorOf(definition);
  const shift = shiftOf(definition, projector);
  const isInDegrees = projector.projName === "longlat";
  const unit = definition.unit ?? (isInDegrees ? 1 : projector.to_meter ?? 1);
  if (!(unit > 0 && projector.a > 0)) throw new Error("its unit or its ellipsoid has no size");
  const meridian = (projector.from_greenwich ?? 0) / RADIANS;
  if (isInDegrees && !shift.helmert.length && unit === 1 && meridian === 0 && !shift.doubt) {
    return { system: undefined, doubt: undefined };
  }

  const datum = shifterOf(projector, shift);
  const plane = isInDegrees ? undefined : planeOf(projector, definition.text.match(/\+axis=(\w\w)/)?.[1]);
  const steps = isInDegrees ? STEPS_PER_DEGREE : STEPS_PER_UNIT;
  const crs = definition.crs ?? withShift(definition.text, shift);
  const system: CoordinateSystem = {
    name: definition.name || nameOf(definition, projector, shift) || crs,
    crs,
    metersPerUnit: isInDegrees ? undefined : unit,
    forward(lat, lon) {
      if (!(Math.abs(lat) <= 90 && Number.isFinite(lon))) return NOWHERE;
      const own = datum.forward({ x: lon, y: lat });
      own.x -= meridian;
      const { x, y } = plane?.forward(own) ?? own;
      return Number.isFinite(x + y) ? { x: rounded(x / unit, steps), y: rounded(y / unit, steps) } : NOWHERE;
    },
    inverse(x, y): LatLon | null {
      const scaled = { x: x * unit, y: y * unit };
      const own = plane?.inverse(scaled) ?? scaled;
      if (!(Math.abs(own.y) <= 90 && Number.isFinite(own.x))) return null;
      const place = datum.inverse({ x: own.x + meridian, y: own.y });
      return { lat: rounded(place.y, STEPS_PER_DEGREE), lon: rounded(place.x, STEPS_PER_DEGREE) };
    },
  };
  return { system, doubt: shift.doubt && `The datum of ${system.name} ${shift.doubt}` };
}

function rounded(value: number, steps: number): number {
  return Math.round(value * steps) / steps;
}

function projectorOf({ text }: Definition): Projector {
  if (/nadgrids=(?!@null)/.test(text)) throw new Error("grids of datum shifts are not read, only +towgs84");
  try {
    return new proj4.Proj(text) as unknown as Projector;
  } catch {
    const method = text.match(/(?:proj=|PROJECTION\["|METHOD\[")([^"+]+)/)?.[1].trim();
    throw new Error(method ? `its projection, ${method}, is damaged or not supported` : "it is not valid WKT");
  }
}

function nameOf({ text }: Definition, { projName }: Projector, shift: Shift): string | undefined {
  if (!shift.name) return undefined;
  if (projName === "longlat") return `${shift.name} degrees`;
  const zone = (Number(text.match(/lon_0=(\S+)/)?.[1]) + 183) / 6;
  const isUTM = /tmerc \+lat_0=0 .*k_0=0.9996 \+x_0=500000 /.test(text) && Number.isInteger(zone);
  return isUTM ? `${shift.name} / UTM zone ${zone}${/y_0=0 /.test(text) ? "N" : "S"}` : `${shift.name} / ${projName}`;
}

function withShift(text: string, { helmert }: Shift): string {
  const needsShift = helmert.length > 0 && text.startsWith("+") && !/towgs84|datum=/.test(text);
  return needsShift ? `${text} +towgs84=${helmert}` : text;
}

/** The shift that the definition states, or else EPSG's. */
function shiftOf({ text, code, datum }: Definition, projector: Projector): Shift {
  const stated = text.match(/towgs84[=[]([-+\d.,e\s]*\d)/i)?.[1].split(",").map(Number);
  if (stated) {
    if (![3, 7].includes(stated.length) || stated.some(Number.isNaN)) throw new Error("towgs84 needs 3 or 7 numbers");
    return { helmert: unlessSlight(stated, projector) };
  }
  const name = String(datum).replace(/^D_/, "").toUpperCase().replace(/[^A-Z\d+]/g, "");
  const known = datums.find((row) => code !== undefined && row.codes.includes(code)) ??
    datums.find((row) => row.datum === datum || (row.names as string[]).includes(name));
  if (known) {
    const helmert = unlessSlight(known.helmert, projector);
    const isRough = helmert.length > 0 && known.accuracy > GOOD_ACCURACY;
    const doubt = isRough ? `is shifted to WGS 84 only roughly: places may be ${known.accuracy} m out` : undefined;
    return { helmert, name: known.name, doubt };
  }
  // proj4 knows some names of its own, such as "potsdam".
  if (/datum=/.test(text) && projector.datum_params) {
    return { helmert: unlessSlight(projector.datum_params.map(Number), projector) };
  }
  if (hasModernEllipsoid(projector)) return { helmert: [], name: /ellps=WGS84/.test(text) ? "WGS 84" : undefined };
  const doubt = "has no known shift to WGS 84, so places may be hundreds of metres out; " +
    "give one with +towgs84 in --source-crs";
  return { helmert: [], doubt };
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
function shifterOf({ a, b }: Projector, { helmert }: Shift): Record<"forward" | "inverse", (point: Point) => Point> {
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

/** From a datum's degrees to metres along the file's axes, and back. */
function planeOf(projector: Projector, axes = "en"): Record<"forward" | "inverse", (point: Point) => Point> {
  if (axes === "wn" || axes === "nw") throw new Error("its axes run west and north");
  const turned = ({ x, y }: Point): Point => {
    if (axes === "ws") return { x: -x, y: -y };
    return axes === "sw" ? { x: -y, y: -x } : { x, y };
  };
  const attempt = (direction: "forward" | "inverse", point: Point): Point => {
    try {
      const result = projector[direction](point);
      return typeof result?.x === "number" ? result : NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
  const forward = ({ x, y }: Point) => turned(attempt("forward", { x: wrapDegrees(x) * RADIANS, y: y * RADIANS }));
  const inverse = (point: Point): Point => {
    const { x, y } = attempt("inverse", turned(point));
    const place = { x: x / RADIANS, y: y / RADIANS };
    // Series give some answer even for coordinates that are off the Earth. Only y is tried, as x may wrap.
    const miss = Math.abs(forward(place).y - point.y);
    return miss < ROUND_TRIP_DEGREES * RADIANS * projector.a ? place : NOWHERE;
  };
  return { forward, inverse };
}
