// The neat line, and around it a bar of latitudes and longitudes.
import { nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { textWidth } from "../../image/font.ts";
import { growBox, type Point } from "../../image/geometry.ts";
import { lerp, multiplesIn, RADIANS } from "../../math/mod.ts";
import { cos } from "../../math/trigonometry.ts";
import type { Projection } from "../../proj/Projection.ts";
import { formatAngle } from "../furniture/graticuleLabels.ts";
import { INK } from "../furniture/layout.ts";
import type { Pencil } from "./Pencil.ts";

/** The points outside the neat line that a grid's figures take. */
export const GRID_BAND = 13;
/** The points that the bar and its figures take beyond that. */
export const ANGLE_BAND = 13;

/** One side of the frame. */
interface Side {
  readonly start: Point;
  /** Steps of one point along it, and away from the map. */
  readonly along: Point;
  readonly out: Point;
  readonly length: number;
}

/** An angle at even steps along a side; NaN off the map. Longitudes do not wrap. */
interface Angles {
  readonly values: readonly number[];
  readonly sides: "NS" | "EW";
}

/** The arc seconds between figures, and between the changes of the bar's colour. */
// deno-fmt-ignore
const STEPS = [
  [1, 0.2], [2, 0.5], [5, 1], [10, 2], [15, 5], [30, 10], [60, 10], [120, 30], [300, 60], [600, 60], [900, 300],
  [1800, 300], [3600, 600], [7200, 1800], [18_000, 3600], [36_000, 7200], [54_000, 18_000], [108_000, 36_000],
];
const SAMPLE_POINTS = 2;
/** Figures are at least this many points apart, on average. */
const FIGURE_PITCH = 75;
const BAR_WIDTH = 2;
const TICK = 3.5;
const FIGURES = { size: 6, gap: 8 };
const NEAT_LINE = 0.6;

/** Draws the border, with `gap` points left clear between the neat line and the bar. */
export function drawBorder(pencil: Pencil, map: Projection, gap: number): void {
  const { width, height } = map;
  const frame = { left: 0, top: 0, width, height };
  const sides: Side[] = [
    { start: { x: 0, y: 0 }, along: { x: 1, y: 0 }, out: { x: 0, y: -1 }, length: width },
    { start: { x: 0, y: height }, along: { x: 1, y: 0 }, out: { x: 0, y: 1 }, length: width },
    { start: { x: 0, y: 0 }, along: { x: 0, y: 1 }, out: { x: -1, y: 0 }, length: height },
    { start: { x: width, y: 0 }, along: { x: 0, y: 1 }, out: { x: 1, y: 0 }, length: height },
  ];
  for (const side of sides) drawSide(pencil, side, anglesAlong(map, side), gap);
  pencil.box(frame, "none", NEAT_LINE);
  if (gap > 0) pencil.box(growBox(frame, gap), "none");
  pencil.box(growBox(frame, gap + BAR_WIDTH), "none");
}

function placeOn({ start, along, out }: Side, distance: number, offset: number): Point {
  return { x: start.x + along.x * distance + out.x * offset, y: start.y + along.y * distance + out.y * offset };
}

/** Whichever of latitude and longitude a side runs across more. */
function anglesAlong(map: Projection, side: Side): Angles {
  const count = Math.ceil(side.length / SAMPLE_POINTS);
  const places = Array.from({ length: count + 1 }, (_, i) => {
    const { x, y } = placeOn(side, side.length * i / count, 0);
    return map.inverse(x, y) ?? { lat: NaN, lon: NaN };
  });
  const lats = places.map(({ lat }) => lat);
  const lons = places.map(({ lon }) => lon);
  for (let i = 1; i < lons.length; i++) if (!Number.isNaN(lons[i - 1])) lons[i] = nearTurn(lons[i], lons[i - 1]);
  const shrink = Math.max(0.01, cos((lats.find(Number.isFinite) ?? 0) * RADIANS));
  return travelOf(lons) * shrink > travelOf(lats) ? { values: lons, sides: "EW" } : { values: lats, sides: "NS" };
}

function travelOf(values: readonly number[]): number {
  return values.reduce((sum, value, i) => sum + (Math.abs(value - values[i - 1]) || 0), 0);
}

/** Where along a side the angle is a multiple of a step. */
function crossingsOf({ values }: Angles, side: Side, step: number): { distance: number; angle: number }[] {
  return values.slice(1).flatMap((to, i) => {
    const from = values[i];
    if (!(Math.abs(to - from) > 0)) return [];
    const angles = multiplesIn(Math.min(from, to), Math.max(from, to), step).filter((angle) => angle !== to);
    const distanceOf = (angle: number) => (i + (angle - from) / (to - from)) * side.length / (values.length - 1);
    return (to > from ? angles : angles.reverse()).map((angle) => ({ distance: distanceOf(angle), angle }));
  });
}

function drawSide(pencil: Pencil, side: Side, angles: Angles, gap: number): void {
  const known = angles.values.filter(Number.isFinite).length / angles.values.length;
  const least = 3600 * travelOf(angles.values) * FIGURE_PITCH / (known * side.length);
  const [major, minor] = STEPS.find(([seconds]) => seconds >= least) ?? STEPS[STEPS.length - 1];
  drawBar(pencil, side, angles, minor / 3600, gap);
  let taken = -Infinity;
  for (const { distance, angle } of crossingsOf(angles, side, major / 3600)) {
    pencil.line([placeOn(side, distance, gap), placeOn(side, distance, gap + TICK)]);
    if (gap > 0) pencil.line([placeOn(side, distance, -TICK), placeOn(side, distance, 0)]);
    const text = formatAngle(angles.sides === "EW" ? wrapDegrees(angle) : angle, angles.sides);
    const half = textWidth(text, FIGURES.size) / 2 + 1;
    if (distance - half < taken) continue;
    taken = distance + half;
    const turn = side.out.x * Math.PI / 2;
    pencil.write(text, placeOn(side, distance, gap + FIGURES.gap), {
      size: FIGURES.size,
      anchor: "center",
      angle: turn,
    });
  }
}

/** Black in every other step of the angle. */
function drawBar(pencil: Pencil, side: Side, angles: Angles, step: number, gap: number): void {
  const ends = [0, ...crossingsOf(angles, side, step).map(({ distance }) => distance), side.length];
  ends.slice(1).forEach((to, i) => {
    const from = ends[i];
    const position = (from + to) / 2 / side.length * (angles.values.length - 1);
    const sample = Math.min(Math.floor(position), angles.values.length - 2);
    const middle = lerp(angles.values[sample], angles.values[sample + 1], position - sample);
    if (Math.floor(middle / step) % 2 !== 0) return;
    const inner = [placeOn(side, from, gap), placeOn(side, to, gap)];
    pencil.shape([...inner, placeOn(side, to, gap + BAR_WIDTH), placeOn(side, from, gap + BAR_WIDTH)], INK, 0);
  });
}
