// A line of sight as it is printed. A chart's captions are apart from this, since golden images hold them.
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { BLOCKED_ZONE, ENOUGH_OF_ZONE, sightVerdict, zoneState } from "../../drawing/charts/describeSight.ts";
import { Length } from "../../geo/Length.ts";

/** What to do about an answer that is unknown for want of heights. */
export const FILL_ADVICE = "add data, or use --fill-voids for holes and --fill-sea for open sea";
/** Heights of this many units or more are told without decimals. */
const LEAST_WHOLE_HEIGHT = 10;

/** A line of sight in a few lines. The first is the verdict. */
export function explainSight(sight: LineOfSight, unit: HeightUnit = "m"): string[] {
  const { leastClearance, firstObstruction } = sight;
  const lines = [sightVerdict(sight, FILL_ADVICE)];
  if (firstObstruction) lines.push(`First obstruction: at ${placeOf(firstObstruction)}`);
  if (leastClearance) lines.push(clearanceLine(leastClearance, unit));
  return [...lines, ...zoneLines(sight, unit)];
}

function clearanceLine(point: SightPoint, unit: HeightUnit): string {
  return point.clearance < 0
    ? `Worst obstruction: ${heightOf(-point.clearance, unit)} above the line at ${placeOf(point)}`
    : `Least clearance: ${heightOf(point.clearance, unit)} at ${placeOf(point)}`;
}

function zoneLines({ fresnel, verdict }: LineOfSight, unit: HeightUnit): string[] {
  if (!fresnel) return [];
  const { share, point } = fresnel;
  const state = `First Fresnel zone: ${zoneState(share, verdict)}`;
  if (share < 0) return [BLOCKED_ZONE];
  if (share >= 1) return [verdict === "unknown" ? `${state}, though no known ground enters it` : state];
  const free = `${Math.floor(100 * share)}% of its ${heightOf(point.fresnelRadius, unit)} radius is free`;
  return [`${state}; ${free} at ${placeOf(point)}, and a link needs ${100 * ENOUGH_OF_ZONE}%`];
}

/** A height with its unit. */
export function heightOf(meters: number, unit: HeightUnit): string {
  const height = unit === "ft" ? Length.FEET.fromMeters(meters) : meters;
  return `${Math.abs(height) < LEAST_WHOLE_HEIGHT ? formatNumber(height, 1) : groupDigits(Math.round(height))} ${unit}`;
}

function placeOf({ distance, lat, lon }: SightPoint): string {
  return `${formatDistance(distance)} (${lat.toFixed(5)},${lon.toFixed(5)})`;
}
