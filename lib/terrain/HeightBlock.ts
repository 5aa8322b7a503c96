import { padBounds } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { type Box, growBox } from "../image/geometry.ts";
import { clamp } from "../math/mod.ts";
import { type MeshCell, meshOf } from "../proj/mesh.ts";
import type { Projection } from "../proj/Projection.ts";
import {
  areaOf,
  exactCell,
  exactPatch,
  PATCH_MARGIN,
  patchOver,
  type PostsPerPixel,
  postsPerPixel,
  sampledCorners,
} from "./blockPatch.ts";
import type { ElevationSource, Lattice } from "./ElevationSource.ts";
import { gather } from "./gather.ts";
import { copyToPlane, markSea } from "./kernels/gather.ts";
import { allocateFloats, allocateVoids, FLOAT_BYTES, type HeldPatch, type Plane } from "./kernels/mod.ts";
import { type PatchPosition, resample } from "./kernels/resample.ts";
import { finestLattice } from "./lattice.ts";
import { LatticeProjection } from "./LatticeProjection.ts";
import { BILINEAR, type FilterChoice, type Patch, type PatchShape, postsToBins } from "./patch.ts";

/** The side of the squares in which terrain is drawn. They lie on a fixed grid, so any window gets the same pixels. */
export const BLOCK = 256;
/** The floats in a row of a plane. A plane holds a block and one more pixel on every side. */
export const STRIDE = 264;
/** The floats in a plane. */
const PLANE = STRIDE * (BLOCK + 4);

/** A block this many degrees from a grid may show its outer half post. */
const FRINGE = 1 / 240;
/**
 * The share of a pixel that must lie on data. A bin at the corner of the data may hold only its last post, a quarter
 * of the way to the corner's pixel.
 */
const LEAST_KNOWN = { ofPosts: 0.5, ofBins: 0.2 };
/** The filter is at its smoothest from this many pixels to a post. */
const SMOOTHEST_ZOOM = 5;
/** With more posts to a pixel than this, each further one adds 1 to the smoothness. */
const CRISP_DENSITY = 0.7;
/** Mitchell and Netravali's own choice. */
const LEAST_SMOOTHNESS = 1 / 3;
/** Catmull and Rom's filter. */
const THROUGH_POSTS: FilterChoice = () => 0;

/** The blocks that cover a window of a view. */
export function* blocksOver(window: Box, view: { width: number; height: number }): Generator<Box> {
  const right = window.left + window.width;
  const bottom = window.top + window.height;
  // Blocks end with the view, unless the window reaches outside it, as a cell's whole picture does.
  const rightLimit = right > view.width ? Infinity : view.width;
  const bottomLimit = bottom > view.height ? Infinity : view.height;
  for (let top = Math.floor(window.top / BLOCK) * BLOCK; top < bottom; top += BLOCK) {
    for (let left = Math.floor(window.left / BLOCK) * BLOCK; left < right; left += BLOCK) {
      yield { left, top, width: Math.min(BLOCK, rightLimit - left), height: Math.min(BLOCK, bottomLimit - top) };
    }
  }
}

/** The heights under one block of pixels, in the kernels' memory. Make and use it within one `memory.scoped`. */
export class HeightBlock {
  /** Its pixels in the picture. */
  readonly box: Box;
  /** NaN marks a void. */
  readonly heights: Plane;
  /** Where the block and its border lie on the Earth; empty if there is no data near. */
  readonly cells: readonly MeshCell[] = [];
  /** The lattice that the heights come from. */
  readonly lattice: Lattice | undefined;
  /** The columns and the rows of that lattice in one pixel. */
  readonly postsPerPixel: PostsPerPixel = { across: 1, up: 1 };
  readonly #patch: Patch | undefined;
  /** Whether each pixel is one post, so that nothing need be filtered. */
  readonly #isExact: boolean = false;
  readonly #smoothness: number = 0;

  /** `isSmooth` chooses a filter for the eye; otherwise heights stay true at the posts, and never overshoot. */
  constructor(source: ElevationSource, projection: Projection, box: Box, isSmooth: boolean) {
    this.box = box;
    this.heights = this.#newVoidPlane();
    const withBorder = growBox(box, 1);
    if (projection instanceof LatticeProjection && projection.isExact) {
      this.#isExact = true;
      this.lattice = projection.lattice;
      this.cells = [exactCell(this.lattice, withBorder)];
      this.#patch = gather(source, exactPatch(this.lattice, withBorder), BILINEAR);
    } else {
      const cells = meshOf(projection, withBorder);
      const area = areaOf(cells);
      const grids = cells.length ? source.gridsIn(padBounds(area, FRINGE, FRINGE)) : [];
      if (grids.length === 0) return;
      this.cells = cells;
      this.lattice = finestLattice(grids);
      this.postsPerPixel = postsPerPixel(cells, this.lattice);
      const shape = patchOver(this.lattice, area, this.postsPerPixel);
      const filter = isSmooth ? filterForEye(zoomOf(shape, this.postsPerPixel)) : THROUGH_POSTS;
      this.#smoothness = filter(1);
      this.#patch = gather(source, shape, filter);
    }
    this.#project(this.#patch, this.heights);
  }

  /** Whether there is no data near. */
  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  /** The pixels across one bin of the patch. */
  get zoom(): number {
    return zoomOf(this.#patch!, this.postsPerPixel);
  }

  /** The floats of a plane that the kernels must work through. */
  get count(): number {
    return STRIDE * (this.box.height + 1);
  }

  /** The floats from the start of a plane to a pixel of the picture. */
  indexOf(x: number, y: number): number {
    return (y - this.box.top + 1) * STRIDE + x - this.box.left + 1;
  }

  /** The same in bytes. */
  offsetOf(x: number, y: number): number {
    return this.indexOf(x, y) * FLOAT_BYTES;
  }

  /** A new plane, not yet filled. */
  newPlane(): Plane {
    return { address: allocateFloats(PLANE), count: this.count };
  }

  /** A new plane with each pixel's share of sea, or undefined if the block has none. */
  findSea(): Plane | undefined {
    const marks = markSea(this.#patch!);
    if (!marks) return undefined;
    const shares = this.#newVoidPlane();
    this.#project(marks, shares);
    return shares;
  }

  #newVoidPlane(): Plane {
    return { address: allocateVoids(PLANE), count: this.count };
  }

  /** Fills a plane from values that are laid out like the block's patch. */
  #project(values: HeldPatch, plane: Plane): void {
    if (this.#isExact) return copyToPlane(plane, values, PATCH_MARGIN);
    const patch = this.#patch!;
    const targets = this.cells.map((cell) => ({
      address: plane.address + this.offsetOf(cell.left, cell.top),
      stride: STRIDE,
      width: cell.width,
      height: cell.height,
      corners: sampledCorners(cell).map((place) => positionIn(patch, place)),
    }));
    const leastKnown = patch.binColumns * patch.binRows > 1 ? LEAST_KNOWN.ofBins : LEAST_KNOWN.ofPosts;
    resample(values, { smoothness: this.#smoothness, leastKnown }, targets);
  }
}

function positionIn(patch: PatchShape, { lat, lon }: LatLon): PatchPosition {
  return {
    column: postsToBins((lon - patch.west) / patch.lonStep, patch.binColumns),
    row: postsToBins((lat - patch.south) / patch.latStep, patch.binRows),
  };
}

function zoomOf({ binColumns, binRows }: PatchShape, { across, up }: PostsPerPixel): number {
  return Math.sqrt(binColumns / across * binRows / up);
}

/** Near one post to a pixel a crisp filter looks best; away from that, a smoother one hides the lattice. */
function filterForEye(patchZoom: number): FilterChoice {
  return (coarseness) => {
    const zoom = patchZoom * coarseness;
    return clamp(Math.max(zoom / SMOOTHEST_ZOOM, 1 / zoom - CRISP_DENSITY), LEAST_SMOOTHNESS, 1);
  };
}
