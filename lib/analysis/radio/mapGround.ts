// The posts on which a radio map is made.
import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, centerOf, lonSpan, unionOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { hypot } from "../../math/mod.ts";
import { isFineGrid } from "../ground/fineGrids.ts";
import { HeightWindow, latticeAround } from "../ground/HeightWindow.ts";
import type { Water, WaterOptions } from "../ground/water.ts";
import { sightMemory } from "../kernels/mod.ts";
import { STEP_LIMITS } from "./equipment.ts";

/** Heights at the posts of a lattice, column by column from the south-west, with NaN for voids. */
export interface Ground {
  readonly lattice: Lattice;
  readonly heights: Float32Array;
}

/** The posts of a map, with the water over them. */
export interface MapGround extends Ground {
  readonly water: Water | undefined;
  /** The metres around fine grids within which rays cannot be read from these posts. Infinity is everywhere. */
  readonly fineMargin: number;
}

/** Posts are thinned so that a radius has no more of them than this. */
const MAX_POSTS_IN_RADIUS = 2500;
/** Up to this radius in metres, a map is cheap on the closest posts that it ever has. */
const CHEAP_RADIUS = 4000;
/** Fine grids that cover less than this share of a larger map's box do not set its posts. */
const MINOR_SHARE = 0.25;
/** Coarse posts serve in their place only if the radius holds this many. */
const LEAST_POSTS_IN_RADIUS = 40;

/** The metres to which a map of some radius thins its posts. */
export function leastSpacingFor(radius: number): number {
  return Math.max(STEP_LIMITS.min, radius / MAX_POSTS_IN_RADIUS);
}

/** The metres between the rows of a lattice. */
export function rowSpacing({ latStep }: Lattice, lat: number): number {
  return latStep * Ellipsoid.WGS_84.metersPerDegree(lat).north;
}

/** The box of the ground that a map around some sites reads. */
export function mapBox(sites: readonly LatLon[], radius: number): Bounds {
  return unionOf(sites.map((site) => boundsAround(site, reachOfRays(radius))))!;
}

/** The last point of a ray may lie a little past the radius. */
function reachOfRays(radius: number): number {
  return radius + Math.max(STEP_LIMITS.max, leastSpacingFor(radius));
}

/** Reads the posts of a map around some sites. A patch of lidar leaves a wide map on the posts of the ground around it. */
export function readMapGround(
  source: Terrain,
  sites: readonly LatLon[],
  radius: number,
  options: WaterOptions,
): MapGround {
  const leastSpacing = leastSpacingFor(radius);
  const reach = reachOfRays(radius);
  const box = mapBox(sites, radius);
  const grids = source.gridsIn(box);
  const fine = grids.filter(isFineGrid);
  const coarse = grids.filter((grid) => !isFineGrid(grid) && !grid.isBackdrop);
  const isMixed = fine.length > 0 && coarse.length > 0;
  const keepsCoarsePosts = isMixed && radius > CHEAP_RADIUS && shareCovered(box, fine) < MINOR_SHARE &&
    coarse.some((grid) => rowSpacing(grid, sites[0].lat) * LEAST_POSTS_IN_RADIUS <= radius);

  const ground = sightMemory.scoped(() => {
    const posts = keepsCoarsePosts ? withoutFineGrids(source) : source;
    const { lattice, heights, water } = new HeightWindow(
      posts,
      latticeAround(posts, sites, reach, leastSpacing),
      options,
    );
    return { lattice, heights: heights.slice(), water };
  });
  if (keepsCoarsePosts) fillFrom(source, ground);
  // Coarse posts that were resampled to a fine grid's lattice have lost their own crests.
  const isResampled = isMixed && !keepsCoarsePosts;
  return { ...ground, fineMargin: isResampled ? Infinity : diagonalOf(ground.lattice, sites[0].lat) };
}

function withoutFineGrids(source: Terrain): ElevationSource {
  return { footprints: source.footprints, gridsIn: (area) => source.gridsIn(area).filter((grid) => !isFineGrid(grid)) };
}

/** Gives heights to the posts that only a fine grid has. */
function fillFrom(source: Terrain, { lattice, heights }: Ground): void {
  if (!heights.includes(NaN)) return;
  const all = readPosts(source, lattice);
  for (let post = 0; post < heights.length; post++) if (Number.isNaN(heights[post])) heights[post] = all[post];
}

/** The share of a box that the boxes of some grids cover, if they do not overlap. */
function shareCovered(box: Bounds, grids: readonly PostGrid[]): number {
  const width = lonSpan(box);
  let covered = 0;
  for (const extent of grids.map(extentOf)) {
    const middle = nearTurn(centerOf(extent).lon, box.west + width / 2) - box.west;
    const across = Math.min(width, middle + lonSpan(extent) / 2) - Math.max(0, middle - lonSpan(extent) / 2);
    const up = Math.min(box.north, extent.north) - Math.max(box.south, extent.south);
    covered += Math.max(0, across) * Math.max(0, up);
  }
  return covered / (width * (box.north - box.south));
}

function diagonalOf(lattice: Lattice, lat: number): number {
  return hypot(rowSpacing(lattice, lat), lattice.lonStep * Ellipsoid.WGS_84.metersPerDegree(lat).east);
}
