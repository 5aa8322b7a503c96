import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import type { Feature } from "../../geo/Feature.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { chartPlot } from "../chartPlot.ts";
import type { ChartOptions, Preview } from "../Question.ts";

const COLOR = "#c81e1e";
/** A stretch is thinned to about so many places. */
const MOST_PLACES = 50;

/** What the viewer shows of a profile or a line of sight, apart from its words: the chart, tied to the map. */
export function previewSection(
  section: readonly ProfilePoint[] | LineOfSight,
  { width, height, title = "", unit }: ChartOptions & { readonly unit?: HeightUnit },
): Preview {
  const chart = sectionChart(section, { width, height, unit, heading: title, captions: [] });
  if (!("verdict" in section)) return { chart, plot: chartPlot(chart, section) };
  return {
    chart,
    plot: chartPlot(chart, section.points),
    verdict: section.verdict,
    features: obstructionMarks(section),
  };
}

/** For the viewer's map: the stretches where the ground is above a hidden line, where that starts, and where it is worst. */
function obstructionMarks({ points, firstObstruction, leastClearance }: LineOfSight): Preview["features"] {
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
