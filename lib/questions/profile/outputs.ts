import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import { type NamedWaypoint, ON_ROUTE } from "../../analysis/namedWaypoints.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import { show } from "../../base/checks.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { formatNumber, roundTo } from "../../base/text.ts";
import type { Route } from "../../formats/features/Route.ts";
import type { Feature } from "../../geo/Feature.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Answer, ChartOptions, ChartPage, Preview } from "../Question.ts";
import { cellValue, headingOf } from "../tableUnits.ts";
import { type ProfileResult, sightIn } from "./calculation.ts";
import type { ProfileSettings } from "./options.ts";
import { explainClimb } from "./words.ts";

type ProfileAnswer = Answer<ProfileSettings, ProfileResult>;

/** Each is about a centimetre. */
const DEGREE_DECIMALS = 7;
const METER_DECIMALS = 2;

/** Writes the points as CSV. */
export function writeTable({ result, crs, unit }: ProfileAnswer, path: string): void {
  const { points } = result;
  const sight = sightIn(result);
  const fields: (keyof SightPoint)[] = ["distance", "lat", "lon", "elevation"];
  if (points[0].part !== undefined) fields.push("part");
  if (sight) fields.push("ray", "clearance");
  if (sight?.fresnel) fields.push("fresnelRadius");
  const header = fields.map((field) => headingOf(field.replace("fresnelRadius", "fresnel_radius"), unit));
  const table = [header, ...points.map((point) => fields.map((field) => cellOf(point, field, unit)))];
  OutputFile.save(path, (crs?.writer.withColumns(table, points) ?? table).map((row) => `${row.join()}\n`).join(""));
}

function cellOf(point: Partial<SightPoint>, field: keyof SightPoint, unit: HeightUnit | undefined): string {
  const value = point[field];
  const decimals = field === "lat" || field === "lon" ? 7 : 2;
  return value === undefined || Number.isNaN(value) ? "" : formatNumber(cellValue(field, value, unit), decimals);
}

/** Writes the result as JSON. */
export function writeJSON({ result, crs }: ProfileAnswer, path: string): void {
  OutputFile.save(path, `${JSON.stringify(crs?.writer.annotated(result) ?? result)}\n`);
}

/** Writes the ground, and any ray, as lines. */
export async function writeLines({ result, settings }: ProfileAnswer, path: string): Promise<void> {
  const { saveFeatures } = await import("../../formats/features/saveFeatures.ts");
  await saveFeatures(path, profileFeatures(result.points, sightIn(result)), {
    name: settings.title,
    kmlName: "Profile",
  });
}

/** What it takes to walk the path, in words. A line of sight is not walked. */
export function climbLines({ result, unit }: ProfileAnswer): string[] {
  return "verdict" in result ? [] : explainClimb(result, result.points.at(-1)!.part ?? 1, unit);
}

/** The chart, under the answer's words. */
export async function drawChart(answer: ProfileAnswer, options: ChartOptions): Promise<Canvas> {
  const { profileChart } = await import("../../drawing/charts/profileChart.ts");
  const { result, unit } = answer;
  const waypoints = await waypointsToMark(answer);
  return profileChart(sightIn(result) ?? result.points, { ...options, unit, waypoints, blockedZone: "words" });
}

/** The chart as a page, which also says what it takes to walk the path. */
export async function printChart(answer: ProfileAnswer, options: ChartOptions): Promise<ChartPage> {
  const { chartPage, MARGIN, sizeOf, TEXT_SIZES } = await import("../../drawing/charts/Chart.ts");
  const { headed, sectionChart } = await import("../../drawing/charts/profileChart.ts");
  const { wrapped } = await import("../../image/font.ts");
  const { result, unit } = answer;
  const section = sightIn(result) ?? result.points;
  const { heading, captions: own } = headed(section, { title: options.title, unit });
  const room = sizeOf(options).width - MARGIN.left;
  const captions = [...own, ...climbLines(answer)].flatMap((line) => wrapped(line, room, TEXT_SIZES.caption));
  const waypoints = await waypointsToMark(answer);
  return chartPage(options, (canvas) => sectionChart(section, { canvas, heading, captions, unit, waypoints }));
}

/** The waypoints of a chart, with a warning of any that it cannot show. */
async function waypointsToMark({ result, settings, onWarning }: ProfileAnswer): Promise<readonly NamedWaypoint[]> {
  if ("verdict" in result) return [];
  const { waypoints } = result;
  const { landmarks = [] } = (settings.waypoints ?? {}) as Partial<Route>;
  const names = new Set(waypoints.map(({ name }) => name));
  const away = landmarks.filter(({ name }) => !names.has(name!));
  if (away.length > 0) {
    const which = `${show(away[0].name)}${away.length > 1 ? ` and ${away.length - 1} more` : ""}`;
    onWarning(`The chart does not mark waypoints that are over ${ON_ROUTE} m from the route: ${which}`);
  }
  const { missingCharacters } = await import("../../image/font.ts");
  const missing = missingCharacters([...names].join(""));
  if (missing) onWarning(`The font has no ${show(missing)}; it has Latin, Greek and Cyrillic`);
  return waypoints;
}

/** The viewer shows the words beside the chart, where they can wrap. */
export async function preview(answer: ProfileAnswer, options: ChartOptions): Promise<Preview> {
  const { describeSection } = await import("../../drawing/charts/profileChart.ts");
  const { previewSection } = await import("./previewSection.ts");
  const { result, unit } = answer;
  const section = sightIn(result) ?? result.points;
  return {
    words: [...describeSection(section, unit), ...climbLines(answer)],
    ...previewSection(section, { ...options, unit }),
  };
}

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
