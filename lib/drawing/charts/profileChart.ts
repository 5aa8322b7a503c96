import { checkRange, show } from "../../base/checks.ts";
import { formatDistance } from "../../base/measures.ts";
import { type BlockedZone, describeSight } from "./describeSight.ts";
import type { LineOfSight, SightPoint } from "../../analysis/lineOfSight.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { circlePath } from "../../image/geometry.ts";
import { Chart, CHART_INK, type ChartPlan, sizeOf } from "./Chart.ts";
import { type ChartWaypoint, drawWaypoints, layOutWaypoints } from "./waypointLabels.ts";

const RAY_COLORS = { visible: "#0a7f36", hidden: "#c81e1e", unknown: "#777777" };
const ZONE_COLOR = "#2f7fd040";

/** Draws a profile or a line of sight as a labelled chart, by default 1024 × 480. Voids leave gaps. */
export function profileChart(
  section: readonly ProfilePoint[] | LineOfSight,
  options: {
    width?: number;
    height?: number;
    title?: string;
    unit?: "m" | "ft";
    /** The places to mark, such as those of {@link profileSummary}. */
    waypoints?: readonly { readonly name: string; readonly distance: number }[];
    /**
     * How the caption tells of a Fresnel zone whose very line is blocked. "words" says so, as the command does. The
     * default, "share", gives a percentage below zero, which golden images hold.
     */
    blockedZone?: "words" | "share";
  } = {},
): Canvas {
  const { title, width, height, unit, waypoints, blockedZone = "share" } = options;
  return sectionChart(section, { width, height, unit, waypoints, ...headed(section, { title, unit, blockedZone }) });
}

/** The heading and the captions of a section. A title does not hide a verdict. */
export function headed(
  section: readonly ProfilePoint[] | LineOfSight,
  { title, unit, blockedZone }: { title?: string; unit?: "m" | "ft"; blockedZone?: BlockedZone },
): { heading: string; captions: string[] } {
  const lines = describeSection(section, unit, blockedZone);
  return { heading: title ?? lines[0], captions: title && "verdict" in section ? lines : lines.slice(1) };
}

/** A profile or a line of sight in words. */
export function describeSection(
  section: readonly ProfilePoint[] | LineOfSight,
  unit?: "m" | "ft",
  blockedZone?: BlockedZone,
): string[] {
  return "verdict" in section
    ? describeSight(section, unit, blockedZone)
    : [`Profile over ${formatDistance(section.at(-1)!.distance)}`];
}

/** The same chart under any words. */
export function sectionChart(
  section: readonly ProfilePoint[] | LineOfSight,
  { waypoints = [], ...words }: Omit<ChartPlan, "heights" | "length" | "ends"> & {
    waypoints?: readonly ChartWaypoint[];
  },
): Canvas {
  const sight = "verdict" in section ? section : undefined;
  const points = "verdict" in section ? section.points : section;
  const last = points[points.length - 1];
  const zone = sight?.points.flatMap(({ ray, fresnelRadius }) => [ray + fresnelRadius, ray - fresnelRadius]) ?? [];
  const heights = [...points.map(({ elevation }) => elevation), ...zone];
  const length = last.distance;
  checkWaypoints(waypoints, length);
  const names = layOutWaypoints(waypoints, { ...sizeOf(words), length });
  const isCrowded = names.labels.length < waypoints.length;
  const crowding = `There is room to name ${names.labels.length} of the ${waypoints.length} waypoints`;
  const captions = isCrowded ? [...words.captions, crowding] : words.captions;
  const chart = new Chart({ ...words, captions, headroom: names.headroom, heights, length, ends: [points[0], last] });
  chart.drawGround(points.map(({ distance, elevation }) => chart.pixelOf(distance, elevation)));
  chart.drawAxes();
  if (sight) drawRay(chart, sight);
  drawWaypoints(chart, names, { waypoints, points });
  return chart.canvas;
}

function checkWaypoints(waypoints: readonly ChartWaypoint[], length: number): void {
  for (const { name, distance } of waypoints) {
    checkRange(`distance of ${show(name)}`, distance, 0, Math.ceil(length + 1));
  }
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
