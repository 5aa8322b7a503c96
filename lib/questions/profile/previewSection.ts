import type { LineOfSight } from "../../analysis/lineOfSight.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { chartPlot } from "../chartPlot.ts";
import type { ChartOptions, Preview } from "../Question.ts";
import { obstructionMarks } from "./obstructionMarks.ts";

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
