import { type Bounds, centerOf, lonSpan, padBounds, WORLD } from "../geo/bounds.ts";
import type { CoordinateSystem } from "../geo/CoordinateSystem.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { type LatLon, nearTurn } from "../geo/latLon.ts";
import { clamp, hypot, lerp } from "../math/mod.ts";
import type { Lattice, PostGrid, ProjectedPosts } from "./ElevationSource.ts";
import { heightOnPixels, isWithin, positionIn } from "./gridHeight.ts";
import { expectPosts, extentOf, extentOfPosts, latticeOver } from "./lattice.ts";
import { toOwnLattice } from "./surfaces.ts";

/** Where some projected posts lie, without their heights. */
type ProjectedLattice = Omit<ProjectedPosts, "grid"> & { readonly grid: Lattice };

/** Brings the metres of any plane within the range of degrees. Dividing by it is exact. */
const PLANE_UNITS_PER_DEGREE = 1 << 20;
const COORDINATE_DECIMALS = 5;
/** The edge of a grid is followed in this many steps, to find its box. */
const EDGE_STEPS = 32;
/** Along a column, every so many posts are projected, and the rest lie straight between them. */
const POSTS_PER_FIX = 16;
/** Meridians meet at a pole, so columns there are never spaced wider than this many rows. */
const MAX_STEP_RATIO = 64;

/** The units of a system that count as one degree of a projected grid's lattice. */
export function unitsPerDegreeOf(system: CoordinateSystem): number {
  return system.metersPerUnit === undefined ? 1 : PLANE_UNITS_PER_DEGREE;
}

/** The system's coordinate for one on the lattice of its posts, free of the lattice's rounding. */
export function fromOwnLattice(degrees: number, unitsPerDegree: number): number {
  return unitsPerDegree === 1 ? degrees : Number((degrees * unitsPerDegree).toFixed(COORDINATE_DECIMALS));
}

/** The place of a column and a row, which may be fractions, of a lattice in the system of some posts. */
export function placeOfPost(posts: ProjectedLattice, lattice: Lattice, column: number, row: number): LatLon | null {
  const x = (lattice.west + column * lattice.lonStep) * posts.unitsPerDegree;
  const y = (lattice.south + row * lattice.latStep) * posts.unitsPerDegree;
  return posts.system.inverse(x, y);
}

/** The box around the pixels of some projected posts, or undefined if they are not on the Earth. */
export function boundsOfProjected(posts: ProjectedLattice): Bounds | undefined {
  const { columns, rows } = posts.grid;
  const middle = placeOfPost(posts, posts.grid, (columns - 1) / 2, (rows - 1) / 2);
  if (!middle) return undefined;
  const box = { west: middle.lon, south: middle.lat, east: middle.lon, north: middle.lat };
  for (let step = 0; step <= EDGE_STEPS; step++) {
    const x = columns * step / EDGE_STEPS - 0.5;
    const y = rows * step / EDGE_STEPS - 0.5;
    for (const [column, row] of [[x, -0.5], [x, rows - 0.5], [-0.5, y], [columns - 0.5, y]]) {
      const place = placeOfPost(posts, posts.grid, column, row);
      if (!place) return undefined;
      const lon = nearTurn(place.lon, middle.lon);
      box.west = Math.min(box.west, lon);
      box.east = Math.max(box.east, lon);
      box.south = Math.min(box.south, place.lat);
      box.north = Math.max(box.north, place.lat);
    }
  }
  const pole = [90, -90].find((lat) => holdsPlace(posts, lat, 0));
  if (pole === undefined) return box;
  return { west: -180, south: Math.min(box.south, pole), east: 180, north: Math.max(box.north, pole) };
}

/** The box on the Earth around a lattice's pixels. */
export function areaAround(lattice: Lattice, projected: ProjectedPosts | undefined): Bounds {
  if (!projected) return padBounds(extentOf(lattice), lattice.latStep / 2, lattice.lonStep / 2);
  return boundsOfProjected({ ...projected, grid: lattice }) ?? WORLD;
}

function holdsPlace(posts: ProjectedLattice, lat: number, lon: number): boolean {
  const own = toOwnLattice(posts, lat, lon);
  return !Number.isNaN(own.lat) && isWithin(posts.grid, positionIn(posts.grid, own.lat, own.lon), 0.5);
}

/**
 * Projected posts as a grid of latitude and longitude that is at least as fine, for work that needs one. Its steps are
 * round, so that the tiles of one survey share a lattice.
 */
export function projectedGrid(posts: ProjectedPosts, bounds: Bounds): PostGrid {
  const lattice = latticeOver({ west: 0, south: 0, columns: 1, rows: 1, ...stepsFor(posts, bounds) }, bounds);
  const columnPart = (index: number, firstRow: number, rows: number) =>
    resampleColumn(posts, lattice, index, firstRow, rows);
  return {
    ...lattice,
    projected: posts,
    columnPart,
    column: (index) => columnPart(index, 0, lattice.rows),
    expect: posts.grid.expect && ((wanted) => expectUnder(posts, extentOfPosts(lattice, wanted))),
  };
}

/** Hints at the projected posts under a box on the Earth. */
function expectUnder(posts: ProjectedPosts, area: Bounds): void {
  const box = boxOnOwnLattice(posts, area);
  if (box) expectPosts(posts.grid, box, 1);
}

/** The box on the lattice of some projected posts around one on the Earth; undefined if their system does not reach it. */
export function boxOnOwnLattice(posts: ProjectedLattice, area: Bounds): Bounds | undefined {
  const { west, south, north } = area;
  const east = west + lonSpan(area);
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (let step = 0; step <= EDGE_STEPS; step++) {
    const lat = lerp(south, north, step / EDGE_STEPS);
    const lon = lerp(west, east, step / EDGE_STEPS);
    for (const place of [[lat, west], [lat, east], [south, lon], [north, lon]]) {
      const own = toOwnLattice(posts, clamp(place[0], -90, 90), place[1]);
      if (Number.isNaN(own.lat)) continue;
      box.west = Math.min(box.west, own.lon);
      box.east = Math.max(box.east, own.lon);
      box.south = Math.min(box.south, own.lat);
      box.north = Math.max(box.north, own.lat);
    }
  }
  return box.west <= box.east ? box : undefined;
}

function stepsFor(
  { system, grid, unitsPerDegree }: ProjectedPosts,
  bounds: Bounds,
): Pick<Lattice, "lonStep" | "latStep"> {
  if (system.metersPerUnit === undefined) return { lonStep: grid.lonStep, latStep: grid.latStep };
  const middle = centerOf(bounds);
  const lat = clamp(middle.lat, -89, 89);
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(Math.round(lat));
  // Web Mercator's metres are not those of the ground.
  const from = system.forward(Math.round(lat) - 0.05, middle.lon);
  const to = system.forward(Math.round(lat) + 0.05, middle.lon);
  const unitsPerMeter = hypot(to.x - from.x, to.y - from.y) / (0.1 * north) || 1 / system.metersPerUnit;
  const meters = Math.min(grid.lonStep, grid.latStep) * unitsPerDegree / unitsPerMeter;
  const latStep = roundDown(meters / north);
  return { latStep, lonStep: Math.min(roundDown(meters / east), MAX_STEP_RATIO * latStep) };
}

/** The next step below that has four binary digits. */
function roundDown(step: number): number {
  let unit = 1;
  while (unit * 8 > step) unit /= 2;
  return Math.floor(step / unit) * unit;
}

function resampleColumn(
  posts: ProjectedPosts,
  lattice: Lattice,
  index: number,
  firstRow: number,
  rows: number,
): Float32Array {
  const heights = new Float32Array(rows);
  const lon = lattice.west + index * lattice.lonStep;
  const fix = (row: number) => toOwnLattice(posts, clamp(lattice.south + row * lattice.latStep, -90, 90), lon);
  // Fixes are counted from the first row, so that any part of a column gets the heights of the whole.
  let start = firstRow - firstRow % POSTS_PER_FIX;
  for (let from = fix(start); start < firstRow + rows; start += POSTS_PER_FIX) {
    const to = fix(start + POSTS_PER_FIX);
    const end = Math.min(start + POSTS_PER_FIX, firstRow + rows);
    for (let row = Math.max(start, firstRow); row < end; row++) {
      const share = (row - start) / POSTS_PER_FIX;
      heights[row - firstRow] = heightOnPixels(
        posts.grid,
        lerp(from.lat, to.lat, share),
        lerp(from.lon, to.lon, share),
      );
    }
    from = to;
  }
  return heights;
}
