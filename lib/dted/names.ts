import { extensionOf } from "../base/paths.ts";
import type { LatLon } from "../geo/latLon.ts";

const LAT_FIRST = /(?<![a-z])([ns])(\d{1,3})[_\-. ]?([ew])(\d{1,3})(?!\d)/;
const LON_FIRST = /(?<![a-z])([ew])(\d{1,3})[_\-. /]?([ns])(\d{1,3})(?!\d)[^/]*$/;

/** A file's extension, without the version number (";1") that a CD-ROM adds to names. */
export function extensionInName(path: string): string {
  const extension = extensionOf(path);
  return extension.includes(";") ? extension.replace(/;\d+$/, "") : extension;
}

/** Whether a file is named as a DTED cell. */
export function isDTEDName(path: string): boolean {
  return levelInName(path) !== undefined;
}

/** Whether a file is named as an SRTM tile. */
export function isHGTName(path: string): boolean {
  return extensionInName(path) === ".hgt";
}

/** Whether a file is named as a DTED cell or an SRTM tile. */
export function isCellName(path: string): boolean {
  return isDTEDName(path) || isHGTName(path);
}

/** The level that a file's extension claims, or undefined if it is not a DTED cell's. */
export function levelInName(path: string): number | undefined {
  const digit = path.match(/\.dt(\d)(;\d+)?$/i)?.[1];
  return digit === undefined ? undefined : +digit;
}

/** The south-west corner that a file's name gives, alone or with its folder's. */
export function cornerInName(path: string): LatLon | undefined {
  const [name, folder = ""] = path.toLowerCase().split(/[\\/]/).reverse();
  const corner = latitudeFirst(name) ?? longitudeFirst(`${folder}/${name}`);
  if (!corner || corner.lat < -90 || corner.lat >= 90 || Math.abs(corner.lon) > 180) return undefined;
  return corner.lon === 180 ? { lat: corner.lat, lon: -180 } : corner;
}

function latitudeFirst(name: string): LatLon | undefined {
  const match = name.match(LAT_FIRST);
  if (!match) return undefined;
  const [, ns, lat, ew, lon] = match;
  return { lat: signed(ns, lat), lon: signed(ew, lon) };
}

function longitudeFirst(name: string): LatLon | undefined {
  const match = name.match(LON_FIRST);
  if (!match) return undefined;
  const [, ew, lon, ns, lat] = match;
  return { lat: signed(ns, lat), lon: signed(ew, lon) };
}

function signed(side: string, digits: string): number {
  // Subtracting, unlike negating, never gives -0.
  return side === "s" || side === "w" ? 0 - Number(digits) : Number(digits);
}

/** As in Copernicus_DSM_COG_10_N46_00_E007_00_DEM.tif, and in the USGS's n33_w116_3arc_v2.dt1 of SRTM. */
const SURFACE_MODEL_NAME = /(^|[\\/])(Copernicus_DSM_|[ns]\d\d_[ew]\d{3}_[13]arc_v\d)[^\\/]*$/i;

/** Whether a file is named as a tile of SRTM or of Copernicus DEM, whose heights are those of treetops and roofs. */
export function isNamedAsSurfaceModel(path: string): boolean {
  return isHGTName(path) || SURFACE_MODEL_NAME.test(path);
}
