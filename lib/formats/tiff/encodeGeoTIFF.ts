import { viewOf } from "../../base/bytes.ts";
import { NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { GEO_TAGS, resultItems } from "./geoTags.ts";

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const ARRAYS = { [ASCII]: Uint8Array, [SHORT]: Uint16Array, [LONG]: Uint32Array, [DOUBLE]: Float64Array };
/** A geographic model, pixels as areas, WGS 84. */
const GEO_KEYS = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];
const STRIP_ROWS = 16;

type Tag = [tag: number, type: number, values: number[]];

/**
 * Encodes a grid as an uncompressed GeoTIFF: 16-bit if every height is whole, else 32-bit floats. Voids are -32767. A
 * result, such as a viewshed, is labelled as not heights.
 */
export function encodeGeoTIFF(grid: PostGrid): Uint8Array<ArrayBuffer> {
  const { columns, rows, lonStep, latStep } = grid;
  const { west, north } = extentOf(grid);
  const isWhole = holdsOnlyShorts(grid);
  const sampleSize = isWhole ? 2 : 4;
  const rowSize = columns * sampleSize;
  const stripTops = Array.from({ length: Math.ceil(rows / STRIP_ROWS) }, (_, strip) => strip * STRIP_ROWS);
  const metadata = grid.quantity === undefined
    ? []
    : asciiOf(`<GDALMetadata>${resultItems(grid.quantity).join("")}</GDALMetadata>`);
  const dataStart = 512 + 8 * stripTops.length + 8 * Math.ceil(metadata.length / 8);
  const tags: Tag[] = [
    [256, LONG, [columns]],
    [257, LONG, [rows]],
    [258, SHORT, [8 * sampleSize]],
    [259, SHORT, [1]],
    [262, SHORT, [1]],
    [273, LONG, stripTops.map((top) => dataStart + top * rowSize)],
    [277, SHORT, [1]],
    [278, LONG, [STRIP_ROWS]],
    [279, LONG, stripTops.map((top) => Math.min(STRIP_ROWS, rows - top) * rowSize)],
    [339, SHORT, [isWhole ? 2 : 3]],
    [33550, DOUBLE, [lonStep, latStep, 0]],
    [33922, DOUBLE, [0, 0, 0, west - lonStep / 2, north + latStep / 2, 0]],
    [34735, SHORT, GEO_KEYS],
    [42113, ASCII, asciiOf(`${NULL_POST}`)],
  ];
  // Tags are in the order of their numbers.
  if (metadata.length > 0) tags.splice(-1, 0, [GEO_TAGS.metadata, ASCII, metadata]);
  const bytes = new Uint8Array(dataStart + rows * rowSize);
  writeHeader(bytes, tags);
  writeSamples(new (isWhole ? Int16Array : Float32Array)(bytes.buffer, dataStart), grid);
  return bytes;
}

/** Writes a little-endian header and its one directory. Values too long for their entries come after it. */
function writeHeader(bytes: Uint8Array, tags: readonly Tag[]): void {
  const view = viewOf(bytes);
  bytes.set([0x49, 0x49, 42, 0, 8, 0, 0, 0, tags.length]);
  let spare = 16 + 12 * tags.length;
  tags.forEach(([tag, type, values], i) => {
    const entry = 10 + 12 * i;
    const packed = new Uint8Array(new ARRAYS[type](values).buffer);
    view.setUint32(entry, tag | type << 16, true);
    view.setUint32(entry + 4, values.length, true);
    if (packed.length <= 4) return bytes.set(packed, entry + 8);
    view.setUint32(entry + 8, spare, true);
    bytes.set(packed, spare);
    spare += packed.length + packed.length % 2;
  });
}

/** Writes the posts row by row from the north. */
function writeSamples(samples: Int16Array | Float32Array, grid: PostGrid): void {
  const { columns, rows } = grid;
  for (let x = 0; x < columns; x++) {
    const column = grid.column(x);
    for (let y = 0; y < rows; y++) {
      samples[(rows - 1 - y) * columns + x] = Number.isNaN(column[y]) ? NULL_POST : column[y];
    }
  }
}

function asciiOf(text: string): number[] {
  return [...new TextEncoder().encode(`${text}\0`)];
}

function holdsOnlyShorts(grid: PostGrid): boolean {
  for (let x = 0; x < grid.columns; x++) {
    for (const post of grid.column(x)) if (post << 16 >> 16 !== post && !Number.isNaN(post)) return false;
  }
  return true;
}
