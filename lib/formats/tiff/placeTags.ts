// The tags that say where a GeoTIFF lies.
import { OptionError } from "../../base/OptionError.ts";
import { textTag, type TIFFTag } from "../../codecs/tiff/directories.ts";
import type { Georeference } from "../../proj/Projection.ts";
import { GEO_TAGS, USER_DEFINED } from "./geoTags.ts";

/** Where a picture lies, and whether its coordinates are degrees. */
export interface TIFFPlace extends Georeference {
  readonly isInDegrees: boolean;
  /** The metres in a unit of its coordinates, if they are those of a file's own grid. */
  readonly metersPerUnit?: number;
}

/** A number is stored as a short, and a list as doubles. */
type Keys = Record<number, number | number[] | string>;

const MODELS = { projected: 1, degrees: 2 };
const PIXEL_IS_AREA = 1;
const UNITS = { meter: 9001, degree: 9102 };
const KEY_IDS = {
  model: 1024,
  rasterType: 1025,
  geographic: 2048,
  datum: 2050,
  angularUnit: 2054,
  ellipsoid: 2056,
  radius: 2057,
  polarRadius: 2058,
  inverseFlattening: 2059,
  shift: 2062,
  projected: 3072,
  citation: 3073,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
};
const NATURAL_ORIGIN = { lon_0: 3080, lat_0: 3081, x_0: 3082, y_0: 3083, k_0: 3092 };
const PROJECTION_CENTER = { lon_0: 3088, lat_0: 3089, x_0: 3082, y_0: 3083 };
const PARALLELS = { lat_1: 3078, lat_2: 3079 };
/** GeoTIFF's code for each of PROJ's methods, and the key of each parameter. */
const METHODS: Record<string, { code: number; keys: Record<string, number> }> = {
  tmerc: { code: 1, keys: NATURAL_ORIGIN },
  merc: { code: 7, keys: { ...NATURAL_ORIGIN, lat_ts: 3078 } },
  lcc: { code: 8, keys: { ...PARALLELS, lon_0: 3084, lat_0: 3085, x_0: 3086, y_0: 3087 } },
  tangentCone: { code: 9, keys: NATURAL_ORIGIN },
  laea: { code: 10, keys: PROJECTION_CENTER },
  aea: { code: 11, keys: { ...PARALLELS, lon_0: 3080, lat_0: 3081, x_0: 3082, y_0: 3083 } },
  aeqd: { code: 12, keys: PROJECTION_CENTER },
  polar: { code: 15, keys: { ...NATURAL_ORIGIN, lon_0: 3095 } },
  sterea: { code: 16, keys: NATURAL_ORIGIN },
  eqc: { code: 17, keys: { ...PROJECTION_CENTER, lat_ts: 3078 } },
  gnom: { code: 19, keys: PROJECTION_CENTER },
  ortho: { code: 21, keys: PROJECTION_CENTER },
};
/** The EPSG codes of PROJ's names. */
const DATUM_CODES: Record<string, number> = { WGS84: 4326, NAD83: 4269, NAD27: 4267 };
const ELLIPSOID_CODES: Record<string, number> = {
  airy: 7001,
  bessel: 7004,
  clrk66: 7008,
  GRS80: 7019,
  intl: 7022,
  krass: 7024,
  WGS84: 7030,
};
const UNIT_METERS: Record<string, number> = { "m": 1, "ft": 0.3048, "us-ft": 1200 / 3937 };
/** Parameters that are stored apart from those of the method, or that change nothing. */
const COMMON_PARAMETER = /^(proj|datum|ellps|R|a|b|rf|towgs84|units|to_meter|no_defs|type|wktext|title)$/;
const NEUTRAL_PARAMETER = /^(k_0=1|[xy]_0=0|lat_0=0|pm=0|pm=greenwich|axis=enu)$/;

/** The tags for a place. Throws if GeoTIFF's keys cannot state its system. */
export function placeTags(place: TIFFPlace): TIFFTag[] {
  const [x, across, skewX, y, skewY, down] = place.transform;
  const tags = keyTags({ [KEY_IDS.rasterType]: PIXEL_IS_AREA, ...systemKeys(place) });
  if (skewX === 0 && skewY === 0 && down < 0) {
    const corner = [0, 0, 0, x, y, 0];
    return [...tags, [GEO_TAGS.pixelScale, "double", [across, -down, 0]], [GEO_TAGS.tiePoints, "double", corner]];
  }
  return [...tags, [GEO_TAGS.matrix, "double", [across, skewX, 0, x, skewY, down, 0, y, 0, 0, 0, 0, 0, 0, 0, 1]]];
}

function systemKeys({ crs, isInDegrees }: TIFFPlace): Keys {
  const code = Number(crs.match(/^EPSG:(\d+)$/)?.[1]);
  if (code < USER_DEFINED) {
    if (isInDegrees) return { [KEY_IDS.model]: MODELS.degrees, [KEY_IDS.geographic]: code };
    return { [KEY_IDS.model]: MODELS.projected, [KEY_IDS.projected]: code };
  }
  // GDAL and ArcGIS both look for WKT here.
  if (/^\w+\s*\[/.test(crs)) return { [KEY_IDS.model]: USER_DEFINED, [KEY_IDS.citation]: `ESRI PE String = ${crs}` };
  const given = parametersOf(crs);
  const earth = earthKeys(given);
  const plane = isInDegrees ? { [KEY_IDS.model]: MODELS.degrees } : planeKeys(given);
  if (earth && plane && (!isInDegrees || holdsOnly(given, {}))) return { ...earth, ...plane };
  throw new OptionError(
    `Cannot state the coordinate system "${crs}" in a GeoTIFF; give its EPSG code or its WKT with --source-crs`,
  );
}

/** The parameters of a PROJ string, with shorthands spelled out. */
function parametersOf(crs: string): Record<string, string> {
  const pairs = Array.from(crs.matchAll(/\+(\w+)(?:=(\S*))?/g), ([, name, value]) => [name, value ?? ""]);
  const { zone, south, k, ...given }: Record<string, string> = Object.fromEntries(pairs);
  if (k) given.k_0 = k;
  if (given.proj === "utm") {
    const y_0 = south === undefined ? "0" : "10000000";
    return { ...given, proj: "tmerc", lon_0: String(6 * Number(zone) - 183), k_0: "0.9996", x_0: "500000", y_0 };
  }
  const { lat_1, lat_2, ...cone } = given;
  if (given.proj === "lcc" && (lat_2 ?? lat_1) === lat_1 && lat_1 === given.lat_0) {
    return { ...cone, proj: "tangentCone" };
  }
  if (given.proj === "lcc") return { lat_2: lat_1, ...given };
  const { lat_ts, ...polar } = given;
  const isPolar = given.proj === "stere" && Math.abs(Number(given.lat_0)) === 90;
  return isPolar ? { ...polar, proj: "polar", lat_0: lat_ts ?? given.lat_0 } : given;
}

function holdsOnly(given: Record<string, string>, keys: Record<string, number>): boolean {
  return Object.entries(given).every(([name, value]) =>
    name in keys
      ? Number.isFinite(Number(value))
      : COMMON_PARAMETER.test(name) || NEUTRAL_PARAMETER.test(`${name}=${value}`)
  );
}

function earthKeys({ datum, ellps, R, a = R, b, rf, towgs84 }: Record<string, string>): Keys | undefined {
  const keys: Keys = { [KEY_IDS.angularUnit]: UNITS.degree };
  if (towgs84) keys[KEY_IDS.shift] = towgs84.split(",").map(Number);
  if (datum) return DATUM_CODES[datum] ? { ...keys, [KEY_IDS.geographic]: DATUM_CODES[datum] } : undefined;
  keys[KEY_IDS.geographic] = USER_DEFINED;
  keys[KEY_IDS.datum] = USER_DEFINED;
  if (!a) return ELLIPSOID_CODES[ellps] ? { ...keys, [KEY_IDS.ellipsoid]: ELLIPSOID_CODES[ellps] } : undefined;
  keys[KEY_IDS.ellipsoid] = USER_DEFINED;
  keys[KEY_IDS.radius] = [Number(a)];
  if (Number.isFinite(Number(rf))) keys[KEY_IDS.inverseFlattening] = [Number(rf)];
  else keys[KEY_IDS.polarRadius] = [Number(b ?? a)];
  return keys;
}

function planeKeys(given: Record<string, string>): Keys | undefined {
  const method = METHODS[given.proj];
  const meters = Number(given.to_meter ?? UNIT_METERS[given.units ?? "m"]);
  if (!method || !meters || !holdsOnly(given, method.keys)) return undefined;
  const keys: Keys = {
    [KEY_IDS.model]: MODELS.projected,
    [KEY_IDS.projected]: USER_DEFINED,
    [KEY_IDS.projection]: USER_DEFINED,
    [KEY_IDS.method]: method.code,
    [KEY_IDS.linearUnit]: meters === 1 ? UNITS.meter : USER_DEFINED,
  };
  if (meters !== 1) keys[KEY_IDS.linearUnitSize] = [meters];
  for (const [name, key] of Object.entries(method.keys)) {
    if (name === "lat_ts" && !given.lat_ts) continue;
    const value = Number(given[name] ?? (name === "k_0" ? 1 : 0));
    // PROJ's false origin is always in metres, and GeoTIFF's in the system's unit.
    keys[key] = [/^[xy]_0$/.test(name) ? value / meters : value];
  }
  return keys;
}

function keyTags(keys: Keys): TIFFTag[] {
  const entries = [1, 1, 0, Object.keys(keys).length];
  const doubles: number[] = [];
  const tags: TIFFTag[] = [[GEO_TAGS.keys, "short", entries]];
  // Whole-number keys are listed in rising order, as GeoTIFF asks.
  for (const [key, value] of Object.entries(keys)) {
    if (typeof value === "number") entries.push(Number(key), 0, 1, value);
    else if (typeof value === "string") {
      // Only the citation is text.
      const text = textTag(GEO_TAGS.texts, `${value.replaceAll("|", " ")}|`);
      entries.push(Number(key), GEO_TAGS.texts, text[2].length - 1, 0);
      tags.push(text);
    } else {
      entries.push(Number(key), GEO_TAGS.doubles, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  return doubles.length ? [...tags, [GEO_TAGS.doubles, "double", doubles]] : tags;
}
