import { padBounds } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { type Box, growBox } from "../image/geometry.ts";
import { clamp, hypot } from "../math/mod.ts";
import { type MeshCell, meshOf } from "../proj/mesh.ts";
import type { Projection } from "../proj/Projection.ts";
import type { ElevationSource, Lattice } from "./ElevationSource.ts";
import { BILINEAR, type FilterChoice, gather, type Patch } from "./gather.ts";
import { allocateFloats, allocateVoids, kernels, memory, mend, type Plane } from "./kernels/mod.ts";
import { finestLattice, subLattice } from "./lattice.ts";
import { LatticeProjection } from "./LatticeProjection.ts";

/** The side of the squares in which terrain is drawn. They lie on a fixed grid, so any window gets the same pixels. */
export const BLOCK = 256;
/** The floats in a row of a plane. A plane holds a block and one more pixel on every side. */
export const STRIDE = 264;
/** The floats in a plane. */
export const PLANE = STRIDE * (BLOCK + 4);

/** The posts that the cubic filter and the search for the sea need around a block. */
const PATCH_MARGIN = 6;
const MAX_PATCH_SIDE = 1024;
/** A block this near a grid may show its outer half post. */
const FRINGE = 1 / 240;

/** The blocks that cover a window of a view. */
export function* blocksOver(window: Box, view: { width: number; height: number }): Generator<Box> {
  // A window may reach outside the view, as a cell's whole picture does.
  const sizeAt = (start: number, limit: number, end: number) => end > limit ? BLOCK : Math.min(BLOCK, limit - start);
  const [right, bottom] = [window.left + window.width, window.top + window.height];
  for (let top = Math.floor(window.top / BLOCK) * BLOCK; top < bottom; top += BLOCK) {
    for (let left = Math.floor(window.left / BLOCK) * BLOCK; left < right; left += BLOCK) {
      yield { left, top, width: sizeAt(left, view.width, right), height: sizeAt(top, view.height, bottom) };
    }
  }
}

/** The heights under one block of pixels, in the kernels' memory. Make and use it within one `memory.scoped`. */
export class HeightBlock {
  readonly box: Box;
  /** NaN marks a void. */
  readonly heights: Plane;
  /** Where the block and its border lie on the Earth; empty if there is no data near. */
  readonly cells: readonly MeshCell[] = [];
  /** The lattice that the heights come from. */
  readonly lattice: Lattice | undefined;
  /** The columns and the rows of that lattice in one pixel. */
  readonly postsPerPixel = { across: 1, up: 1 };
  #patch: Patch | undefined;
  #patchAddress = 0;
  #filter: FilterChoice = () => 0;
  #isExact = false;

  /** `isSmooth` chooses a filter for the eye; otherwise heights stay true at the posts, and never overshoot. */
  constructor(source: ElevationSource, projection: Projection, box: Box, isSmooth: boolean) {
    this.box = box;
    this.heights = { address: allocateVoids(PLANE), count: this.count };
    if (projection instanceof LatticeProjection && projection.isExact) {
      this.#isExact = true;
      this.lattice = projection.lattice;
      this.cells = [latticeCell(projection.lattice, growBox(box, 1))];
      this.#patch = exactPatch(projection.lattice, box);
      this.#filter = BILINEAR;
    } else {
      const cells = meshOf(projection, growBox(box, 1));
      const area = areaOf(cells);
      const grids = cells.length ? source.gridsIn(padBounds(area, FRINGE, FRINGE)) : [];
      if (grids.length === 0) return;
      this.cells = cells;
      this.lattice = finestLattice(grids);
      this.postsPerPixel = postsPerPixel(cells, this.lattice);
      this.#patch = patchFor(this.lattice, area, this.postsPerPixel);
      if (isSmooth) this.#filter = (coarseness) => smoothnessAt(this.zoom * coarseness);
    }
    this.#patchAddress = gather(source, this.#patch, this.#filter);
    this.#project(this.#patchAddress, this.heights.address);
  }

  /** Whether there is no data near. */
  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  /** The pixels across one value of the patch. */
  get zoom(): number {
    const { binColumns, binRows } = this.#patch!;
    return Math.sqrt(binColumns / this.postsPerPixel.across * binRows / this.postsPerPixel.up);
  }

  /** The floats of a plane that the kernels must work through. */
  get count(): number {
    return STRIDE * (this.box.height + 1);
  }

  /** The floats from the start of a plane to a pixel of the picture. */
  indexOf(x: number, y: number): number {
    return (y - this.box.top + 1) * STRIDE + x - this.box.left + 1;
  }

  /** A new plane, not yet filled. */
  newPlane(): Plane {
    return { address: allocateFloats(PLANE), count: this.count };
  }

  /** The same in bytes. */
  offsetOf(x: number, y: number): number {
    return this.indexOf(x, y) * 4;
  }

  /** The address of a new plane with each pixel's share of sea, or undefined if the block has none. */
  findSea(): Plane | undefined {
    const { columns, rows } = this.#patch!;
    const marks = memory.allocate(columns * rows * 4);
    if (!kernels.markSea(this.#patchAddress, columns, rows, marks)) return undefined;
    const shares = allocateVoids(PLANE);
    this.#project(marks, shares);
    return { address: shares, count: this.count };
  }

  #project(patchAddress: number, plane: number): void {
    const patch = this.#patch!;
    if (this.#isExact) {
      const [columns, rows] = [patch.columns - 2 * PATCH_MARGIN, patch.rows - 2 * PATCH_MARGIN];
      return kernels.transpose(patchAddress + (patch.rows + 1) * PATCH_MARGIN * 4, patch.rows, columns, rows, plane);
    }
    const u = (lon: number) => ((lon - patch.west) / patch.lonStep - (patch.binColumns - 1) / 2) / patch.binColumns;
    const v = (lat: number) => ((lat - patch.south) / patch.latStep - (patch.binRows - 1) / 2) / patch.binRows;
    // A bin at the corner of the data may hold only its last post, a quarter of the way to the corner's pixel.
    kernels.useFilter(this.#filter(1), patch.binColumns * patch.binRows > 1 ? 0.2 : 0.5);
    const mended = mend(patchAddress, patch.columns, patch.rows);
    for (const { left, top, width, height, corners } of this.cells) {
      // The other corners of a lone pixel may lie far off the patch.
      const [a, b, c, d] = width * height === 1 ? Array<LatLon>(4).fill(corners[0]) : corners;
      const positions = [u(a.lon), v(a.lat), u(b.lon), v(b.lat), u(c.lon), v(c.lat), u(d.lon), v(d.lat)] as const;
      kernels.resample(
        patchAddress,
        mended,
        patch.rows,
        plane + this.offsetOf(left, top),
        STRIDE,
        width,
        height,
        ...positions,
      );
    }
  }
}

/** Near one post to a pixel a crisp filter looks best; away from that, a smoother one hides the lattice. */
function smoothnessAt(zoom: number): number {
  return clamp(Math.max(zoom / 5, 1 / zoom - 0.7), 1 / 3, 1);
}

function latticeCell({ west, south, lonStep, latStep, rows }: Lattice, box: Box): MeshCell {
  const at = (x: number, y: number) => ({
    lat: south + (rows - 1 - box.top - y) * latStep,
    lon: west + (box.left + x) * lonStep,
  });
  return { ...box, corners: [at(0, 0), at(box.width, 0), at(0, box.height), at(box.width, box.height)] };
}

/** The posts under a block and its border, in multiples of four, with a margin. */
function exactPatch(lattice: Lattice, { left, top, width, height }: Box): Patch {
  const [columns, rows] = [width, height].map((size) => (size + 5 & ~3) + 2 * PATCH_MARGIN);
  const window = subLattice(
    lattice,
    left - 1 - PATCH_MARGIN,
    lattice.rows - top + 1 + PATCH_MARGIN - rows,
    columns,
    rows,
  );
  return { ...window, binColumns: 1, binRows: 1 };
}

/** The box around the places that the cells sample. Its longitudes do not wrap. */
function areaOf(cells: readonly MeshCell[]) {
  const area = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { corners, width, height } of cells) {
    for (const { lat, lon } of width * height === 1 ? [corners[0]] : corners) {
      area.west = Math.min(area.west, lon);
      area.east = Math.max(area.east, lon);
      area.south = Math.min(area.south, lat);
      area.north = Math.max(area.north, lat);
    }
  }
  return area;
}

/** The mean number of columns and of rows that a step of one pixel crosses. */
function postsPerPixel(cells: readonly MeshCell[], { lonStep, latStep }: Lattice) {
  let pixels = 0, lon = 0, lat = 0;
  for (const { corners: [a, b, c], width, height } of cells) {
    pixels += width * height;
    lon += hypot((b.lon - a.lon) * height, (c.lon - a.lon) * width);
    lat += hypot((b.lat - a.lat) * height, (c.lat - a.lat) * width);
  }
  return { across: lon / pixels / lonStep, up: lat / pixels / latStep };
}

/** A patch over an area, with about one bin to a pixel. Bins are counted from the lattice's origin, so blocks agree. */
function patchFor(lattice: Lattice, area: ReturnType<typeof areaOf>, perPixel: { across: number; up: number }): Patch {
  const axis = (from: number, to: number, origin: number, step: number, posts: number) => {
    const wanted = Math.max(1, Math.min(posts, 90 / step) - 1e-6, Math.ceil((to - from) / step / MAX_PATCH_SIDE));
    // Large bins divide by four, for the sake of `joinThenAverage`.
    const bin = wanted < 6.5 ? Math.round(wanted) : 4 * Math.round(wanted / 4);
    const first = Math.floor((from - origin) / step / bin) - PATCH_MARGIN;
    return { bin, first: first * bin, count: Math.ceil((to - origin) / step / bin) + PATCH_MARGIN + 1 - first };
  };
  const x = axis(area.west, area.east, lattice.west, lattice.lonStep, perPixel.across);
  const y = axis(area.south, area.north, lattice.south, lattice.latStep, perPixel.up);
  return { ...subLattice(lattice, x.first, y.first, x.count, y.count), binColumns: x.bin, binRows: y.bin };
}
