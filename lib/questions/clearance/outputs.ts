import type { Survey } from "../../analysis/clearance/survey.ts";
import { isInFeet } from "../../analysis/contours/levels.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import type { ClearanceChartOptions } from "../../drawing/charts/clearanceChart.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route } from "../../formats/features/Route.ts";
import { lossOfCommands, MISSION_WRITERS, type MissionFormat, notForDJI } from "../../formats/missions/writers.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Answer, ChartOptions, ChartPage, Context } from "../Question.ts";
import { CLEARANCE } from "./calculation.ts";
import type { WrittenSurvey } from "./missionFile.ts";
import type { ClearanceSettings } from "./options.ts";
import { assumptionsOf, leastClearanceOf, uncheckedOf, verdictOf } from "./words.ts";

type ClearanceAnswer = Answer<ClearanceSettings, Survey>;

/** The unit that was asked for, or else that in which a height was typed. */
export function heightUnitOf({ settings, stated }: ClearanceAnswer): HeightUnit {
  const isFeet = [stated.altitude, stated.margin, stated.follow, stated.ceiling, stated.returnAltitude].some((height) =>
    isInFeet(String(height ?? 0))
  );
  return settings.unit ?? (isFeet ? "ft" : "m");
}

/** The places that a map of a survey must show. */
export function placesOf({ parts, summary: { home } }: Survey): LatLon[] {
  return [...parts.flat(), ...home ? [home] : []];
}

/** Draws the chart, under its verdict and what that rests on. */
export async function drawChart(answer: ClearanceAnswer, options: ChartOptions): Promise<Canvas> {
  const { clearanceChart } = await import("../../drawing/charts/clearanceChart.ts");
  if (answer.settings.chart) answer.onWarning((spell) => `${spell("chart")} is only needed for a .pdf`);
  return clearanceChart(answer.result, planOf(answer, options));
}

/** The same chart as a page. */
export async function printChart(answer: ClearanceAnswer, options: ChartOptions): Promise<ChartPage> {
  const { chartPage } = await import("../../drawing/charts/Chart.ts");
  const { clearanceChart } = await import("../../drawing/charts/clearanceChart.ts");
  return chartPage(options, (canvas) => clearanceChart(answer.result, { ...planOf(answer, options, true), canvas }));
}

function planOf(
  answer: ClearanceAnswer,
  { width, height, title }: ChartOptions,
  isPage = false,
): ClearanceChartOptions {
  const survey = answer.result;
  const unit = heightUnitOf(answer);
  const verdict = verdictOf(survey.summary, unit);
  // The picture of a plain route has no such caption, so that its golden images hold.
  const isMission = survey.legs.some(({ step }) => step !== undefined);
  const unchecked = isPage || isMission ? uncheckedOf(survey.summary) : [];
  const details = [...unchecked, ...leastClearanceOf(survey.summary, unit), ...assumptionsOf(survey, unit)];
  const captions = title ? [verdict, ...details] : details;
  return { width, height, unit, heading: title ?? verdict, captions };
}

/** The survey of a route that goes to a file. That of a mission's file is made from the very bytes that are saved. */
export async function surveyForFile(
  terrain: Terrain,
  settings: ClearanceSettings,
  context: Context,
  path: string,
): Promise<Survey> {
  const { mission } = settings.waypoints as Route;
  const extension = extensionOf(path);
  const format = missionFormatOf(extension, settings);
  if (format) return await (await import("./missionFile.ts")).missionFile(format, { terrain, settings, context });
  const survey = await CLEARANCE.run(terrain, settings, context);
  const looksLikeDJI = mission?.format === "wpml" && [".kml", ".kmz"].includes(extension);
  if (mission) context.onWarning(looksLikeDJI ? notForDJI(extension, mission) : lossOfCommands(`a ${extension} file`));
  return survey;
}

function missionFormatOf(extension: string, { format, waypoints }: ClearanceSettings): MissionFormat | undefined {
  if (format) {
    const { label, extension: own } = MISSION_WRITERS[format];
    if (extension === own) return format;
    throw new OptionError(`Cannot write ${label} as ${extension}: name a ${own} file`, { option: "format" });
  }
  if (extension === ".csv") return (waypoints as Route).mission?.format === "litchi" ? "litchi" : undefined;
  if (extension === ".plan") return "plan";
  return extension === ".waypoints" ? "waypoints" : undefined;
}

/** Writes the route that was checked. */
export async function writeRoute({ result, crs }: ClearanceAnswer, path: string): Promise<void> {
  if ("bytes" in result) return OutputFile.save(path, (result as WrittenSurvey).bytes);
  const { findingFeatures, routeFeatures } = await import("../../drawing/overlays/clearanceShapes.ts");
  const { saveFeatures } = await import("../../formats/features/saveFeatures.ts");
  // A controller would fly to any other point in a GPX or CSV file, so only files for maps get what was found.
  const isForFlying = [".gpx", ".csv"].includes(extensionOf(path));
  const findings = isForFlying ? [] : findingFeatures(result);
  await saveFeatures(path, [...routeFeatures(result), ...findings], { name: result.name, kmlName: "Route", crs });
}
