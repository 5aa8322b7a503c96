// The sun's way across a panorama, with its hours.
import { textWidth } from "../../image/font.ts";
import { type Box, boxAround, boxesOverlap, circlePath, growBox, type Path, type Point } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import { hypot, lerpPoint, modulo } from "../../math/mod.ts";
import type { Direction, Frame } from "./Frame.ts";
import type { Obstacles } from "./peakLabels.ts";

/** The sun at one moment. */
export interface SunStep extends Direction {
  /** The clock's reading, at a whole hour. */
  readonly hour?: string;
  /** Whether it shines on the observer from this step to the next. */
  readonly isLit: boolean;
}

/** The sun on one day. */
export interface SunPath {
  readonly steps: readonly SunStep[];
  /** What tells it from other paths. */
  readonly label?: string;
}

const LIT = { line: "#e0951c", disc: "#ffd04d", text: "#7d4a00", halo: "#ffffff40", radius: 4.2 };
const HIDDEN = { line: "#fff0c8b0", disc: "#fff0c8b0", text: "#fff6dc", halo: "#222b3650", radius: 2.2 };
/** A label may lie over the sky or the land. */
const LABEL = { text: LIT.text, halo: "#fff6dce6" };
const HOUR = { size: 9.5, gap: 5 };
/** Degrees. Below this the sun has set even on a sea, and no hill is to blame. */
const SET = -1;
/** The length of the pieces of the path that labels keep off. */
const PIECE = 6;

/** Draws the paths, dimmed where the ground hides the sun, and returns the room that they take. */
export function drawSunPaths(
  canvas: PointCanvas,
  frame: Frame,
  paths: readonly SunPath[],
  taken: readonly Box[],
): Obstacles {
  const texts: Box[] = [];
  const lines: Box[] = [];
  for (const { steps } of paths) {
    const room = drawPath(canvas, frame, steps, [...taken, ...texts]);
    texts.push(...room.texts);
    lines.push(...room.lines);
  }
  for (const path of paths) texts.push(...drawLabel(canvas, frame, path, [...taken, ...texts]));
  return { texts, lines };
}

/** Writes a path's label under the highest part of it that has room, and returns the label's box. */
function drawLabel(canvas: PointCanvas, frame: Frame, { steps, label }: SunPath, taken: readonly Box[]): Box[] {
  if (label === undefined) return [];
  const highestFirst = [...steps.entries()].filter(([, step]) => isDrawn(step)).sort(([, a], [, b]) =>
    b.angle - a.angle
  );
  for (const [i, step] of highestFirst) {
    const up = upwardFrom(frame, step, steps[i + 1] ?? steps[i - 1]);
    const box = boxBeside(label, frame.pointOf(step), { x: -up.x, y: -up.y }, LIT.radius);
    if (!hasRoom(frame, box, taken) || box.top + box.height > frame.height) continue;
    write(canvas, label, box, LABEL);
    return [box];
  }
  return [];
}

function drawPath(canvas: PointCanvas, frame: Frame, path: readonly SunStep[], taken: readonly Box[]): Obstacles {
  const lit = linesOf(frame, path, ({ isLit }) => isLit);
  const hidden = linesOf(frame, path, ({ isLit, angle }) => !isLit && angle > SET);
  canvas.stroke(hidden, HIDDEN.line, { width: 1, dash: [2, 3.5] });
  canvas.stroke(lit, "#fff3c455", { width: 4.5 });
  canvas.stroke(lit, LIT.line, { width: 1.3 });

  const hours: Box[] = [];
  path.forEach((step, i) => {
    const at = frame.pointOf(step);
    const isShown = isDrawn(step) && at.x >= 0 && at.x <= frame.width && at.y < frame.height;
    if (step.hour === undefined || !isShown) return;
    const look = step.isLit ? LIT : HIDDEN;
    const disc = circlePath(at, look.radius);
    canvas.fill([disc], look.disc);
    canvas.stroke([disc], look.line, { width: 0.9 });
    const box = boxBeside(step.hour, at, upwardFrom(frame, step, path[i + 1] ?? path[i - 1]), look.radius);
    if (!hasRoom(frame, box, [...taken, ...hours])) return;
    hours.push(box, boxAround([disc]));
    write(canvas, step.hour, box, look);
  });
  return { texts: hours, lines: lit.flatMap(piecesOf) };
}

function isDrawn({ isLit, angle }: SunStep): boolean {
  return isLit || angle > SET;
}

function hasRoom(frame: Frame, box: Box, taken: readonly Box[]): boolean {
  const fits = box.left >= 0 && box.left + box.width <= frame.width && box.top >= 0;
  return fits && !taken.some((other) => boxesOverlap(growBox(box, 2), other));
}

function write(canvas: PointCanvas, text: string, box: Box, look: typeof LABEL): void {
  const ink = { color: look.text, haloColor: look.halo, haloWidth: 1, extraWeight: 0.15 };
  const corner = { x: box.left, y: box.top + box.height / 2 };
  canvas.letter({ text, at: corner, size: HOUR.size, anchor: "left", angle: 0, ...ink });
}

/** The lines through each run of chosen steps. One that leaves by a side comes back by the other. */
function linesOf(frame: Frame, path: readonly SunStep[], isChosen: (step: SunStep) => boolean): Path[] {
  const lines: Point[][] = [];
  for (let i = 0; i + 1 < path.length; i++) {
    if (!isChosen(path[i])) continue;
    if (i === 0 || !isChosen(path[i - 1])) lines.push([frame.pointOf(path[i])]);
    const line = lines.at(-1)!;
    line.push({ x: line.at(-1)!.x + shiftBetween(frame, path[i], path[i + 1]), y: frame.yOf(path[i + 1].angle) });
  }
  const turn = 360 * frame.width / frame.extent;
  return [-turn, 0, turn].flatMap((shift) => lines.map((line) => line.map(({ x, y }) => ({ x: x + shift, y }))))
    .filter((line) => boxesOverlap(boxAround([line]), { left: 0, top: 0, width: frame.width, height: frame.height }));
}

/** How far right one direction lies of another, the short way round. */
function shiftBetween(frame: Frame, from: Direction, to: Direction): number {
  return (modulo(to.azimuth - from.azimuth + 180, 360) - 180) * frame.width / frame.extent;
}

/** The unit vector that leaves the path at a right angle, on its upper side. */
function upwardFrom(frame: Frame, step: Direction, neighbour: Direction): Point {
  const dx = shiftBetween(frame, step, neighbour);
  const dy = frame.yOf(neighbour.angle) - frame.yOf(step.angle);
  const length = (dx < 0 ? -1 : 1) * (hypot(dx, dy) || 1);
  return { x: dy / length, y: -dx / length };
}

function boxBeside(text: string, at: Point, away: Point, radius: number): Box {
  const width = textWidth(text, HOUR.size);
  const height = HOUR.size;
  const x = at.x + away.x * (radius + HOUR.gap + width / 2);
  const y = at.y + away.y * (radius + HOUR.gap + height / 2);
  return { left: x - width / 2, top: y - height / 2, width, height };
}

function piecesOf(line: Path): Box[] {
  return line.slice(1).flatMap((to, i) => {
    const from = line[i];
    const count = Math.min(100, Math.ceil(hypot(to.x - from.x, to.y - from.y) / PIECE));
    const along = (piece: number) => lerpPoint(from, to, piece / count);
    return Array.from({ length: count }, (_, piece) => growBox(boxAround([[along(piece), along(piece + 1)]]), 1));
  });
}
