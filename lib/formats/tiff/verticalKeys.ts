// What a GeoTIFF's keys, and the systems that come before them, say of its heights.
import { wktInKeys } from "../placement/crsName.ts";
import {
  verticalOfCode,
  verticalOfText,
  type VerticalStatement,
  verticalStatements,
  type VerticalSystem,
} from "../placement/verticalSystem.ts";
import { GEO_KEY_IDS, type GeoKeyValues, USER_DEFINED } from "./geoTags.ts";

/** The metres in each of GeoTIFF's units that heights are given in. */
const UNIT_METRES: Record<number, number | undefined> = {
  1025: 0.001,
  1033: 0.01,
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9014: 1.8288,
  9095: 0.3048007491,
};
/** GeoTIFF 1.0 has codes of its own in this range, for ellipsoids and vertical datums. They have no unit. */
const OLD_CODES = { first: 5001, last: 5106 };

/** All that is stated of a GeoTIFF's heights by a coordinate system, with what counts most first. */
export function statementsOfTIFF(
  keys: GeoKeyValues,
  beside: { name: string; crs: string } | undefined,
): VerticalStatement[] {
  const inKeys = [
    verticalInKeys(keys),
    verticalOfCode(Number(keys[GEO_KEY_IDS.projected])),
    verticalOfCode(Number(keys[GEO_KEY_IDS.geographic])),
    verticalOfText(wktInKeys(keys) ?? ""),
  ].flatMap((system) => system ? [{ ...system, from: "its GeoTIFF keys" }] : []);
  return [...verticalStatements(beside ? [beside] : []), ...inKeys];
}

function verticalInKeys(keys: GeoKeyValues): VerticalSystem | undefined {
  const system = systemOfKey(Number(keys[GEO_KEY_IDS.vertical] ?? 0));
  const unit = keys[GEO_KEY_IDS.verticalUnit];
  return unit ? { ...system, metres: UNIT_METRES[Number(unit)] ?? NaN } : system;
}

function systemOfKey(code: number): VerticalSystem | undefined {
  if (!code) return undefined;
  if (code >= USER_DEFINED) return { above: "sea" };
  const isOld = code >= OLD_CODES.first && code <= OLD_CODES.last;
  return verticalOfCode(code) ?? { metres: isOld ? 1 : NaN, above: "sea" };
}
