import { runLength, sightMemory } from "../kernels/mod.ts";
import * as status from "../resultStatus.ts";

/** A run is its end row times this, plus its verdict. */
const VERDICTS = 4;
const VALUE_OF_VERDICT = [NaN, 0, NaN, 1];
const STATUS_OF_VERDICT = [status.OUT_OF_RANGE, status.KNOWN, status.UNKNOWN, status.KNOWN];

/** The verdicts of a window. Neighbours mostly share one, so runs take a small part of the room that posts would. */
export class VerdictRuns {
  readonly #columns: Int32Array[] = [];
  readonly #rows: number;

  /** Takes them from the kernels' memory. */
  constructor(address: number, columns: number, rows: number) {
    this.#rows = rows;
    const verdicts = new Uint8Array(sightMemory.buffer, address, columns * rows);
    const runs = new Int32Array(rows);
    for (let start = 0; start < verdicts.length; start += rows) {
      let count = 0;
      for (let row = 0; row < rows;) {
        const verdict = verdicts[start + row];
        row += runLength(address + start + row, rows - row);
        runs[count++] = row * VERDICTS + verdict;
      }
      this.#columns.push(runs.slice(0, count));
    }
  }

  /** Gives how many posts of a row have a verdict. */
  counter(): (row: number, verdict: number) => number {
    // At first, how many more posts have each verdict than in the row before.
    const counts = new Int32Array((this.#rows + 1) * VERDICTS);
    for (const runs of this.#columns) {
      for (let i = 0, from = 0; i < runs.length; i++) {
        const verdict = runs[i] % VERDICTS;
        counts[from + verdict]++;
        counts[runs[i]]--;
        from = runs[i] - verdict;
      }
    }
    for (let i = VERDICTS; i < counts.length; i++) counts[i] += counts[i - VERDICTS];
    return (row, verdict) => counts[row * VERDICTS + verdict];
  }

  /** Fills an array with some rows of a column: 1 where they are seen, 0 where hidden, and otherwise NaN. */
  readValues(column: number, firstRow: number, into: Float32Array): void {
    this.#read(column, firstRow, into, VALUE_OF_VERDICT);
  }

  /** Writes the value and the status of every post. */
  spread(data: Float32Array, statuses: Uint8Array): void {
    const rows = this.#rows;
    for (let column = 0, start = 0; start < data.length; column++, start += rows) {
      this.#read(column, 0, data.subarray(start, start + rows), VALUE_OF_VERDICT);
      this.#read(column, 0, statuses.subarray(start, start + rows), STATUS_OF_VERDICT);
    }
  }

  #read(column: number, firstRow: number, into: Float32Array | Uint8Array, values: readonly number[]): void {
    const runs = this.#columns[column];
    for (let i = runOver(runs, firstRow), from = 0; from < into.length; i++) {
      const verdict = runs[i] % VERDICTS;
      const to = (runs[i] - verdict) / VERDICTS - firstRow;
      into.fill(values[verdict], from, to);
      from = to;
    }
  }
}

/** The index of the run that holds a row. */
function runOver(runs: Int32Array, row: number): number {
  let low = 0;
  for (let high = runs.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (runs[middle] < (row + 1) * VERDICTS) low = middle + 1;
    else high = middle;
  }
  return low;
}
