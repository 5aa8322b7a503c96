import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import type { Feature } from "../../geo/Feature.ts";
import { nearTurn } from "../../geo/latLon.ts";
import type { Preview } from "../Question.ts";

const COLOR = "#c81e1e";
/** A stretch is thinned to about so many places. */
const MOST_PLACES = 50;

/** For the viewer's map: the stretches where the ground is above a hidden line, where that starts, and where it is worst. */
export function obstructionMarks({ points, firstObstruction, leastClearance }: LineOfSight): Preview["features"] {
  if (!firstObstruction) return undefined;
  const positionOf = ({ lat, lon }: SightPoint) => [nearTurn(lon, points[0].lon), lat];
  const mark = (name: string, geometry: object): Feature => ({
    type: "Feature",
    properties: { name, color: COLOR },
    geometry,
  });
  const lines = blockedStretches(points).map((stretch) => thinned(stretch).map(positionOf));
  const features = [
    mark("Ground above the line of sight", { type: "MultiLineString", coordinates: lines }),
    mark("First obstruction", { type: "Point", coordinates: positionOf(firstObstruction) }),
    mark("Worst obstruction", { type: "Point", coordinates: positionOf(leastClearance!) }),
  ];
  return { type: "FeatureCollection", features };
}

function blockedStretches(points: readonly SightPoint[]): SightPoint[][] {
  const stretches: SightPoint[][] = [];
  points.forEach((point, i) => {
    if (!(point.clearance < 0)) return;
    if (!(points[i - 1]?.clearance < 0)) stretches.push([]);
    stretches.at(-1)!.push(point);
  });
  return stretches;
}

/** Its last place is always added, so that even one place makes a line. */
function thinned(stretch: readonly SightPoint[]): SightPoint[] {
  const every = Math.ceil(stretch.length / MOST_PLACES);
  return [...stretch.filter((_, i) => i % every === 0), stretch.at(-1)!];
}
