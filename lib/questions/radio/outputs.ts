import type { RadioLink } from "../../analysis/radio/link.ts";
import type { Canvas } from "../../image/Canvas.ts";
import type { Answer, ChartOptions, ChartPage } from "../Question.ts";
import type { RadioSettings } from "./options.ts";
import type { RadioMap } from "./RadioMap.ts";
import { linkCaptions } from "./words.ts";

/** A link's chart has more lines of words than a profile's. */
const CHART_HEIGHT = 560;
const KML_STYLE = { "fill-opacity": 0.6, "stroke-opacity": 0 };

/** A link as a chart. */
export async function drawLink(answer: Answer<RadioSettings, RadioLink>, options: ChartOptions): Promise<Canvas> {
  const { sectionChart } = await import("../../drawing/charts/profileChart.ts");
  return sectionChart(answer.result.sight, planOf(answer, options));
}

/** The same chart as a page. */
export async function printLink(answer: Answer<RadioSettings, RadioLink>, options: ChartOptions): Promise<ChartPage> {
  const { chartPage } = await import("../../drawing/charts/Chart.ts");
  const { sectionChart } = await import("../../drawing/charts/profileChart.ts");
  const plan = planOf(answer, options);
  return chartPage(plan, (canvas) => sectionChart(answer.result.sight, { ...plan, canvas }));
}

function planOf(
  { result, unit }: Answer<RadioSettings, RadioLink>,
  { width, height = CHART_HEIGHT, title }: ChartOptions,
) {
  const [heading, ...captions] = [...title === undefined ? [] : [title], ...linkCaptions(result, unit)];
  return { width, height, heading, captions, unit };
}

/** Writes a map's values as a GeoTIFF. */
export async function writeValues(
  { result, credits, onProgress }: Answer<RadioSettings, RadioMap>,
  path: string,
): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  const sampleType = result.summary.result === "best-site" ? "int16" : "float32";
  await writeGridTIFF(path, result, { sampleType, credits, onProgress });
}

/** Writes a map's classes as GeoJSON or KML. */
export async function writePolygons({ result }: Answer<RadioSettings, RadioMap>, path: string): Promise<void> {
  const { savePolygons } = await import("../savePolygons.ts");
  await savePolygons(path, result.toFeatures(), KML_STYLE, "Radio coverage");
}
