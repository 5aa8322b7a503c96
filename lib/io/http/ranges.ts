import type { ByteRange } from "../byteSource.ts";

/** The first read of a file, and the least of any. It holds the directories of a usual COG. */
export const BLOCK_BYTES = 16384;
/** A gap this small costs less to fetch than another request does. */
const MAX_GAP_BYTES = BLOCK_BYTES;
/** Longer ranges are split, so that they come in parallel and a cut loses little. */
const MAX_REQUEST_BYTES = 2 << 20;

/** Where a range stops. */
export function endOf({ offset, length }: ByteRange): number {
  return offset + length;
}

/** Whether two ranges share a byte. */
export function overlap(a: ByteRange, b: ByteRange): boolean {
  return a.offset < endOf(b) && b.offset < endOf(a);
}

/** The ranges in order, cut off at the end of the file, with those that are close made one. */
export function mergeRanges(ranges: readonly ByteRange[], size: number, maxGap: number = MAX_GAP_BYTES): ByteRange[] {
  const merged: { offset: number; length: number }[] = [];
  for (const range of ranges.toSorted((a, b) => a.offset - b.offset)) {
    const end = Math.min(size, endOf(range));
    if (!(range.offset >= 0 && end > range.offset)) continue;
    const last = merged.at(-1);
    if (last && range.offset <= endOf(last) + maxGap) last.length = Math.max(last.length, end - last.offset);
    else merged.push({ offset: range.offset, length: end - range.offset });
  }
  return merged;
}

/** A range as the requests that fetch it. */
export function splitRange(range: ByteRange): ByteRange[] {
  return Array.from({ length: Math.ceil(range.length / MAX_REQUEST_BYTES) }, (_, i) => {
    const offset = range.offset + i * MAX_REQUEST_BYTES;
    return { offset, length: Math.min(MAX_REQUEST_BYTES, endOf(range) - offset) };
  });
}

/** The bytes in some ranges. */
export function totalLength(ranges: readonly ByteRange[]): number {
  return ranges.reduce((sum, { length }) => sum + length, 0);
}
