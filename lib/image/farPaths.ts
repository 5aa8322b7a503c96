import { clamp } from "../math/mod.ts";
import { type Box, FAR, type Path, type Point } from "./geometry.ts";

// Paths are cut at one fixed square, and not at the window, so that every window gets the pixels of the whole.

/** A side of the square: the places where a coordinate equals `limit`. */
interface Side {
  readonly axis: "x" | "y";
  readonly limit: number;
  /** 1 if greater coordinates are outside, and -1 if lesser ones are. */
  readonly outward: number;
}

const SQUARE: Box = { left: -FAR, top: -FAR, width: 2 * FAR, height: 2 * FAR };

/** Crossings are worked out in whole numbers of this many steps to a pixel. */
const STEPS = 65536;

/** Whether a box reaches so far that arithmetic on its corners would lose parts of a pixel. */
export function reachesFar({ left, top, width, height }: Box): boolean {
  return !(left >= -FAR && top >= -FAR && left + width <= FAR && top + height <= FAR);
}

/** A line with its far stretches replaced by ones along the square, which no picture shows. */
export function shortenLine(line: Path): Path {
  return lineWithin(line, SQUARE);
}

/** A ring that encloses the same part of the square, and nothing beyond it. */
export function shortenRing(ring: Path): Path {
  return ringWithin(ring, SQUARE);
}

/** A line with its stretches outside a box replaced by ones along the box's sides. */
export function lineWithin(line: Path, box: Box): Path {
  return sidesOf(box).reduce(cutAtSide, finitePoints(line));
}

/** A ring that encloses the same part of a box, and nothing beyond it. */
export function ringWithin(ring: Path, box: Box): Path {
  return sidesOf(box).reduce((rest, side) => cutAtSide([...rest, ...rest.slice(0, 1)], side), finitePoints(ring));
}

function sidesOf({ left, top, width, height }: Box): Side[] {
  return [
    { axis: "x", limit: left, outward: -1 },
    { axis: "x", limit: left + width, outward: 1 },
    { axis: "y", limit: top, outward: -1 },
    { axis: "y", limit: top + height, outward: 1 },
  ];
}

function finitePoints(path: Path): Path {
  const finite = (value: number) => clamp(value, -Number.MAX_VALUE, Number.MAX_VALUE);
  return path
    .filter(({ x, y }) => !Number.isNaN(x) && !Number.isNaN(y))
    .map(({ x, y }) => ({ x: finite(x), y: finite(y) }));
}

function cutAtSide(path: Path, side: Side): Path {
  const isInside = (point: Point) => point[side.axis] * side.outward <= side.limit * side.outward;
  const kept: Point[] = [];
  path.forEach((point, i) => {
    if (i > 0 && isInside(point) !== isInside(path[i - 1])) kept.push(crossing(path[i - 1], point, side));
    if (isInside(point)) kept.push(point);
  });
  return kept;
}

/** Where a segment crosses a side. In floating point, ends at 1e17 would move it by 16 pixels. */
function crossing(a: Point, b: Point, { axis, limit }: Side): Point {
  const other = axis === "x" ? "y" : "x";
  const before = toSteps(limit) - toSteps(a[axis]);
  const after = toSteps(b[axis]) - toSteps(limit);
  if (before + after === 0n) return a;
  const along = toPixels((toSteps(a[other]) * after + toSteps(b[other]) * before) / (before + after));
  return axis === "x" ? { x: limit, y: along } : { x: along, y: limit };
}

function toSteps(pixels: number): bigint {
  const whole = Math.trunc(pixels);
  return BigInt(whole) * BigInt(STEPS) + BigInt(Math.round((pixels - whole) * STEPS));
}

function toPixels(steps: bigint): number {
  return Number(steps / BigInt(STEPS)) + Number(steps % BigInt(STEPS)) / STEPS;
}
