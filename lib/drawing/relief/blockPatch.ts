// Chooses the patch of posts that a block of pixels is drawn from.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { subLattice } from "../../elevation/lattice.ts";
import { LARGE_BIN_PARTS, MAX_SMALL_BIN, type PatchShape, unbinned } from "../../elevation/patch.ts";
import type { Bounds } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Box } from "../../image/geometry.ts";
import { hypot } from "../../math/mod.ts";
import type { MeshCell } from "../../proj/mesh.ts";

/** The mean number of a lattice's columns and rows that a step of one pixel crosses. */
export interface PostsPerPixel {
  readonly across: number;
  readonly up: number;
}

/** The bins that the cubic filter and the search for the sea need around a block. */
export const PATCH_MARGIN = 6;
const MAX_PATCH_SIDE = 1024;
const MAX_BIN_DEGREES = 90;
/** Makes a tie between two sizes of bin go the same way in every block. */
const TIE_BREAK = 1e-6;

/** The corners between which a cell is sampled. A lone pixel has only its first: the others may lie far off. */
export function sampledCorners({ corners, width, height }: MeshCell): readonly LatLon[] {
  return width * height === 1 ? Array<LatLon>(4).fill(corners[0]) : corners;
}

/** The box around the places that the cells sample. Its longitudes do not wrap. */
export function areaOf(cells: readonly MeshCell[]): Bounds {
  const area = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const cell of cells) {
    for (const { lat, lon } of sampledCorners(cell)) {
      area.west = Math.min(area.west, lon);
      area.east = Math.max(area.east, lon);
      area.south = Math.min(area.south, lat);
      area.north = Math.max(area.north, lat);
    }
  }
  return area;
}

/** How densely a lattice's posts lie in the pixels of some cells. */
export function postsPerPixel(cells: readonly MeshCell[], { lonStep, latStep }: Lattice): PostsPerPixel {
  let pixels = 0;
  let lon = 0;
  let lat = 0;
  for (const { corners: [first, right, below], width, height } of cells) {
    pixels += width * height;
    lon += hypot((right.lon - first.lon) * height, (below.lon - first.lon) * width);
    lat += hypot((right.lat - first.lat) * height, (below.lat - first.lat) * width);
  }
  return { across: lon / pixels / lonStep, up: lat / pixels / latStep };
}

/** A patch over an area, with about one bin to a pixel. Bins are counted from the lattice's origin, so blocks agree. */
export function patchOver(lattice: Lattice, area: Bounds, perPixel: PostsPerPixel): PatchShape {
  const { west, south, lonStep, latStep } = lattice;
  const binColumns = binSide(area.east - area.west, lonStep, perPixel.across);
  const binRows = binSide(area.north - area.south, latStep, perPixel.up);
  const x = binsOver((area.west - west) / lonStep, (area.east - west) / lonStep, binColumns);
  const y = binsOver((area.south - south) / latStep, (area.north - south) / latStep, binRows);
  return { ...subLattice(lattice, x.firstPost, y.firstPost, x.bins, y.bins), binColumns, binRows };
}

/** The posts along one side of a bin, for a patch that spans some degrees. */
function binSide(span: number, step: number, postsInPixel: number): number {
  const forPixels = Math.min(postsInPixel, MAX_BIN_DEGREES / step) - TIE_BREAK;
  const forMemory = Math.ceil(span / step / MAX_PATCH_SIDE);
  const wanted = Math.max(1, forPixels, forMemory);
  if (Math.round(wanted) <= MAX_SMALL_BIN) return Math.round(wanted);
  return LARGE_BIN_PARTS * Math.round(wanted / LARGE_BIN_PARTS);
}

/** The bins that cover the posts from one position to another, with a margin. */
function binsOver(from: number, to: number, bin: number): { firstPost: number; bins: number } {
  const first = Math.floor(from / bin) - PATCH_MARGIN;
  const last = Math.ceil(to / bin) + PATCH_MARGIN;
  return { firstPost: first * bin, bins: last + 1 - first };
}

/** The posts under a box of a view that has one pixel to a post, with a margin. */
export function exactPatch(lattice: Lattice, { left, top, width, height }: Box): PatchShape {
  // The kernel that copies it takes four columns and four rows at once.
  const columns = 4 * Math.ceil(width / 4) + 2 * PATCH_MARGIN;
  const rows = 4 * Math.ceil(height / 4) + 2 * PATCH_MARGIN;
  const firstRow = lattice.rows - top + PATCH_MARGIN - rows;
  return unbinned(subLattice(lattice, left - PATCH_MARGIN, firstRow, columns, rows));
}

/** A box of such a view as one cell of a mesh. */
export function exactCell({ west, south, lonStep, latStep, rows }: Lattice, box: Box): MeshCell {
  const at = (x: number, y: number) => ({
    lat: south + (rows - 1 - box.top - y) * latStep,
    lon: west + (box.left + x) * lonStep,
  });
  return { ...box, corners: [at(0, 0), at(box.width, 0), at(0, box.height), at(box.width, box.height)] };
}
