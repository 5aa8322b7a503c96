import { roundTo } from "../base/text.ts";
import { MARGIN } from "../drawing/charts/Chart.ts";
import { nearTurn, wrapDegrees } from "../geo/latLon.ts";
import { lerp } from "../math/mod.ts";
import type { Plot } from "./Question.ts";

/** A point along a chart's distance axis, in degrees and metres. A void's elevation is NaN. */
export interface PlottedPoint {
  readonly lat: number;
  readonly lon: number;
  readonly distance: number;
  readonly elevation: number;
}

/** Both keep about a centimetre. */
const DECIMALS = { degrees: 7, meters: 2 };

/** Ties a `Chart` to the map, with a place for each pixel. Its axis runs from 0 to the last point's distance. */
export function chartPlot({ width }: { readonly width: number }, points: readonly PlottedPoint[]): Plot {
  const left = MARGIN.left;
  const right = width - MARGIN.right;
  const length = points.at(-1)!.distance;
  const places: Plot["places"][number][] = [];
  let next = 0;
  for (let column = 0; column <= right - left; column++) {
    const distance = length * column / (right - left);
    while (next < points.length - 1 && points[next].distance < distance) next++;
    places.push(placeBetween(points[Math.max(0, next - 1)], points[next], distance));
  }
  return { left, right, width, places };
}

function placeBetween(before: PlottedPoint, after: PlottedPoint, distance: number): Plot["places"][number] {
  const span = after.distance - before.distance;
  const share = span > 0 ? (distance - before.distance) / span : 0;
  const lon = wrapDegrees(lerp(before.lon, nearTurn(after.lon, before.lon), share));
  const elevation = lerp(before.elevation, after.elevation, share);
  return [
    roundTo(lerp(before.lat, after.lat, share), DECIMALS.degrees),
    roundTo(lon, DECIMALS.degrees),
    roundTo(distance, DECIMALS.meters),
    Number.isNaN(elevation) ? null : roundTo(elevation, DECIMALS.meters),
  ];
}
