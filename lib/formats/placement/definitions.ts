import { show } from "../../base/checks.ts";
import { RADIANS } from "../../math/mod.ts";
import { definitionOfArcInfo, isArcInfo } from "./arcInfoKeywords.ts";
import { codeIn, systemNamed, wktInKeys } from "./crsName.ts";
import type { Definition } from "./Definition.ts";
import { horizontalCode, horizontalParameters, horizontalWKT } from "./horizontalPart.ts";
import { codeOfNode, isWKT } from "./wktNodes.ts";

type GeoKeys = Record<number, number | number[] | string>;

const KEY = {
  model: 1024,
  citation: 1026,
  geographic: 2048,
  datum: 2050,
  meridian: 2051,
  angularUnit: 2054,
  meridianLon: 2061,
  shift: 2062,
  projected: 3072,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  firstParallel: 3078,
  originLon: 3080,
  originLat: 3081,
  centerLon: 3088,
  azimuth: 3094,
  poleLon: 3095,
  gridAngle: 3096,
};
const USER_DEFINED = 32767;
const PROJECTED_MODEL = 1;
const GREENWICH = 8901;
const DEGREE_UNITS = [9102, 9122];
/** The degrees in an arc-minute and an arc-second, by their codes. The converter drops them beside a system's code. */
const PARTS_OF_DEGREE: Record<number, number> = { 9103: 1 / 60, 9104: 1 / 3600 };
const METHOD = { hotine: 3, mercator: 7, polarStereographic: 15, equirectangular: 17, hotineFromCenter: 9815 };
/** The oblique Mercator grids that count from the natural origin, which the converter leaves unsaid. */
const HOTINE_CODES = [
  3078,
  3079,
  3167,
  3168,
  3375,
  3376,
  3468,
  3591,
  5247,
  6394,
  6497,
  6808,
  6809,
  6810,
  6811,
  6840,
  6841,
  6842,
  6843,
  24571,
  26731,
  26931,
  29874,
];
/** The converter puts these grids far from where PROJ does. */
const MISREAD_CODES = [3388, 3994, 5472, 5641, 8441, 24370, 24371, 24372, 24373, 24374, 24382, 29701];
/** proj4 does the same with these forms of WKT. */
const MISREAD_WKT = [
  /METHOD\[\s*"Hotine/i,
  /South.Orientated/i,
  /"Krovak".*("X_Scale"\s*,\s*1|AXIS\[[^,]*,\s*south)/is,
  /PROJECTION\[\s*"Mercator(_2SP)?".*"Standard_Parallel_1"\s*,\s*-?[\d.]*[1-9]/is,
];
/** EPSG defines this grid on the ellipsoid, but PROJ long computed it on a sphere, and so most files are. */
const WORLD_EQUIDISTANT = 4087;
const SPHERE_OR_ELLIPSOID =
  "Equidistant Cylindrical is taken on a sphere, as older versions of PROJ take it, but newer " +
  "ones put places up to 25 km north or south; warp the file to degrees with the program that made it";
const WEB_MERCATOR = "+proj=merc +a=6378137 +b=6378137 +towgs84=0,0,0";

/** The names of GeoTIFF's keys, in runs of numbers from the first. A dash is a key that is of no use here. */
const KEY_NAMES = {
  2048: `GeographicType - GeogGeodeticDatum GeogPrimeMeridian GeogLinearUnits GeogLinearUnitSize GeogAngularUnits
    GeogAngularUnitSize GeogEllipsoid GeogSemiMajorAxis GeogSemiMinorAxis GeogInvFlattening - GeogPrimeMeridianLong
    GeogTOWGS84`,
  3072: `ProjectedCSType - Projection ProjCoordTrans ProjLinearUnits ProjLinearUnitSize ProjStdParallel1
    ProjStdParallel2 ProjNatOriginLong ProjNatOriginLat ProjFalseEasting ProjFalseNorthing ProjFalseOriginLong
    ProjFalseOriginLat ProjFalseOriginEasting ProjFalseOriginNorthing ProjCenterLong ProjCenterLat ProjCenterEasting
    ProjCenterNorthing ProjScaleAtNatOrigin ProjScaleAtCenter ProjAzimuthAngle ProjStraightVertPoleLong
    ProjRectifiedGridAngle`,
};

/** The system that WKT, a PROJ string, an EPSG code or Arc/Info's keywords name. */
export async function definitionOfText(text: string): Promise<Definition> {
  if (systemNamed(text)?.kind === "web-mercator") return definitionOfCode(3857);
  if (isWKT(text)) return definitionOfWKT(horizontalWKT(text));
  if (isArcInfo(text)) return await definitionOfArcInfo(text, definitionOfCode);
  if (/\bproj=/.test(text)) return { text: horizontalParameters(text), datum: text.match(/\bdatum=(\w+)/)?.[1] };
  const code = codeIn(text);
  if (code === undefined) throw new Error(`${show(text)} is not a known system`);
  return await definitionOfCode(code);
}

/** The system that a GeoTIFF's keys describe. */
export async function definitionOfKeys(keys: GeoKeys): Promise<Definition> {
  const codeAt = (key: number) => keys[key] && keys[key] !== USER_DEFINED ? Number(keys[key]) : undefined;
  const citation = keys[KEY.citation];
  const name = typeof citation === "string" ? citation.replace(/^PCS Name = /, "").split("|")[0] : undefined;
  const projected = codeAt(KEY.projected);
  if (projected) return { name, ...await inUnitOfKeys(await definitionOfCode(projected), keys) };

  const isProjected = Boolean(codeAt(KEY.projection) ?? codeAt(KEY.method));
  const wkt = wktInKeys(keys);
  if (wkt) return definitionOfText(wkt);
  if (!isProjected && (keys[KEY.model] === PROJECTED_MODEL || keys[KEY.projected])) {
    throw new Error("they name no projection");
  }
  const geographic = codeAt(KEY.geographic);
  const code = geographic && horizontalCode(geographic);
  const isInDegrees = DEGREE_UNITS.includes(Number(keys[KEY.angularUnit] ?? DEGREE_UNITS[0]));
  // Programs disagree on whether such angles are in the stated unit or in degrees.
  const hasAngles = codeAt(KEY.method) || (!code && keys[KEY.meridianLon]);
  if (!isInDegrees && hasAngles) throw new Error("their angles may be in grads or in degrees");
  if (!code && (codeAt(KEY.meridian) ?? GREENWICH) !== GREENWICH && !keys[KEY.meridianLon]) {
    throw new Error("they give no longitude for their prime meridian");
  }
  const usable: GeoKeys = { ...keys, [KEY.projected]: USER_DEFINED };
  delete usable[KEY.meridian];
  if (code) {
    usable[KEY.geographic] = code;
    delete usable[KEY.meridianLon];
  }
  if (keys[KEY.method] === METHOD.hotineFromCenter) usable[KEY.method] = METHOD.hotine;
  const found = await convertKeys(usable);
  const unit = found.conversionParameters.x;
  const datum = codeAt(KEY.datum);
  const part = PARTS_OF_DEGREE[Number(keys[KEY.angularUnit])];
  if (!isProjected && part) return { text: found.proj4, code, datum, unit: part };
  if (!isProjected) return { text: found.proj4, code, datum, unit, crs: code ? `EPSG:${code}` : undefined };
  const meters = keys[KEY.linearUnit] ? unit : 1;
  return { text: `${mended(found.proj4, keys)} +to_meter=${meters}`, name, code, datum };
}

/** Puts right the methods whose keys the converter misreads. */
function mended(text: string, keys: GeoKeys): string {
  const without = (names: string) => text.replace(new RegExp(` \\+(${names})(=\\S*)?(?= |$)`, "g"), "");
  const parallel = keys[KEY.firstParallel];
  if (keys[KEY.method] === METHOD.mercator || keys[KEY.method] === METHOD.equirectangular) {
    return `${without("lat_ts|lat_1|axis")}${parallel ? ` +lat_ts=${parallel}` : ""}`;
  }
  if (keys[KEY.method] === METHOD.polarStereographic) {
    const lat = Number(keys[KEY.originLat] ?? parallel ?? 90);
    const lon = keys[KEY.poleLon] ?? keys[KEY.originLon] ?? 0;
    return `${without("lat_0|lat_ts|lon_0|axis")} +lat_0=${lat < 0 ? -90 : 90} +lat_ts=${lat} +lon_0=${lon}`;
  }
  if (keys[KEY.method] !== METHOD.hotine && keys[KEY.method] !== METHOD.hotineFromCenter) return without("axis");
  const angles = `+alpha=${keys[KEY.azimuth]} +gamma=${keys[KEY.gridAngle] ?? keys[KEY.azimuth]}`;
  const origin = keys[KEY.method] === METHOD.hotine ? " +no_uoff" : "";
  return `${without("axis|lon_0|lonc|alpha|gamma|no_uoff")} +lonc=${keys[KEY.centerLon]} ${angles}${origin}`;
}

/** A file may give a system's code and then count in another unit. */
async function inUnitOfKeys(definition: Definition, keys: GeoKeys): Promise<Definition> {
  if (!keys[KEY.linearUnit]) return definition;
  const { conversionParameters: { x: unit } } = await convertKeys({
    [KEY.projected]: 32601,
    [KEY.linearUnit]: keys[KEY.linearUnit],
    [KEY.linearUnitSize]: keys[KEY.linearUnitSize],
  });
  const own = Number(definition.text.match(/to_meter=(\S+)/)?.[1] ?? 1);
  if (Math.abs(unit / own - 1) < 1e-8) return definition;
  return { ...definition, crs: undefined, text: `${definition.text.replace(/ \+to_meter=\S+/, "")} +to_meter=${unit}` };
}

async function definitionOfCode(whole: number): Promise<Definition> {
  const code = horizontalCode(whole);
  const crs = `EPSG:${code}`;
  if (systemNamed(crs)?.kind === "web-mercator") return { text: WEB_MERCATOR, crs: "EPSG:3857", name: "Web Mercator" };
  if (MISREAD_CODES.includes(code)) throw new Error(`${crs} is not supported by its code`);
  const found = await convertKeys({ [KEY.projected]: code });
  const text = HOTINE_CODES.includes(code) ? `${found.proj4} +no_uoff` : found.proj4;
  const doubt = code === WORLD_EQUIDISTANT ? SPHERE_OR_ELLIPSOID : undefined;
  return { text, crs, code, doubt, unit: found.isGCS ? found.conversionParameters.x : undefined };
}

async function convertKeys(keys: GeoKeys) {
  const { toProj4 } = await import("npm:geotiff-geokeys-to-proj4@2026.11.15");
  const named: Record<string, unknown> = {};
  for (const [first, names] of Object.entries(KEY_NAMES)) {
    names.split(/\s+/).forEach((name, i) => named[`${name}GeoKey`] = keys[Number(first) + i]);
  }
  const found = toProj4(named);
  const [fault, value] = Object.entries(found.errors).find(([name]) => name !== "bothGCSAndPCSAreSet") ?? [];
  if (fault === "CRSNotSupported") throw new Error(`EPSG:${value} is not a known system`);
  if (fault) throw new Error(`a unit or a projection is not known (${fault}: ${value})`);
  // The converter has shifts for a few datums only, and some of them are wrong.
  return keys[KEY.shift] ? found : { ...found, proj4: found.proj4.replace(/ \+towgs84=\S*/, "") };
}

async function definitionOfWKT(text: string): Promise<Definition> {
  const name = text.match(/"([^"]*)"/)?.[1];
  const code = codeOfNode(text);
  const known = code && await definitionOfCode(code).catch(() => undefined);
  if (known) return { ...known, name };

  const datum = text.match(/(?:DATUM|ENSEMBLE)\[\s*"([^"]*)"/i)?.[1];
  const radians = text.match(/PRIMEM\[.*?\bUNIT\[\s*"[^"]*"\s*,([^,\]]*)/is)?.[1] ??
    text.match(/CS\[ellipsoidal.*?ANGLEUNIT\[\s*"[^"]*"\s*,([^,\]]*)/is)?.[1];
  const degrees = radians ? Number((Number(radians) / RADIANS).toPrecision(10)) : 1;
  if (/^GEO[GD]/i.test(text)) return { text, name, datum, unit: degrees };
  if (/"Popular.Visualisation.Pseudo.Mercator"|"Mercator_Auxiliary_Sphere"|\+nadgrids=@null/i.test(text)) {
    const isMoved = /PARAMETER\[\s*"[^"]*"\s*,\s*-?(?!1[\].,])[\d.]*[1-9]/i.test(text);
    if (isMoved) throw new Error("its Mercator on a sphere is not the web's");
    return definitionOfCode(3857);
  }
  if (MISREAD_WKT.some((form) => form.test(text))) {
    throw new Error("its projection is not read from WKT without a code");
  }
  const doubt = /METHOD\[\s*"Equidistant Cylindrical"/i.test(text) ? SPHERE_OR_ELLIPSOID : undefined;
  return { text: respelled(text), crs: text, name, datum, doubt };
}

/** Esri's WKT, with other words for those that proj4 misreads. */
function respelled(text: string): string {
  const plain = text.replace(/"Longitude_Of_Origin"(?=,)/, '"Central_Meridian"');
  if (!plain.includes('"Stereographic_North_Pole"')) return plain;
  return plain.replace('"Stereographic_North_Pole"', '"Polar_Stereographic"')
    .replace(/"Standard_Parallel_1"/i, '"latitude_of_origin"');
}
