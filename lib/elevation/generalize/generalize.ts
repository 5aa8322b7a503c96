// Gives each post of a lattice the mean or the highest of the ground that it stands for, from a source's own posts.
import { type Bounds, padBounds } from "../../geo/bounds.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { clamp } from "../../math/mod.ts";
import type { ElevationSource, PostGrid } from "../ElevationSource.ts";
import { heightAt } from "../heights.ts";
import { extentOf, isOnLattice, subLattice } from "../lattice.ts";
import { type Surface, surfacesOf } from "../surfaces.ts";
import { type BoxLattice, boxRuns, type BoxShape, FINER } from "./postBoxes.ts";
import { type BoxHeights, SourceWindow } from "./SourceWindow.ts";

/** What a post takes from the ground around it. */
export type Resampling = "mean" | "max";

/** What to read, and how. */
export interface Generalizing {
  readonly source: ElevationSource;
  readonly resample: Resampling;
  /** Hears of each batch of posts that is finished. */
  readonly onPosts?: (count: number) => void;
}

/** Some posts that are worked out together. */
interface Block {
  readonly lattice: BoxLattice;
  readonly heights: Float32Array;
  /** 1 where no later grid has anything to add. */
  readonly isSettled: Uint8Array;
}

/** About the most of a source's posts that are held at once. */
const BLOCK_POSTS = 1 << 19;
/** The mean of less of a box than this lies to one side, so the height at the post itself is better. */
const WELL_KNOWN = 0.98;
/** A post that falls in a void has a mean only if more than this share of its box is known. */
const MOSTLY_KNOWN = 0.501;
const ALL_KNOWN = 1 - 1e-6;

/** The heights at the posts of a lattice, column by column from the south-west, with NaN for voids. */
export function generalize(lattice: BoxLattice, job: Generalizing): Float32Array {
  const heights = new Float32Array(lattice.columns * lattice.rows).fill(NaN);
  const fill = (column: number, row: number, columns: number, rows: number): void => {
    const part = { ...subLattice(lattice, column, row, columns, rows), boxWidth: lattice.boxWidth };
    const grids = job.source.gridsIn(groundOf(part));
    if (columns * rows > 1 && grids.some((grid) => postsUnder(part, grid) > BLOCK_POSTS)) {
      const isWide = columns >= rows;
      const half = Math.floor((isWide ? columns : rows) / 2);
      fill(column, row, isWide ? half : columns, isWide ? rows : half);
      if (isWide) fill(column + half, row, columns - half, rows);
      else fill(column, row + half, columns, rows - half);
      return;
    }
    if (grids.length > 0) {
      const found = blockOf(part, grids, job);
      for (let x = 0; x < columns; x++) {
        heights.set(found.subarray(x * rows, (x + 1) * rows), (column + x) * lattice.rows + row);
      }
    }
    job.onPosts?.(columns * rows);
  };
  fill(0, 0, lattice.columns, lattice.rows);
  return heights;
}

/** The ground that the posts of a lattice stand for. */
export function groundOf(lattice: BoxLattice): Bounds {
  return padBounds(extentOf(lattice), lattice.latStep / 2, lattice.boxWidth / 2);
}

/** The posts that must be held to work out a lattice from a grid: the grid's, or its own if they are more. */
function postsUnder({ columns, rows, lonStep, latStep }: BoxLattice, grid: PostGrid): number {
  const count = columns * Math.max(1, lonStep / grid.lonStep) * rows * Math.max(1, latStep / grid.latStep);
  if (!grid.projected) return count;
  // A thin strip that lies aslant a projected grid needs the whole square around it.
  const side = Math.max(columns * lonStep / grid.lonStep, rows * latStep / grid.latStep);
  return Math.max(count, side * side);
}

function blockOf(lattice: BoxLattice, grids: readonly PostGrid[], job: Generalizing): Float32Array {
  const count = lattice.columns * lattice.rows;
  const block = { lattice, heights: new Float32Array(count).fill(NaN), isSettled: new Uint8Array(count) };
  for (const surface of surfacesOf(grids).flatMap(splitByLattice)) {
    if (block.isSettled.includes(0)) addSurface(block, surface, job);
  }
  return block.heights;
}

/** Only neighbours in the list stay together, since its order says which grid wins. */
function splitByLattice({ grids, projected }: Surface): Surface[] {
  const groups: PostGrid[][] = [];
  for (const grid of grids) {
    const last = groups.at(-1);
    if (last && isOnLattice(grid, last[0])) last.push(grid);
    else groups.push([grid]);
  }
  return groups.map((group) => ({ grids: group, projected }));
}

/** Gives the posts that are not yet settled what some grids on one lattice have for them. */
function addSurface({ lattice, heights, isSettled }: Block, { grids, projected }: Surface, job: Generalizing): void {
  const runs = boxRuns(lattice, grids[0], projected);
  if (runs.length === 0) return;
  const window = new SourceWindow(grids, runs);
  const keepsPeaks = job.resample === "max";
  for (const { column, firstRow, rows, start, step, shape } of runs) {
    const needsBox = shape && (keepsPeaks || isFiner(shape));
    for (let i = 0; i < rows; i++) {
      const at = column * lattice.rows + firstRow + i;
      if (isSettled[at]) continue;
      const x = start.x + i * step.x;
      const y = start.y + i * step.y;
      let point = window.heightAt(x, y);
      // Along the edge of these grids the answer may lie in their rim, or between them and others.
      if (Number.isNaN(point) && window.isNearHeights(x, y)) {
        point = heightOfAll(job.source, lattice, column, firstRow + i);
      }
      const box = needsBox ? window.heightsIn(x, y, shape) : undefined;
      if (keepsPeaks) {
        heights[at] = highestOf(highestOf(heights[at], point), box?.highest ?? NaN);
        isSettled[at] = Number(box !== undefined && box.known > ALL_KNOWN);
      } else {
        heights[at] = box ? meanOrPoint(box, point) : point;
        isSettled[at] = Number(!Number.isNaN(heights[at]));
      }
    }
  }
}

function isFiner({ pixel }: BoxShape): boolean {
  return pixel.x < FINER || pixel.y < FINER;
}

function heightOfAll(source: ElevationSource, lattice: BoxLattice, column: number, row: number): number {
  const lat = clamp(lattice.south + row * lattice.latStep, -90, 90);
  return heightAt(source, lat, wrapDegrees(lattice.west + column * lattice.lonStep), "bilinear");
}

function meanOrPoint({ mean, known }: BoxHeights, point: number): number {
  const enough = Number.isNaN(point) ? MOSTLY_KNOWN : WELL_KNOWN;
  return known >= enough ? mean : point;
}

/** The higher of two heights, either of which may be missing. */
function highestOf(height: number, other: number): number {
  return Number.isFinite(other) && !(height >= other) ? other : height;
}
