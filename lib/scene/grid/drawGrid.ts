import type { Bounds } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { SQUARE_METERS } from "../../geo/mgrsLetters.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMPoly, type PolyOptions } from "../../graphics/OMPoly.ts";
import { type Box, boxesOverlap, growBox } from "../../image/geometry.ts";
import { clamp, hypot, multiplesIn } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import type { Page } from "../furniture/layout.ts";
import { frameFigures, holds, ladderFigures } from "./figures.ts";
import type { GridLabel } from "./GridLabel.ts";
import { bordersIn, linesIn, type ZoneLine } from "./lines.ts";
import { cornerNames, middleNames } from "./names.ts";
import type { GridPlan } from "./plan.ts";
import { WindowedGraphic } from "./WindowedGraphic.ts";

// Tenth lines and the borders of zones are these many times as wide as other lines.
const TENTH_WEIGHT = 2;
const BORDER_WEIGHT = 3.2;
/** A sheet with a side of this many points, which is more than A4's, has figures inside it too. */
const LARGE_SHEET = 850;
/** The points from a figure in the margin within which a ladder does not repeat it. */
const LEAST_REPEAT = 120;
/** Tiles repeat the names of large regions in blocks of this many pixels. */
const NAME_BLOCK = 512;
/** The pixels beyond a tile from which a label may reach into it. */
const TILE_REACH = 64;

/** The lines and labels that lie on the map itself. */
export function gridOnMap(plan: GridPlan, page: Page): OMGraphic[] {
  if (page.tileArea) return [new WindowedGraphic((window) => gridOnTile(plan, window))];
  const bounds = plan.projection.visibleBounds;
  const lines = linesIn(bounds, plan);
  const strokes = strokesOf(lines, bounds, plan);
  if (plan.keys.labels === false) return strokes;
  const picture = pictureOf(plan.projection);
  const isLarge = plan.isSheet && Math.max(picture.width, picture.height) >= LARGE_SHEET;
  const figures = frameFigures(lines, plan);
  const ladders = isLarge ? ladderFigures(bounds, plan).filter((rung) => !repeatsAny(rung, figures)) : [];
  const inside = [...middleNames(bounds, plan), ...ladders];
  const fixed = [...plan.isSheet ? [] : figures, ...inside.filter(({ box }) => holds(picture, box))];
  const isFree = (box: Box) => isClearOf(fixed, box);
  // A sheet's notes name its zone, which is enough if there is only one.
  const isNamedInNotes = plan.isSheet && plan.kind === "utm" && new Set(lines.map(({ area }) => area.grid)).size === 1;
  const names = isNamedInNotes ? [] : cornerNames(growBox(picture, -plan.sizes.figure / 2), plan, isFree);
  return [...strokes, ...fixed, ...names];
}

/** Whether a figure says what another nearby says already. */
function repeatsAny({ wording, at }: GridLabel, others: readonly GridLabel[]): boolean {
  return others.some((other) =>
    other.wording.main === wording.main && other.wording.before === wording.before &&
    hypot(other.at.x - at.x, other.at.y - at.y) < LEAST_REPEAT
  );
}

/** The figures outside a sheet's neat line. */
export function gridInMargin(plan: GridPlan): OMGraphic[] {
  return plan.keys.labels === false ? [] : frameFigures(linesIn(plan.projection.visibleBounds, plan), plan);
}

function gridOnTile(plan: GridPlan, window: Box): OMGraphic[] {
  const near = growBox(window, TILE_REACH);
  const bounds = boundsUnder(growBox(near, TILE_REACH), plan.projection);
  const strokes = strokesOf(linesIn(bounds, plan), bounds, plan);
  if (plan.keys.labels === false) return strokes;
  const world = pictureOf(plan.projection);
  const blocks = blocksUnder(near).filter((block) => boxesOverlap(block, world));
  const names = blocks.flatMap((block) => cornerNames(growBox(block, -plan.sizes.figure / 2), plan, () => true));
  const others = [...middleNames(bounds, plan), ...ladderFigures(bounds, plan)];
  const shown = others.filter(({ box }) => boxesOverlap(box, near) && holds(world, box) && isClearOf(names, box));
  return [...strokes, ...shown, ...names];
}

function isClearOf(labels: readonly GridLabel[], box: Box): boolean {
  return !labels.some((label) => boxesOverlap(label.box, box));
}

function pictureOf({ width, height }: Projection): Box {
  return { left: 0, top: 0, width, height };
}

function blocksUnder({ left, top, width, height }: Box): Box[] {
  const starts = (from: number, length: number) => multiplesIn(from - NAME_BLOCK + 1, from + length, NAME_BLOCK);
  return starts(top, height).flatMap((y) =>
    starts(left, width).map((x) => ({ left: x, top: y, width: NAME_BLOCK, height: NAME_BLOCK }))
  );
}

/** The ground under a window on the upright Mercator world of tiles. */
function boundsUnder({ left, top, width, height }: Box, world: Projection): Bounds {
  const lonAt = (x: number) => clamp(360 * x / world.width - 180, -180, 180);
  const latAt = (y: number) => world.inverse(world.width / 2, clamp(y, 0, world.height))!.lat;
  return { west: lonAt(left), south: latAt(top + height), east: lonAt(left + width), north: latAt(top) };
}

function strokesOf(lines: readonly ZoneLine[], bounds: Bounds, plan: GridPlan): OMGraphic[] {
  const { keys, spacing, sizes, ink } = plan;
  const width = keys.lineWidth ?? sizes.line;
  const { kind: _kind, spacing: _spacing, labels: _labels, ...pen } = keys;
  // Round caps would leave a dot wherever two edges meet.
  const look: PolyOptions = { lineCap: "butt", ...pen, label: undefined, lineColor: ink };
  const stroke = ([points, ...holes]: LatLon[][], options: PolyOptions): OMGraphic[] =>
    points ? [new OMPoly({ ...look, ...options, points, holes, closed: false })] : [];
  const isTenth = ({ value }: ZoneLine) =>
    spacing !== SQUARE_METERS && value % Math.min(10 * spacing!, SQUARE_METERS) === 0;
  const edges = (chosen: readonly ZoneLine[]) => chosen.flatMap((line) => line.edges);
  const borderWidth = spacing === undefined ? width : BORDER_WEIGHT * width;
  return [
    ...stroke(edges(lines.filter((line) => !isTenth(line))), { lineWidth: width }),
    ...stroke(edges(lines.filter(isTenth)), { lineWidth: TENTH_WEIGHT * width }),
    ...stroke(bordersIn(bounds, plan.kind), { lineWidth: borderWidth, lineType: "latLon", dash: undefined }),
  ];
}
