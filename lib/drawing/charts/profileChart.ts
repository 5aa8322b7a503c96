import { formatDistance } from "../../base/measures.ts";
import { describeSight } from "./describeSight.ts";
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { circlePath } from "../../image/geometry.ts";
import { Chart, CHART_INK, type ChartPlan } from "./Chart.ts";

const RAY_COLORS = { visible: "#0a7f36", hidden: "#c81e1e", unknown: "#777777" };
const ZONE_COLOR = "#2f7fd040";

/** Draws a profile or a line of sight as a labelled chart, by default 1024 × 480. Voids leave gaps. */
export function profileChart(
  section: readonly ProfilePoint[] | LineOfSight,
  options: { width?: number; height?: number; title?: string; unit?: "m" | "ft" } = {},
): Canvas {
  const { title, width, height, unit } = options;
  const lines = describeSection(section, unit);
  const isSight = "verdict" in section;
  const captions = title && isSight ? lines : lines.slice(1);
  return sectionChart(section, { width, height, heading: title ?? lines[0], captions, unit });
}

/** A profile or a line of sight in words. */
export function describeSection(section: readonly ProfilePoint[] | LineOfSight, unit?: "m" | "ft"): string[] {
  return "verdict" in section
    ? describeSight(section, unit)
    : [`Profile over ${formatDistance(section.at(-1)!.distance)}`];
}

/** The same chart under any words. */
export function sectionChart(
  section: readonly ProfilePoint[] | LineOfSight,
  words: Omit<ChartPlan, "heights" | "length" | "ends">,
): Canvas {
  const sight = "verdict" in section ? section : undefined;
  const points = "verdict" in section ? section.points : section;
  const last = points[points.length - 1];
  const zone = sight?.points.flatMap(({ ray, fresnelRadius }) => [ray + fresnelRadius, ray - fresnelRadius]) ?? [];
  const heights = [...points.map(({ elevation }) => elevation), ...zone];
  const chart = new Chart({ ...words, heights, length: last.distance, ends: [points[0], last] });
  chart.drawGround(points.map(({ distance, elevation }) => chart.pixelOf(distance, elevation)));
  chart.drawAxes();
  if (sight) drawRay(chart, sight);
  return chart.canvas;
}

function drawRay(chart: Chart, { points, verdict, leastClearance }: LineOfSight): void {
  const { canvas } = chart;
  const onGround = ({ distance, elevation }: SightPoint) => chart.pixelOf(distance, elevation);
  const onRay = ({ distance, ray }: SightPoint) => chart.pixelOf(distance, ray);
  const edgeOfZone = (sign: number) =>
    points.map(({ distance, ray, fresnelRadius }) => chart.pixelOf(distance, ray + sign * fresnelRadius));
  canvas.fill([[...edgeOfZone(1), ...edgeOfZone(-1).reverse()]], ZONE_COLOR);
  canvas.stroke([points.map(onRay)], RAY_COLORS[verdict], { width: 1.6 });
  const ends = [points[0], points[points.length - 1]];
  canvas.stroke(ends.map((end) => [onGround(end), onRay(end)]), CHART_INK, { width: 2 });
  canvas.fill(ends.map((end) => circlePath(onRay(end), 3.5)), CHART_INK, "nonzero");
  if (!leastClearance) return;
  canvas.stroke([[onGround(leastClearance), onRay(leastClearance)]], CHART_INK, { dash: [3, 3] });
  canvas.stroke([circlePath(onGround(leastClearance), 4)], CHART_INK, { width: 1.3 });
}
