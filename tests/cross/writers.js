// Writes grids from the formats' layouts, with none of the library's code.
// A grid is `{ epsg, left, top, dx, dy, columns, rows, values }`. Its corner is that of a pixel, and its rows run south.
import { join } from "../support/cells.js";

const FIELD_TYPES = new Map([[Uint8Array, 2], [Uint16Array, 3], [Uint32Array, 4], [Float64Array, 12]]);
const SAMPLE_FORMATS = new Map([[Uint8Array, 1], [Uint16Array, 1], [Int16Array, 2], [Float32Array, 3]]);
const TIFF_HEADER = 8;

const bytesOf = (array) => new Uint8Array(array.buffer);
const text = (value) => new TextEncoder().encode(`${value}\0`);
const short = (...values) => Uint16Array.from(values);
const long = (...values) => Uint32Array.from(values);
const padded = (bytes, length) => join(bytes, new Uint8Array(length - bytes.length));

function samplesOf({ values }, Type, nodata) {
  const stored = Type === Float32Array ? (value) => value : Math.round;
  return Type.from(values, (value) => Number.isNaN(value) ? nodata : stored(value));
}

function geoKeys(epsg, more) {
  const keys = Object.entries({
    1025: 1,
    ...epsg === 4326 ? { 1024: 2, 2048: epsg } : { 1024: 1, 3072: epsg },
    ...more,
  });
  return short(1, 1, 1, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value]));
}

function scaleItems({ scale, offset }) {
  const item = (role, value) => `<Item name="${role.toUpperCase()}" sample="0" role="${role}">${value}</Item>`;
  return text(`<GDALMetadata>${item("scale", scale)}${item("offset", offset)}</GDALMetadata>`);
}

/** A GeoTIFF of one strip. A void is stored as `voidAs`, which is declared only if it is given as `nodata`. */
export function geoTIFF(grid, { Type = Float32Array, nodata, voidAs = nodata, keys, scaling, hasPalette } = {}) {
  const strip = bytesOf(samplesOf(grid, Type, voidAs));
  const tags = Object.entries({
    256: long(grid.columns),
    257: long(grid.rows),
    258: short(8 * Type.BYTES_PER_ELEMENT),
    259: short(1),
    262: short(hasPalette ? 3 : 1),
    273: long(TIFF_HEADER),
    277: short(1),
    278: long(grid.rows),
    279: long(strip.length),
    320: hasPalette && new Uint16Array(3 * 256).map((_, i) => i * 7919),
    339: short(SAMPLE_FORMATS.get(Type)),
    33550: Float64Array.of(grid.dx, grid.dy, 0),
    33922: Float64Array.of(0, 0, 0, grid.left, grid.top, 0),
    34735: grid.epsg && geoKeys(grid.epsg, keys),
    42112: scaling && scaleItems(scaling),
    42113: nodata !== undefined && text(nodata),
  }).filter(([, values]) => values);

  const body = [];
  let end = TIFF_HEADER;
  const append = (bytes) => {
    const start = end;
    body.push(padded(bytes, bytes.length + bytes.length % 2));
    end += body.at(-1).length;
    return bytesOf(long(start));
  };
  append(strip);
  const entries = tags.map(([tag, values]) => {
    const field = values.byteLength > 4 ? append(bytesOf(values)) : padded(bytesOf(values), 4);
    return join(bytesOf(short(tag, FIELD_TYPES.get(values.constructor))), bytesOf(long(values.length)), field);
  });
  const header = [short(0x4949, 42), long(end)].map(bytesOf);
  return join(header, body, bytesOf(short(tags.length)), entries, bytesOf(long(0)));
}

/** An ESRI ASCII grid. */
export function asciiGrid({ left, top, dx, dy, columns, rows, values }) {
  const header = `ncols ${columns}\nnrows ${rows}\nxllcorner ${left}\nyllcorner ${top - rows * dy}\ncellsize ${dx}\n`;
  const words = values.map((value) => Number.isNaN(value) ? "-9999" : value.toFixed(3));
  const lines = Array.from({ length: rows }, (_, row) => words.slice(row * columns, (row + 1) * columns).join(" "));
  return `${header}NODATA_value -9999\n${lines.join("\n")}\n`;
}

/** An ESRI `.bil` of 16 bits and its `.hdr`, which leaves the samples unsigned by naming no type. */
export function unsignedBIL(grid) {
  const { left, top, dx, dy, columns, rows } = grid;
  const header = `BYTEORDER I\nNROWS ${rows}\nNCOLS ${columns}\nNBITS 16\nULXMAP ${left + dx / 2}\n` +
    `ULYMAP ${top - dy / 2}\nXDIM ${dx}\nYDIM ${dy}\nNODATA 65535\n`;
  return { "dem.bil": bytesOf(samplesOf(grid, Uint16Array, 65535)), "dem.hdr": header };
}

/** An SRTM tile of 3″ whose heights are `height(lat, lon)`. */
export function hgtTile(south, west, height) {
  const side = 1201;
  const view = new DataView(new ArrayBuffer(2 * side * side));
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      view.setInt16(2 * (row * side + column), Math.round(height(south + 1 - row / 1200, west + column / 1200)));
    }
  }
  return bytesOf(view);
}
