// A walk and a line of sight as they are printed. A chart's captions are apart from this, since golden images hold them.
import type { Climb, SteepestStretch } from "../../analysis/climb.ts";
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { BLOCKED_ZONE, ENOUGH_OF_ZONE, sightVerdict, zoneState } from "../../drawing/charts/describeSight.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";

/** What to do about an answer that is unknown for want of heights. */
export const FILL_ADVICE = "add data, or use --fill-voids for holes and --fill-sea for open sea";
/** Heights of this many units or more are told without decimals. */
const LEAST_WHOLE_HEIGHT = 10;
const MINUTES_PER_HOUR = 60;
/** A gradient of 70%, or 35°. Steeper ground is scrambled or climbed, which no rule for walkers allows for. */
const STEEPEST_WALK = 0.7;
const TOO_STEEP = "Caution: the steepest stretch is too steep to walk, and the time does not allow for that";

/** What it takes to walk a path of some parts, in a few lines. */
export function explainClimb(climb: Climb, parts: number, unit: HeightUnit = "m"): string[] {
  const { partial, length, walkingRule } = climb;
  const { ascent, descent, steepest, walkingTime } = partial ?? climb;
  const least = partial ? "at least " : "";
  const way = formatDistance(length);
  const lack = partial && (partial.missing < 1 ? "under 1 m" : formatDistance(partial.missing));
  return [
    ...partial ? [`Partial: ${lack} of the ${way} has no heights; ${FILL_ADVICE}`] : [],
    `Ascent ${least}${heightOf(ascent!, unit)} and descent ${least}${heightOf(descent!, unit)} over ${way}`,
    ...steepest ? [steepestLine(steepest, partial ? " that has heights" : "")] : [],
    `Walking time: ${least}${durationOf(walkingTime!)} by ${walkingRule}, without rests`,
    ...steepest && Math.abs(steepest.gradient) > STEEPEST_WALK ? [TOO_STEEP] : [],
    ...parts > 1 ? [`The gaps between the route's ${parts} parts are not counted`] : [],
  ];
}

function steepestLine(stretch: SteepestStretch, proviso: string): string {
  const { gradient, length } = stretch;
  const percent = Math.round(100 * Math.abs(gradient));
  const slope = percent === 0 ? "level" : `${percent}% ${gradient > 0 ? "uphill" : "downhill"}`;
  return `Steepest ${formatDistance(length)}${proviso}: ${slope}, from ${placeOf(stretch)}`;
}

function durationOf(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  const hours = Math.floor(minutes / MINUTES_PER_HOUR);
  return hours > 0 ? `${hours} h ${minutes % MINUTES_PER_HOUR} min` : `${minutes} min`;
}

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

function placeOf({ distance, lat, lon }: LatLon & { distance: number }): string {
  return `${formatDistance(distance)} (${lat.toFixed(5)},${lon.toFixed(5)})`;
}
