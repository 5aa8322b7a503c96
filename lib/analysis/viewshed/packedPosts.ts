// A window's result in far less room than a float and a status for each post. It is read a column at a time.
import { findRuns, sightMemory, VERDICT } from "../kernels/mod.ts";
import { KNOWN, OUT_OF_RANGE, UNKNOWN } from "../resultStatus.ts";

/** The verdicts of a window. Neighbours mostly share one, so runs take a small part of the room that posts would. */
export interface VerdictRuns {
  readonly rows: number;
  /** The runs of all columns, and where each column's begin. */
  readonly runs: Int32Array;
  readonly starts: Int32Array;
  /** For each row and verdict, how many posts have it. */
  readonly counts: Int32Array;
}

/** The count or the least height of each post that is in range. The others are never written, and so take no memory. */
export type PostNumbers = Int8Array | Int16Array | Float32Array;

/** A result as plain data, which can pass between threads. */
export interface PackedPosts {
  readonly verdicts: VerdictRuns;
  /** Without these, a post's value is 1 if it is seen and 0 if it is hidden. */
  readonly numbers?: PostNumbers;
}

/** A count that a void leaves open. Among least heights that is NaN. */
export const OPEN_COUNT = -1;

/** A run is its end row times this, plus its verdict. */
const VERDICTS = 4;
const INTEGER = Int32Array.BYTES_PER_ELEMENT;
// What is read for each verdict: out of range, hidden, unknown and seen.
const STATUSES = [OUT_OF_RANGE, KNOWN, UNKNOWN, KNOWN];
const NAN_OUT_OF_RANGE = [NaN, undefined, undefined, undefined];

/** Takes verdicts from the kernels' memory. Call it within a `sightMemory.scoped`. */
export function packVerdicts(address: number, columns: number, rows: number): VerdictRuns {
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
  return { rows, runs, starts, counts: counts.slice() };
}

/** How many posts of a row have a verdict. */
export function countInRow({ counts }: VerdictRuns, row: number, verdict: number): number {
  return counts[row * VERDICTS + verdict];
}

/** Whether a void leaves any post open. */
export function hasUnknownPosts({ verdicts, numbers }: PackedPosts): boolean {
  if (numbers) return numbers.includes(openAmong(numbers));
  for (let row = 0; row < verdicts.rows; row++) if (countInRow(verdicts, row, VERDICT.unknown) > 0) return true;
  return false;
}

/** Fills an array with the values of some rows of a column: NaN out of range, and `unknown` where they are open. */
export function unpackValues(
  { verdicts, numbers }: PackedPosts,
  column: number,
  firstRow: number,
  into: Float32Array,
  unknown = NaN,
): Float32Array {
  if (numbers) {
    const start = column * verdicts.rows + firstRow;
    into.set(numbers.subarray(start, start + into.length));
    replaceAll(into, openAmong(numbers), unknown);
  }
  readRuns(verdicts, column, firstRow, into, numbers ? NAN_OUT_OF_RANGE : [NaN, 0, unknown, 1]);
  return into;
}

function replaceAll(values: Float32Array, old: number, replacement: number): void {
  if (Object.is(old, replacement) || !values.includes(old)) return;
  for (let i = 0; i < values.length; i++) if (Object.is(values[i], old)) values[i] = replacement;
}

/** Writes the value and the status of every post. `data` may be the least heights themselves. */
export function unpackAll(packed: PackedPosts, data: Float32Array, statuses: Uint8Array): void {
  const { rows } = packed.verdicts;
  const values = new Float32Array(rows);
  for (let column = 0, start = 0; start < data.length; column++, start += rows) {
    data.set(unpackValues(packed, column, 0, values), start);
    const status = statuses.subarray(start, start + rows);
    readRuns(packed.verdicts, column, 0, status, STATUSES);
    if (packed.numbers) settleStatus(status, values);
  }
}

/** One observer may see a post while a void leaves it open for another, so a number's status is not its verdict's. */
function settleStatus(status: Uint8Array, values: Float32Array): void {
  for (let row = 0; row < status.length; row++) {
    if (status[row] !== OUT_OF_RANGE) status[row] = Number.isNaN(values[row]) ? UNKNOWN : KNOWN;
  }
}

function openAmong(numbers: PostNumbers): number {
  return numbers instanceof Float32Array ? NaN : OPEN_COUNT;
}

/** Fills an array with some rows of a column. `values` has what to write for each verdict, if anything. */
function readRuns(
  verdicts: VerdictRuns,
  column: number,
  firstRow: number,
  into: Float32Array | Uint8Array,
  values: readonly (number | undefined)[],
): void {
  const { runs } = verdicts;
  for (let i = runOver(verdicts, column, firstRow), from = 0; from < into.length; i++) {
    const verdict = runs[i] % VERDICTS;
    const to = (runs[i] - verdict) / VERDICTS - firstRow;
    const value = values[verdict];
    if (value !== undefined) into.fill(value, from, to);
    from = to;
  }
}

/** The index of the run that holds a post. */
function runOver({ runs, starts }: VerdictRuns, column: number, row: number): number {
  let low = starts[column];
  for (let high = starts[column + 1] - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (runs[middle] < (row + 1) * VERDICTS) low = middle + 1;
    else high = middle;
  }
  return low;
}
