// What a sheet says of itself, below the map.
import { baseName } from "../../base/paths.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import { SAMPLE } from "../../formats/sample.ts";
import { lonSpan } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { Projection } from "../../proj/Projection.ts";
import { UTMProjection } from "../../proj/UTMProjection.ts";
import { formatMinutes, type Norths } from "./north.ts";
import { groundScales, innermost } from "./scale.ts";

/** A ruler could not tell a scale that is out by less than this share. */
const TRUE_ENOUGH = 0.0015;
const MAX_NAMES = 3;
/** Only a map of fewer degrees across than this asks its grids about themselves, since that opens them. */
const MAX_SURVEYED_SPAN = 8;
const SECURITY_CLASSES: Readonly<Record<string, string>> = { R: "RESTRICTED", C: "CONFIDENTIAL", S: "SECRET" };

/** The projection, the datums, and how true the scale is. */
export function projectionNotes(map: Projection, scale: number): string[] {
  const own = innermost(map);
  const { across, down } = groundScales(map);
  const isTrue = [across, down].every((each) => Math.abs(each / scale - 1) < TRUE_ENOUGH);
  const ratio = (denominator: number) => `1:${groupDigits(Number(denominator.toPrecision(4)))}`;
  const isUTM = own instanceof UTMProjection;
  const name = isUTM ? `UTM zone ${own.zone} ${own.northern ? "north" : "south"}` : own.name;
  const truth = isTrue || Number.isNaN(across + down)
    ? "The scale is true at the centre"
    : `At the centre the scale is ${ratio(across)} across and ${ratio(down)} down`;
  return [
    `Projection: ${name}. Datum: WGS 84. Heights: mean sea level.`,
    `${isUTM && isTrue ? "The scale is true" : truth} when printed at 100%.`,
  ];
}

/** The angle between the two norths. */
export function northNotes(norths: Norths | undefined): string[] {
  const angle = norths?.convergence;
  if (angle === undefined) return [];
  return [
    `At the centre, UTM grid north (GN) is ${formatMinutes(angle)} ${angle < 0 ? "west" : "east"} of true north (TN).`,
  ];
}

/** The files that the heights are from, their spacing and their accuracy, and any security marking. */
export function sourceNotes(map: Projection, source: ElevationSource | undefined, paths: readonly string[]): string[] {
  if (!source) return [];
  const area = map.visibleBounds;
  const isSmall = Math.max(lonSpan(area), area.north - area.south) < MAX_SURVEYED_SPAN;
  const grids = isSmall ? source.gridsIn(area).filter((grid) => !grid.isBackdrop) : [];
  const facts = [namesOf(paths), spacingOf(grids), accuracyOf(grids)].filter(Boolean);
  const heights = facts.length > 0 ? [`Source: ${facts.join("; ")}.`] : [];
  return [...heights, ...markingsOf(grids)];
}

function namesOf(paths: readonly string[]): string {
  const names = paths.map((path) => path === SAMPLE ? "U.S. Geological Survey" : baseName(path.replace(/[\\/]+$/, "")));
  const rest = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function spacingOf(grids: readonly PostGrid[]): string {
  const meters = grids.map(metersBetweenRows).map((each) => Number(each.toPrecision(2))).sort((a, b) => a - b);
  if (meters.length === 0) return "";
  return `posts ${[...new Set([meters[0], meters.at(-1)!])].map(groupDigits).join(" to ")} m apart`;
}

function metersBetweenRows({ projected, latStep, south }: PostGrid): number {
  const metersPerUnit = projected?.system.metersPerUnit;
  if (metersPerUnit) return projected.grid.latStep * projected.unitsPerDegree * metersPerUnit;
  return latStep * Ellipsoid.WGS_84.metersPerDegree(south).north;
}

function accuracyOf(grids: readonly PostGrid[]): string {
  const worst = Math.max(...grids.map(({ verticalAccuracy }) => verticalAccuracy ?? NaN));
  return worst > 0 ? `stated accuracy ${formatNumber(worst, 1)} m` : "";
}

function markingsOf(grids: readonly PostGrid[]): string[] {
  const marked = grids.flatMap(({ marking }) => marking && marking.securityClass in SECURITY_CLASSES ? [marking] : []);
  const words = marked.map(({ securityClass, handling }) => `${SECURITY_CLASSES[securityClass]} ${handling}`.trim());
  return [...new Set(words)].map((each) => `The heights are marked ${each}.`);
}
