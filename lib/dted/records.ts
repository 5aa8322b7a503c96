import { latin1, viewOf } from "../base/bytes.ts";

/** Where one column's data record lies. */
export interface RecordPlace {
  /** The bytes from the first record. */
  readonly offset: number;
  /** The row of its first post. */
  readonly firstRow: number;
  readonly posts: number;
  /** Whether the file ends inside it, before its checksum. */
  readonly isCut?: boolean;
}

/** The first byte of every record. */
export const SENTINEL = 0xaa;
/** The bytes before a record's posts. */
export const RECORD_HEAD = 8;
/** Where in its head a record gives its column. */
export const COLUMN_AT = 4;
/** The bytes in a post. */
export const POST_BYTES = 2;
const FIRST_ROW_AT = 6;
const CHECKSUM_BYTES = 4;

/** A record, and the column that it claims to be. */
type FoundRecord = RecordPlace & { readonly column: number };

/** The bytes in a record of some posts. */
export function recordSize(posts: number): number {
  return RECORD_HEAD + POST_BYTES * posts + CHECKSUM_BYTES;
}

/** Whether a stored checksum is one that no producer could have worked out for a record of this size. */
export function isNoChecksum(stored: number, posts: number): boolean {
  return stored === 0 || stored > 255 * recordSize(posts);
}

function isTrailer(data: Uint8Array, at: number): boolean {
  return /^(EOF|EOV|UTL)/.test(latin1(data, at, 3));
}

/** Finds the record of each column in a file whose records are not simply one whole column after another. */
export function scanRecords(data: Uint8Array, columns: number, rows: number): (RecordPlace | undefined)[] {
  const found: FoundRecord[] = [];
  let offset = 0;
  while (offset < data.length && found.length < columns && !isTrailer(data, offset)) {
    const left = data.length - offset;
    const isShort = left < recordSize(rows);
    if (isShort && data[offset] !== SENTINEL) break;
    const { column, claimedRow } = readHead(data, offset, found.at(-1));
    const sealed = sealedLength(data, offset, rows);
    const firstRow = sealed !== undefined && claimedRow + sealed <= rows ? claimedRow : 0;
    const present = Math.max(0, Math.floor((left - RECORD_HEAD) / POST_BYTES));
    const posts = sealed ?? Math.min(rows, present);
    found.push({ column, offset, firstRow, posts, isCut: sealed === undefined && isShort });
    offset += recordSize(sealed ?? rows);
  }
  return byColumn(found, columns);
}

/** What a record says of its place. One whose head is cut off is taken to follow the one before. */
function readHead(data: Uint8Array, offset: number, previous?: FoundRecord): { column: number; claimedRow: number } {
  if (data.length - offset < RECORD_HEAD) return { column: previous ? previous.column + 1 : 0, claimedRow: 0 };
  const view = viewOf(data);
  return { column: view.getUint16(offset + COLUMN_AT), claimedRow: view.getUint16(offset + FIRST_ROW_AT) };
}

function byColumn(found: readonly FoundRecord[], columns: number): (RecordPlace | undefined)[] {
  // Some producers leave the column numbers blank, and then only the order is known.
  const numbers = new Set(found.map(({ column }) => column).filter((column) => column < columns));
  const isNumbered = numbers.size === found.length;
  const places = new Array<RecordPlace | undefined>(columns).fill(undefined);
  for (const [order, record] of found.entries()) places[isNumbered ? record.column : order] = record;
  return places;
}

/** One more than the most eastern column that has a record, in a cell that has room for `columns`. */
export function reachOfRecords(data: Uint8Array, columns: number, rows: number): number {
  const places = scanRecords(data, columns, rows);
  // Padding at the end of a file is no record.
  return places.findLastIndex((place) => place && data[place.offset] === SENTINEL) + 1;
}

/** The posts in a record, known by where a right checksum follows them. On tape, columns may be short. */
function sealedLength(data: Uint8Array, offset: number, rows: number): number | undefined {
  const view = viewOf(data);
  let sum = 0;
  let shortest: number | undefined;
  for (let i = 0; i < RECORD_HEAD; i++) sum += data[offset + i];
  for (let posts = 1; posts <= rows; posts++) {
    const next = offset + recordSize(posts);
    if (next > data.length) break;
    const checksumAt = next - CHECKSUM_BYTES;
    sum += data[checksumAt - 2] + data[checksumAt - 1];
    if (view.getUint32(checksumAt) !== sum) continue;
    if (posts === rows) return posts;
    const isLast = next === data.length || isTrailer(data, next);
    if (isLast || (data[next] === SENTINEL && data[next + 1] === 0)) shortest ??= posts;
  }
  return shortest;
}
