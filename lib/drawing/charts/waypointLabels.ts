// The names of waypoints, in a band above a chart's axes, each with a line down to the ground.
import type { NamedWaypoint } from "../../analysis/namedWaypoints.ts";
import type { ProfilePoint } from "../../analysis/profile.ts";
import { textWidth } from "../../image/font.ts";
import { circlePath } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import { type Chart, CHART_INK, MARGIN } from "./Chart.ts";

/** What a chart needs of a waypoint. */
export type ChartWaypoint = Pick<NamedWaypoint, "name" | "distance">;

/** Names side by side, in the order of the route, so that neither they nor their lines can cross. */
export interface WaypointLabels {
  /** Each has the pixels of its middle and of the room that it takes along the band. */
  readonly labels: readonly { text: string; distance: number; x: number; width: number }[];
  /** Whether they read upwards, for want of room. */
  readonly isUpright: boolean;
  /** The pixels that the band takes. */
  readonly headroom: number;
}

const TEXT_SIZE = 11;
const GAP = 10;
const UPRIGHT_PITCH = 15;
/** The pixels between the names and the axes, in which their lines slant. */
const LEADER = 14;
/** Level names stand up if one would be more than this many pixels from its waypoint. */
const FARTHEST_SHIFT = 100;
/** Upright names are cut short at this share of the chart's height. */
const TALLEST = 0.25;
const LINE_COLOR = "#26221e80";
const DOT_RADIUS = 3;

/** Lays the names out. If even upright ones do not all fit, those nearest to the one before are left out. */
export function layOutWaypoints(
  waypoints: readonly ChartWaypoint[],
  chart: { width: number; height: number; length: number },
): WaypointLabels {
  const right = chart.width - MARGIN.right;
  const room = { left: MARGIN.left - GAP, right: chart.width - GAP / 2 };
  const marks = waypoints.toSorted((a, b) => a.distance - b.distance).map(({ name, distance }) => ({
    text: name.replace(/\s+/g, " ").trim(),
    distance,
    x: lerp(MARGIN.left, right, distance / (chart.length || 1)),
  }));
  if (marks.length === 0) return { labels: [], isUpright: false, headroom: 0 };
  const level = spread(marks.map((mark) => ({ ...mark, width: textWidth(mark.text, TEXT_SIZE) + GAP })), room);
  const fits = level.reduce((sum, { width }) => sum + width, 0) <= room.right - room.left;
  if (fits && level.every(({ x }, i) => Math.abs(x - marks[i].x) <= FARTHEST_SHIFT)) {
    return { labels: level, isUpright: false, headroom: LEADER + UPRIGHT_PITCH };
  }
  const kept = thinned(marks, Math.floor((room.right - room.left) / UPRIGHT_PITCH));
  const upright = kept.map((mark) => ({
    ...mark,
    text: shortened(mark.text, TALLEST * chart.height),
    width: UPRIGHT_PITCH,
  }));
  const tallest = Math.max(...upright.map(({ text }) => textWidth(text, TEXT_SIZE)));
  return { labels: spread(upright, room), isUpright: true, headroom: LEADER + Math.ceil(tallest) };
}

/** Draws the names, and a dot on the ground for each waypoint, named or not. */
export function drawWaypoints(
  chart: Chart,
  { labels, isUpright }: WaypointLabels,
  { waypoints, points }: { waypoints: readonly ChartWaypoint[]; points: readonly ProfilePoint[] },
): void {
  const { top, bottom } = chart.plot;
  const onGround = (distance: number) => chart.pixelOf(distance, groundAt(points, distance));
  for (const { text, distance, x } of labels) {
    const ground = onGround(distance);
    const foot = { x: ground.x, y: Number.isNaN(ground.y) ? bottom : ground.y };
    chart.canvas.stroke([[{ x, y: top - LEADER + 2 }, { x: ground.x, y: top }, foot]], LINE_COLOR);
    if (isUpright) chart.write(text, { x, y: top - LEADER }, "left", TEXT_SIZE, -Math.PI / 2);
    else chart.write(text, { x, y: top - LEADER - TEXT_SIZE / 2 }, "center", TEXT_SIZE);
  }
  const dots = waypoints.map(({ distance }) => onGround(distance)).filter(({ y }) => !Number.isNaN(y));
  chart.canvas.fill(dots.map((dot) => circlePath(dot, DOT_RADIUS)), CHART_INK, "nonzero");
}

/** Moves labels apart: halfway between pushing them all to the right and all to the left. */
function spread<T extends { x: number; width: number }>(labels: T[], room: { left: number; right: number }): T[] {
  const pushed = (xs: number[], side: 1 | -1) => {
    const moved = [...xs];
    let edge = side > 0 ? room.left : room.right;
    for (const i of side > 0 ? [...xs.keys()] : [...xs.keys()].reverse()) {
      const half = side * labels[i].width / 2;
      moved[i] = side > 0 ? Math.max(xs[i], edge + half) : Math.min(xs[i], edge + half);
      edge = moved[i] + half;
    }
    return moved;
  };
  const wanted = labels.map(({ x }) => x);
  const rightFirst = pushed(pushed(wanted, 1), -1);
  const leftFirst = pushed(pushed(wanted, -1), 1);
  return labels.map((label, i) => ({ ...label, x: (rightFirst[i] + leftFirst[i]) / 2 }));
}

/** All the marks if there is room, or else the ends and those that are a label's width apart. */
function thinned<T extends { x: number }>(marks: T[], most: number): T[] {
  if (marks.length <= most) return marks;
  const kept = [marks[0]];
  for (const mark of marks.slice(1, -1)) if (mark.x - kept.at(-1)!.x >= UPRIGHT_PITCH) kept.push(mark);
  return [...kept.slice(0, most - 1), marks.at(-1)!];
}

function shortened(text: string, width: number): string {
  if (textWidth(text, TEXT_SIZE) <= width) return text;
  // No letter is narrower than a pixel.
  const letters = [...text].slice(0, Math.ceil(width));
  while (textWidth(`${letters.join("")}…`, TEXT_SIZE) > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/** The height of the line that is drawn. */
function groundAt(points: readonly ProfilePoint[], distance: number): number {
  const index = points.findIndex((point) => point.distance >= distance);
  if (index <= 0) return points.at(index)!.elevation;
  const [before, after] = [points[index - 1], points[index]];
  return lerp(before.elevation, after.elevation, (distance - before.distance) / (after.distance - before.distance));
}
