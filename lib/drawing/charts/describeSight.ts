import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";

/** The share of the first Fresnel zone's radius that planners want clear. */
const ENOUGH_OF_ZONE = 0.6;

/** A line of sight in a few lines of words. The first is the verdict. */
export function describeSight(
  { verdict, points, leastClearance, firstObstruction, fresnel }: LineOfSight,
  unit: HeightUnit = "m",
): string[] {
  const height = (meters: number) =>
    `${formatNumber(unit === "ft" ? Length.FEET.fromMeters(meters) : meters, 1)} ${unit}`;
  const where = ({ distance, lat, lon }: SightPoint) =>
    `${formatDistance(distance)} (${lat.toFixed(5)},${lon.toFixed(5)})`;
  const length = formatDistance(points[points.length - 1].distance);
  const verdicts = {
    visible: `Visible: the ends see each other over ${length}`,
    hidden: `Hidden: the ends do not see each other over ${length}`,
    unknown:
      `Unknown: nothing known blocks the ${length}, but part of the way has no heights; over open sea, use --fill-sea`,
  };
  const lines = [verdicts[verdict]];
  if (leastClearance) {
    lines.push(`Least clearance: ${height(leastClearance.clearance)} at ${where(leastClearance)}`);
  }
  if (firstObstruction) lines.push(`First obstruction: at ${where(firstObstruction)}`);
  if (fresnel) {
    const state = zoneState(fresnel.share, verdict);
    const share = `${Math.floor(100 * fresnel.share)}% of its ${height(fresnel.point.fresnelRadius)} radius`;
    lines.push(`First Fresnel zone: ${state}; the clearance is ${share} at ${where(fresnel.point)}`);
  }
  return lines;
}

function zoneState(share: number, verdict: LineOfSight["verdict"]): string {
  if (share < ENOUGH_OF_ZONE) return "obstructed";
  if (verdict === "unknown") return "unknown";
  return share >= 1 ? "clear" : "clear enough";
}
