import { roundTo } from "../../../base/text.ts";
import type { Position } from "../../../geo/Feature.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { wrapDegrees } from "../../../geo/latLon.ts";
import { hasAltitude, METER_DECIMALS } from "./shapes.ts";

/** Enough to find a place within a micrometre on the longest leg. */
const HALVINGS = 45;
const DEGREE_DECIMALS = 9;

/** A vertex of a line that was cut. */
export interface CutVertex {
  readonly position: Position;
  /** Its place in the line that was given, unless the cut added it. */
  readonly index?: number;
}

/** Whether a line has a vertex beyond the dateline, or a leg whose shortest way is over it. */
export function crossesDateline(line: readonly Position[]): boolean {
  return line.some(([lon], i) => Math.abs(lon) > 180 || (i > 0 && isCrossing(line[i - 1][0], lon)));
}

/** The parts of a line, which meet where the shortest way between two of its vertices crosses the dateline. */
export function cutAtDateline(line: readonly Position[]): CutVertex[][] {
  const parts: CutVertex[][] = [[]];
  let previous: Position | undefined;
  line.forEach(([lon, ...rest], index) => {
    const position = [roundTo(wrapDegrees(lon), DEGREE_DECIMALS), ...rest];
    // A vertex on the dateline belongs to the side that the line came from.
    if (previous && Math.abs(position[0]) === 180) position[0] = previous[0] < 0 ? -180 : 180;
    if (previous && isCrossing(previous[0], position[0])) {
      const side = Math.sign(previous[0]) * 180;
      const crossing = previous[0] === side ? previous.slice(1) : crossingOf(previous, position);
      if (previous[0] !== side) parts.at(-1)!.push({ position: [side, ...crossing] });
      const start = { position: [-side, ...crossing] };
      // A line that begins on the dateline has no part before it.
      if (parts.at(-1)!.length === 1) parts[parts.length - 1] = [{ ...start, index: index - 1 }];
      else parts.push([start]);
    }
    parts.at(-1)!.push({ position, index });
    previous = position;
  });
  return parts;
}

/** A leg from one edge of the map to the other is meant to go all the way round. */
function isCrossing(fromLon: number, toLon: number): boolean {
  const span = Math.abs(toLon - fromLon);
  return span > 180 && span < 360;
}

/** The latitude at which a leg meets the dateline, and its altitude there if it has one. */
function crossingOf(from: Position, to: Position): number[] {
  const { line, length } = Geodesic.between({ lon: from[0], lat: from[1] }, { lon: to[0], lat: to[1] });
  let share = 0.5;
  for (let i = 0, step = 0.25; i < HALVINGS; i++, step /= 2) {
    const isBefore = wrapDegrees(line.at(share * length).lon) * from[0] > 0;
    share += isBefore ? step : -step;
  }
  const lat = roundTo(line.at(share * length).lat, DEGREE_DECIMALS);
  if (!hasAltitude(from) || !hasAltitude(to)) return [lat];
  return [lat, roundTo(from[2] + share * (to[2] - from[2]), METER_DECIMALS)];
}
