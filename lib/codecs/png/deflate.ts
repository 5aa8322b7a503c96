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
  const matches = memory.allocate(2 * length + 24);
  return kernels.deflateBlock(input, length, matches, out);
}
