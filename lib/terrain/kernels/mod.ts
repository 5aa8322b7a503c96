import { WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels.wasm";

export { kernels };

/** The memory in which the terrain kernels work. */
export const memory: WasmMemory = new WasmMemory(kernels.memory);

let floatView = new Float32Array(0);

/** The kernels' memory as floats. Anything that allocates can outdate it, so ask again afterward. */
export function floats(): Float32Array {
  return floatView.length ? floatView : floatView = new Float32Array(memory.buffer);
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
