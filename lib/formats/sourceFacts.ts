// What a map says of the heights that it was made from.
import { formatNumber, groupDigits } from "../base/text.ts";
import type { ElevationSource, PostGrid } from "../elevation/ElevationSource.ts";
import { isWorldwide } from "../elevation/worldwide.ts";
import { type Bounds, lonSpan } from "../geo/bounds.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { SAMPLE } from "./sample.ts";

const MAX_NAMES = 3;
/** Only a map of fewer degrees across than this asks its grids for their spacing and accuracy, since that opens them. */
const MAX_SURVEYED_SPAN = 8;
const SECURITY_CLASSES: Readonly<Record<string, string>> = { R: "RESTRICTED", C: "CONFIDENTIAL", S: "SECRET" };
/** Any letter but the U of unclassified. One that the standard lacks may well be the strictest. */
const MARKED_CLASS = /^[A-TV-Z]$/;

/** The files that the heights of an area are from, each once, and their spacing and accuracy. */
export function sourceFacts(area: Bounds, sources: readonly ElevationSource[], paths: readonly string[]): string[] {
  const grids = isWide(area) ? [] : gridsOf(area, sources);
  return [namesOf(paths), spacingOf(grids), accuracyOf(grids)].filter(Boolean);
}

/** The security markings of the heights of an area, each once. */
export function markingsOf(area: Bounds, sources: readonly ElevationSource[]): string[] {
  // A marking matters at any scale, but to ask world-wide heights about a wide area would download them.
  const asked = isWide(area) ? sources.filter(({ footprints }) => !footprints.some(isWorldwide)) : sources;
  const markings = gridsOf(area, asked).flatMap(({ marking }) => marking ?? []);
  const marked = markings.filter(({ securityClass }) => MARKED_CLASS.test(securityClass));
  const nameOf = (securityClass: string) => SECURITY_CLASSES[securityClass] ?? `"${securityClass}"`;
  return [...new Set(marked.map(({ securityClass, handling }) => `${nameOf(securityClass)} ${handling}`.trim()))];
}

/** The last part of a path or a URL. The rest of a path would differ between machines, and a query may hold a key. */
export function fileNameOf(path: string): string {
  return path.replace(/\?.*/, "").split(/[\\/]/).findLast((part) => part !== "") ?? path;
}

function isWide(area: Bounds): boolean {
  return Math.max(lonSpan(area), area.north - area.south) >= MAX_SURVEYED_SPAN;
}

function gridsOf(area: Bounds, sources: readonly ElevationSource[]): PostGrid[] {
  return [...new Set(sources)].flatMap((source) => source.gridsIn(area)).filter((grid) => !grid.isBackdrop);
}

function namesOf(paths: readonly string[]): string {
  const names = [...new Set(paths.map((path) => path === SAMPLE ? "U.S. Geological Survey" : fileNameOf(path)))];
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
