import { checkInteger } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { type Bounds, formatBox, lonSpan, padBounds } from "../geo/bounds.ts";
import { nearTurn } from "../geo/latLon.ts";
import type { ElevationSource, Lattice, PostGrid } from "./ElevationSource.ts";
import { boundsOf, extentOf, finestLattice, latticeOver } from "./lattice.ts";
import { areaToTake } from "./worldwide.ts";

/** The most posts in a grid that is held whole: a gigabyte of them. */
export const MAX_GRID_POSTS = 1 << 28;

const MAX_SAMPLE_FACTOR = 100_000;
/** A grid that reaches fewer degrees than this into a box only touches it. */
const TOUCH = 1e-7;
/** Edges this many degrees apart are the same edge. */
const EDGE_SLACK = 1e-9;
/** Steps within this ratio are the same step. */
const SAME_STEP = 1.001;
/** A ratio of steps this near a whole number is whole. */
const RATIO_SLACK = 1e-6;

/** What part of a source to take. */
export interface CropOptions {
  /** The box to cover, snapped outward to posts. By default, all of the source. */
  bounds?: Bounds;
  /** Keep every nth post each way. The default is 1. */
  sampleFactor?: number;
  /** Thin the rows to the spacing of the columns, where DTED has fewer columns. The default is false. */
  squareCells?: boolean;
}

/** How the error for a box that is wholly outside the data begins. */
export const NO_HEIGHTS = "Cannot find any heights";

/** The grids with posts inside a box, and not merely along its edge; failing those, the ones that touch it. */
export function gridsInside(source: ElevationSource, bounds: Bounds): readonly PostGrid[] {
  const inner = padBounds(bounds, -TOUCH, -TOUCH);
  const grids = inner.west < inner.east && inner.south < inner.north ? source.gridsIn(inner) : [];
  const found = grids.length ? grids : source.gridsIn(bounds);
  if (found.length) return found;
  const held = boundsOf(source);
  const hint = held ? `: the data cover ${formatBox(held, 12)}` : "";
  throw new DataError(`${NO_HEIGHTS} in the box ${formatBox(bounds, 12)}${hint}`);
}

/** The posts of a source over a box, at its finest spacing there. */
export function nativeLattice(source: ElevationSource, bounds: Bounds): Lattice {
  return latticeOver(finestLattice(gridsInside(source, bounds)), bounds);
}

/** The posts that a crop takes. */
export function cropLattice(source: ElevationSource, options: CropOptions): Lattice {
  const factor = checkInteger("sample factor", options.sampleFactor ?? 1, 1, MAX_SAMPLE_FACTOR);
  const whole = boundsOf(source);
  if (!whole) throw new DataError("Cannot crop a source that has no heights");
  const bounds = areaToTake(source, options.bounds) ?? whole;
  const grids = gridsInside(source, bounds);
  const finest = finestLattice(grids);
  const { lonStep, latStep } = options.squareCells ? squared(finest, grids) : finest;
  // Every nth post is counted from the south-west corner of the data.
  const data = latticeOver(finest, onTurnOf(whole, bounds));
  const snapped = latticeOver({ ...data, lonStep: lonStep * factor, latStep: latStep * factor }, bounds);
  return trimmed(snapped, bounds, extentOf(data));
}

/** The finest lattice with both steps set to the widest between its grids' columns, if that is a whole number of rows. */
function squared(finest: Lattice, grids: readonly PostGrid[]): Lattice {
  const fineGrids = grids.filter((grid) => grid.latStep < finest.latStep * SAME_STEP);
  const widest = fineGrids.reduce((most, grid) => Math.max(most, grid.lonStep), 0);
  const rows = widest / finest.latStep;
  return Math.abs(rows - Math.round(rows)) < RATIO_SLACK ? { ...finest, lonStep: widest, latStep: widest } : finest;
}

/** A box, moved by whole turns to lie nearest another. */
function onTurnOf(box: Bounds, other: Bounds): Bounds {
  const half = lonSpan(box) / 2;
  const middle = nearTurn(box.west + half, other.west + lonSpan(other) / 2);
  return { ...box, west: middle - half, east: middle + half };
}

/** Drops the last column or row where snapping carried a box that lies within the data past their edge. */
function trimmed(snapped: Lattice, asked: Bounds, data: Bounds): Lattice {
  const reach = extentOf(snapped);
  const east = data.east + EDGE_SLACK;
  const north = data.north + EDGE_SLACK;
  let { columns, rows } = snapped;
  if (columns > 1 && asked.west + lonSpan(asked) <= east && reach.east > east) columns--;
  if (rows > 1 && asked.north <= north && reach.north > north) rows--;
  return { ...snapped, columns, rows };
}

/** What some grids hold in place of heights, if any is a result. What is made from them is then not heights either. */
export function quantityAmong(grids: readonly PostGrid[]): string | undefined {
  return grids.find(({ quantity }) => quantity !== undefined)?.quantity;
}
