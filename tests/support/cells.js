// Writes DTED from the standard's layout, with none of the library's code.

const HEADERS = 3428;

const pad = (value, length) => String(value).padStart(length, "0");
const angle = (degrees, digits, sides, tenths = "") =>
  `${pad(Math.abs(degrees), digits)}0000${tenths}${sides[+(degrees < 0)]}`;

/** Overwrites some bytes with text, and returns them. */
export function patch(bytes, offset, text) {
  bytes.set([...text].map((character) => character.charCodeAt(0)), offset);
  return bytes;
}

/** How many times wider than its rows a cell's columns are spaced. */
export function zoneFactor(lat) {
  const edge = lat < 0 ? -lat - 1 : lat;
  return edge < 50 ? 1 : edge < 70 ? 2 : edge < 75 ? 3 : edge < 80 ? 4 : 6;
}

/** One data record. `posts` are heights, with NaN for a void; `word` turns a height into its 16 bits. */
export function makeRecord(column, posts, { firstRow = 0, word = (z) => z < 0 ? 0x8000 - z : z } = {}) {
  const bytes = new Uint8Array(12 + 2 * posts.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, 0xaa000000 + column);
  view.setUint16(4, column);
  view.setUint16(6, firstRow);
  for (let row = 0; row < posts.length; row++) {
    view.setUint16(8 + 2 * row, Number.isNaN(posts[row]) ? 0xffff : word(Math.round(posts[row])));
  }
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum += bytes[i];
  view.setUint32(bytes.length - 4, sum);
  return bytes;
}

/** The headers and the records of a cell. `height(lat, lon, column, row)` gives each post. */
export function makeParts({ lat = 10, lon = 20, level = 0, height = () => 0, word, withRecords = true } = {}) {
  const latTenths = [300, 30, 10][level];
  const lonTenths = latTenths * zoneFactor(lat);
  const [columns, rows] = [36000 / lonTenths + 1, 36000 / latTenths + 1];
  const headers = new Uint8Array(HEADERS).fill(32);
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([y, x]) => angle(lat + y, 2, "NS") + angle(lon + x, 3, "EW"))
    .join("");
  patch(headers, 0, `UHL1${angle(lon, 3, "EW")}${angle(lat, 3, "NS")}${pad(lonTenths, 4)}${pad(latTenths, 4)}0025U`);
  patch(headers, 47, `${pad(columns, 4)}${pad(rows, 4)}0`);
  patch(headers, 80, "DSIU");
  patch(headers, 80 + 59, `DTED${level}`);
  patch(headers, 80 + 87, "01A000000000000HYPSO");
  patch(headers, 80 + 126, "PRF89020B000005MSLWGS84SYNTHETIC 2601");
  patch(headers, 80 + 185, `${angle(lat, 2, "NS", ".0")}${angle(lon, 3, "EW", ".0")}${corners}0000000.0`);
  patch(headers, 80 + 273, `${pad(latTenths, 4)}${pad(lonTenths, 4)}${pad(rows, 4)}${pad(columns, 4)}00`);
  patch(headers, 728, "ACC00500025NA  0020");
  patch(headers, 728 + 55, "00");
  const posts = new Float64Array(rows);
  const records = Array.from({ length: withRecords ? columns : 0 }, (_, x) => {
    for (let y = 0; y < rows; y++) posts[y] = height(lat + y / (rows - 1), lon + x / (columns - 1), x, y);
    return makeRecord(x, posts, { word });
  });
  return { headers, records };
}

/** Joins byte arrays. */
export function join(...parts) {
  const all = parts.flat();
  const whole = new Uint8Array(all.reduce((sum, part) => sum + part.length, 0));
  all.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The bytes of a whole cell. */
export function makeCell(options) {
  const { headers, records } = makeParts(options);
  return join(headers, records);
}

/** A cell's path in a standard tree. */
export function cellPath(lat, lon, level = 0) {
  return `${"ew"[+(lon < 0)]}${pad(Math.abs(lon), 3)}/${"ns"[+(lat < 0)]}${pad(Math.abs(lat), 2)}.dt${level}`;
}

/** Writes a file, and the folders above it. Returns its path. */
export function save(path, content) {
  Deno.mkdirSync(path.replace(/[\\/][^\\/]*$/, ""), { recursive: true });
  Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  return path;
}

/** Writes a cell into a standard tree. Returns its path. */
export function saveCell(folder, options = {}) {
  return save(`${folder}/${cellPath(options.lat ?? 10, options.lon ?? 20, options.level)}`, makeCell(options));
}
