import { formatNumber } from "../base/text.ts";
import type { LineOfSight, SightPoint } from "./lineOfSight.ts";

/** A distance in metres or kilometres, whichever reads better. */
export function formatDistance(meters: number): string {
  return meters < 1000 ? `${formatNumber(meters, 0)} m` : `${formatNumber(meters / 1000, 2)} km`;
}

/** A line of sight in a few lines of words. The first is the verdict. */
export function describeSight({ verdict, points, leastClearance, firstObstruction, fresnel }: LineOfSight): string[] {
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
    lines.push(`Least clearance: ${formatNumber(leastClearance.clearance, 1)} m at ${where(leastClearance)}`);
  }
  if (firstObstruction) lines.push(`First obstruction: at ${where(firstObstruction)}`);
  if (fresnel) {
    const whereKnown = fresnel.share >= 1 ? "clear" : "clear enough";
    const state = fresnel.share < 0.6 ? "obstructed" : verdict === "unknown" ? "unknown" : whereKnown;
    const share = `${Math.floor(100 * fresnel.share)}% of its ${formatNumber(fresnel.point.fresnelRadius, 1)} m radius`;
    lines.push(`First Fresnel zone: ${state}; the clearance is ${share} at ${where(fresnel.point)}`);
  }
  return lines;
}
