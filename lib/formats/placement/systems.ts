import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { ArchiveOptions } from "../../dted/CellCache.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import type { Decision } from "../raster/Raster.ts";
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
const MAX_TEXT_LENGTH = 20_000;

/** A file's coordinate system, which is undefined for degrees on or near WGS 84, and how it was decided. */
export async function systemOf(
  stated: StatedSystem,
  path: string,
  { sourceCrs, onWarning }: ArchiveOptions,
): Promise<{ system: CoordinateSystem | undefined; decision: Decision }> {
  const { geoKeys = {} } = stated;
  const hasKeys = keysStateSystem(geoKeys);
  const text = (sourceCrs ?? (hasKeys ? undefined : stated.text))?.trim();
  const usesKeys = hasKeys && sourceCrs === undefined;
  const degrees = (from: string) => ({ system: undefined, decision: { value: "WGS 84 degrees", from } });
  if (!usesKeys && !text && sourceCrs === undefined) return degrees("assumed");

  let from = usesKeys ? "its GeoTIFF keys" : stated.from ?? "its .prj file";
  if (sourceCrs !== undefined) from = "--source-crs";
  try {
    if (text && text.length > MAX_TEXT_LENGTH) throw new Error(`it is longer than ${MAX_TEXT_LENGTH} characters`);
    if (usesKeys ? arePlainDegrees(geoKeys) : systemNamed(text ?? "")?.kind === "degrees") return degrees(from);
    const { buildSystem } = await import("./buildSystem.ts");
    const { system, doubt } = await buildSystem(usesKeys ? { geoKeys } : { text }, stated.middle);
    if (doubt) onWarning?.(doubt);
    if (!system) return degrees(from);
    const hasCode = system.crs.startsWith("EPSG:") && system.name !== system.crs;
    return { system, decision: { value: hasCode ? `${system.name} (${system.crs})` : system.name, from } };
  } catch (error) {
    // proj4 throws strings.
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\s+/g, " ").slice(0, 120);
    if (sourceCrs !== undefined) {
      throw new OptionError(
        `Cannot use the source's coordinate system: ${cause}; give an EPSG code, a PROJ string or WKT`,
      );
    }
    throw new DataError(`Cannot place "${path}" by ${from}: ${cause}; name its system with --source-crs`, { path });
  }
}

/** Whether a GeoTIFF's keys say anything of its system. */
export function keysStateSystem(keys: NonNullable<StatedSystem["geoKeys"]>): boolean {
  return keys[KEY.model] === PROJECTED_MODEL || DEFINING_KEYS.some((key) => keys[key]) || wktInKeys(keys) !== undefined;
}

/** A warning for heights above the ellipsoid of a datum that lies far from WGS 84. */
export function ellipsoidDoubt(system: CoordinateSystem | undefined, above: Decision): string | undefined {
  if (above.value !== "ellipsoid" || above.from === "--source-above" || !system?.shift?.length) return undefined;
  return `its heights are above the ellipsoid of ${system.name}, but are taken as above that of WGS 84, ` +
    "so they may be tens of metres out; convert them with gdalwarp";
}

function arePlainDegrees(keys: NonNullable<StatedSystem["geoKeys"]>): boolean {
  if (keys[KEY.model] === PROJECTED_MODEL || keys[KEY.projected] || keys[KEY.shift]) return false;
  // Beside WKT, the other keys give only the degrees that it is based on.
  const wkt = wktInKeys(keys);
  if (wkt && !(wkt.startsWith("GEOG") && keys[KEY.geographic])) return systemNamed(wkt)?.kind === "degrees";
  const unit = Number(keys[KEY.angularUnit] ?? DEGREE_UNITS[0]);
  return DEGREE_UNITS.includes(unit) && systemNamed(`EPSG:${keys[KEY.geographic]}`)?.kind === "degrees";
}
