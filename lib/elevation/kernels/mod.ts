// The kernels' memory. The other TypeScript files here wrap the kernels in the `.as` file of the same name.
import { WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels.wasm";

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

/** The floats of a patch, column by column from the south-west. */
export interface HeldPatch {
  readonly address: Address;
  readonly columns: number;
  readonly rows: number;
}

/** Four of these bytes are a NaN. */
const VOID_BYTE = 255;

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

/** Reserves some floats, all NaN. */
export function allocateVoids(count: number): Address {
  const address = allocateFloats(count);
  setVoids(address, count);
  return address;
}

/** Sets some floats to NaN. */
export function setVoids(address: Address, count: number): void {
  kernels.fillBytes(address, VOID_BYTE, count * FLOAT_BYTES);
}

/** The address of one value of a patch. */
export function addressIn(patch: HeldPatch, column: number, row: number): Address {
  return patch.address + (column * patch.rows + row) * FLOAT_BYTES;
}
