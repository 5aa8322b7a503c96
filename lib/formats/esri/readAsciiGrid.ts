import { latin1 } from "../../base/bytes.ts";
import { show } from "../../base/checks.ts";
import { groupDigits } from "../../base/text.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { type ByteSource, bytesSource } from "../../io/byteSource.ts";
import { MEGABYTE } from "../../io/files.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import { EsriHeader, parseGridValue } from "./EsriHeader.ts";
import { placeEsriGrid } from "./sidecars.ts";

const HEADER_BYTES = 4096;
/** A file in UTF-16 or UTF-32 is converted in memory. */
const MAX_WIDE_TEXT_BYTES = 256 * MEGABYTE;
const BLOCK_VALUES = 1 << 16;
/** No number is longer, with its spaces. The limit bounds the memory that a block takes. */
const MAX_VALUE_BYTES = 256;
/** What the format takes for a void if the header names nothing. */
export const DEFAULT_NO_DATA = -9999;
const HEADER_LINE = /(?:\xef\xbb\xbf)*\s*(?!nan\b|inf)[a-z_]+[ \t]+\S+[ \t]*[\r\n]/iy;
const HEADER_NAME = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|[xy]dim|nodata(_value)?)$/i;
const CODE = { space: 32, minus: 45, point: 46, zero: 48 };
/** Up to this many digits, a whole number and a power of ten are exact, so their quotient is rounded correctly. */
const EXACT_DIGITS = 15;

/** Reads the header of an ESRI ASCII grid. */
export function readAsciiGrid(path: string, cache: CellCache): Promise<RasterFile> {
  const file = openAsBytes(path, cache);
  const start = latin1(file.read(0, new Uint8Array(HEADER_BYTES)), 0, HEADER_BYTES);
  let dataStart = 0;
  for (HEADER_LINE.lastIndex = 0; HEADER_LINE.test(start);) dataStart = HEADER_LINE.lastIndex;
  const text = start.slice(0, dataStart).replaceAll("\xef\xbb\xbf", "");
  const header = new EsriHeader(text, path);
  if (dataStart === 0) {
    throw header.error("it does not start as an ESRI ASCII grid does", "check that it is the right file");
  }
  // A misspelt NODATA_value would turn voids into heights.
  const unknown = text.match(/^[ \t]*\w+/gm)?.find((name) => !HEADER_NAME.test(name.trim()));
  if (unknown) throw header.error(`its header has the unknown line ${show(unknown.trim())}`);
  const { width, height } = header.size();
  if (2 * width * height - 1 > file.size - dataStart) {
    throw header.error(`it is too short for ${width} x ${height} values`);
  }
  const blockHeight = Math.ceil(BLOCK_VALUES / width / 2);
  let starts: number[] | undefined;
  return placeEsriGrid(path, {
    transform: header.transform(),
    noData: header.number("nodata_value") ?? header.number("nodata") ?? DEFAULT_NO_DATA,
    holdsBytes: false,
    raster: {
      width,
      height,
      blockWidth: width,
      blockHeight,
      readBlock(_across, down) {
        starts ??= findBlocks(file, dataStart, width * blockHeight, header);
        const length = Math.min(starts[down + 1] - starts[down], MAX_VALUE_BYTES * width * blockHeight);
        const bytes = file.read(starts[down], new Uint8Array(length));
        const block = new Float64Array(width * Math.min(blockHeight, height - down * blockHeight));
        const bad = parseValues(bytes, block);
        if (!bad) return { samples: block };
        const row = down * blockHeight + Math.floor(bad.index / width) + 1;
        throw header.error(`value ${bad.index % width + 1} of row ${row} is ${show(bad.text)}, which is not a number`);
      },
    },
  }, cache);
}

/** A text file with its digits as single bytes, even if it was saved in UTF-16 or UTF-32. */
export function openAsBytes(path: string, { files }: CellCache): ByteSource {
  const file = files.open(path);
  if (!file.read(0, new Uint8Array(4)).includes(0)) return file;
  return bytesSource(new TextEncoder().encode(files.readText(path, MAX_WIDE_TEXT_BYTES)), path);
}

/**
 * The offset of each block, and then of the end. Rows may be wrapped anywhere, so values are counted; all of them,
 * since one that is missing would shift the rest.
 */
function findBlocks(file: ByteSource, dataStart: number, valuesPerBlock: number, header: EsriHeader): number[] {
  const buffer = new Uint8Array(Math.min(file.size, MEGABYTE));
  const starts: number[] = [];
  let count = 0;
  let nextBlock = 0;
  let wasSpace = true;
  for (let offset = dataStart; offset < file.size; offset += buffer.length) {
    const bytes = file.read(offset, buffer);
    for (let at = 0; at < bytes.length; at++) {
      const isSpace = bytes[at] <= CODE.space;
      if (wasSpace && !isSpace && count++ === nextBlock) {
        starts.push(offset + at);
        nextBlock += valuesPerBlock;
      }
      wasSpace = isSpace;
    }
  }
  const { width, height } = header.size();
  if (count === width * height) return [...starts, file.size];
  throw header.error(`it has ${groupDigits(count)} values, and its header says ${width} x ${height}`);
}

/** Fills a block with the numbers that some text spells. Returns the first word that is not a number, if there is one. */
function parseValues(
  bytes: Uint8Array,
  block: Float64Array,
): { index: number; text: string } | undefined {
  let at = 0;
  for (let index = 0; index < block.length; index++) {
    while (at < bytes.length && bytes[at] <= CODE.space) at++;
    const start = at;
    while (at < bytes.length && bytes[at] > CODE.space) at++;
    let value = plainDecimal(bytes, start, at);
    if (Number.isNaN(value)) {
      const text = latin1(bytes, start, Math.min(at - start, MAX_VALUE_BYTES));
      const parsed = at - start < MAX_VALUE_BYTES ? parseGridValue(text) : undefined;
      if (parsed === undefined) return { index, text };
      value = parsed;
    }
    block[index] = value;
  }
  return undefined;
}

/** The value of a short decimal such as -12.5, found without making a string; NaN for anything else. */
function plainDecimal(bytes: Uint8Array, start: number, end: number): number {
  const isNegative = bytes[start] === CODE.minus;
  let whole = 0;
  let digits = 0;
  let divisor = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const digit = bytes[at] - CODE.zero;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      divisor *= 10;
      digits++;
    } else if (bytes[at] === CODE.point && divisor === 0) divisor = 1;
    else return NaN;
  }
  if (digits === 0 || digits > EXACT_DIGITS) return NaN;
  return (isNegative ? -whole : whole) / (divisor || 1);
}
