import * as kernels from "./kernels.wasm";
import { type Address, allocateFloats, type HeldPatch, memory } from "./mod.ts";

/** A cubic filter over 4 × 4 values. */
export interface Filter {
  /** Mitchell and Netravali's B: 1 is the smoothest, 0 passes through the posts, and a negative one is bilinear. */
  readonly smoothness: number;
  /** The share of a result that must lie on known values for it not to be void. */
  readonly leastKnown: number;
  /** Whether the values are 0 and 1, and a result of exactly 1 may stand for one that would be rounded off it. */
  readonly isMask?: boolean;
}

/** A place in a patch, in fractions of its columns and rows. */
export interface PatchPosition {
  readonly column: number;
  readonly row: number;
}

/** A rectangle of floats to fill. */
export interface Target {
  readonly address: Address;
  /** The floats from one line to the next. */
  readonly stride: number;
  readonly width: number;
  readonly height: number;
  /** Where in the patch lie its first value, the place `width` along, that `height` lines on, and that at both. */
  readonly corners: readonly PatchPosition[];
}

/** The scratch that the kernel needs. */
const FLOATS_PER_LINE = 8;
const FLOATS_PER_PATCH_ROW = 4;

/** Fills rectangles from a patch, through a filter. */
export function resample(patch: HeldPatch, filter: Filter, targets: readonly Target[]): void {
  // Reusing the scratch for what comes next is quicker than mapping more memory.
  memory.scoped(() => resampleMended(patch, mend(patch), filter, targets));
}

function resampleMended(patch: HeldPatch, mended: Address, filter: Filter, targets: readonly Target[]): void {
  const tallest = targets.reduce((most, { height }) => Math.max(most, height), 0);
  const scratch = allocateFloats(FLOATS_PER_LINE * tallest + FLOATS_PER_PATCH_ROW * patch.rows);
  kernels.useFilter(filter.smoothness, filter.leastKnown, Number(filter.isMask ?? false));
  for (const { address, stride, width, height, corners: [a, b, c, d] } of targets) {
    const positions = [a.column, a.row, b.column, b.row, c.column, c.row, d.column, d.row] as const;
    kernels.resample(patch.address, mended, patch.rows, address, stride, width, height, scratch, ...positions);
  }
}

/** A copy of a patch whose heights run two posts on into its voids; the patch itself if it has none. */
function mend({ address, columns, rows }: HeldPatch): Address {
  const once = allocateFloats(columns * rows);
  const twice = allocateFloats(columns * rows);
  if (!kernels.mendEdges(address, columns, rows, once)) return address;
  return kernels.mendEdges(once, columns, rows, twice) ? twice : once;
}
