import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { expectGather, gather, gatherShorts } from "../../elevation/gather.ts";
import { copyShortsToPlane, copyToPlane, type HeldShorts, widenShorts } from "../../elevation/kernels/gather.ts";
import { allocateFloats, type HeldPatch, type Plane } from "../../elevation/kernels/mod.ts";
import { type PatchPosition, resample } from "../../elevation/kernels/resample.ts";
import { finestLattice } from "../../elevation/lattice.ts";
import { BILINEAR, type FilterChoice, type Patch, type PatchShape, postsToBins } from "../../elevation/patch.ts";
import type { Bounds } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Box } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { MeshCell } from "../../proj/mesh.ts";
import {
  areaOf,
  exactPatch,
  PATCH_MARGIN,
  patchOver,
  type PostsPerPixel,
  postsPerPixel,
  sampledCorners,
} from "./blockPatch.ts";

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

/** Where the pixels of a plane lie in memory. */
export interface PlaneLayout {
  readonly stride: number;
  offsetOf(x: number, y: number): number;
}

/** The posts of one coordinate system under a block of pixels, in the kernels' memory. */
export class Underlay {
  /** The lattice that its posts lie on. */
  readonly lattice: Lattice;
  /** The columns and the rows of that lattice in one pixel. */
  readonly postsPerPixel: PostsPerPixel;
  readonly #patch: Patch;
  /** The patch's posts as 16-bit integers, until its floats are first wanted. */
  #shorts: HeldShorts | undefined;
  /** Where the pixels lie on the lattice. Undefined if each pixel is one post, so that nothing need be filtered. */
  readonly #cells: readonly MeshCell[] | undefined;
  readonly #smoothness: number;

  private constructor(lattice: Lattice, patch: Patch, cells?: readonly MeshCell[], smoothness = 0) {
    this.lattice = lattice;
    this.postsPerPixel = cells ? postsPerPixel(cells, lattice) : { across: 1, up: 1 };
    this.#patch = patch;
    this.#cells = cells;
    this.#smoothness = smoothness;
  }

  /** The posts under a box of a view that has one pixel to each post of a lattice. */
  static exact(source: ElevationSource, lattice: Lattice, box: Box): Underlay {
    const shape = exactPatch(lattice, box);
    const address = gatherShorts(source, shape);
    if (address === undefined) return new Underlay(lattice, gather(source, shape, BILINEAR));
    const { columns, rows } = shape;
    return Underlay.ofShorts(lattice, shape, { address, columns, rows, stride: rows });
  }

  /** The same from the posts of an `exactPatch`, which have been read already. */
  static ofShorts(lattice: Lattice, shape: PatchShape, shorts: HeldShorts): Underlay {
    const underlay = new Underlay(lattice, { ...shape, address: allocateFloats(shape.columns * shape.rows) });
    underlay.#shorts = shorts;
    return underlay;
  }

  /** The posts under some cells. `grids` are those of the source that lie near them. */
  static filtered(
    source: ElevationSource,
    grids: readonly PostGrid[],
    cells: readonly MeshCell[],
    isSmooth: boolean,
  ): Underlay {
    const { coarsened, lattice, density, shape } = planPatch(source, grids, cells, isSmooth);
    const filter = isSmooth ? filterForEye(zoomOf(shape, density)) : THROUGH_POSTS;
    return new Underlay(lattice, gather(coarsened, shape, filter), cells, filter(1));
  }

  /** Its posts. */
  get patch(): Patch {
    if (this.#shorts !== undefined) widenShorts(this.#patch, this.#shorts);
    this.#shorts = undefined;
    return this.#patch;
  }

  /** The pixels across one bin of the patch. */
  get zoom(): number {
    return zoomOf(this.#patch, this.postsPerPixel);
  }

  /** Fills a plane with its heights. */
  projectHeights(plane: Plane, layout: PlaneLayout): void {
    if (this.#shorts === undefined) this.project(this.#patch, plane, layout);
    else copyShortsToPlane(plane, this.#shorts, PATCH_MARGIN);
  }

  /** Fills a plane from values that are laid out like the patch. An `extended` one runs on for a post past them. */
  project(values: HeldPatch, plane: Plane, layout: PlaneLayout, { extended = false, isMask = false } = {}): void {
    if (!this.#cells) return copyToPlane(plane, values, PATCH_MARGIN);
    const { patch } = this;
    const targets = this.#cells.map((cell) => ({
      address: plane.address + layout.offsetOf(cell.left, cell.top),
      stride: layout.stride,
      width: cell.width,
      height: cell.height,
      corners: sampledCorners(cell).map((place) => positionInPatch(patch, place)),
    }));
    const leastKnown = patch.binColumns * patch.binRows > 1 ? LEAST_KNOWN.ofBins : LEAST_KNOWN.ofPosts;
    resample(values, { smoothness: this.#smoothness, leastKnown: extended ? 0 : leastKnown, isMask }, targets);
  }
}

/** What is done with the posts under a block: they are read into an {@link Underlay}, or only hinted at. */
export interface UnderlayReader<Result> {
  exact(source: ElevationSource, lattice: Lattice, box: Box): Result;
  filtered(source: ElevationSource, grids: readonly PostGrid[], cells: readonly MeshCell[], isSmooth: boolean): Result;
}

/** Hints at the very posts that an underlay would read. */
export const UNDERLAY_HINTS: UnderlayReader<void> = {
  exact: (source, lattice, box) => expectGather(source, exactPatch(lattice, box)),
  filtered(source, grids, cells, isSmooth) {
    const { coarsened, shape } = planPatch(source, grids, cells, isSmooth);
    expectGather(coarsened, shape);
  },
};

/** Chooses the copies of the grids, and the patch of their posts, that some cells are drawn from. */
function planPatch(source: ElevationSource, grids: readonly PostGrid[], cells: readonly MeshCell[], isSmooth: boolean) {
  const coarsen = isSmooth ? overviewChooser(cells) : (grid: PostGrid) => grid;
  const lattice = finestLattice(grids.map(coarsen));
  const density = postsPerPixel(cells, lattice);
  const coarsened = { footprints: source.footprints, gridsIn: (area: Bounds) => source.gridsIn(area).map(coarsen) };
  return { coarsened, lattice, density, shape: patchOver(lattice, areaOf(cells), density) };
}

/** Gives the coarsest copy of a grid that still has a post for each pixel of some cells. */
function overviewChooser(cells: readonly MeshCell[]): (grid: PostGrid) => PostGrid {
  const pixel = postsPerPixel(cells, { west: 0, south: 0, lonStep: 1, latStep: 1, columns: 1, rows: 1 });
  const isFineEnough = ({ lonStep, latStep }: Lattice) => lonStep <= pixel.across && latStep <= pixel.up;
  return (grid) => grid.overviews?.findLast(isFineEnough) ?? grid;
}

function positionInPatch(patch: PatchShape, { lat, lon }: LatLon): PatchPosition {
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
