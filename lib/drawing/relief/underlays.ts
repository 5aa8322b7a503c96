// Finds the posts under a block of pixels, for each coordinate system that has some there.
import type { Lattice, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { isLikeDTED } from "../../elevation/mixes.ts";
import type { NativePosts } from "../../elevation/nativePosts.ts";
import { sourceOfGrids, type Surface, surfacesOf, surveysOf, toOwnLattice } from "../../elevation/surfaces.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, boundsAt, intersects, lonSpan, padBounds, unionOf } from "../../geo/bounds.ts";
import { isSameSystem } from "../../geo/CoordinateSystem.ts";
import type { Box } from "../../image/geometry.ts";
import { type MeshCell, meshOf } from "../../proj/mesh.ts";
import type { Projection } from "../../proj/Projection.ts";
import { areaOf, exactCell, PATCH_MARGIN } from "./blockPatch.ts";
import { GridProjection } from "./GridProjection.ts";
import { LatticeProjection } from "./LatticeProjection.ts";
import type { UnderlayReader } from "./Underlay.ts";

/** A block this many degrees from a grid may show its outer half post. */
const FRINGE = 1 / 240;
/** A block's patch reaches no more than this share of the block's size beyond it, besides its margin of posts. */
const PATCH_OVERHANG = 0.06;
/** Farther than this many degrees from its grids, a system is not asked, since it may fold over there. */
const SYSTEM_REACH = 1;
/** A view with one pixel to a post averages a grid that is this many times finer, which it could not hold whole. */
const MUCH_FINER = 3;

/** Where pixels lie on the Earth: a projection, or anything else with its inverse. */
export type PixelPlaces = Pick<Projection, "inverse">;

/** The posts under a block, best first, and where the block lies on the Earth. Each is read when it is asked for. */
export interface BlockGround<Result> {
  readonly cells: readonly MeshCell[];
  readonly underlays: readonly (() => Result | undefined)[];
}

/** Finds the ground under a box of pixels. It has no cells if there is no data near. */
export function groundUnder<Result>(
  source: Terrain,
  projection: PixelPlaces,
  box: Box,
  isSmooth: boolean,
  reader: UnderlayReader<Result>,
): BlockGround<Result> {
  const exact = exactLatticeOf(projection);
  const isExactInDegrees = exact && !exact.projected;
  if (isExactInDegrees) {
    const cells = [exactCell(exact.lattice, box)];
    const grids = source.gridsIn(withPatchMargin(areaOf(cells), [exact.lattice]));
    if (!grids.some((grid) => isMuchFiner(grid, exact.lattice))) {
      return { cells, underlays: [() => reader.exact(source, exact.lattice, box)] };
    }
  }
  const cells = meshOf(projection, box);
  const area = fringedArea(cells);
  const grids = cells.length ? source.gridsIn(area) : [];
  if (grids.length === 0) return { cells: [], underlays: [] };
  if (!isExactInDegrees && !grids.some((grid) => grid.projected)) {
    return { cells, underlays: [() => reader.filtered(source, grids, cells, isSmooth)] };
  }
  const near = source.gridsIn(withPatchMargin(area, grids));
  const isInViewSystem = ({ projected }: Surface) => isSameSystem(exact?.projected?.system, projected?.system);
  const isAveraged = (surface: Surface) =>
    exact && isInViewSystem(surface) && surface.grids.some((grid) => isMuchFiner(grid, exact.lattice));
  const surfaces = surfacesOf(near).some(isAveraged) ? surveysOf(near) : surfacesOf(near);
  const underlays = surfaces.map((surface) => () => {
    const own = sourceOfGrids(surface.grids);
    if (exact && isInViewSystem(surface) && !isAveraged(surface)) return reader.exact(own, exact.lattice, box);
    if (!surface.projected) return reader.filtered(own, surface.grids, cells, isSmooth);
    const ownCells = cellsOnSurface(projection, box, surface.projected, near, area);
    return ownCells.length ? reader.filtered(own, surface.grids, ownCells, isSmooth) : undefined;
  });
  return { cells, underlays };
}

/** Where a box of pixels, which covers an area and has some grids near, lies on the lattice of some projected posts. */
export function cellsOnSurface(
  projection: PixelPlaces,
  box: Box,
  posts: ProjectedPosts,
  near: readonly PostGrid[],
  area: Bounds,
): MeshCell[] {
  return meshOf(composite(projection, posts, reachOf(near, area)), box);
}

/** The area in which to look for the grids that some cells show. */
export function fringedArea(cells: readonly MeshCell[]): Bounds {
  return padBounds(areaOf(cells), FRINGE, FRINGE);
}

/** The posts of a view that has one pixel to each. */
export function exactLatticeOf(projection: PixelPlaces): NativePosts | undefined {
  if (projection instanceof GridProjection) return { lattice: projection.lattice, projected: projection.posts };
  return projection instanceof LatticeProjection && projection.isExact ? { lattice: projection.lattice } : undefined;
}

function isMuchFiner(grid: PostGrid, lattice: Lattice): boolean {
  return grid.latStep * MUCH_FINER < lattice.latStep && !isLikeDTED(grid);
}

function withPatchMargin(area: Bounds, grids: readonly Lattice[]): Bounds {
  const margin = (span: number, steps: number[]) => PATCH_OVERHANG * span + (PATCH_MARGIN + 1) * Math.max(...steps);
  const lat = margin(area.north - area.south, grids.map(({ latStep }) => latStep));
  const lon = margin(lonSpan(area), grids.map(({ lonStep }) => lonStep));
  return padBounds(area, lat, lon);
}

/** The box around the projected grids, wide enough that a mesh over an area cannot miss it. */
function reachOf(grids: readonly PostGrid[], area: Bounds): Bounds {
  const margin = SYSTEM_REACH + PATCH_OVERHANG * Math.max(lonSpan(area), area.north - area.south);
  return padBounds(unionOf(grids.filter((grid) => grid.projected).map(extentOf))!, margin, margin);
}

/** From pixels straight to the lattice of some projected posts, so that they are resampled only once. */
function composite(projection: PixelPlaces, posts: ProjectedPosts, reach: Bounds): PixelPlaces {
  return {
    inverse(x, y) {
      const place = projection.inverse(x, y);
      return place && intersects(reach, boundsAt(place)) ? toOwnLattice(posts, place.lat, place.lon) : null;
    },
  };
}
