import type { Stretch } from "../../analysis/clearance/homeSight.ts";
import type { Slice } from "../../analysis/clearance/slices.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { HeightUnit } from "../../base/measures.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type Color, fade, parseColor } from "../../image/color.ts";
import { textBox } from "../../image/font.ts";
import { boxPath, circlePath, type Point } from "../../image/geometry.ts";
import { CONFLICT_COLOR, ROUTE_COLOR, UNSEEN_COLOR, VOID_COLOR } from "../overlays/clearanceLook.ts";
import { Chart, CHART_INK } from "./Chart.ts";

const BESIDE = { fill: "#ece4cf", line: "#a8946a" };
const UNDER = { fill: "#c9b588", line: "#6b5330" };
const BAND_OPACITY = 0.28;
/** However short a stretch is, its band has this many pixels. */
const LEAST_BAND = 3;
const UNSEEN_BAR = 7;
const KEY = { swatch: 11, gap: 16, textSize: 11 };
/** More waypoints than this would hide the line. */
const MAX_DOTS = 150;

/** A chart's size, and what is written on it. */
export interface ClearanceChartOptions {
  readonly width?: number;
  readonly height?: number;
  readonly unit: HeightUnit;
  readonly heading: string;
  readonly captions: readonly string[];
}

/** Draws the ground under a route, the highest in its corridor, the route and its conflicts. */
export function clearanceChart(survey: Survey, { captions, ...frame }: ClearanceChartOptions): Canvas {
  const { summary, slices, legs } = survey;
  const heights = [
    ...slices.flatMap(({ under, highest }) => [under, (highest?.elevation ?? NaN) + summary.margin]),
    ...survey.parts.flat().map(({ altitude }) => altitude),
  ];
  const ends = [legs[0].from, legs.at(-1)!.to] as const;
  // The last caption is left empty for the key.
  const chart = new Chart({ ...frame, captions: [...captions, ""], heights, length: summary.length, ends });
  drawTerrain(chart, survey);
  drawBands(chart, summary.voids, fade(parseColor(VOID_COLOR), 2 * BAND_OPACITY));
  drawBands(chart, summary.conflicts, fade(parseColor(CONFLICT_COLOR), BAND_OPACITY));
  drawBands(chart, summary.home?.hidden ?? [], UNSEEN_COLOR, UNSEEN_BAR);
  chart.drawAxes();
  if (summary.above) drawRoute(chart, survey);
  drawKey(chart, survey);
  return chart.canvas;
}

function drawTerrain(chart: Chart, { slices, summary: { corridor, margin } }: Survey): void {
  const outline = (heightOf: (slice: Slice) => number) => skyline(chart, slices, heightOf);
  if (corridor > 0) chart.drawGround(outline(({ highest }) => highest?.elevation ?? NaN), BESIDE);
  chart.drawGround(outline(({ under }) => under), UNDER);
  if (margin === 0) return;
  chart.drawLine(outline(({ highest }) => (highest?.elevation ?? NaN) + margin), CHART_INK, { dash: [4, 3] });
}

/** A line through the slices' heights, which keeps the highest of those that share a column of pixels. */
function skyline(chart: Chart, slices: readonly Slice[], heightOf: (slice: Slice) => number): Point[] {
  const line: Point[] = [];
  for (const slice of slices) {
    const point = chart.pixelOf((slice.from + slice.to) / 2, heightOf(slice));
    const last = line.at(-1);
    if (!last || Math.floor(last.x) !== Math.floor(point.x)) line.push(point);
    else if (!(last.y <= point.y) && !Number.isNaN(point.y)) line[line.length - 1] = point;
  }
  return [{ ...line[0], x: chart.plot.left }, ...line, { ...line.at(-1)!, x: chart.plot.right }];
}

function drawBands(chart: Chart, stretches: readonly Stretch[], color: Color, height?: number): void {
  const { top, bottom } = chart.plot;
  const boxes = stretches.map(({ from, to }) => {
    const left = chart.pixelOf(from, 0).x;
    const right = chart.pixelOf(to, 0).x;
    const width = Math.max(LEAST_BAND, right - left);
    return boxPath({ left: (left + right - width) / 2, top, width, height: height ?? bottom - top });
  });
  chart.canvas.fill(boxes, color, "nonzero");
}

function drawRoute(chart: Chart, { legs, summary: { leastClearance } }: Survey): void {
  const { canvas } = chart;
  const lines = legs.map(({ from, to, start, length }) => [
    chart.pixelOf(start, from.altitude),
    chart.pixelOf(start + length, to.altitude),
  ]);
  canvas.stroke(lines, ROUTE_COLOR, { width: 2 });
  if (legs.length < MAX_DOTS) canvas.fill(lines.flat().map((end) => circlePath(end, 3)), ROUTE_COLOR, "nonzero");
  if (!leastClearance) return;
  const { distance, elevation, clearance } = leastClearance;
  const ground = chart.pixelOf(distance, elevation);
  canvas.stroke([[ground, chart.pixelOf(distance, elevation + clearance)], circlePath(ground, 4)], CHART_INK, {
    width: 1.3,
  });
}

function drawKey(chart: Chart, { summary }: Survey): void {
  const entries: [isShown: unknown, color: Color, name: string][] = [
    [summary.above, ROUTE_COLOR, "Route"],
    [true, UNDER.fill, "Ground below"],
    [
      summary.corridor,
      BESIDE.fill,
      summary.margin ? "Highest in the corridor (dashed: with the margin)" : "Highest in the corridor",
    ],
    [summary.conflicts.length, fade(parseColor(CONFLICT_COLOR), BAND_OPACITY), "Conflict"],
    [summary.voids.length, VOID_COLOR, "No heights"],
    [summary.home?.hidden.length, UNSEEN_COLOR, "Out of sight"],
  ];
  const y = chart.plot.top - KEY.gap;
  let left = chart.plot.left;
  for (const [, color, name] of entries.filter(([isShown]) => isShown)) {
    chart.canvas.fill([boxPath({ left, top: y - KEY.swatch / 2, width: KEY.swatch, height: KEY.swatch })], color);
    const at = { x: left + KEY.gap, y };
    chart.write(name, at, "left", KEY.textSize);
    left = at.x + textBox(name, at, KEY.textSize, "left").width + KEY.gap;
  }
}
