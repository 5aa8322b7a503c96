import { findRuns, sightMemory } from "../kernels/mod.ts";
import * as status from "../resultStatus.ts";

/** A run is its end row times this, plus its verdict. */
const VERDICTS = 4;
const INTEGER = Int32Array.BYTES_PER_ELEMENT;
const VALUE_OF_VERDICT = [NaN, 0, NaN, 1];
const STATUS_OF_VERDICT = [status.OUT_OF_RANGE, status.KNOWN, status.UNKNOWN, status.KNOWN];

/** The verdicts of a window. Neighbours mostly share one, so runs take a small part of the room that posts would. */
export class VerdictRuns {
  readonly #rows: number;
  /** The runs of all columns, and where each column's begin. */
  readonly #runs: Int32Array;
  readonly #starts: Int32Array;
  /** For each row and verdict, how many posts have it. */
  readonly #counts: Int32Array;

  /** Takes them from the kernels' memory. Make it within a `sightMemory.scoped`. */
  constructor(address: number, columns: number, rows: number) {
    const countsAt = sightMemory.allocate((rows + 1) * VERDICTS * INTEGER);
    const foundAt = sightMemory.allocate(rows * INTEGER);
    const counts = new Int32Array(sightMemory.buffer, countsAt, (rows + 1) * VERDICTS).fill(0);
    const found = new Int32Array(sightMemory.buffer, foundAt, rows);

    const starts = new Int32Array(columns + 1);
    for (let x = 0; x < columns; x++) starts[x + 1] = starts[x] + findRuns(address + x * rows, rows, foundAt, countsAt);
    for (let i = VERDICTS; i < counts.length; i++) counts[i] += counts[i - VERDICTS];
    const runs = new Int32Array(starts[columns]);
    for (let x = 0; x < columns; x++) {
      runs.set(found.subarray(0, findRuns(address + x * rows, rows, foundAt)), starts[x]);
    }

    this.#rows = rows;
    this.#runs = runs;
    this.#starts = starts;
    this.#counts = counts.slice();
  }

  /** How many posts of a row have a verdict. */
  countOf(row: number, verdict: number): number {
    return this.#counts[row * VERDICTS + verdict];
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
    const runs = this.#runs;
    for (let i = this.#runOver(column, firstRow), from = 0; from < into.length; i++) {
      const verdict = runs[i] % VERDICTS;
      const to = (runs[i] - verdict) / VERDICTS - firstRow;
      into.fill(values[verdict], from, to);
      from = to;
    }
  }

  /** The index of the run that holds a post. */
  #runOver(column: number, row: number): number {
    let low = this.#starts[column];
    for (let high = this.#starts[column + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#runs[middle] < (row + 1) * VERDICTS) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
