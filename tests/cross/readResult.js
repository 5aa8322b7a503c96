// Reads the GeoTIFFs that commands write, with none of the library's code, so that a fault in placing a grid cannot
// cancel out between its writer and its reader.
import { inflateSync } from "node:zlib";
import { degreesAround } from "./frames.js";

const FIELD_TYPES = { 2: Uint8Array, 3: Uint16Array, 4: Uint32Array, 12: Float64Array };
const SAMPLE_TYPES = { "1/8": Uint8Array, "1/16": Uint16Array, "2/16": Int16Array, "3/32": Float32Array };
const [MODEL_TYPE, RASTER_TYPE] = [1024, 1025];
const [GEOGRAPHIC, PIXEL_IS_POINT] = [2, 2];

function readTags({ buffer }) {
  const view = new DataView(buffer);
  const directory = view.getUint32(4, true);
  const tags = {};
  for (let i = 0; i < view.getUint16(directory, true); i++) {
    const entry = directory + 2 + 12 * i;
    const Type = FIELD_TYPES[view.getUint16(entry + 2, true)];
    const size = Type.BYTES_PER_ELEMENT * view.getUint32(entry + 4, true);
    const start = size > 4 ? view.getUint32(entry + 8, true) : entry + 8;
    tags[view.getUint16(entry, true)] = new Type(buffer.slice(start, start + size));
  }
  return tags;
}

/** Undoes the predictor of one row of a tile. */
function decodeRow(bytes, Type, bands, predictor) {
  const differences = predictor === 3 ? bytes : new Type(bytes.buffer);
  if (predictor > 1) { for (let i = bands; i < differences.length; i++) differences[i] += differences[i - bands]; }
  if (predictor !== 3) return differences;
  const count = bytes.length / 4;
  return new Type(bytes.map((_, i) => bytes[(3 - i % 4) * count + (i >> 2)]).buffer);
}

function sampleReader(file, tags) {
  const [[width], [bits], [bands], [tileWidth], [tileHeight]] = [256, 258, 277, 322, 323].map((tag) => tags[tag]);
  const Type = SAMPLE_TYPES[`${tags[339]?.[0] ?? 1}/${bits}`];
  const rowBytes = tileWidth * bands * bits / 8;
  const [tiles, rows] = [{}, {}];
  return (column, row) => {
    const tile = Math.floor(row / tileHeight) * Math.ceil(width / tileWidth) + Math.floor(column / tileWidth);
    tiles[tile] ??= inflateSync(file.subarray(tags[324][tile], tags[324][tile] + tags[325][tile]));
    const start = row % tileHeight * rowBytes;
    const stored = () => new Uint8Array(tiles[tile].subarray(start, start + rowBytes));
    const samples = rows[`${tile}/${row}`] ??= decodeRow(stored(), Type, bands, tags[317]?.[0]);
    return samples.subarray(column % tileWidth * bands, (column % tileWidth + 1) * bands);
  };
}

/**
 * Opens a result as a function from a point to the pixel that holds it: `{ point, value, bands }`, where `point` is the
 * pixel's middle and `value` is NaN for nodata. A file that is not in degrees must be in `projected`.
 */
export function readResult(path, frame, projected = frame.system) {
  const file = Deno.readFileSync(path);
  const tags = readTags(file);
  const key = (id) => tags[34735][tags[34735].findIndex((value, i) => i % 4 === 0 && value === id) + 3];
  const [[width], [height], [dx, dy], [, , , tieX, tieY]] = [256, 257, 33550, 33922].map((tag) => tags[tag]);
  const shift = key(RASTER_TYPE) === PIXEL_IS_POINT ? 0.5 : 0;
  const [left, top] = [tieX - shift * dx, tieY + shift * dy];
  const system = key(MODEL_TYPE) === GEOGRAPHIC ? degreesAround(left + width * dx / 2) : projected;
  const nodata = parseFloat(new TextDecoder().decode(tags[42113]));
  const samplesAt = sampleReader(file, tags);
  return (point) => {
    const [x, y] = system.fromPlace(frame.placeOf(point));
    const [column, row] = [Math.floor((x - left) / dx), Math.floor((top - y) / dy)];
    if (!(column >= 0 && column < width && row >= 0 && row < height)) return { point, value: NaN, bands: [] };
    const bands = samplesAt(column, row);
    const middle = system.toPlace([left + (column + 0.5) * dx, top - (row + 0.5) * dy]);
    return { point: frame.pointOf(middle), value: bands[0] === nodata ? NaN : bands[0], bands };
  };
}
