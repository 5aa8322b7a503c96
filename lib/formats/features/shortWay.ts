import type { LatLon } from "../../geo/latLon.ts";

/** A line whose longitudes run on past ±180°, so that each step is drawn the short way round. */
export function theShortWay<Point extends LatLon>(line: readonly Point[]): Point[] {
  let turns = 0;
  return line.map((point, i) => {
    const step = i === 0 ? 0 : point.lon - line[i - 1].lon;
    // An edge from -180° to 180° is meant to go all the way round.
    if (Math.abs(step) > 180 && Math.abs(step) !== 360) turns -= Math.round(step / 360);
    return turns === 0 ? point : { ...point, lon: point.lon + 360 * turns };
  });
}
