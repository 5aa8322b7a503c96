// The labels of a panorama's peaks, which stand in the sky on upright leaders.
import { textWidth } from "../../image/font.ts";
import { type Box, boxesOverlap, circlePath, growBox, type Point } from "../../image/geometry.ts";
import type { PointCanvas } from "../../image/PointCanvas.ts";
import { clamp } from "../../math/mod.ts";
import { writeLine } from "../pages/flow.ts";
import type { Direction, Frame } from "./Frame.ts";
import { INK, SOFT_INK } from "./look.ts";

/** What is said of a peak. */
export interface PeakLabel extends Direction {
  readonly heading: string;
  readonly detail: string;
}

/** A label that has found room. */
export interface PlacedLabel extends PeakLabel {
  readonly summit: Point;
  readonly box: Box;
  readonly leader: Box;
}

/** What labels keep off. A leader may cross a line, but not a text. */
export interface Obstacles {
  readonly texts: readonly Box[];
  readonly lines: readonly Box[];
}

const HEADING_SIZE = 12;
const DETAIL_SIZE = 9;
const LABEL_HEIGHT = 23;
/** A longer name is set smaller. */
const MOST_WIDTH = 220;
/** The room that stays free around a label. */
const CLEARANCE = 5;
/** How far above the land a label may stand, and the steps in which it looks for room. */
const LIFT = { least: 16, most: 110, step: 4 };
/** Where a leader may meet its label, as shares of the label's width, with the best first. */
const FOOTHOLDS = [0.5, 0, 1];
/** Leaders that are closer than this could not be told apart. */
const LEADER_SPACING = 9;

/** Finds room for as many labels as have it, in their order. No label touches the land, another or a leader. */
export function placeLabels(
  frame: Frame,
  labels: readonly PeakLabel[],
  skyline: readonly Direction[],
  { texts, lines }: Obstacles,
): PlacedLabel[] {
  const ridge = skyline.map((direction) => frame.pointOf(direction));
  const placed: PlacedLabel[] = [];
  const isFree = ({ box, leader }: PlacedLabel) => {
    const room = growBox(box, CLEARANCE);
    const meets = (other: PlacedLabel) =>
      boxesOverlap(room, other.box) || boxesOverlap(room, other.leader) ||
      boxesOverlap(leader, growBox(other.box, CLEARANCE));
    const spoilsText = texts.some((text) => boxesOverlap(room, text) || boxesOverlap(leader, text));
    return room.top >= 0 && !spoilsText && !placed.some(meets) && !lines.some((line) => boxesOverlap(room, line));
  };
  for (const label of labels) {
    const summit = frame.pointOf(label);
    const isInFrame = summit.x >= 0 && summit.x <= frame.width && summit.y < frame.height;
    if (!isInFrame || placed.some((other) => Math.abs(other.summit.x - summit.x) < LEADER_SPACING)) continue;
    const found = candidatesFor(label, frame, ridge).find(isFree);
    if (found) placed.push(found);
  }
  return placed;
}

/** The places that a label could take, with the best first. */
function candidatesFor(label: PeakLabel, frame: Frame, ridge: readonly Point[]): PlacedLabel[] {
  const summit = frame.pointOf(label);
  const width = Math.min(
    MOST_WIDTH,
    Math.max(textWidth(label.heading, HEADING_SIZE), textWidth(label.detail, DETAIL_SIZE)),
  );
  const lifts = Array.from({ length: (LIFT.most - LIFT.least) / LIFT.step }, (_, i) => LIFT.least + i * LIFT.step);
  return FOOTHOLDS.flatMap((foothold) => {
    const left = clamp(summit.x - foothold * width, CLEARANCE, frame.width - CLEARANCE - width);
    const below = ridge.filter(({ x }) => x > left - CLEARANCE && x < left + width + CLEARANCE);
    const land = below.reduce((top, { y }) => Math.min(top, y), summit.y);
    return lifts.map((lift) => {
      const foot = land - lift;
      const box = { left, top: foot - LABEL_HEIGHT, width, height: LABEL_HEIGHT };
      return { ...label, summit, box, leader: { left: summit.x - 0.5, top: foot, width: 1, height: summit.y - foot } };
    });
  });
}

/** Draws labels that have been placed. */
export function drawLabels(canvas: PointCanvas, labels: readonly PlacedLabel[]): void {
  for (const { heading, detail, summit, box } of labels) {
    const foot = box.top + box.height;
    canvas.stroke([[{ x: summit.x, y: foot + 2 }, summit]], `${INK}a0`, { width: 0.6 });
    canvas.fill([circlePath(summit, 1.2)], INK);
    // Both lines keep to the side on which the leader is.
    const share = (summit.x - box.left) / box.width;
    const [anchor, x] = share < 0.25
      ? ["left", box.left] as const
      : share > 0.75
      ? ["right", box.left + box.width] as const
      : ["center", box.left + box.width / 2] as const;
    const line = { anchor, maxWidth: box.width };
    writeLine(canvas, heading, { x, y: box.top + HEADING_SIZE / 2 - 1 }, { ...line, size: HEADING_SIZE, color: INK });
    writeLine(canvas, detail, { x, y: foot - DETAIL_SIZE / 2 }, { ...line, size: DETAIL_SIZE, color: SOFT_INK });
  }
}
