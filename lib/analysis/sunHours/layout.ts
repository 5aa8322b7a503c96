// Chooses the posts on which the hours of sun are worked out, and those around them that cast shadows.
import { DataError } from "../../base/DataError.ts";
import { formatDistance } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { gridsInside } from "../../elevation/crop.ts";
import type { Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf, finestLattice, latticeOver, subLattice } from "../../elevation/lattice.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, formatBox, lonSpan, overlapOf, padBounds, unionOf } from "../../geo/bounds.ts";
import { MEAN_RADIUS } from "../../geo/Ellipsoid.ts";
import { clamp, cos, lerp, multiplesIn, RADIANS, tan } from "../../math/mod.ts";
import {
  boxOn,
  type Frame,
  frameOver,
  outlineOf,
  ownFrame,
  placeOn,
  postSize,
  thinnedAtPole,
} from "../ground/Frame.ts";
import type { WindowPart } from "../ground/HeightWindow.ts";

/** The most posts that are mapped, and that are held with the ground around them. */
export const MAX_POSTS = { area: 30_000_000, window: 80_000_000 };
/** The metres around the area from which ground casts shadows, unless another reach is asked for. */
export const USUAL_REACH = 50_000;

/** The radians by which north may turn, and the share by which a post's width may change, from a block's middle. */
const BLOCK_TOLERANCE = 0.01;
const LEAST_BLOCK_METERS = 4000;
/** Nearer a pole, rays are far from straight on a lattice in degrees. */
const MAX_LATITUDE = 89;
const METERS_PER_DEGREE = MEAN_RADIUS * RADIANS;
/** The posts of the window beyond the data, where the rays meet its edge. */
const RIM = 2;

/** Where the hours of sun are worked out. */
export interface SunLayout {
  /** The posts that are read: the finest grid's own. */
  readonly window: Frame;
  /** Those of them that are mapped. */
  readonly area: WindowPart;
  /** Where the result is given, in degrees. */
  readonly lattice: Lattice;
  /** The metres around the area that the window holds, wherever there are data. */
  readonly reach: number;
}

/** Lays out a box and the ground around it. With no `reach`, it takes the usual one, or as much as the limit allows. */
export function layOutSun(terrain: Terrain, box: Bounds, reach?: number): SunLayout {
  readAhead(terrain)?.open(box);
  const grids = gridsInside(terrain, box);
  const bounds = heldPart(grids, box);
  const own = ownFrame(grids);
  const inDegrees = latticeOver(finestLattice(grids), bounds);
  const area = own.projected ? frameOver(own, heldBox(own, grids, bounds)) : inDegrees;
  checkArea(area);
  const lattice = own.projected ? thinnedAtPole(inDegrees, bounds) : area;

  let meters = reach ?? USUAL_REACH;
  while (true) {
    const placed = windowAround(terrain, area, bounds, meters);
    const posts = placed.window.columns * placed.window.rows;
    if (posts <= MAX_POSTS.window) return { ...placed, lattice, reach: meters };
    if (reach !== undefined || meters < 1) throw tooFar(meters, posts);
    meters = Math.floor(meters / 2);
  }
}

/** The area in blocks, each small enough that the sun has one azimuth on its lattice. */
export function blocksOf({ area }: SunLayout): WindowPart[] {
  const poleward = Math.max(...outlineOf(area).map(({ lat }) => Math.abs(lat)));
  const turning = area.projected ? 1 : Math.max(1, tan(poleward * RADIANS));
  const side = Math.max(LEAST_BLOCK_METERS, 2 * BLOCK_TOLERANCE * MEAN_RADIUS / turning);
  const { across, up } = postSize(area, (area.rows - 1) / 2 - 0.5);
  return spansOf(area.columns, side / across).flatMap(([column, columns]) =>
    spansOf(area.rows, side / up).map(([row, rows]) => ({
      ...subLattice(area, column, row, columns, rows),
      projected: area.projected,
      firstColumn: area.firstColumn + column,
      firstRow: area.firstRow + row,
    }))
  );
}

/** The columns and the rows in some metres, in the middle of a frame. */
export function postsWithin(frame: Frame, meters: number): { columns: number; rows: number } {
  const { across, up } = postSize(frame, (frame.rows - 1) / 2 - 0.5);
  return { columns: Math.ceil(meters / across), rows: Math.ceil(meters / up) };
}

/** Parts some posts evenly, and gives the first and the count of each part. */
function spansOf(count: number, most: number): [first: number, count: number][] {
  const parts = clamp(Math.ceil(count / most), 1, count);
  const startOf = (part: number) => Math.floor(count * part / parts);
  return Array.from({ length: parts }, (_, part) => [startOf(part), startOf(part + 1) - startOf(part)]);
}

function windowAround(
  terrain: Terrain,
  area: Frame,
  bounds: Bounds,
  reach: number,
): Pick<SunLayout, "window" | "area"> {
  const around = widened(bounds, reach);
  readAhead(terrain)?.open(around);
  const grids = realAmong(gridsInside(terrain, around));
  const held = area.projected ? heldBox(area, grids, heldPart(grids, around)) : heldPart(grids, around);
  const own = extentOf(area);
  const most = postsWithin(area, reach);
  // Whatever comes, the window holds the area and a rim.
  const margin = (gap: number, step: number, limit: number) => RIM + clamp(Math.ceil(gap / step) || 0, 0, limit);
  const firstColumn = margin(own.west - held.west, area.lonStep, most.columns);
  const firstRow = margin(own.south - held.south, area.latStep, most.rows);
  const columns = firstColumn + area.columns + margin(held.east - own.east, area.lonStep, most.columns);
  const rows = firstRow + area.rows + margin(held.north - own.north, area.latStep, most.rows);
  const window = { ...subLattice(area, -firstColumn, -firstRow, columns, rows), projected: area.projected };
  return { window, area: { ...area, firstColumn, firstRow } };
}

/** A box with some metres more on every side. */
function widened(box: Bounds, meters: number): Bounds {
  const lat = meters / METERS_PER_DEGREE;
  const poleward = Math.max(box.north, -box.south) + lat;
  const lon = poleward >= 90 ? 180 : lat / cos(poleward * RADIANS);
  return padBounds(box, lat, Math.min(lon, (360 - lonSpan(box)) / 2));
}

/** The open sea reaches everywhere, but casts no shadow. */
function realAmong(grids: readonly PostGrid[]): readonly PostGrid[] {
  return grids.some((grid) => !grid.isBackdrop) ? grids.filter((grid) => !grid.isBackdrop) : grids;
}

/** The part of a box that some grids reach, on the box's turn of longitude. */
function heldPart(grids: readonly PostGrid[], box: Bounds): Bounds {
  const reached = unionOf(grids.flatMap((grid) => overlapOf(box, extentOf(grid)) ?? []));
  const held = reached && overlapOf(box, reached);
  if (!held) throw new DataError(`Cannot find any heights inside the box ${formatBox(box, 6)}`);
  return held;
}

/** The part of a box in degrees that some grids reach, in the coordinates of a projected frame. */
function heldBox(frame: Frame, grids: readonly PostGrid[], bounds: Bounds): Bounds {
  const shares = multiplesIn(0, 1, 1 / 16);
  const places = shares.flatMap((x) =>
    shares.map((y) => ({ lat: lerp(bounds.south, bounds.north, y), lon: bounds.west + x * lonSpan(bounds) }))
  );
  const wanted = boxOn(frame, places);
  if (!grids.every((grid) => grid.projected)) return wanted;
  const held = boxOn(frame, grids.flatMap((grid) => outlineOf(ownFrame([grid]))));
  const box = {
    west: Math.max(held.west, wanted.west),
    south: Math.max(held.south, wanted.south),
    east: Math.min(held.east, wanted.east),
    north: Math.min(held.north, wanted.north),
  };
  if (box.west <= box.east && box.south <= box.north) return box;
  throw new DataError(`Cannot find any heights inside the box ${formatBox(bounds, 6)}`);
}

function checkArea(area: Frame): void {
  const posts = area.columns * area.rows;
  if (!(posts <= MAX_POSTS.area)) {
    throw new OptionError((spell) =>
      `Cannot map the sun on ${groupDigits(posts)} posts: the limit is ${groupDigits(MAX_POSTS.area)}, ` +
      `so give a smaller area with ${spell("bbox")}, or with ${spell("at")} and ${spell("radius")}`
    );
  }
  if (area.projected?.system.metersPerUnit !== undefined) return;
  if ([0, area.rows - 1].every((row) => Math.abs(placeOn(area, 0, row).lat) <= MAX_LATITUDE)) return;
  throw new OptionError((spell) =>
    `Cannot map the sun beyond ${MAX_LATITUDE}° of latitude on posts in degrees: ` +
    `give a ${spell("bbox")} that ends there, or heights in a polar projection`
  );
}

function tooFar(reach: number, posts: number): OptionError {
  return new OptionError(
    (spell) =>
      `Cannot take shadows from ${formatDistance(reach)} around: that is ${
        groupDigits(posts)
      } posts, and the limit is ` +
      `${groupDigits(MAX_POSTS.window)}; give a smaller ${spell("reach")}`,
    { option: "reach" },
  );
}
