import { latin1, viewOf } from "../../base/bytes.ts";
import type { DataError } from "../../base/DataError.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { MEGABYTE } from "../../io/files.ts";

/** The numbers of the tags that describe pixels. */
export const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  noData: 42113,
  lercParameters: 50674,
} as const;

/** The values of the PhotometricInterpretation tag. */
export const COLOR_MODELS = { whiteIsZero: 0, grey: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 } as const;
/** The values of the NewSubfileType tag. */
export const SUBFILES = { overview: 1, mask: 4, maskOfOverview: 5 } as const;

type FieldType = readonly [bytes: number, read: (view: DataView, at: number, isLittleEndian: boolean) => number];

const BYTE: FieldType = [1, (view, at) => view.getUint8(at)];
const SHORT: FieldType = [2, (view, at, little) => view.getUint16(at, little)];
const LONG: FieldType = [4, (view, at, little) => view.getUint32(at, little)];
const LONG8: FieldType = [8, (view, at, little) => Number(view.getBigUint64(at, little))];
const FIELD_TYPES: Record<number, FieldType> = {
  1: BYTE,
  2: BYTE,
  3: SHORT,
  4: LONG,
  7: BYTE,
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, (view, at, little) => view.getInt32(at, little)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  16: LONG8,
};

const MAX_DIRECTORIES = 64;
const MAX_TAGS = 4096;
const MAX_TAG_BYTES = 16 * MEGABYTE;
/** Most headers lie within one read of this size. */
const WINDOW_BYTES = 4096;
/** How many of a long list's numbers are read at once. */
const PAGE_LENGTH = 512;

interface Field {
  readonly type: FieldType;
  readonly count: number;
  readonly offset: number;
  page?: { readonly first: number; readonly values: number[] };
}

/** An open TIFF file. */
export interface TIFFFile {
  readonly source: ByteSource;
  readonly isLittleEndian: boolean;
  readonly isBig: boolean;
  /** The error for a file that cannot be read for some cause. */
  fail(cause: string): DataError;
  /** The error for a file that breaks the format's rules. */
  damaged(detail: string): DataError;
  /** Bytes of the header, which must not be changed. */
  bytesAt(offset: number, length: number): Uint8Array;
}

/** The tags of one image in a TIFF or BigTIFF. Their values are read when they are asked for. */
export class TIFFDirectory {
  /** The file that holds it. */
  readonly file: TIFFFile;
  readonly #fields = new Map<number, Field>();
  readonly #nextAt: number;

  /** The first directory of a file. `fail` words its errors. */
  static open(source: ByteSource, fail: (cause: string) => DataError): TIFFDirectory {
    const file = openFile(source, fail);
    return new TIFFDirectory(file, file.isBig ? numberAt(file, 8, LONG8) : numberAt(file, 4, LONG));
  }

  private constructor(file: TIFFFile, offset: number) {
    this.file = file;
    const countType = file.isBig ? LONG8 : SHORT;
    const word = file.isBig ? LONG8 : LONG;
    const [wordBytes, readWord] = word;
    const entryBytes = 4 + 2 * wordBytes;
    const entries = numberAt(file, offset, countType);
    if (offset < 8 || entries > MAX_TAGS) throw file.damaged("its list of tags is missing");
    const start = offset + countType[0];
    const view = viewOf(file.bytesAt(start, entries * entryBytes));
    for (let at = 0; at < view.byteLength; at += entryBytes) {
      const type = FIELD_TYPES[view.getUint16(at + 2, file.isLittleEndian)];
      const count = readWord(view, at + 4, file.isLittleEndian);
      if (!type || count === 0) continue;
      const valueAt = at + 4 + wordBytes;
      const offset = count * type[0] <= wordBytes ? start + valueAt : readWord(view, valueAt, file.isLittleEndian);
      this.#fields.set(view.getUint16(at, file.isLittleEndian), { type, count, offset });
    }
    this.#nextAt = start + view.byteLength;
  }

  /** The directories after this one: overviews, masks and further pages. */
  following(): TIFFDirectory[] {
    const found = new Map<number, TIFFDirectory>();
    let offset = this.#nextOffset();
    while (offset !== 0 && !found.has(offset) && found.size < MAX_DIRECTORIES) {
      const directory = new TIFFDirectory(this.file, offset);
      found.set(offset, directory);
      offset = directory.#nextOffset();
    }
    return [...found.values()];
  }

  #nextOffset(): number {
    return numberAt(this.file, this.#nextAt, this.file.isBig ? LONG8 : LONG);
  }

  /** How many values a tag has; 0 if it is absent. */
  count(tag: number): number {
    return this.#fields.get(tag)?.count ?? 0;
  }

  /** One value of a tag, without reading all of a long list. */
  number(tag: number, index = 0): number | undefined {
    const field = this.#fields.get(tag);
    if (!field || index >= field.count) return undefined;
    const first = index - index % PAGE_LENGTH;
    if (field.page?.first !== first) {
      field.page = { first, values: this.#values(field, first, Math.min(PAGE_LENGTH, field.count - first)) };
    }
    return field.page.values[index - first];
  }

  /** Every value of a tag. */
  numbers(tag: number): number[] {
    const field = this.#fields.get(tag);
    return field ? this.#values(field, 0, field.count) : [];
  }

  /** The bytes of a tag. */
  bytes(tag: number): Uint8Array {
    const field = this.#fields.get(tag);
    return field ? this.file.bytesAt(field.offset, field.count) : new Uint8Array();
  }

  /** The text of a tag; empty if it is absent. */
  text(tag: number): string {
    return new TextDecoder().decode(this.bytes(tag)).split("\0", 1)[0];
  }

  #values({ type: [size, read], offset }: Field, first: number, count: number): number[] {
    const view = viewOf(this.file.bytesAt(offset + first * size, count * size));
    return Array.from({ length: count }, (_, i) => read(view, i * size, this.file.isLittleEndian));
  }
}

function numberAt(file: TIFFFile, offset: number, [size, read]: FieldType): number {
  return read(viewOf(file.bytesAt(offset, size)), 0, file.isLittleEndian);
}

function openFile(source: ByteSource, fail: (cause: string) => DataError): TIFFFile {
  const damaged = (detail: string) => fail(`it is damaged or cut short (${detail}); get a new copy`);
  let windowStart = 0;
  let window = source.read(0, new Uint8Array(WINDOW_BYTES));
  const signature = latin1(window, 0, 4);
  if (!["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(signature)) throw damaged("it does not start as a TIFF does");
  const bytesAt = (offset: number, length: number) => {
    if (offset + length > source.size) throw damaged("its tags lie past its end");
    if (length > MAX_TAG_BYTES) throw damaged(`a tag is past the limit of ${MAX_TAG_BYTES / MEGABYTE} MB`);
    if (length > WINDOW_BYTES) return source.read(offset, new Uint8Array(length));
    if (offset < windowStart || offset + length > windowStart + window.length) {
      window = source.read(offset, new Uint8Array(WINDOW_BYTES));
      windowStart = offset;
    }
    return window.subarray(offset - windowStart, offset - windowStart + length);
  };
  return { source, isLittleEndian: signature[0] === "I", isBig: signature.includes("+"), fail, damaged, bytesAt };
}
