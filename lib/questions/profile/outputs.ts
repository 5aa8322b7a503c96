import type { SightPoint } from "../../analysis/lineOfSight.ts";
import { formatNumber } from "../../base/text.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Answer, ChartOptions, Preview } from "../Question.ts";
import { type ProfileResult, sightIn } from "./calculation.ts";
import { profileFeatures } from "./features.ts";
import type { ProfileSettings } from "./options.ts";

type ProfileAnswer = Answer<ProfileSettings, ProfileResult>;

/** Writes the points as CSV. */
export function writeTable({ result }: ProfileAnswer, path: string): void {
  const { points } = result;
  const sight = sightIn(result);
  const fields: (keyof SightPoint)[] = ["distance", "lat", "lon", "elevation"];
  if (points[0].part !== undefined) fields.push("part");
  if (sight) fields.push("ray", "clearance");
  if (sight?.fresnel) fields.push("fresnelRadius");
  const heading = fields.join().replace("fresnelRadius", "fresnel_radius");
  const rows = points.map((point) => fields.map((field) => cellOf(point, field)).join());
  OutputFile.save(path, `${heading}\n${rows.join("\n")}\n`);
}

function cellOf(point: Partial<SightPoint>, field: keyof SightPoint): string {
  const value = point[field];
  const decimals = field === "lat" || field === "lon" ? 7 : 2;
  return value === undefined || Number.isNaN(value) ? "" : formatNumber(value, decimals);
}

/** Writes the result as JSON. */
export function writeJSON({ result }: ProfileAnswer, path: string): void {
  OutputFile.save(path, `${JSON.stringify(result)}\n`);
}

/** Writes the ground, and any ray, as lines. */
export async function writeLines({ result, settings }: ProfileAnswer, path: string): Promise<void> {
  const { saveFeatures } = await import("../../formats/features/saveFeatures.ts");
  await saveFeatures(path, profileFeatures(result.points, sightIn(result)), { name: settings.title });
}

/** The chart, under the answer's words. */
export async function drawChart({ result, unit }: ProfileAnswer, options: ChartOptions): Promise<Canvas> {
  const { profileChart } = await import("../../drawing/charts/profileChart.ts");
  return profileChart(sightIn(result) ?? result.points, { ...options, unit });
}

/** The viewer shows the words beside the chart, where they can wrap. */
export async function preview(
  { result, unit }: ProfileAnswer,
  { width, height, title }: ChartOptions,
): Promise<Preview> {
  const { describeSection, sectionChart } = await import("../../drawing/charts/profileChart.ts");
  const sight = sightIn(result);
  const section = sight ?? result.points;
  const chart = sectionChart(section, { width, height, unit, heading: title ?? "", captions: [] });
  return { words: describeSection(section, unit), chart, verdict: sight?.verdict };
}
