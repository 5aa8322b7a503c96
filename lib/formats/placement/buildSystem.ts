import { LRUCache } from "../../base/LRUCache.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { cos, RADIANS } from "../../math/mod.ts";
import { isNearDatum, type Shift, shifterOf, shiftOf } from "./datumShift.ts";
import type { Definition } from "./Definition.ts";
import { definitionOfKeys, definitionOfText } from "./definitions.ts";
import { type Point, type Projector, projectorOf } from "./projector.ts";

/** A system, which is undefined for degrees near WGS 84, and any warning about it. */
interface BuiltSystem {
  readonly system: CoordinateSystem | undefined;
  readonly doubt: string | undefined;
}

/** A projected system, whose datum may have a shift for each region. */
export interface RegionalSystem {
  readonly usual: CoordinateSystem;
  /** The system that a raster at a place would get. */
  at(place: LatLon): BuiltSystem;
  /** Whether a place is in or near the area that the system was made for, as far as can be told. */
  reaches(place: LatLon): boolean;
}

type Statement = { geoKeys?: Record<number, number | number[] | string>; text?: string };

/** Transverse Mercator is not used further than this from its meridian, in metres. Its scale there is 3% too great. */
const TRANSVERSE_REACH = 1_600_000;

/** proj4 uses the engine's trigonometry, whose last bits differ. Rounding to about a millimetre hides them. */
const STEPS_PER_UNIT = 1 << 10;
const STEPS_PER_DEGREE = 1 << 27;
/** A place that comes back further off than this, in degrees, is beyond the reach of a projection. */
const ROUND_TRIP_DEGREES = 0.01;
/** Rounded up, as WKT may give it. */
const DEGREES_PER_MINUTE = 0.017;
const NOWHERE = { x: NaN, y: NaN };

const parsed = new LRUCache<string, Promise<{ definition: Definition; projector: Projector }>>(256);
const built = new LRUCache<string, BuiltSystem>(256);

/**
 * The system of some GeoTIFF keys or some text, with the datum's shift for the middle of a file, if that is given. The
 * same statement and shift give the same object.
 */
export async function buildSystem(stated: Statement, middle?: Point): Promise<BuiltSystem> {
  const { builtFor } = await builderOf(stated);
  const usual = builtFor();
  const place = middle && usual.system?.inverse(middle.x, middle.y);
  return place ? builtFor(place) : usual;
}

/** The projected system that some text names, for places anywhere; undefined if it is one of degrees. */
export async function regionalSystem(text: string): Promise<RegionalSystem | undefined> {
  const { definition, projector, builtFor } = await builderOf({ text });
  const usual = builtFor().system;
  if (usual?.metersPerUnit === undefined) return undefined;
  const isTransverse = /^(e?tmerc|utm|transverse.mercator)$/i.test(projector.projName);
  const isNearMeridian = ({ lat, lon }: LatLon) => {
    const fromMeridian = wrapDegrees(lon - ((projector.long0 ?? 0) + (projector.from_greenwich ?? 0)) / RADIANS);
    return Math.abs(fromMeridian) * RADIANS * cos(lat * RADIANS) * projector.a < TRANSVERSE_REACH;
  };
  return {
    usual,
    at: builtFor,
    reaches: (place) => isNearDatum(definition, place) && (!isTransverse || isNearMeridian(place)),
  };
}

async function builderOf(stated: Statement) {
  const statement = JSON.stringify(stated);
  const define = () => stated.geoKeys ? definitionOfKeys(stated.geoKeys) : definitionOfText(stated.text ?? "");
  const parse = () => define().then((definition) => ({ definition, projector: projectorOf(definition) }));
  const { definition, projector } = await (parsed.get(statement) ?? parsed.set(statement, parse()));
  const builtFor = (place?: LatLon): BuiltSystem => {
    const shift = shiftOf(definition, projector, place);
    const key = statement + JSON.stringify(shift);
    const { system, doubt } = built.get(key) ?? built.set(key, build(definition, projector, shift));
    return { system, doubt: [definition.doubt, doubt].filter(Boolean).join(". ") || undefined };
  };
  return { definition, projector, builtFor };
}

function build(definition: Definition, projector: Projector, shift: Shift): BuiltSystem {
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
    shift: shift.helmert,
    metersPerUnit: isInDegrees ? undefined : unit,
    inDegrees: isInDegrees ? inDegreesOf(definition, projector, shift) : undefined,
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

/** The same datum's degrees, for a system that counts in minutes or seconds. */
function inDegreesOf(definition: Definition, projector: Projector, shift: Shift): CoordinateSystem["inDegrees"] {
  const { unit = 1 } = definition;
  if (unit > DEGREES_PER_MINUTE) return undefined;
  const { a, b, from_greenwich } = projector;
  const meridian = from_greenwich ? ` +pm=${from_greenwich / RADIANS}` : "";
  const { system } = build({ text: `+proj=longlat +a=${a} +b=${b}${meridian}` }, projector, shift);
  return { system, unitsPerDegree: Math.round(1 / unit) };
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
