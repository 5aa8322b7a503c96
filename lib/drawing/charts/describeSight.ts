import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";

/** The share of the first Fresnel zone's radius that planners want clear. */
export const ENOUGH_OF_ZONE = 0.6;
/** Said in place of a share below zero, which would mean nothing. */
export const BLOCKED_ZONE = "First Fresnel zone: obstructed, since the ground blocks the line itself";

/** How a caption tells of a Fresnel zone whose very line is blocked: in words, or as a share below zero. */
export type BlockedZone = "words" | "share";

/** The captions of a line of sight's chart, which golden images hold. The first is the verdict. */
export function describeSight(sight: LineOfSight, unit: HeightUnit = "m", blocked: BlockedZone = "words"): string[] {
  const { verdict, leastClearance, firstObstruction, fresnel } = sight;
  const height = (meters: number) =>
    `${formatNumber(unit === "ft" ? Length.FEET.fromMeters(meters) : meters, 1)} ${unit}`;
  const where = ({ distance, lat, lon }: SightPoint) =>
    `${formatDistance(distance)} (${lat.toFixed(5)},${lon.toFixed(5)})`;
  const lines = [sightVerdict(sight, "over open sea, use --fill-sea")];
  if (leastClearance) {
    lines.push(`Least clearance: ${height(leastClearance.clearance)} at ${where(leastClearance)}`);
  }
  if (firstObstruction) lines.push(`First obstruction: at ${where(firstObstruction)}`);
  if (fresnel && fresnel.share < 0 && blocked === "words") lines.push(BLOCKED_ZONE);
  else if (fresnel) {
    const state = zoneState(fresnel.share, verdict);
    const share = `${Math.floor(100 * fresnel.share)}% of its ${height(fresnel.point.fresnelRadius)} radius`;
    lines.push(`First Fresnel zone: ${state}; the clearance is ${share} at ${where(fresnel.point)}`);
  }
  return lines;
}

/** The verdict in one line, with some advice if it is unknown. */
export function sightVerdict({ verdict, points }: LineOfSight, advice: string): string {
  const length = formatDistance(points[points.length - 1].distance);
  if (verdict === "visible") return `Visible: the ends see each other over ${length}`;
  if (verdict === "hidden") return `Hidden: the ends do not see each other over ${length}`;
  return `Unknown: nothing known blocks the ${length}, but part of the way has no heights; ${advice}`;
}

/** The state of the first Fresnel zone, from the share of its radius that is clear. */
export function zoneState(share: number, verdict: LineOfSight["verdict"]): string {
  if (share < ENOUGH_OF_ZONE) return "obstructed";
  if (verdict === "unknown") return "unknown";
  return share >= 1 ? "clear" : "clear enough";
}
