import type { WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels/kernels.wasm";

/** The most bytes that deflating some bytes can take. */
export function deflateBound(length: number): number {
  return 2 * length + 256;
}

/**
 * Deflates bytes in the kernels' memory as one block that is not the last, ends on a byte boundary, and refers to
 * nothing before it. Returns the number of bytes written at `out`.
 */
export function deflateBlock(memory: WasmMemory, input: number, length: number, out: number): number {
  const matches = allocateMatches(memory, length);
  return kernels.deflateBlock(input, length, matches, out);
}

/** The shape of some rows of numbers. */
export interface NumberRows {
  readonly rows: number;
  readonly rowBytes: number;
  readonly numberBytes: number;
}

/**
 * The same, but sooner, for rows of numbers. It finds only runs, copied rows and repeated pairs of 16-bit numbers, and
 * so does not suit pictures.
 */
export function deflateRows(memory: WasmMemory, input: number, shape: NumberRows, out: number): number {
  const { rows, rowBytes, numberBytes } = shape;
  const length = rows * rowBytes;
  const matches = allocateMatches(memory, length);
  const pairs = numberBytes === 2 ? memory.allocate(length) : 0;
  return kernels.deflateRows(input, length, rowBytes, numberBytes, matches, pairs, out);
}

function allocateMatches(memory: WasmMemory, length: number): number {
  return memory.allocate(2 * length + 24);
}
