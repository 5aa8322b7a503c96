// Where the numbers of waypoints go, on charts and on maps.
import type { Fix, FlightLeg } from "../../analysis/clearance/Flight.ts";
import { CollisionIndex } from "../../graphics/CollisionIndex.ts";
import type { Clearance } from "../../graphics/declutter.ts";
import { Lettering } from "../../graphics/Lettering.ts";
import {
  type Box,
  boxAround,
  boxesOverlap,
  distanceToPaths,
  growBox,
  type Path,
  type Point,
} from "../../image/geometry.ts";
import { clamp, hypot, lerp } from "../../math/mod.ts";
import { MAX_DOTS } from "./clearanceLook.ts";

/** A waypoint of a mission, where the flight first comes to it. */
export interface NumberedStop {
  readonly fix: Fix;
  /** In metres from the start of the flight. */
  readonly distance: number;
  /** The legs to it and from it. */
  readonly legs: readonly FlightLeg[];
}

/** A waypoint's pixel, its number, and the lines that the number should keep off. */
export interface NumberMark {
  readonly at: Point;
  readonly text: string;
  readonly lines: readonly Path[];
}

/** A number with its place. */
export interface PlacedNumber {
  readonly lettering: Lettering;
  readonly at: Point;
  readonly outline: Path;
  /** The line from its dot, if it would otherwise be read as another's. */
  readonly leader?: Path;
}

/** What becomes of a label that has no place nearest to its own dot. */
export interface LabelRule {
  /** Whether it then takes any free place, with a line to its dot. By default it is left out. */
  readonly isEachNeeded?: boolean;
  /** The pixels around each place that its marker takes, if that is larger than a waypoint's dot. */
  readonly dotRadius?: number;
}

/** The pixels around a waypoint that its dot takes. */
const DOT_ROOM = 4;
/** The pixels that a name keeps from the dots of others. */
const NAME_ROOM = 3 * DOT_ROOM;
/** Waypoints in one place share a label, which lists no more than this. */
const MAX_SHARING = 3;
/** Dots that are within this many pixels are in one place. */
const SAME_PLACE = 1;
const DIAGONAL = Math.SQRT1_2;
/** The directions in which a number may lie from its waypoint, best first. */
const SIDES: readonly Point[] = [
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 0, y: 1 },
  { x: DIAGONAL, y: -DIAGONAL },
  { x: -DIAGONAL, y: -DIAGONAL },
  { x: DIAGONAL, y: DIAGONAL },
  { x: -DIAGONAL, y: DIAGONAL },
];
/** The pixels from a waypoint to the edge of its number: beside its dot, or else beyond a marker next to it. */
const GAPS = [DOT_ROOM + 2, 3 * DOT_ROOM];
/** The same for a label at the end of a line. */
const LEADER_GAPS = [4, 7, 10, 14, 20].map((rooms) => rooms * DOT_ROOM);

/** A mission's waypoints, or an even choice of them if they are too many to show. A plain route has none. */
export function numberedStops(legs: readonly FlightLeg[]): NumberedStop[] {
  const stops = new Map<number, NumberedStop>();
  legs.forEach((leg, i) => {
    for (
      const [fix, distance, other] of [[leg.from, leg.start, i - 1], [leg.to, leg.start + leg.length, i + 1]] as const
    ) {
      if (fix.number === undefined || stops.has(fix.number)) continue;
      stops.set(fix.number, { fix, distance, legs: [leg, legs[other] ?? leg] });
    }
  });
  const stride = Math.ceil(stops.size / MAX_DOTS);
  return [...stops.values()].filter((_, i) => i % stride === 0 || i === stops.size - 1);
}

/** Gives each number a place in a view that is off the dots and the other numbers. One that finds none is left out. */
export function placeNumbers(
  marks: readonly NumberMark[],
  options: LabelRule & { view: Box; size: number; isClear?: Clearance },
): PlacedNumber[] {
  const { view, size, isClear = () => true, isEachNeeded, dotRadius = DOT_ROOM } = options;
  const taken = new CollisionIndex<Point>(view);
  for (const { at } of marks) taken.take(boxAt(at, dotRadius), at);
  const isFree = ({ outline }: PlacedNumber) => {
    const box = boxAround([outline]);
    return isWithin(box, view) && !taken.isTaken(growBox(box, -1)) && isClear(outline);
  };
  // A number is read as that of the dot which is nearest to it.
  const isNearest = (own: Point, label: Point) => {
    const distanceTo = ({ x, y }: Point) => hypot(x - label.x, y - label.y);
    return marks.every(({ at }) => distanceTo(at) > distanceTo(own) - SAME_PLACE);
  };
  const placed: PlacedNumber[] = [];
  for (const mark of merged(marks.filter(({ text }) => text !== ""))) {
    const beside = candidatesFor(mark, size, GAPS).filter(isFree);
    const number = isEachNeeded
      ? placeOfName(mark, beside, { marks, size, isFree })
      : beside.find((each) => isNearest(mark.at, each.at));
    if (!number) continue;
    taken.take(boxAround([number.outline]), mark.at);
    placed.push(number);
  }
  return placed;
}

/** A name is read as that of any dot which it touches, so it keeps away from all others, or else has a line. */
function placeOfName(
  mark: NumberMark,
  beside: readonly PlacedNumber[],
  { marks, size, isFree }: { marks: readonly NumberMark[]; size: number; isFree(label: PlacedNumber): boolean },
): PlacedNumber | undefined {
  const others = marks.filter(({ at }) => hypot(at.x - mark.at.x, at.y - mark.at.y) > SAME_PLACE);
  const isApart = ({ outline }: PlacedNumber) => {
    const box = boxAround([outline]);
    return !others.some(({ at }) => boxesOverlap(box, boxAt(at, NAME_ROOM)));
  };
  const isNearest = ({ outline }: PlacedNumber) => {
    const own = distanceToPaths([outline], mark.at);
    return others.every(({ at }) => distanceToPaths([outline], at) > 2 * own);
  };
  const plain = beside.find((each) => isApart(each) && isNearest(each));
  if (plain) return plain;
  const farther = withLeaders(mark, size).filter(isFree);
  const missesDots = ({ leader }: PlacedNumber) => others.every(({ at }) => distanceToPaths([leader!], at) > DOT_ROOM);
  return farther.find((each) => isApart(each) && missesDots(each)) ?? farther.find(missesDots) ?? farther[0];
}

/** The marks, with those on one pixel made one. */
function merged(marks: readonly NumberMark[]): NumberMark[] {
  const groups = Map.groupBy(marks, ({ at }) => `${Math.round(at.x)},${Math.round(at.y)}`);
  return [...groups.values()].map((group) => {
    const texts = group.map(({ text }) => text);
    const text = texts.length > MAX_SHARING ? `${texts[0]} … ${texts.at(-1)}` : texts.join(", ");
    return { at: group[0].at, text, lines: group.flatMap(({ lines }) => lines) };
  });
}

/** The places around a mark, with those that are off its lines first. */
function candidatesFor({ at, text, lines }: NumberMark, size: number, gaps: readonly number[]): PlacedNumber[] {
  const lettering = new Lettering({ text, size, bold: true });
  const { width, height } = boxAround([lettering.outline(at)]);
  const candidates = gaps.flatMap((gap) =>
    SIDES.map(({ x, y }) => {
      const center = { x: at.x + x * gap + Math.sign(x) * width / 2, y: at.y + y * gap + Math.sign(y) * height / 2 };
      return { lettering, at: center, outline: lettering.outline(center) };
    })
  );
  const isOnLine = (candidate: PlacedNumber) => distanceToPaths(lines, candidate.at) < Math.max(width, height) / 2 + 2;
  return candidates.toSorted((a, b) => Number(isOnLine(a)) - Number(isOnLine(b)));
}

/** Places farther from a mark, the nearest first, each with a line from the edge of its dot. */
function withLeaders(mark: NumberMark, size: number): PlacedNumber[] {
  const { x, y } = mark.at;
  return LEADER_GAPS.flatMap((gap) => candidatesFor(mark, size, [gap])).map((label) => {
    const { left, top, width, height } = boxAround([label.outline]);
    const end = { x: clamp(x, left, left + width), y: clamp(y, top, top + height) };
    const share = DOT_ROOM / hypot(end.x - x, end.y - y);
    return { ...label, leader: [{ x: lerp(x, end.x, share), y: lerp(y, end.y, share) }, end] };
  });
}

function boxAt({ x, y }: Point, radius: number): Box {
  return growBox({ left: x, top: y, width: 0, height: 0 }, radius);
}

function isWithin(box: Box, view: Box): boolean {
  const isAcross = box.left >= view.left && box.left + box.width <= view.left + view.width;
  return isAcross && box.top >= view.top && box.top + box.height <= view.top + view.height;
}
