// The compass below a panorama, and the angles up its side.
import { formatNumber } from "../../base/text.ts";
import { textWidth } from "../../image/font.ts";
import { type Box, boxPath, type Path } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import { modulo, multiplesIn } from "../../math/mod.ts";
import { writeLine } from "../pages/flow.ts";
import type { Frame } from "./Frame.ts";
import { DOUBT, INK, PAPER, SOFT_INK } from "./look.ts";

/** The height of the compass. */
export const COMPASS_HEIGHT = 30;
/** The thickness of the mark where the skyline is in doubt. */
export const DOUBT_HEIGHT = 2.5;

const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];
/** Degrees between numbers, and between the ticks among them. Each step falls on all eight points, or on the four. */
const STEPS = [[0.01, 0.002], [0.1, 0.02], [0.5, 0.1], [1, 0.2], [5, 1], [15, 1], [45, 5], [90, 15]] as const;
const LEAST_NUMBER_PITCH = 56;
const LEAST_TICK_PITCH = 4;
const TICK = { short: 3.5, middle: 6, long: 9 };
const NUMBER = { size: 9, drop: 18 };
const POINT_SIZE = 12.5;
const ANGLE = { size: 8.5, tick: 6, leastPitch: 34, width: 34, steps: [0.01, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30] };
/** The angles that are marked in a compressed sky, as far as there is room. */
const SKY_ANGLES = [1, 2, 5, 10, 20, 30, 45, 60, 80];

/** Draws the azimuths along the frame's bottom edge. */
export function drawCompass(canvas: PointCanvas, frame: Frame): void {
  const { start, extent, width, height: top } = frame;
  const scale = width / extent;
  const [step, finest] = STEPS.find(([each]) => each * scale >= LEAST_NUMBER_PITCH) ?? STEPS.at(-1)!;
  const tickStep = finest * scale >= LEAST_TICK_PITCH ? finest : 5 * finest;
  const ticksEvery = (degrees: number, length: number): Path[] =>
    multiplesIn(start, start + extent, degrees).map((azimuth) => {
      const x = (azimuth - start) * scale;
      return [{ x, y: top }, { x, y: top + length }];
    });
  const middling = step === 15 ? ticksEvery(5, TICK.middle) : [];
  canvas.stroke([...ticksEvery(tickStep, TICK.short), ...middling], SOFT_INK, { width: 0.5 });
  canvas.stroke([...ticksEvery(step, TICK.long), [{ x: 0, y: top }, { x: width, y: top }]], INK, { width: 0.8 });

  for (const azimuth of multiplesIn(start, start + extent, step)) {
    const point = POINTS[modulo(azimuth, 360) / 45];
    const text = point ?? `${formatNumber(modulo(azimuth, 360), 2)}°`;
    const size = point ? POINT_SIZE : NUMBER.size;
    const margin = textWidth(text, size) / 2 + 3;
    const x = Math.max(margin, Math.min(width - margin, (azimuth - start) * scale));
    const writing = { size, anchor: "center", color: point ? INK : SOFT_INK, isBold: point?.length === 1 } as const;
    writeLine(canvas, text, { x, y: top + NUMBER.drop }, writing);
  }
}

/** Marks the compass under each point of an evenly spaced skyline that is in doubt. */
export function markDoubt(
  canvas: PointCanvas,
  frame: Frame,
  skyline: readonly { readonly azimuth: number; readonly isInDoubt: boolean }[],
): void {
  const pitch = frame.xOf(skyline[1].azimuth) - frame.xOf(skyline[0].azimuth);
  const marks = skyline.filter(({ isInDoubt }) => isInDoubt).flatMap(({ azimuth }) => {
    const box = { left: frame.xOf(azimuth) - pitch / 2, top: frame.height, width: pitch, height: DOUBT_HEIGHT };
    // All round, the first point's mark is split between the two ends.
    const wraps = frame.extent === 360 && box.left < 0;
    return wraps ? [box, { ...box, left: box.left + frame.width }] : [box];
  });
  canvas.fill(marks.map(boxPath), DOUBT, "nonzero");
}

/** The round angles that have room on a frame's side, from the lowest. */
export function anglesToMark(frame: Frame): number[] {
  const { topAngle, verticalStep, height, compressedAbove } = frame;
  const step = ANGLE.steps.find((each) => each / verticalStep >= ANGLE.leastPitch) ?? ANGLE.steps.at(-1)!;
  const bottom = Math.max(-90, topAngle - height * verticalStep);
  const even = multiplesIn(bottom, Math.min(topAngle, compressedAbove), step);
  const marked: number[] = [];
  let lastY = Infinity;
  for (const angle of [...even, ...SKY_ANGLES.filter((each) => each > compressedAbove)]) {
    const y = frame.yOf(angle);
    if (y < ANGLE.size || y > height - ANGLE.size || lastY - y < ANGLE.leastPitch / 2) continue;
    lastY = y;
    marked.push(angle);
  }
  return marked;
}

/** Draws the angles above the level up the left side, pale below the skyline there, and returns the room that they take. */
export function drawAngles(canvas: PointCanvas, frame: Frame, skylineAngle: number): Box[] {
  const taken: Box[] = [];
  for (const angle of anglesToMark(frame)) {
    const y = frame.yOf(angle);
    const [color, haloColor] = angle < skylineAngle ? [PAPER, `${INK}50`] : [INK, `${PAPER}50`];
    canvas.stroke([[{ x: 0, y }, { x: ANGLE.tick, y }]], color, { width: 0.6 });
    const text = `${formatNumber(angle, 2)}°`.replace("-", "–");
    const look = { size: ANGLE.size, color, haloColor, haloWidth: 1, extraWeight: 0 };
    canvas.letter({ text, at: { x: ANGLE.tick + 3, y }, anchor: "left", angle: 0, ...look });
    taken.push({ left: 0, top: y - ANGLE.size / 2, width: ANGLE.width, height: ANGLE.size });
  }
  return taken;
}
