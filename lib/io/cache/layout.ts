// The names in a cache. Later releases must open it, so any change to these or to the files' contents needs a new
// LAYOUT. docs/reference/network.md describes them.

/** Some of the bytes of a file. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** The one folder that Hypso makes in the cache's folder. */
export const LAYOUT = "hypso-1";
/** In that folder: the most bytes to keep, if the user has said. */
export const LIMIT_FILE = "limit";
/** In a URL's folder: what was last learnt of it. */
export const RECORD_FILE = "record";
/** In a folder that is named like a URL's: what was learnt of some local folders. It states its own format. */
export const INDEX_FILE = "index";

/** Hexadecimal digits in the name of a URL's folder. */
export const URL_DIGITS = 32;
/** Hexadecimal digits that stand for a version. */
export const VERSION_DIGITS = 16;

/** The folder of one URL. */
export const URL_FOLDER = /^[\da-f]{32}$/;
/** VERSION.OFFSET.LENGTH, and whether those bytes are here or are being fetched. */
export const RANGE_FILE = /^([\da-f]{16})\.(\d+)\.(\d+)\.(part|claim)$/;
/** VERSION.LENGTH.CRC: a folder that holds one whole file under its own name. */
export const WHOLE_FOLDER = /^([\da-f]{16})\.(\d+)\.(\d+)\.whole$/;
/** A file that is being written. */
export const TEMPORARY_FILE = /^[\da-f-]{36}\.temporary$/;

/** The name of a part or a claim. */
export function rangeName(version: string, { offset, length }: ByteRange, kind: "part" | "claim"): string {
  return `${version}.${offset}.${length}.${kind}`;
}

/** What is left of a range without some others, which are in order of their offsets. */
export function gapsIn({ offset, length }: ByteRange, covered: readonly ByteRange[]): ByteRange[] {
  const end = offset + length;
  const gaps: ByteRange[] = [];
  let at = offset;
  for (const range of covered) {
    if (range.offset >= end) break;
    if (range.offset > at) gaps.push({ offset: at, length: range.offset - at });
    at = Math.max(at, range.offset + range.length);
  }
  return at < end ? [...gaps, { offset: at, length: end - at }] : gaps;
}
