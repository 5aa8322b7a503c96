import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import type { ElevationSource, Lattice, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { extentOf, footprintOf, gridIfNear, tidy } from "../../elevation/lattice.ts";
import { boundsOfProjected, projectedGrid, unitsPerDegreeOf } from "../../elevation/projectedGrid.ts";
import { type Bounds, normalizeBounds } from "../../geo/bounds.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import { heightsOf } from "../raster/heightsOf.ts";
import { middleOf, type PixelTransform, type PlacedRaster, type Raster } from "../raster/Raster.ts";
import { rasterGrid } from "../raster/RasterTiles.ts";
import type { Meaning } from "./decide.ts";

/** A step written as 0.000277777777778 means exactly a second. */
const STEP_SLACK = 1e-9;
/** No cylindrical projection makes the world narrower than this. */
const LEAST_WORLD_METERS = 1e6;

/** What placing a file needs of it. */
type Samples =
  & Pick<RasterFile, "path" | "raster" | "overviews" | "transform" | "transformIn">
  & { readonly declared: { readonly result?: string } };

/** A file's raster in metres, and where it lies. */
export function placedRaster(
  file: Samples,
  { rule, system }: Pick<Meaning, "rule" | "system">,
  onWarning?: WarningListener,
): PlacedRaster {
  const { path } = file;
  const transform = file.transformIn?.(system) ?? file.transform;
  const warn = (cause: string) => onWarning?.(`"${path}": ${cause}`);
  const [raster, ...overviews] = [file.raster, ...file.overviews].map((level) => heightsOf(level, rule, warn));
  return inWholeDegrees({ path, raster, overviews, transform, system, result: file.declared.result });
}

/** A raster as a source of heights, of which nothing is read until it is needed. `correct` may change its own posts. */
export function rasterSource(
  placed: PlacedRaster,
  cache: ColumnCache,
  correct: (own: PostGrid, posts?: ProjectedPosts) => PostGrid = (own) => own,
): ElevationSource {
  const { system, path, result: quantity } = placed;
  const fail = (cause: string) => new DataError(`Cannot place "${path}": ${cause}`, { path });
  const [, dx, skewX, , skewY, dy] = placed.transform;
  if (skewX !== 0 || skewY !== 0) throw fail("its grid is rotated; straighten it with gdalwarp");
  if (!(dx > 0 && Math.abs(dy) > 0 && placed.transform.every(Number.isFinite))) {
    throw fail("its pixels have no size, or run from east to west; straighten it with gdalwarp");
  }
  const unitsPerDegree = system ? unitsPerDegreeOf(system) : 1;
  const own = ownGrid(placed, unitsPerDegree, cache);
  if (!system) {
    if (isOnEarth(own)) return sourceOf(correct(own), footprintOf(own));
    throw fail("its coordinates are not degrees; name their system, as in --source-crs EPSG:32633");
  }
  const posts = { system: continuedOver(placed, system), grid: own, unitsPerDegree };
  const bounds = isOnEarth(own) ? boundsOfProjected(posts) : undefined;
  if (bounds) {
    return sourceOf(
      { ...projectedGrid({ ...posts, grid: correct(own, posts) }, bounds), quantity },
      normalizeBounds(bounds),
    );
  }
  throw fail(`its coordinates are not on the Earth in ${system.name}; name the right system with --source-crs`);
}

/** A Mercator grid may run on past 180°, where the system's own x starts again from the other side. */
function continuedOver({ transform, raster }: PlacedRaster, system: CoordinateSystem): CoordinateSystem {
  if (system.metersPerUnit === undefined) return system;
  const middle = middleOf(transform, raster);
  const reach = (raster.width - 1) * transform[1] / 2;
  const jumps = [middle.x - reach, middle.x + reach].map((x) => {
    const place = system.inverse(x, middle.y);
    return place ? Math.abs(system.forward(place.lat, place.lon).x - x) : 0;
  });
  const period = jumps.find((jump) => jump * system.metersPerUnit! > LEAST_WORLD_METERS);
  if (!period) return system;
  const forward = (lat: number, lon: number) => {
    const { x, y } = system.forward(lat, lon);
    return { x: x + period * Math.round((middle.x - x) / period), y };
  };
  return { ...system, middleX: middle.x, forward };
}

function sourceOf(grid: PostGrid, footprint: Bounds): ElevationSource {
  const source: ElevationSource = { footprints: [footprint], gridsIn: (area) => gridIfNear(grid, area) };
  // The file is open already, but only a source that takes hints has its grids told of their posts.
  return (grid.projected?.grid ?? grid).expect ? { ...source, expect: () => {} } : source;
}

function ownGrid(
  { raster, overviews, transform, system, result }: PlacedRaster,
  unitsPerDegree: number,
  cache: ColumnCache,
): PostGrid {
  const [left, dx, , top, , dy] = transform.map((value) => value / unitsPerDegree);
  const isInDegrees = system?.metersPerUnit === undefined;
  const snap = isInDegrees ? snapStep : (step: number) => step;
  const round = isInDegrees ? tidy : (value: number) => value;
  const gridOf = (level: Raster): PostGrid => {
    const { width: columns, height: rows } = level;
    const across = snap(dx) * (raster.width / columns);
    const down = snap(dy) * (raster.height / rows);
    const west = round(left + across / 2);
    const south = round(top + (0.5 + (down > 0 ? 0 : rows - 1)) * down);
    const lattice = { west, south, lonStep: across, latStep: Math.abs(down), columns, rows };
    return rasterGrid(level, lattice, down > 0, cache);
  };
  return Object.assign(gridOf(raster), { overviews: overviews.map(gridOf), hasRim: true, quantity: result });
}

function snapStep(step: number): number {
  const perDegree = Math.round(1 / step);
  return Math.abs(step * perDegree - 1) < STEP_SLACK ? 1 / perDegree : step;
}

function isOnEarth(grid: Lattice): boolean {
  const { west, south, east, north } = extentOf(grid);
  if (Math.max(-south, north) > 90 + grid.latStep) return false;
  return Math.abs(west) <= 360 + grid.lonStep && east - west <= 360 + 2 * grid.lonStep;
}

/** A raster that is laid out in arc-minutes or arc-seconds, laid out in degrees. Any other stays as it is. */
function inWholeDegrees(placed: PlacedRaster): PlacedRaster {
  if (!placed.system?.inDegrees) return placed;
  const { system, unitsPerDegree } = placed.system.inDegrees;
  const [x, across, skewX, y, skewY, down] = placed.transform.map((value) => value / unitsPerDegree);
  const transform: PixelTransform = [x, across, skewX, y, skewY, down];
  return { ...placed, system, transform };
}
