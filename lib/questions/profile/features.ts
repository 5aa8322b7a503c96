import type { LineOfSight } from "../../analysis/lineOfSight.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import { roundTo } from "../../base/text.ts";
import type { Feature } from "../../geo/Feature.ts";

/** Each is about a centimetre. */
const DEGREE_DECIMALS = 7;
const METER_DECIMALS = 2;

/** The ground along a profile, and the line of sight over it, as lines with metres above sea level. */
export function profileFeatures(points: readonly ProfilePoint[], sight?: LineOfSight): Feature[] {
  const ground = { properties: { name: "Ground" }, geometry: lineAt(points, ({ elevation }) => elevation) };
  if (!sight) return [ground];
  const properties = { name: "Line of sight", verdict: sight.verdict, stroke: "#d01c1c" };
  return [ground, { properties, geometry: lineAt(sight.points, ({ ray }) => ray) }];
}

/** The line breaks at voids, and at the pauses of a track, which add no distance. */
function lineAt<T extends ProfilePoint>(points: readonly T[], heightOf: (point: T) => number): object {
  const parts: number[][][] = [];
  points.forEach((point, i) => {
    if (Number.isNaN(heightOf(point))) return;
    const before = points[i - 1];
    if (!before || Number.isNaN(heightOf(before)) || before.distance === point.distance) parts.push([]);
    const place = [point.lon, point.lat].map((degrees) => roundTo(degrees, DEGREE_DECIMALS));
    parts.at(-1)!.push([...place, roundTo(heightOf(point), METER_DECIMALS)]);
  });
  // A line needs two positions, even for one height between voids.
  return { type: "MultiLineString", coordinates: parts.map((part) => part.length > 1 ? part : [part[0], part[0]]) };
}
