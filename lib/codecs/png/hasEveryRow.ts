import { inflateSync } from "node:zlib";
import { concatBytes, latin1, viewOf } from "../../base/bytes.ts";

const CHANNELS_BY_COLOR_TYPE = [1, 0, 3, 1, 2, 0, 4];
const LAST_FILTER = 4;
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
 * Whether a PNG holds each row that its header states, with a known filter. The decoder would make up the rest. It
 * throws if the compressed data is damaged.
 */
export function hasEveryRow(png: Uint8Array): boolean {
  const passes = passesOf(png);
  const expected = passes.reduce((sum, { rows, rowBytes }) => sum + rows * rowBytes, 0);
  const data = inflateSync(compressedData(png), { maxOutputLength: expected + MAX_SURPLUS_BYTES });
  if (data.length < expected) return false;
  let at = 0;
  for (const { rows, rowBytes } of passes) {
    for (let row = 0; row < rows; row++) {
      if (data[at] > LAST_FILTER) return false;
      at += rowBytes;
    }
  }
  return true;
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
