import { type Lattice, NULL_POST, type SecurityMarking } from "../../elevation/ElevationSource.ts";
import { clamp } from "../../math/mod.ts";
import { ACC_SIZE } from "../acc.ts";
import { DSI_SIZE } from "../dsi.ts";
import { COLUMN_AT, POST_BYTES, RECORD_HEAD, recordSize, SENTINEL } from "../records.ts";
import { UHL_SIZE } from "../uhl.ts";
import { digits } from "./zones.ts";

/** All that a cell's file says. */
export interface CellContent {
  readonly lattice: Lattice;
  readonly level: number;
  readonly marking: SecurityMarking;
  /** Whole metres, column by column from the south-west, with -32767 for a void. */
  readonly posts: Int16Array;
  readonly voids: number;
}

/** Texts by their offsets in a record. */
type Fields = Readonly<Record<number, string>>;

const HEADERS_SIZE = UHL_SIZE + DSI_SIZE + ACC_SIZE;
const SIGN_BIT = 0x8000;
const TENTHS_IN_DEGREE = 36_000;
const NOT_AVAILABLE = "NA  ";
const NO_DATE = "0000";

/** The bytes in the file of a cell. */
export function cellSize({ columns, rows }: Lattice): number {
  return HEADERS_SIZE + columns * recordSize(rows);
}

/** A cell as MIL-PRF-89020B lays it out. It claims no accuracy, producer or date. */
export function encodeCell(content: CellContent): Uint8Array {
  const { columns, rows } = content.lattice;
  const bytes = new Uint8Array(cellSize(content.lattice)).fill(" ".charCodeAt(0), 0, HEADERS_SIZE);
  writeFields(bytes, uhlFields(content));
  writeFields(bytes.subarray(UHL_SIZE), dsiFields(content));
  writeFields(bytes.subarray(UHL_SIZE + DSI_SIZE), { 0: "ACC", 3: NOT_AVAILABLE.repeat(4), 55: "00" });
  for (let column = 0; column < columns; column++) {
    const record = new DataView(bytes.buffer, HEADERS_SIZE + column * recordSize(rows), recordSize(rows));
    writeRecord(record, column, content.posts.subarray(column * rows, (column + 1) * rows));
  }
  return bytes;
}

function writeFields(record: Uint8Array, fields: Fields): void {
  for (const [offset, text] of Object.entries(fields)) {
    record.set(Array.from(text, (letter) => letter.charCodeAt(0)), Number(offset));
  }
}

function uhlFields({ lattice: { west, south, columns, rows }, marking }: CellContent): Fields {
  return {
    0: "UHL1",
    4: longitude(west),
    12: `0${latitude(south)}`,
    20: spacing(columns),
    24: spacing(rows),
    28: NOT_AVAILABLE,
    32: marking.securityClass,
    47: digits(columns, 4),
    51: digits(rows, 4),
    55: "0", // Accuracy has no subregions.
  };
}

function dsiFields({ lattice: { west, south, columns, rows }, level, marking, voids }: CellContent): Fields {
  const percentCovered = clamp(Math.floor(100 * (1 - voids / (columns * rows))), 1, 99);
  return {
    0: "DSI",
    3: marking.securityClass,
    4: marking.releaseMarking,
    6: marking.handling,
    59: `DTED${level}`,
    87: "01A", // The first edition, and its first version.
    90: NO_DATE, // Of maintenance.
    94: NO_DATE, // Of matching and merging.
    98: "0000", // No maintenance.
    126: "PRF89020B000005", // The specification, with no amendment, of May 2000.
    141: "MSL",
    144: "WGS84",
    159: NO_DATE, // Of compilation.
    185: latitude(south, ".0") + longitude(west, ".0"),
    204: latitude(south) + longitude(west),
    219: latitude(south + 1) + longitude(west),
    234: latitude(south + 1) + longitude(west + 1),
    249: latitude(south) + longitude(west + 1),
    264: "0000000.0", // No rotation.
    273: spacing(rows),
    277: spacing(columns),
    281: digits(rows, 4),
    285: digits(columns, 4),
    289: voids === 0 ? "00" : digits(percentCovered, 2),
  };
}

function latitude(degrees: number, tenths = ""): string {
  return `${digits(degrees, 2)}0000${tenths}${degrees < 0 ? "S" : "N"}`;
}

function longitude(degrees: number, tenths = ""): string {
  return `${digits(degrees, 3)}0000${tenths}${degrees < 0 ? "W" : "E"}`;
}

function spacing(posts: number): string {
  return digits(TENTHS_IN_DEGREE / (posts - 1), 4);
}

function writeRecord(record: DataView, column: number, posts: Int16Array): void {
  // The record's number takes the three bytes after the sentinel.
  record.setUint32(0, column);
  record.setUint8(0, SENTINEL);
  record.setUint16(COLUMN_AT, column);
  for (let row = 0; row < posts.length; row++) {
    const post = posts[row];
    record.setUint16(RECORD_HEAD + row * POST_BYTES, post < 0 ? SIGN_BIT - post : post);
  }
  const end = RECORD_HEAD + posts.length * POST_BYTES;
  let checksum = 0;
  for (let i = 0; i < end; i++) checksum += record.getUint8(i);
  record.setUint32(end, checksum);
}

/** The number of voids among some posts. */
export function countVoids(posts: Int16Array): number {
  let voids = 0;
  for (let i = 0; i < posts.length; i++) if (posts[i] === NULL_POST) voids++;
  return voids;
}
