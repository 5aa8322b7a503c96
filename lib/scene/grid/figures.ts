// The numbers of a grid's lines: where they meet the frame, and in ladders across the map.
import type { Bounds } from "../../geo/bounds.ts";
import { gridAt } from "../../geo/gridZones.ts";
import { SQUARE_METERS } from "../../geo/mgrsLetters.ts";
import { CollisionIndex } from "../../graphics/CollisionIndex.ts";
import { clipRange } from "../../image/dash.ts";
import { type Box, growBox, type Point } from "../../image/geometry.ts";
import { lerp, multiplesIn } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { GridLabel, type Wording } from "./GridLabel.ts";
import { type Axis, type Course, extentsIn, placeOn, type ZoneLine } from "./lines.ts";
import type { GridPlan } from "./plan.ts";

const SIDES = ["bottom", "left", "top", "right"] as const;
type Side = typeof SIDES[number];

/** Where a line meets the frame. */
interface Crossing extends Point {
  readonly line: ZoneLine;
  readonly side: Side;
}

const KILOMETER = 1000;
/** The frame is taken this far inside the picture, so that a line that ends with the map still meets it. */
const FRAME_INSET = 0.01;
/** A line that meets a side at a slope below this runs along it. */
const LEAST_SLOPE = 1 / 4;
/** The points from the neat line to the middle of a figure. */
const MARGIN_OFFSET = 6.5;
/** Ladders are the first of these numbers of squares apart that leaves some pixels between them. */
const LADDER_SQUARES = [1, 2, 5, 10, 20, 50, 100];
const LADDER_PIXELS = { sheet: 500, tiles: 300 };
const LADDER_SIZE = 0.9;

/** A line's number, with the tens and units of its kilometres large. In full, it has its metres and its axis. */
export function figureOf({ axis, value }: Course, spacing: number, detail: "short" | "lettered" | "full"): Wording {
  const digits = String(value).padStart(6, "0");
  const meters = detail === "full" || spacing % KILOMETER !== 0 ? digits.slice(-3) : "";
  const suffix = { short: "", lettered: axis, full: `m${axis}` }[detail];
  return { before: digits.slice(0, -5), main: digits.slice(-5, -3), after: meters + suffix };
}

/** The figures around a map: outside a sheet's neat line, and just inside the edge of any other picture. */
export function frameFigures(lines: readonly ZoneLine[], plan: GridPlan): GridLabel[] {
  const { width, height } = plan.projection;
  const picture = { left: 0, top: 0, width, height };
  const limit = plan.isSheet ? growBox(picture, 2 * MARGIN_OFFSET) : picture;
  const collisions = new CollisionIndex<GridLabel>(limit);
  const crossings = lines.flatMap((line) => crossingsOf(line, plan.projection));
  const labels: GridLabel[] = [];
  const place = (crossing: Crossing, detail: "short" | "lettered" | "full"): boolean => {
    const label = labelAt(crossing, figureOf(crossing.line, plan.spacing!, detail), plan);
    if (!holds(limit, label.box) || collisions.isTaken(label.box)) return false;
    collisions.take(label.box, label);
    labels.push(label);
    return true;
  };
  for (const side of SIDES) {
    // From the south-west corner, where a survey sheet gives its first figures in full.
    const onSide = crossings.filter((each) => each.side === side).sort((a, b) => a.x - a.y - (b.x - b.y));
    const families = Map.groupBy(
      onSide,
      ({ line }) => `${line.area.grid.zone} ${line.area.grid.northern} ${line.axis}`,
    );
    const isFirstSide = (side === "bottom" || side === "left") && plan.spacing !== SQUARE_METERS;
    const inFull = isFirstSide
      ? [...families.values()].map((family) => family.find((each) => place(each, "full")))
      : [];
    const usual: Axis = isUpright(side) ? "N" : "E";
    const detail = onSide.every(({ line }) => line.axis === usual) ? "short" : "lettered";
    const rest = onSide.filter((each) => !inFull.includes(each));
    for (const crossing of rest.sort((a, b) => roundness(b.line, plan) - roundness(a.line, plan))) {
      place(crossing, detail);
    }
  }
  return labels;
}

/** Where there is no room for every figure, the tenth lines keep theirs, and then the even ones. */
function roundness({ value }: Course, { spacing }: GridPlan): number {
  return [10, 2].find((lines) => value % (lines * spacing!) === 0) ?? 1;
}

function isUpright(side: Side): boolean {
  return side === "left" || side === "right";
}

/** Whether one box lies wholly in another. */
export function holds(outer: Box, { left, top, width, height }: Box): boolean {
  const fitsAcross = left >= outer.left && left + width <= outer.left + outer.width;
  return fitsAcross && top >= outer.top && top + height <= outer.top + outer.height;
}

function crossingsOf(line: ZoneLine, projection: Projection): Crossing[] {
  const { width, height } = projection;
  const frame = growBox({ left: 0, top: 0, width, height }, -FRAME_INSET);
  const paths = projection.forwardShape(line.edges, { lineType: "greatCircle" });
  return paths.flatMap((path) =>
    path.slice(1).flatMap((to, i) => {
      const from = path[i];
      const [enter, leave] = clipRange(from, to, frame);
      const shares = enter < leave ? [enter, leave].filter((share) => share > 0 && share < 1) : [];
      return shares.flatMap((share) => {
        const x = lerp(from.x, to.x, share);
        const y = lerp(from.y, to.y, share);
        const gaps = [height - y, x, y, width - x];
        const side = SIDES[gaps.indexOf(Math.min(...gaps))];
        const steepness = Math.abs((to.y - from.y) / (to.x - from.x));
        return (isUpright(side) ? 1 / steepness : steepness) < LEAST_SLOPE ? [] : [{ line, side, x, y }];
      });
    })
  );
}

function labelAt({ side, x, y }: Crossing, detail: Wording, { isSheet, sizes, ink }: GridPlan): GridLabel {
  const outward = side === "left" || side === "top" ? -1 : 1;
  if (isSheet) {
    const offset = outward * MARGIN_OFFSET;
    const at = isUpright(side) ? { x: x + offset, y } : { x, y: y + offset };
    return new GridLabel(detail, at, { size: sizes.figure, ink, halo: 0, isTurned: isUpright(side) });
  }
  const setting = { size: sizes.figure, ink, halo: sizes.halo };
  const { box } = new GridLabel(detail, { x: 0, y: 0 }, setting);
  const inset = outward * sizes.halo;
  if (!isUpright(side)) return new GridLabel(detail, { x, y: y - inset - outward * box.height / 2 }, setting);
  const reach = side === "left" ? box.left : box.left + box.width;
  return new GridLabel(detail, { x: x - inset - reach, y }, setting);
}

/** Rows and columns of figures across a map, each on its line and half way between two others. */
export function ladderFigures(bounds: Bounds, plan: GridPlan): GridLabel[] {
  const { projection, spacing, metersPerPixel, sizes, ink } = plan;
  // Letters name the 100 km squares, and lines that were asked to be close leave no room.
  if (spacing === undefined || (spacing === SQUARE_METERS && plan.kind === "mgrs")) return [];
  if (spacing / metersPerPixel < sizes.gap) return [];
  const least = LADDER_PIXELS[plan.isSheet ? "sheet" : "tiles"] * metersPerPixel;
  const squares = LADDER_SQUARES.find((count) => count * spacing >= least)!;
  const period = Math.min(squares * spacing, 5 * SQUARE_METERS);
  const setting = { size: LADDER_SIZE * sizes.figure, ink, halo: sizes.halo };
  return extentsIn(bounds).flatMap(({ area, box }) => {
    const eastings = (step: number) => multiplesIn(box.left - spacing, box.left + box.width, step);
    const northings = (step: number) => multiplesIn(box.top - spacing, box.top + box.height, step);
    const rung = (course: Course, along: number): GridLabel[] => {
      const place = placeOn(course, along + spacing / 2);
      const isInArea = gridAt(place) === area.grid && place.lat >= area.south && place.lat < area.north;
      if (!isInArea || !projection.isPlotable(place.lat, place.lon)) return [];
      return [new GridLabel(figureOf(course, spacing, "short"), projection.forward(place.lat, place.lon), setting)];
    };
    const ladders = (axis: Axis, values: number[], stops: number[]) =>
      stops.flatMap((stop) => values.flatMap((value) => rung({ area, axis, value }, stop)));
    return [
      ...ladders("E", eastings(spacing), northings(period)),
      ...ladders("N", northings(spacing), eastings(period)),
    ];
  });
}
