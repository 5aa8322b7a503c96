import { checkChoice, show } from "../base/checks.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { boundsAt, intersects, padBounds } from "../geo/bounds.ts";
import { checkPlace, type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { type Place, toLatLon } from "../geo/LatLonPoint.ts";
import { modulo } from "../math/mod.ts";
import { checkSource, type ElevationSource, heightOfPost, type PostGrid } from "./ElevationSource.ts";

/** How to find a height between posts. */
export type Interpolation = "bilinear" | "nearest";

/** A place this close to a post, in posts, is on it. */
const ON_POST = 1e-7;
/** Places are visited in this many strips of a degree, since files hold columns. */
const STRIPS = 256;

/** The column and row of a place in a grid, as fractions. */
function positionIn(grid: PostGrid, lat: number, lon: number): [number, number] {
  const snap = (value: number) => Math.abs(value - Math.round(value)) < ON_POST ? Math.round(value) + 0 : value;
  const half = (grid.columns - 1) * grid.lonStep / 2;
  return [snap((half + wrapDegrees(lon - grid.west - half)) / grid.lonStep), snap((lat - grid.south) / grid.latStep)];
}

function isWithin(grid: PostGrid, x: number, y: number, margin: number): boolean {
  return x >= -margin && x <= grid.columns - 1 + margin && y >= -margin && y <= grid.rows - 1 + margin;
}

/** Blends the posts around a position. Posts with no weight are not asked for, so a void beside a post does no harm. */
function blendPosts(
  x: number,
  y: number,
  method: Interpolation,
  post: (column: number, row: number) => number,
): number {
  if (method === "nearest") return post(Math.round(x), Math.round(y));
  const column = Math.floor(x), row = Math.floor(y);
  const along = (at: number) =>
    y === row ? post(at, row) : post(at, row) * (row + 1 - y) + post(at, row + 1) * (y - row);
  return x === column ? along(column) : along(column) * (column + 1 - x) + along(column + 1) * (x - column);
}

/** The height at a place from one grid alone: NaN outside it, or if a post that counts is void. */
export function heightInGrid(grid: PostGrid, lat: number, lon: number, method: Interpolation): number {
  if (typeof lat !== "number" || typeof lon !== "number") {
    throw new OptionError(
      `Cannot find the height at ${show(lat)}, ${show(lon)}: give a latitude and a longitude as two numbers`,
    );
  }
  const [x, y] = positionIn(grid, lat, lon);
  return isWithin(grid, x, y, 0)
    ? blendPosts(x, y, method, (column, row) => heightOfPost(grid.column(column)[row]))
    : NaN;
}

function heightAmong(grids: readonly PostGrid[], lat: number, lon: number, method: Interpolation): number {
  const isIn = (margin: number) => (grid: PostGrid) => isWithin(grid, ...positionIn(grid, lat, lon), margin);
  const best = grids.find(isIn(0)) ?? grids.find(isIn(1));
  if (!best) return NaN;
  const [x, y] = positionIn(best, lat, lon);
  // At an edge or a void, each post comes from the first grid that has it, just as on a map.
  return blendPosts(x, y, method, (column, row) => {
    for (const grid of grids) {
      const height = heightInGrid(grid, best.south + row * best.latStep, best.west + column * best.lonStep, "bilinear");
      if (!Number.isNaN(height)) return height;
    }
    return NaN;
  });
}

function heightAt(source: ElevationSource, lat: number, lon: number, method: Interpolation): number {
  const here = boundsAt({ lat, lon });
  const [best] = source.gridsIn(here);
  if (!best) return NaN;
  // Well inside the best grid, nothing else matters.
  const height = isWithin(best, ...positionIn(best, lat, lon), -1) ? heightInGrid(best, lat, lon, method) : NaN;
  return Number.isNaN(height)
    ? heightAmong(source.gridsIn(padBounds(here, best.latStep, best.lonStep)), lat, lon, method)
    : height;
}

/** Whether a place is within the data, void or not. */
export function covers(source: ElevationSource, place: LatLon): boolean {
  return source.footprints.some((footprint) => intersects(footprint, boundsAt(place)));
}

/**
 * The height in metres at a place; NaN outside the data, or if any post that counts toward it is void.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { elevationAt, OMGrid } from "@hypso/hypso";
 *
 * const slope = new OMGrid({ west: 0, south: 0, lonStep: 1, latStep: 1, columns: 2, rows: 2, data: [0, 0, 100, 100] });
 * equal(elevationAt(slope, { lat: 0.5, lon: 0.25 }), 25);
 * ```
 */
export function elevationAt(source: ElevationSource, place: Place, method: Interpolation = "bilinear"): number {
  return elevationsAt(source, [place], { method })[0];
}

/** The heights at many places, in their order. They are looked up cell by cell, so each file is read once. */
export function elevationsAt(
  source: ElevationSource,
  places: readonly Place[],
  options: { method?: Interpolation; onProgress?: ProgressListener } = {},
): Float64Array {
  const read = places.map((place) => checkPlace("place", toLatLon(place)));
  return heightsAt(checkSource(source), read.map(({ lat }) => lat), read.map(({ lon }) => lon), options);
}

/** {@link elevationsAt}, for places that are checked already and too many for an object each. NaN gives NaN. */
export function heightsAt(
  source: ElevationSource,
  lats: readonly number[],
  lons: readonly number[],
  options: { method?: Interpolation; onProgress?: ProgressListener },
): Float64Array {
  const method = checkChoice("method", options.method ?? "bilinear", ["bilinear", "nearest"]);
  const count = lats.length, heights = new Float64Array(count);
  // Each key is the number of a narrow strip of a cell, and then the place's.
  const keys = heights.map((_, i) =>
    (Math.floor(lats[i] + 90) * 360 * STRIPS + Math.floor(modulo(lons[i], 360) * STRIPS) || 0) * count + i
  ).sort();
  for (let done = 0; done < count; done++) {
    const index = keys[done] % count;
    heights[index] = Number.isNaN(lats[index]) ? NaN : heightAt(source, lats[index], lons[index], method);
    if (done % 4096 === 0) options.onProgress?.(done, count);
  }
  return heights;
}
