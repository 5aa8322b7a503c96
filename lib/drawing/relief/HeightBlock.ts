import { fillVoidsFromFloats, markSea } from "../../elevation/kernels/gather.ts";
import {
  allocateFloats,
  allocateVoids,
  FLOAT_BYTES,
  floatsIn,
  type HeldPatch,
  type Plane,
} from "../../elevation/kernels/mod.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { type Box, growBox } from "../../image/geometry.ts";
import { type MeshCell, meshOf } from "../../proj/mesh.ts";
import type { Projection } from "../../proj/Projection.ts";
import { areaOf } from "./blockPatch.ts";
import { type PlaneLayout, Underlay, UNDERLAY_HINTS, type UnderlayReader } from "./Underlay.ts";
import { groundUnder, type PixelPlaces } from "./underlays.ts";

/** The side of the squares in which terrain is drawn. They lie on a fixed grid, so any window gets the same pixels. */
export const BLOCK = 256;
/** The floats in a row of a plane. A plane holds a block and one more pixel on every side. */
export const STRIDE = 264;
/** The floats in a plane. */
const PLANE = STRIDE * (BLOCK + 4);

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

/** Hints at the posts that the blocks of a window will read. By default, the window is the whole view. */
export function expectBlocks(
  source: Terrain,
  projection: Projection,
  window: Box | undefined,
  isSmooth: boolean,
): void {
  if (source.expect) expectBoxes(source, projection, blocksIn(projection, window), isSmooth);
}

/** The blocks of a window, or else of the whole view. */
export function blocksIn(projection: Projection, window: Box | undefined): Box[] {
  const { width, height } = projection;
  return [...blocksOver(window ?? { left: 0, top: 0, width, height }, projection)];
}

/** Hints at the posts that a {@link HeightBlock} will read for each of some boxes. */
export function expectBoxes(source: Terrain, projection: PixelPlaces, blocks: readonly Box[], isSmooth: boolean): void {
  const ahead = readAhead(source);
  if (!ahead) return;
  const boxes = blocks.map((box) => growBox(box, 1));
  for (const box of boxes) {
    const cells = meshOf(projection, box);
    if (cells.length > 0) ahead.open(areaOf(cells));
  }
  for (const box of boxes) {
    for (const hint of groundUnder(source, projection, box, isSmooth, UNDERLAY_HINTS).underlays) hint();
  }
}

/** All the floats of a plane. They are good until the next allocation. */
function valuesOf(plane: Plane): Float32Array {
  return floatsIn(plane).subarray(0, PLANE);
}

/** The heights under one block of pixels, in the kernels' memory. Make and use it within one `memory.scoped`. */
export class HeightBlock implements PlaneLayout {
  /** Its pixels in the picture. */
  readonly box: Box;
  readonly stride = STRIDE;
  /** NaN marks a void. */
  readonly heights: Plane;
  /** Where the block and its border lie on the Earth; empty if there is no data near. */
  readonly cells: readonly MeshCell[];
  /** Those that gave it heights, best first. */
  readonly #underlays: Underlay[] = [];
  /** The pixels of its planes that lie in slivers between two of them. */
  readonly #seams: number[][] = [];

  /** `isSmooth` chooses a filter for the eye; otherwise heights stay true at the posts, and never overshoot. */
  constructor(
    source: Terrain,
    projection: PixelPlaces,
    box: Box,
    isSmooth: boolean,
    reader: UnderlayReader<Underlay> = Underlay,
  ) {
    this.box = box;
    this.heights = this.#newVoidPlane();
    const { cells, underlays } = groundUnder(source, projection, growBox(box, 1), isSmooth, reader);
    for (const read of underlays) {
      if (this.#underlays.length > 0 && !this.#hasVoid()) break;
      const underlay = read();
      if (!underlay) continue;
      if (this.#underlays.length === 0) underlay.projectHeights(this.heights, this);
      else this.#join(underlay);
      this.#underlays.push(underlay);
    }
    this.cells = this.#underlays.length > 0 ? cells : [];
  }

  /** The best of the posts that the heights come from. The block must not be empty. */
  get posts(): Pick<Underlay, "lattice" | "postsPerPixel"> {
    return this.#underlays[0];
  }

  /** Whether there is no data near. */
  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  /** The pixels across one bin of the patch. */
  get zoom(): number {
    return this.#underlays[0].zoom;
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
    const marks = this.#underlays.map(({ patch }) => markSea(patch));
    if (!marks.some(Boolean)) return undefined;
    const [shares, ...lesser] = this.#underlays.map((underlay, i) => {
      const ownMarks = marks[i];
      return ownMarks ? this.#planeOf(underlay, ownMarks, { isMask: true }) : this.#allLand(underlay);
    });
    for (const each of lesser) this.#fillVoids(shares, each);
    const values = floatsIn(shares);
    for (const pixel of this.#seams.flat()) values[pixel] = 0;
    return shares;
  }

  /** Fills the voids from one more underlay, and then any slivers between it and the one before. */
  #join(underlay: Underlay): void {
    const plane = this.#planeOf(underlay, underlay.patch);
    this.#fillVoids(this.heights, plane);
    if (!this.#hasVoid()) return;
    const previous = this.#underlays.at(-1)!;
    const beside = this.#planeOf(previous, previous.patch);
    if (!areNeighbours(valuesOf(plane), valuesOf(beside))) return;
    underlay.project(underlay.patch, plane, this, { extended: true });
    previous.project(previous.patch, beside, this, { extended: true });
    this.#seams.push(closeSeam(valuesOf(this.heights), valuesOf(plane), valuesOf(beside)));
  }

  #newVoidPlane(): Plane {
    return { address: allocateVoids(PLANE), count: this.count };
  }

  /** A new plane from values that are laid out like an underlay's patch. */
  #planeOf(underlay: Underlay, values: HeldPatch, { isMask = false } = {}): Plane {
    const plane = this.#newVoidPlane();
    underlay.project(values, plane, this, { isMask });
    return plane;
  }

  /** A new plane with 0 wherever an underlay has a height. */
  #allLand(underlay: Underlay): Plane {
    const plane = this.#planeOf(underlay, underlay.patch);
    const values = floatsIn(plane);
    for (let i = 0; i < PLANE; i++) values[i] *= 0;
    return plane;
  }

  #fillVoids(plane: Plane, filling: Plane): void {
    fillVoidsFromFloats(plane.address, filling.address, PLANE);
  }

  #hasVoid(): boolean {
    const heights = floatsIn(this.heights);
    for (let row = 0; row < this.box.height + 2; row++) {
      if (heights.subarray(row * STRIDE, row * STRIDE + this.box.width + 2).includes(NaN)) return true;
    }
    return false;
  }
}

// Two surveys that were cut along one line end in steps that do not match, and leave slivers between them.

/** Whether two planes of heights lie side by side, and not one over the other, whose holes they would share. */
function areNeighbours(a: Float32Array, b: Float32Array): boolean {
  let shared = 0;
  let apart = 0;
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i]) !== Number.isNaN(b[i])) apart++;
    else if (!Number.isNaN(a[i])) shared++;
  }
  return shared < apart;
}

/** Fills the voids that both neighbours reach when each is carried on for a post. Returns the pixels that it filled. */
function closeSeam(heights: Float32Array, a: Float32Array, b: Float32Array): number[] {
  const filled: number[] = [];
  for (let i = 0; i < heights.length; i++) {
    if (!Number.isNaN(heights[i]) || !Number.isFinite(a[i] + b[i])) continue;
    heights[i] = (a[i] + b[i]) / 2;
    filled.push(i);
  }
  return filled;
}
