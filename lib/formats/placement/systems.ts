import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { ASSUMED, type SystemStatement } from "../declarations/HeightFile.ts";
import { systemNamed, wktInKeys } from "./crsName.ts";

/** What a file says of its coordinates. */
export interface StatedSystem {
  /** A GeoTIFF's keys, by their numbers. */
  geoKeys?: Record<number, number | number[] | string>;
  /** WKT, a PROJ string or an EPSG code. */
  text?: string;
  /** The file that holds the text, unless it is a .prj. */
  from?: string;
  /** The coordinates of the file's middle, which choose among the regional shifts of an old datum. */
  middle?: { x: number; y: number };
}

const KEY = { model: 1024, geographic: 2048, datum: 2050, angularUnit: 2054, shift: 2062, projected: 3072 };
/** The keys from which a system of degrees, or a projection, can be made. */
const DEFINING_KEYS = [KEY.geographic, KEY.datum, 2056, 2057, KEY.projected, 3074, 3075];
const PROJECTED_MODEL = 1;
const DEGREE_UNITS = [9102, 9122];
const DEGREES = "WGS 84 degrees";
/** The longest text that may name a system. */
export const MAX_TEXT_LENGTH = 20_000;

/** The system that a file declares. If it cannot be used, the statement holds the error, since an option may replace it. */
export async function declaredSystem(stated: StatedSystem, path: string): Promise<SystemStatement> {
  const from = sourceOf(stated);
  if (from === ASSUMED) return { value: DEGREES, from };
  try {
    return await systemOf(stated);
  } catch (error) {
    const message = `Cannot place "${path}" by ${from}: ${causeOf(error)}; name its system with --source-crs`;
    return { value: "unknown", from, fault: new DataError(message, { path }) };
  }
}

/** The system that some keys or some text state. What it throws is only a cause, for {@link causeOf}. */
export async function systemOf(stated: StatedSystem): Promise<SystemStatement> {
  const { geoKeys = {} } = stated;
  const usesKeys = keysStateSystem(geoKeys);
  const text = usesKeys ? "" : stated.text?.trim() ?? "";
  const from = sourceOf(stated);
  if (text.length > MAX_TEXT_LENGTH) throw new Error(`it is longer than ${MAX_TEXT_LENGTH} characters`);
  if (usesKeys ? arePlainDegrees(geoKeys) : systemNamed(text)?.kind === "degrees") return { value: DEGREES, from };
  const { buildSystem } = await import("./buildSystem.ts");
  const { system, doubt } = await buildSystem(usesKeys ? { geoKeys } : { text }, stated.middle);
  if (!system) return { value: DEGREES, from, doubt };
  const hasCode = system.crs.startsWith("EPSG:") && system.name !== system.crs;
  return { value: hasCode ? `${system.name} (${system.crs})` : system.name, from, system, doubt };
}

/** Why a system cannot be used, in one short line. proj4 throws strings. */
export function causeOf(error: unknown): string {
  return messageOf(error).replace(/\s+/g, " ").slice(0, 120);
}

function sourceOf({ geoKeys = {}, text, from = "its .prj file" }: StatedSystem): string {
  if (keysStateSystem(geoKeys)) return "its GeoTIFF keys";
  return text?.trim() ? from : ASSUMED;
}

/** Whether a GeoTIFF's keys say anything of its system. */
export function keysStateSystem(keys: NonNullable<StatedSystem["geoKeys"]>): boolean {
  return keys[KEY.model] === PROJECTED_MODEL || DEFINING_KEYS.some((key) => keys[key]) || wktInKeys(keys) !== undefined;
}

function arePlainDegrees(keys: NonNullable<StatedSystem["geoKeys"]>): boolean {
  if (keys[KEY.model] === PROJECTED_MODEL || keys[KEY.projected] || keys[KEY.shift]) return false;
  // Beside WKT, the other keys give only the degrees that it is based on.
  const wkt = wktInKeys(keys);
  if (wkt && !(wkt.startsWith("GEOG") && keys[KEY.geographic])) return systemNamed(wkt)?.kind === "degrees";
  const unit = Number(keys[KEY.angularUnit] ?? DEGREE_UNITS[0]);
  return DEGREE_UNITS.includes(unit) && systemNamed(`EPSG:${keys[KEY.geographic]}`)?.kind === "degrees";
}
