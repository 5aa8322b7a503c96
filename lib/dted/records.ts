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

/** The bytes in a record of some posts. */
export function recordSize(posts: number): number {
  return 12 + 2 * posts;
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
  const view = viewOf(data);
  const found: (RecordPlace & { column: number })[] = [];
  for (let offset = 0; offset < data.length && found.length < columns && !isTrailer(data, offset);) {
    const left = data.length - offset;
    if (left < recordSize(rows) && data[offset] !== SENTINEL) break;
    const column = left < RECORD_HEAD ? (found.at(-1)?.column ?? -1) + 1 : view.getUint16(offset + 4);
    const posts = sealedLength(data, offset, rows);
    const claimedRow = left < RECORD_HEAD ? 0 : view.getUint16(offset + 6);
    const firstRow = posts !== undefined && claimedRow + posts <= rows ? claimedRow : 0;
    const isCut = posts === undefined && left < recordSize(rows);
    found.push({
      column,
      offset,
      firstRow,
      posts: posts ?? Math.max(0, Math.min(rows, left - RECORD_HEAD >> 1)),
      isCut,
    });
    offset += recordSize(posts ?? rows);
  }
  // Some producers leave the column numbers blank, and then only the order is known.
  const numbers = new Set(found.map(({ column }) => column).filter((column) => column < columns));
  const places = new Array<RecordPlace | undefined>(columns).fill(undefined);
  found.forEach((record, order) => places[numbers.size === found.length ? record.column : order] = record);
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
  for (let posts = 1, at = offset + RECORD_HEAD; posts <= rows && at + 6 <= data.length; posts++, at += 2) {
    sum += data[at] + data[at + 1];
    if (view.getUint32(at + 2) !== sum) continue;
    if (posts === rows) return posts;
    const next = at + 6;
    const isLast = next === data.length || isTrailer(data, next);
    if (isLast || (data[next] === SENTINEL && data[next + 1] === 0)) shortest ??= posts;
  }
  return shortest;
}
