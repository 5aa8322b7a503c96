import { type FlightLeg, legIndexAt } from "../../analysis/clearance/Flight.ts";
import type { Stretch } from "../../analysis/clearance/homeSight.ts";
import type { Slice } from "../../analysis/clearance/slices.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { HeightUnit } from "../../base/measures.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type Color, fade, parseColor } from "../../image/color.ts";
import { textWidth, wrapped } from "../../image/font.ts";
import { boxPath, circlePath, type Point } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import {
  CONFLICT_LOOKS,
  LEG_LOOKS,
  MAX_DOTS,
  ROUTE_COLOR,
  STEEP_COLOR,
  UNSEEN_COLOR,
  VOID_COLOR,
} from "../overlays/clearanceLook.ts";
import { conflictsByLook, legsByLook } from "../overlays/clearanceShapes.ts";
import { type NumberedStop, numberedStops, placeNumbers } from "../overlays/numberPlaces.ts";
import { CAPTION_PITCH, Chart, CHART_INK, CHART_SIZE, MARGIN, TEXT_SIZES } from "./Chart.ts";

const BESIDE = { fill: "#ece4cf", line: "#a8946a" };
const UNDER = { fill: "#c9b588", line: "#6b5330" };
const BAND_OPACITY = 0.28;
/** However short a stretch is, its band has this many pixels. */
const LEAST_BAND = 3;
const UNSEEN_BAR = 7;
const NUMBER_SIZE = 11;
const STEEP_WIDTH = 8;
const LEAST_PLOT_HEIGHT = 80;

/** A chart's size, and what is written on it. */
export interface ClearanceChartOptions {
  readonly width?: number;
  readonly height?: number;
  /** A page of that size to fill, in place of new pixels. */
  readonly canvas?: PointCanvas;
  readonly unit: HeightUnit;
  readonly heading: string;
  readonly captions: readonly string[];
}

/** A colour and what it means. */
export interface KeyEntry {
  readonly color: Color;
  readonly name: string;
}

/** Entries, each with the pixel of its left edge. */
type KeyRow = (KeyEntry & { readonly left: number })[];

const SWATCH = 11;
const KEY_GAP = 16;
const KEY_TEXT_SIZE = 11;

/** Draws the ground under a route, the highest in its corridor, the route and its conflicts. */
export function clearanceChart(survey: Survey, options: ClearanceChartOptions): Canvas {
  const { summary, slices, legs } = survey;
  const heights = [
    ...slices.flatMap(({ under, highest }) => [under, (highest?.elevation ?? NaN) + summary.margin]),
    ...legs.flatMap(({ from, to }) => [from.altitude, to.altitude]),
    ...slices.map(({ under }) => under + (summary.ceiling ?? NaN)),
  ];
  const ends = [legs[0].from, legs.at(-1)!.to] as const;
  const key = keyRows(keyOf(survey), options.width ?? CHART_SIZE.width);
  const chart = new Chart({ ...options, ...wordsOf(options, key.length), heights, length: summary.length, ends });
  drawTerrain(chart, survey);
  drawBands(chart, summary.voids, fade(parseColor(VOID_COLOR), 2 * BAND_OPACITY));
  drawConflicts(chart, survey);
  drawCeiling(chart, survey);
  drawBands(chart, summary.home?.hidden ?? [], UNSEEN_COLOR, UNSEEN_BAR);
  chart.drawAxes();
  if (summary.above) drawRoute(chart, survey);
  drawKey(chart, key);
  return chart.canvas;
}

/** The words, wrapped to the chart's width if that leaves room for the plot. The last captions are empty, for the key. */
function wordsOf(options: ClearanceChartOptions, keyRowCount: number): { heading: string; captions: string[] } {
  const { width = CHART_SIZE.width, height = CHART_SIZE.height } = options;
  const room = width - MARGIN.left;
  const forKey = new Array<string>(keyRowCount).fill("");
  const [heading, ...overflow] = wrapped(options.heading, room, TEXT_SIZES.heading);
  const texts = overflow.length > 0 ? [overflow.join(" "), ...options.captions] : options.captions;
  const captions = [...texts.flatMap((text) => wrapped(text, room, TEXT_SIZES.caption)), ...forKey];
  const plotHeight = height - MARGIN.top - MARGIN.bottom - CAPTION_PITCH * captions.length;
  if (plotHeight >= LEAST_PLOT_HEIGHT) return { heading, captions };
  return { heading: options.heading, captions: [...options.captions, ...forKey] };
}

/** Steepness is a fault of the route alone, so it is marked along the route, and the rest are bands. */
function drawConflicts(chart: Chart, { legs, summary }: Survey): void {
  for (const { stretches, color } of conflictsByLook(summary.conflicts)) {
    if (color !== STEEP_COLOR) {
      drawBands(chart, stretches, markColor(color));
      continue;
    }
    const steep = stretches.flatMap((stretch) => legsWithin(legs, stretch));
    chart.canvas.stroke(steep.map((leg) => lineOf(chart, leg)), color, { width: STEEP_WIDTH });
  }
}

function legsWithin(legs: readonly FlightLeg[], { from, to }: Stretch): FlightLeg[] {
  // A vertical leg at the stretch's start comes before the one that is found there.
  const near = legs.slice(Math.max(0, legIndexAt(legs, from) - 1), legIndexAt(legs, to) + 1);
  return near.filter(({ start, length }) => start >= from && start + length <= to);
}

function drawTerrain(chart: Chart, { slices, summary: { corridor, margin } }: Survey): void {
  const outline = (heightOf: (slice: Slice) => number) => skyline(chart, slices, heightOf);
  if (corridor > 0) chart.drawGround(outline(({ highest }) => highest?.elevation ?? NaN), BESIDE);
  chart.drawGround(outline(({ under }) => under), UNDER);
  if (margin === 0) return;
  chart.drawLine(outline(({ highest }) => (highest?.elevation ?? NaN) + margin), CHART_INK, { dash: [4, 3] });
}

function drawCeiling(chart: Chart, { slices, summary: { ceiling } }: Survey): void {
  if (ceiling === undefined) return;
  chart.drawLine(skyline(chart, slices, ({ under }) => under + ceiling), CONFLICT_LOOKS.ceiling.color, {});
}

function markColor(color: string): Color {
  return color === STEEP_COLOR ? color : fade(parseColor(color), BAND_OPACITY);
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
  for (const { runs, color, dash } of legsByLook(legs)) {
    const lines = runs.map((run) => run.map((leg) => lineOf(chart, leg)));
    // A dash pattern must run on through legs that are shorter than it.
    canvas.stroke(dash ? lines.map((run) => run.flat()) : lines.flat(), color, { width: 2, dash });
  }
  drawClimbsToReturn(chart, legs);
  const stops = numberedStops(legs);
  if (stops.length > 0) drawStops(chart, stops);
  else if (legs.length < MAX_DOTS) drawDots(chart, legs.flatMap((leg) => lineOf(chart, leg)));
  if (!leastClearance) return;
  const { distance, elevation, clearance } = leastClearance;
  const ground = chart.pixelOf(distance, elevation);
  canvas.stroke([[ground, chart.pixelOf(distance, elevation + clearance)], circlePath(ground, 4)], CHART_INK, {
    width: 1.3,
  });
}

/** The climb on the spot before a return is no leg, but without it the line would be broken. */
function drawClimbsToReturn(chart: Chart, legs: readonly FlightLeg[]): void {
  const climbs = legs.flatMap(({ role, from, start }, i) => {
    const before = legs[i - 1]?.to;
    if (role !== "return" || !before || before.altitude >= from.altitude) return [];
    return [[chart.pixelOf(start, before.altitude), chart.pixelOf(start, from.altitude)]];
  });
  chart.canvas.stroke(climbs, LEG_LOOKS.return.color, { width: 2, dash: LEG_LOOKS.return.dash });
}

function lineOf(chart: Chart, { from, to, start, length }: FlightLeg): Point[] {
  return [chart.pixelOf(start, from.altitude), chart.pixelOf(start + length, to.altitude)];
}

function drawDots(chart: Chart, centers: readonly Point[]): void {
  chart.canvas.fill(centers.map((center) => circlePath(center, 3)), ROUTE_COLOR, "nonzero");
}

function drawStops(chart: Chart, stops: readonly NumberedStop[]): void {
  const marks = stops.map(({ fix, distance, legs }) => ({
    at: chart.pixelOf(distance, fix.altitude),
    text: String(fix.number),
    lines: legs.map((leg) => lineOf(chart, leg)),
  }));
  drawDots(chart, marks.map(({ at }) => at));
  const { left, top, bottom } = chart.plot;
  const view = { left, top, width: chart.canvas.width - left, height: bottom - top };
  for (const { lettering, at } of placeNumbers(marks, { view, size: NUMBER_SIZE })) {
    lettering.paint(chart.canvas, at, ROUTE_COLOR, "white");
  }
}

function keyOf({ legs, summary }: Survey): KeyEntry[] {
  const highest = summary.margin ? "Highest in the corridor (dashed: with the margin)" : "Highest in the corridor";
  const conflicts = conflictsByLook(summary.conflicts).toReversed();
  const shownIf = (isShown: unknown, color: Color, name: string) => isShown ? [{ color, name }] : [];
  return [
    ...summary.above ? legsByLook(legs) : [],
    { color: UNDER.fill, name: "Ground below" },
    ...shownIf(summary.corridor, BESIDE.fill, highest),
    ...shownIf(summary.ceiling !== undefined, CONFLICT_LOOKS.ceiling.color, "Ceiling"),
    ...conflicts.map(({ color, name }) => ({ color: markColor(color), name })),
    ...shownIf(summary.voids.length, VOID_COLOR, "No heights"),
    ...shownIf(summary.home?.hidden.length, UNSEEN_COLOR, "Out of sight"),
  ];
}

/** Lays entries out in as many rows as a chart of some width needs. */
export function keyRows(entries: readonly KeyEntry[], chartWidth: number): KeyRow[] {
  const rows: KeyRow[] = [];
  let left = Infinity;
  for (const { color, name } of entries) {
    const width = KEY_GAP + textWidth(name, KEY_TEXT_SIZE);
    if (left + width > chartWidth) {
      rows.push([]);
      left = MARGIN.left;
    }
    rows.at(-1)!.push({ color, name, left });
    left += width + KEY_GAP;
  }
  return rows;
}

/** Draws a key. The chart must have an empty last caption for each row. */
function drawKey(chart: Chart, rows: readonly KeyRow[]): void {
  rows.toReversed().forEach((row, i) => {
    const y = chart.plot.top - KEY_GAP - i * CAPTION_PITCH;
    for (const { color, name, left } of row) {
      chart.canvas.fill([boxPath({ left, top: y - SWATCH / 2, width: SWATCH, height: SWATCH })], color);
      chart.write(name, { x: left + KEY_GAP, y }, "left", KEY_TEXT_SIZE);
    }
  });
}
