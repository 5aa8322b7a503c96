import { show } from "../../base/checks.ts";
import { decodeText } from "../../base/decodeText.ts";
import { groupDigits } from "../../base/text.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { MEGABYTE } from "../../io/files.ts";
import { parseGridValue } from "../esri/EsriHeader.ts";
import { type Fault, fieldsOf, isComment, type Layout } from "./layout.ts";

/** The way out for a file that is too large. */
export const CONVERT = "convert it to a GeoTIFF with gdal_translate";

/** Each row takes 24 bytes while its file is read. */
const MAX_ROWS = 40_000_000;
const CODE = { feed: 10, return: 13, space: 32, comma: 44, minus: 45, point: 46, zero: 48 };
/** Below this, a whole number is exact, so its quotient with a power of ten is rounded correctly. */
const EXACT = Number.MAX_SAFE_INTEGER;
const VOID_WORD = /^(|-|\*|na|n\/a|#n\/a|null|none|no_?data|void)$/i;

/** Reads the rows of XYZ text. Plain lines are read from their bytes, and only others become strings. */
export class RowReader {
  readonly #layout: Layout;
  readonly #fail: Fault;
  readonly #fields: Float64Array;
  #points = new Float64Array(3 << 12);
  #length = 0;
  #line: number;
  #hasPoints = false;
  #hasCommas = false;

  constructor(layout: Layout, fail: Fault) {
    this.#layout = layout;
    this.#fail = fail;
    this.#fields = new Float64Array(layout.fields);
    this.#line = layout.linesBefore;
  }

  /** The easting, the northing and the height of each row in turn. */
  read(file: ByteSource): Float64Array {
    const buffer = new Uint8Array(Math.min(file.size, MEGABYTE) + 1);
    for (let offset = this.#layout.offset; offset < file.size;) {
      let { length } = file.read(offset, buffer.subarray(0, -1));
      if (offset + length >= file.size) buffer[length++] = CODE.feed;
      else length = wholeLinesIn(buffer.subarray(0, length));
      if (length === 0) throw this.#fail(`line ${this.#line + 1} is over a megabyte long`, "check the file");
      this.#readLines(buffer, length);
      offset += length;
    }
    if (this.#hasPoints && this.#hasCommas) {
      throw this.#fail("its numbers have both points and commas", "write them with no marks between thousands");
    }
    return this.#points.subarray(0, this.#length);
  }

  #readLines(bytes: Uint8Array, length: number): void {
    for (let at = 0; at < length;) {
      this.#line++;
      let end = this.#readPlainLine(bytes, at);
      if (end < 0) {
        for (end = at; !isLineEnd(bytes[end]);) end++;
        this.#readOtherLine(decodeText(bytes.subarray(at, end)));
      }
      at = end + (bytes[end] === CODE.return && bytes[end + 1] === CODE.feed ? 2 : 1);
    }
  }

  /** Reads a line of short decimals and returns its end, or else -1. */
  #readPlainLine(bytes: Uint8Array, at: number): number {
    const fields = this.#fields;
    const separator = this.#layout.separator.charCodeAt(0);
    let code = bytes[at];
    while (code === CODE.space) code = bytes[++at];
    for (let field = 0; field < fields.length; field++) {
      const isNegative = code === CODE.minus;
      if (isNegative) code = bytes[++at];
      if (!isDigit(code)) return -1;
      let whole = 0;
      let divisor = 1;
      for (; isDigit(code); code = bytes[++at]) whole = whole * 10 + (code - CODE.zero);
      if (code === CODE.point || (code === CODE.comma && separator !== CODE.comma)) {
        if (code === CODE.point) this.#hasPoints = true;
        else this.#hasCommas = true;
        for (code = bytes[++at]; isDigit(code); code = bytes[++at]) {
          whole = whole * 10 + (code - CODE.zero);
          divisor *= 10;
        }
      }
      if (whole >= EXACT) return -1;
      fields[field] = (isNegative ? -whole : whole) / divisor;
      if (code === separator) code = bytes[++at];
      else if (field < fields.length - 1) return -1;
      while (code === CODE.space) code = bytes[++at];
    }
    if (!isLineEnd(code)) return -1;
    const { columns } = this.#layout;
    this.#add(fields[columns[0]], fields[columns[1]], fields[columns[2]]);
    return at;
  }

  #readOtherLine(line: string): void {
    const { separator, columns, fields: expected } = this.#layout;
    const fields = fieldsOf(line, separator);
    if (fields.length === 0 || isComment(fields[0])) return;
    const [x, y, z] = columns.map((column) => fields[column] ?? "");
    const isCut = fields.length < expected && (separator === " " || line.split(separator).length < expected);
    const [east, north] = [x, y].map((text) => parseGridValue(text) ?? NaN);
    const height = VOID_WORD.test(z) ? NaN : parseGridValue(z);
    if (isCut || fields.length > expected || !Number.isFinite(east + north) || height === undefined) {
      throw this.#fail(
        `line ${this.#line} is ${show(line.slice(0, 80))}, which is not a row like the first`,
        "mend it",
      );
    }
    this.#hasPoints ||= (x + y + z).includes(".");
    this.#hasCommas ||= (x + y + z).includes(",");
    this.#add(east, north, height);
  }

  #add(x: number, y: number, z: number): void {
    if (this.#length === this.#points.length) this.#grow();
    this.#points[this.#length++] = x;
    this.#points[this.#length++] = y;
    this.#points[this.#length++] = z;
  }

  #grow(): void {
    if (this.#length >= 3 * MAX_ROWS) {
      throw this.#fail(`it has more than the limit of ${groupDigits(MAX_ROWS)} rows`, CONVERT);
    }
    const larger = new Float64Array(Math.min(4 * this.#length, 3 * MAX_ROWS));
    larger.set(this.#points);
    this.#points = larger;
  }
}

function isDigit(code: number): boolean {
  return code >= CODE.zero && code <= CODE.zero + 9;
}

function isLineEnd(code: number): boolean {
  return code === CODE.feed || code === CODE.return;
}

/** The bytes up to the end of the last whole line. */
function wholeLinesIn(bytes: Uint8Array): number {
  return bytes.lastIndexOf(CODE.feed) + 1 || bytes.lastIndexOf(CODE.return) + 1;
}
