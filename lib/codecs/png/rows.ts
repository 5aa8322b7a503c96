// The rows of a PNG. Checking them means inflating them, after which the commonest kinds are soon turned into pixels.
import { inflateSync } from "node:zlib";
import { concatBytes, latin1, viewOf } from "../../base/bytes.ts";

const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const PALETTE = 3;
const FILTERS = { none: 0, left: 1, up: 2, average: 3, paeth: 4 };
const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
/** Other decoders pass over data after the last row, so some is allowed. */
const MAX_SURPLUS_BYTES = 1 << 24;

const ONE_PASS = [{ left: 0, top: 0, across: 1, down: 1 }];
const INTERLACED_PASSES = [
  { left: 0, top: 0, across: 8, down: 8 },
  { left: 4, top: 0, across: 8, down: 8 },
  { left: 0, top: 4, across: 4, down: 8 },
  { left: 2, top: 0, across: 4, down: 4 },
  { left: 0, top: 2, across: 2, down: 4 },
  { left: 1, top: 0, across: 2, down: 2 },
  { left: 0, top: 1, across: 1, down: 2 },
];

/**
 * The rows of a PNG as they are stored; undefined unless it holds each that its header states, with a known filter. A
 * decoder would make up the rest. It throws if the compressed data is damaged.
 */
export function filteredRows(png: Uint8Array): Uint8Array | undefined {
  const passes = passesOf(png);
  const expected = passes.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0);
  const data = inflateSync(compressedData(png), { maxOutputLength: expected + MAX_SURPLUS_BYTES });
  if (data.length < expected) return undefined;
  let at = 0;
  for (const { rows, rowBytes } of passes) {
    for (let row = 0; row < rows; row++) {
      if (data[at] > FILTERS.paeth) return undefined;
      at += rowBytes;
    }
  }
  return new Uint8Array(data.buffer, data.byteOffset, expected);
}

/** The picture in the rows of a PNG with no interlacing and no colour key; undefined unless its samples are bytes. */
export function pixelsOfRows(png: Uint8Array, rows: Uint8Array) {
  const [bitDepth, colorType] = png.subarray(24);
  const channels = CHANNELS_BY_COLOR_TYPE[colorType];
  if (bitDepth !== 8 || colorType === PALETTE || !channels) return undefined;
  const width = viewOf(png).getUint32(16);
  const height = viewOf(png).getUint32(20);
  const rowBytes = 1 + width * channels;
  const data = new Uint8Array(4 * width * height);
  let above: Uint8Array = new Uint8Array(rowBytes - 1);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray(y * rowBytes + 1, (y + 1) * rowBytes);
    unfilter(rows[y * rowBytes], row, above, channels);
    copyAsRGBA(row, channels, data.subarray(4 * width * y));
    above = row;
  }
  return { width, height, data };
}

/** Undoes a row's filter in place. What lies to the left of the first pixel counts as 0. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, channels: number): void {
  const { length } = row;
  if (filter === FILTERS.left) {
    for (let i = channels; i < length; i++) row[i] += row[i - channels];
  } else if (filter === FILTERS.up) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === FILTERS.average) {
    for (let i = 0; i < channels; i++) row[i] += above[i] >> 1;
    for (let i = channels; i < length; i++) row[i] += row[i - channels] + above[i] >> 1;
  } else if (filter === FILTERS.paeth) {
    for (let i = 0; i < channels; i++) row[i] += above[i];
    for (let i = channels; i < length; i++) row[i] += paeth(row[i - channels], above[i], above[i - channels]);
  }
}

/** Whichever of three neighbours is nearest to the plane through them. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  if (fromLeft <= fromUp && fromLeft <= fromCorner) return left;
  return fromUp <= fromCorner ? up : corner;
}

function copyAsRGBA(row: Uint8Array, channels: number, rgba: Uint8Array): void {
  if (channels === 4) return rgba.set(row);
  const toNextColor = channels === 3 ? 1 : 0;
  for (let from = 0, to = 0; from < row.length; from += channels, to += 4) {
    rgba[to] = row[from];
    rgba[to + 1] = row[from + toNextColor];
    rgba[to + 2] = row[from + 2 * toNextColor];
    rgba[to + 3] = channels === 2 ? row[from + 1] : 255;
  }
}

/** The rows of each pass that has any pixels. A row's bytes include its filter. */
function passesOf(png: Uint8Array): { rows: number; rowBytes: number }[] {
  const width = viewOf(png).getUint32(16);
  const height = viewOf(png).getUint32(20);
  const bitsPerPixel = png[24] * CHANNELS_BY_COLOR_TYPE[png[25]];
  const isInterlaced = png[28] !== 0;
  return (isInterlaced ? INTERLACED_PASSES : ONE_PASS)
    .filter(({ left, top }) => left < width && top < height)
    .map(({ left, top, across, down }) => ({
      rows: Math.ceil((height - top) / down),
      rowBytes: 1 + Math.ceil(Math.ceil((width - left) / across) * bitsPerPixel / 8),
    }));
}

function compressedData(png: Uint8Array): Uint8Array {
  const view = viewOf(png);
  const parts: Uint8Array[] = [];
  for (let at = SIGNATURE_BYTES; at + CHUNK_FRAME_BYTES <= png.length; at += CHUNK_FRAME_BYTES + view.getUint32(at)) {
    const type = latin1(png, at + 4, 4);
    if (type === "IEND") break;
    if (type === "IDAT") parts.push(png.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  return concatBytes(parts);
}
