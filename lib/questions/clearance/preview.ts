// What the viewer shows of a clearance.
import { type Fix, fixAlong } from "../../analysis/clearance/Flight.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { clearanceChart } from "../../drawing/charts/clearanceChart.ts";
import { CONFLICT_LOOKS, MAX_DOTS } from "../../drawing/overlays/clearanceLook.ts";
import { legsByLook, markingsOf } from "../../drawing/overlays/clearanceShapes.ts";
import { numberedStops } from "../../drawing/overlays/numberPlaces.ts";
import type { Route } from "../../formats/features/Route.ts";
import { ownFormatOf } from "../../formats/missions/writers.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Option } from "../../options/Option.ts";
import { respell } from "../../options/wording.ts";
import { chartPlot, type PlottedPoint } from "../chartPlot.ts";
import type { Answer, ChartOptions, Preview } from "../Question.ts";
import { CLEARANCE_OPTIONS, type ClearanceSettings } from "./options.ts";
import { heightUnitOf } from "./outputs.ts";
import {
  assumptionsOf,
  figuresOf,
  leastClearanceOf,
  stretchesOf,
  tableOf,
  uncheckedReasons,
  verdictOf,
} from "./words.ts";

/** Metres. A line this long is straight on a web map to within a metre or so. */
const LONGEST_PIECE = 5000;
const VERDICT_NAMES = { clear: "Clear", conflict: "Conflict", unknown: "Unknown" };

/** The verdict and the chart, the route with its stretches for the map, and what the Flight tool lists. */
export function preview(answer: Answer<ClearanceSettings, Survey>, size: ChartOptions): Preview {
  const { result: survey, settings } = answer;
  const { summary } = survey;
  const { mission } = settings.waypoints as Route;
  const unit = answer.unit ?? heightUnitOf(answer);
  const isCorrected = survey.band !== undefined;
  const heading = `${isCorrected ? "Corrected route" : "Route"}: ${VERDICT_NAMES[summary.verdict]}`;
  const chart = clearanceChart(survey, { ...size, unit, heading, captions: [] });
  const words = [
    `${isCorrected ? "Corrected route. " : ""}${verdictOf(summary, unit)}`,
    ...leastClearanceOf(summary, unit),
    ...uncheckedReasons(summary).map((reason) => `Not checked: ${reason}`),
  ];
  return {
    words,
    verdict: summary.verdict,
    chart,
    features: { type: "FeatureCollection", features: featuresOf(survey) },
    plot: chartPlot(chart, pointsAlong(survey, chart.width)),
    data: {
      isCorrected,
      missionFormat: mission && ownFormatOf(mission),
      whyUnwritable: mission?.whyUnwritable,
      margin: summary.margin,
      follow: survey.band?.follow,
      stretches: stretchesOf(survey, unit).map(forPage),
      key: [...legsByLook(survey.legs), ...markingsOf(survey)].map(({ name, color }) => ({ name, color })),
      stops: stopsOf(survey),
      table: withoutPlaces(tableOf(survey, unit)),
      notes: [...figuresOf(survey, unit), ...assumptionsOf(survey, unit)].map(forPage),
    },
  };
}

/** In a narrow panel, the places of the highest ground would push the safe altitudes out of sight. */
function withoutPlaces(table: string[][]): string[][] {
  const column = table[0].indexOf("At");
  return table.map((row) => row.toSpliced(column, 1));
}

/** Names fields in place of flags. The server does this only for an answer's words. */
function forPage(line: string): string {
  const options: Readonly<Record<string, Option | undefined>> = CLEARANCE_OPTIONS;
  return respell(line, (key) => key === "json" ? "the JSON" : `“${options[key]?.label ?? key}”`);
}

/** The legs, then the stretches that need care, and then the worst place of each conflict, however short it is. */
function featuresOf(survey: Survey) {
  const legs = legsByLook(survey.legs).map(({ name, color, dash, runs }) => {
    const lines = runs.map((run) => [run[0].from, ...run.map(({ to }) => to)]);
    return linesFeature(lines, { name, color, dashed: dash !== undefined });
  });
  const stretches = markingsOf(survey).map(({ name, color, lines }) => linesFeature(lines, { name, color }));
  const worstPlaces = survey.summary.conflicts.slice(0, MAX_DOTS).map((conflict) => ({
    type: "Feature" as const,
    properties: { ...CONFLICT_LOOKS[conflict.kind] },
    geometry: { type: "Point", coordinates: positionOf(conflict) },
  }));
  return [...legs, ...stretches, ...worstPlaces];
}

function linesFeature(lines: readonly Fix[][], properties: { name: string; color: string; dashed?: boolean }) {
  const coordinates = lines.map((line) => alongGeodesics(line).map(positionOf));
  return { type: "Feature" as const, properties, geometry: { type: "MultiLineString", coordinates } };
}

/** A line with enough places that a web map, which joins them straight, shows the way that is flown. */
function alongGeodesics(fixes: readonly Fix[]): LatLon[] {
  const places: LatLon[] = [fixes[0]];
  for (let i = 1; i < fixes.length; i++) {
    const { line, length } = Geodesic.between(fixes[i - 1], fixes[i]);
    const pieces = Math.ceil(length / LONGEST_PIECE) || 1;
    for (let piece = 1; piece <= pieces; piece++) {
      const { lat, lon } = line.at(length * piece / pieces);
      places.push({ lat, lon: nearTurn(lon, places.at(-1)!.lon) });
    }
  }
  return places;
}

function positionOf({ lat, lon }: LatLon): number[] {
  return [Number(lon.toFixed(7)), Number(lat.toFixed(7))];
}

/** The waypoints, with the numbers that the words give them. A long track has too many to number. */
function stopsOf({ legs }: Survey): (LatLon & { number: number })[] {
  const ofMission = numberedStops(legs).map(({ fix: { lat, lon, number } }) => ({ lat, lon, number: number! }));
  if (ofMission.length > 0 || legs.length >= MAX_DOTS) return ofMission;
  const places = new Map<number, LatLon>();
  for (const { from, to, waypoints } of legs) {
    if (waypoints) places.set(waypoints[0], from).set(waypoints[1], to);
  }
  return [...places].filter(([number]) => number > 0).map(([number, { lat, lon }]) => ({ lat, lon, number }));
}

/** The place and the ground below it, at even steps along the flight. */
function pointsAlong({ legs, slices, summary: { length } }: Survey, steps: number): PlottedPoint[] {
  const along = slices.filter(({ from, to }) => to > from);
  let index = 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const distance = length * step / steps;
    while (index < along.length - 1 && along[index].to < distance) index++;
    const { lat, lon } = fixAlong(legs, distance);
    return { lat, lon, distance, elevation: along[index]?.under ?? NaN };
  });
}
