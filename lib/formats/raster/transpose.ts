// Files hold rows, and the terrain code wants columns.
import { bytesIn } from "../../base/bytes.ts";
import { MAX_KERNEL_BYTES, WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels/kernels.wasm";

/** Whole or fractional heights. */
export type Posts = Int16Array | Float32Array;

/** Some rows, and their place in some columns. The first row goes to `start`, and each next one `step` further. */
export interface Turn {
  readonly columns: number;
  readonly rows: number;
  readonly rowLength: number;
  readonly columnLength: number;
  readonly start: number;
  readonly step: 1 | -1;
}

/** So many rows are transposed together, which keeps reading and writing within the processor's cache. */
const BATCH_ROWS = 16;

const memory = new WasmMemory(kernels.memory);

/** Copies rows into columns. */
export function transpose(from: Posts, to: Posts, turn: Turn): void {
  const isWhole = turn.rows === turn.columnLength && from.constructor === to.constructor;
  if (isWhole && from.byteLength <= MAX_KERNEL_BYTES) transposeWhole(from, to, turn);
  else transposePart(from, to, turn);
}

function transposeWhole(from: Posts, to: Posts, { columns, rows, rowLength, step }: Turn): void {
  const size = from.BYTES_PER_ELEMENT;
  const turn = from instanceof Float32Array ? kernels.turnFloats : kernels.turnShorts;
  memory.scoped(() => {
    const source = memory.allocate(from.byteLength);
    const target = memory.allocate(to.byteLength);
    new Uint8Array(memory.buffer).set(bytesIn(from), source);
    const firstRow = step > 0 ? 0 : rows - 1;
    turn(source + firstRow * rowLength * size, step * rowLength * size, columns, rows, target, rows * size);
    bytesIn(to).set(new Uint8Array(memory.buffer, target, to.byteLength));
  });
}

function transposePart(from: Posts, to: Posts, { columns, rows, rowLength, columnLength, start, step }: Turn): void {
  for (let top = 0; top < rows; top += BATCH_ROWS) {
    const end = Math.min(rows, top + BATCH_ROWS) * rowLength;
    for (let x = 0; x < columns; x++) {
      let at = x * columnLength + start + top * step;
      for (let source = top * rowLength + x; source < end; source += rowLength) {
        to[at] = from[source];
        at += step;
      }
    }
  }
}
