// Heights at the edges of grids, where tiles join and unlike surveys meet. Points are on a survey's own lattice.
import type { LatLon } from "../geo/latLon.ts";
import { clamp } from "../math/mod.ts";
import type { PostGrid } from "./ElevationSource.ts";
import {
  blendPosts,
  type GridPosition,
  heightInGrid,
  type Interpolation,
  isWithin,
  positionIn,
  postOf,
  RIM,
} from "./gridHeight.ts";
import { pointOf, subLattice } from "./lattice.ts";
import { betweenSurfaces, onSurface, type Survey } from "./surfaces.ts";

/** The posts, beyond a raster's rim, that rounding may put a place which is on it. */
const RIM_SLACK = 1e-6;
/** Two directions whose product is nearer zero than this point to no side. */
const LEAST_OPPOSITION = 0.01;

/**
 * The height at a place among surveys, best first. The first that holds the place, with its rim, gives the lattice, so
 * a coarser grid never shows through a seam. A place that none holds may lie in a gap of less than a post.
 */
export function heightAmong(surveys: readonly Survey[], place: LatLon, method: Interpolation): number {
  const points = surveys.map((survey) => onSurface(survey, place.lat, place.lon));
  for (const isHeld of [true, false]) {
    for (const [index, survey] of surveys.entries()) {
      const point = points[index];
      const tile = isHeld ? tileHolding(survey, point) : tileWithin(survey, point, 1);
      if (!tile || (tile.hasRim && knownAround(survey, point).length === 0)) continue;
      const height = blendAround(tile, point, method, (post) => {
        const found = postAmong(surveys, survey, post);
        return Number.isNaN(found) && isHeld ? heldPost(survey, tile, post) : found;
      });
      if (!Number.isNaN(height) || !tile.hasRim) return height;
    }
  }
  return NaN;
}

/** The height at a post of a survey's lattice. Where it has none, the first other survey with a height gives it. */
export function postAmong(surveys: readonly Survey[], survey: Survey, post: LatLon): number {
  const isRaster = survey.grids[0].hasRim;
  const own = isRaster ? ownPost(survey, post) : NaN;
  if (!Number.isNaN(own)) return own;
  for (const other of surveys) {
    if (isRaster && other === survey) continue;
    const height = heightOfNeighbour(other, survey, post);
    if (!Number.isNaN(height)) return height;
  }
  return NaN;
}

/** The height at a post of a survey's lattice, from the first of its tiles that has one. */
export function ownPost({ grids }: Survey, { lat, lon }: LatLon): number {
  for (const grid of grids) {
    const { x, y } = positionIn(grid, lat, lon);
    const post = { x: Math.round(x) + 0, y: Math.round(y) + 0 };
    const height = isWithin(grid, post, 0) ? postOf(grid, post.x, post.y) : NaN;
    if (!Number.isNaN(height)) return height;
  }
  return NaN;
}

/** For a post just beyond all of a survey's tiles, the outer post beside it: pixels keep their height to their edge. */
export function heldPost(survey: Survey, tile: PostGrid, post: LatLon): number {
  if (!tile.hasRim || tileWithin(survey, post, RIM)) return NaN;
  const { x, y } = positionIn(tile, post.lat, post.lon);
  const column = clamp(x, 0, tile.columns - 1);
  const row = clamp(y, 0, tile.rows - 1);
  // Past a corner of the tile, the nearest post may be in the next tile.
  const nearest = [pointOf(tile, x, row), pointOf(tile, column, y)].find((each) => tileWithin(survey, each, RIM));
  return ownPost(survey, nearest ?? pointOf(tile, column, row));
}

/** The height that one survey gives to a post of another. */
function heightOfNeighbour(neighbour: Survey, survey: Survey, post: LatLon): number {
  const point = betweenSurfaces(survey, neighbour, post);
  if (!neighbour.grids[0].hasRim) return heightInAny(neighbour.grids, point);
  const tile = tileHolding(neighbour, point);
  const height = !tile ? NaN : blendAround(tile, point, "bilinear", (corner) => {
    if (tileWithin(neighbour, corner, RIM)) return ownPost(neighbour, corner);
    // The post is on the neighbour's rim, so the ground runs on toward the survey itself.
    const back = ownHeight(survey, betweenSurfaces(neighbour, survey, corner));
    return Number.isNaN(back) ? heldPost(neighbour, tile, corner) : back;
  });
  return Number.isNaN(height) && survey.grids[0].hasRim ? bridge(survey, post, neighbour, point) : height;
}

/**
 * Two surveys that were cut along one line end in steps that do not match, and leave voids smaller than a post. Such
 * a void has one survey on each side, unlike a hole that both have. It takes the height of the neighbour's posts.
 */
function bridge(survey: Survey, post: LatLon, neighbour: Survey, point: LatLon): number {
  const known = knownAround(neighbour, point);
  const isShared = (each: LatLon) => !Number.isNaN(ownHeight(survey, betweenSurfaces(neighbour, survey, each)));
  if (known.length === 0 || known.some(isShared)) return NaN;
  const ours = sideOfHeights(survey, post, survey);
  const theirs = sideOfHeights(neighbour, known[0], survey);
  const isBetween = ours.x * theirs.x + ours.y * theirs.y < -LEAST_OPPOSITION;
  return isBetween ? sum(known.map((each) => ownPost(neighbour, each))) / known.length : NaN;
}

/** The direction from a post in which its survey has heights, in the columns and rows of the survey `frame`. */
function sideOfHeights(survey: Survey, post: LatLon, frame: Survey): GridPosition {
  const known = postsAround(post, survey.grids[0]).filter((each) => !Number.isNaN(ownPost(survey, each)));
  const origin = betweenSurfaces(survey, frame, post);
  const lattice = { ...subLattice(frame.grids[0], 0, 0, 1, 1), west: origin.lon, south: origin.lat };
  const offsets = known.map((each) => betweenSurfaces(survey, frame, each))
    .map(({ lat, lon }) => positionIn(lattice, lat, lon));
  return { x: sum(offsets.map(({ x }) => x)), y: sum(offsets.map(({ y }) => y)) };
}

/** The height at a point from a survey's own posts alone. */
function ownHeight(survey: Survey, point: LatLon): number {
  const tile = tileWithin(survey, point, 1);
  return tile ? blendAround(tile, point, "bilinear", (post) => ownPost(survey, post)) : NaN;
}

function heightInAny(grids: readonly PostGrid[], { lat, lon }: LatLon): number {
  for (const grid of grids) {
    const height = heightInGrid(grid, lat, lon, "bilinear");
    if (!Number.isNaN(height)) return height;
  }
  return NaN;
}

function blendAround(tile: PostGrid, point: LatLon, method: Interpolation, height: (post: LatLon) => number): number {
  const position = positionIn(tile, point.lat, point.lon);
  return blendPosts(position, method, (column, row) => height(pointOf(tile, column, row)));
}

/** Those corners of the square around a point at which a survey has a height. */
function knownAround(survey: Survey, point: LatLon): LatLon[] {
  const tile = tileWithin(survey, point, 1);
  if (!tile) return [];
  const { x, y } = positionIn(tile, point.lat, point.lon);
  const beside = (position: number) => [...new Set([Math.floor(position), Math.ceil(position)])];
  const corners = beside(x).flatMap((column) => beside(y).map((row) => pointOf(tile, column, row)));
  return corners.filter((corner) => !Number.isNaN(ownPost(survey, corner)));
}

/** A post and its eight neighbours. */
function postsAround({ lat, lon }: LatLon, { latStep, lonStep }: PostGrid): LatLon[] {
  return [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ lat: lat + y * latStep, lon: lon + x * lonStep })));
}

function tileHolding(survey: Survey, point: LatLon): PostGrid | undefined {
  return tileWithin(survey, point, survey.grids[0].hasRim ? RIM + RIM_SLACK : 0);
}

function tileWithin({ grids }: Survey, { lat, lon }: LatLon, margin: number): PostGrid | undefined {
  return grids.find((grid) => isWithin(grid, positionIn(grid, lat, lon), margin));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
