import { WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels.wasm";

export { kernels };

/** The memory in which the terrain kernels work. */
export const memory: WasmMemory = new WasmMemory(kernels.memory);

/** A count of bytes from the start of the kernels' memory. */
export type Address = number;

/** A float or an RGBA pixel for each pixel of a block and its border, row by row from the top. */
export interface Plane {
  readonly address: Address;
  /** The values that kernels work through: up to the end of the block's last row. */
  readonly count: number;
}

/** The size of a float, and of a pixel. */
export const FLOAT_BYTES = 4;

let floatView = new Float32Array(0);

/** The kernels' memory as floats. Anything that allocates can outdate it, so ask again afterward. */
export function floats(): Float32Array {
  // Growing the memory empties every view of it.
  if (floatView.length === 0) floatView = new Float32Array(memory.buffer);
  return floatView;
}

/** The memory from the start of a plane or patch onward, as floats. It is good until the next allocation. */
export function floatsIn({ address }: { readonly address: Address }): Float32Array {
  return floats().subarray(address / FLOAT_BYTES);
}

/** The memory from the start of a plane onward, as RGBA words. It is good until the next allocation. */
export function wordsIn({ address }: Plane): Int32Array {
  return new Int32Array(memory.buffer, address);
}

/** Reserves some floats, which hold whatever was there before. */
export function allocateFloats(count: number): Address {
  return memory.allocate(count * FLOAT_BYTES);
}

/** Reserves some floats, all NaN, and returns their address. */
export function allocateVoids(count: number): number {
  const address = memory.allocate(count * 4);
  setVoids(address, count);
  return address;
}

/** Sets some floats to NaN. */
export function setVoids(address: number, count: number): void {
  kernels.fillBytes(address, 255, count * 4);
}

/** The address of a patch whose heights run two posts on into its voids; that of the patch itself if it has none. */
export function mend(patch: number, columns: number, rows: number): number {
  const [once, twice] = [memory.allocate(columns * rows * 4), memory.allocate(columns * rows * 4)];
  if (!kernels.mendEdges(patch, columns, rows, once)) return patch;
  return kernels.mendEdges(once, columns, rows, twice) ? twice : once;
}
