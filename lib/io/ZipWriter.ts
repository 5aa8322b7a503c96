import { crc32 } from "node:zlib";
import { concatBytes, viewOf } from "../base/bytes.ts";
import { OptionError } from "../base/OptionError.ts";

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const DIRECTORY_END_64 = 0x06064b50;
const LOCATOR_64 = 0x07064b50;
const ZIP64_FIELD = 1;
/** The bytes in the Zip64 end record after its length. */
const END_64_BYTES = 44;
const VERSION = 20;
const VERSION_64 = 45;
const UTF8_NAMES = 0x800;
const STORED = 0;
const DEFLATED = 8;
/** 1 January 1980, the first day that a zip can name. */
const FIXED_DATE = 0x21;
/** The greatest values of these fields mean Zip64, which many readers of KMZ lack. */
const MAX_BYTES = 0xfffffffe;
const MAX_MEMBERS = 0xfffe;

/** Writes a zip archive member by member. Its bytes depend only on the names, the contents and their order. */
export class ZipWriter {
  readonly #output: { write(bytes: Uint8Array): void };
  readonly #directory: Uint8Array[] = [];
  readonly #allowsZip64: boolean;
  #length = 0;

  /** With `allowsZip64`, an archive that outgrows the plain format goes on as Zip64, and is not refused. */
  constructor(output: { write(bytes: Uint8Array): void }, { allowsZip64 = false } = {}) {
    this.#output = output;
    this.#allowsZip64 = allowsZip64;
  }

  /** Adds a file. It is stored as it is, unless its raw deflate stream is given too. */
  add(name: string, content: Uint8Array, deflated?: Uint8Array): void {
    const isFull = this.#directory.length >= MAX_MEMBERS && !this.#allowsZip64;
    if (isFull || content.length > MAX_BYTES) throw tooLarge();
    const nameBytes = new TextEncoder().encode(name);
    const packed = deflated ?? content;
    const description = concatBytes([
      shorts(VERSION, UTF8_NAMES, deflated ? DEFLATED : STORED, 0, FIXED_DATE),
      longs(crc32(content), packed.length, content.length),
      shorts(nameBytes.length),
    ]);
    const isFar = this.#length > MAX_BYTES;
    const extra = isFar ? concatBytes([shorts(ZIP64_FIELD, 8), quads(this.#length)]) : new Uint8Array(0);
    // No comment, the first disk and no attributes; then where the member starts.
    const place = concatBytes([shorts(0, 0, 0), longs(0, Math.min(this.#length, MAX_BYTES + 1))]);
    const opening = concatBytes([longs(DIRECTORY_ENTRY), shorts(isFar ? VERSION_64 : VERSION)]);
    this.#directory.push(concatBytes([opening, description, shorts(extra.length), place, nameBytes, extra]));
    this.#write(concatBytes([longs(LOCAL_HEADER), description, shorts(0), nameBytes]));
    this.#write(packed);
  }

  /** Writes the directory, which ends the archive. */
  finish(): void {
    const start = this.#length;
    const count = this.#directory.length;
    const directory = concatBytes(this.#directory);
    this.#write(directory);
    if (count > MAX_MEMBERS || start > MAX_BYTES) this.#writeZip64End(start, directory.length);
    const narrowCount = Math.min(count, MAX_MEMBERS + 1);
    const place = longs(directory.length, Math.min(start, MAX_BYTES + 1));
    this.#write(concatBytes([longs(DIRECTORY_END), shorts(0, 0, narrowCount, narrowCount), place, shorts(0)]));
  }

  #writeZip64End(start: number, length: number): void {
    const count = this.#directory.length;
    const opening = concatBytes([longs(DIRECTORY_END_64), quads(END_64_BYTES), shorts(VERSION_64, VERSION_64)]);
    // All is on the first disk, of one.
    const locator = concatBytes([longs(LOCATOR_64, 0), quads(this.#length), longs(1)]);
    this.#write(concatBytes([opening, longs(0, 0), quads(count, count, length, start), locator]));
  }

  #write(bytes: Uint8Array): void {
    this.#length += bytes.length;
    if (this.#length > MAX_BYTES && !this.#allowsZip64) throw tooLarge();
    this.#output.write(bytes);
  }
}

function tooLarge(): OptionError {
  return new OptionError("Cannot write a zip archive of more than 4 GB or 65,534 files: write it in smaller parts");
}

function shorts(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(2 * values.length);
  values.forEach((value, i) => viewOf(bytes).setUint16(2 * i, value, true));
  return bytes;
}

function longs(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, i) => viewOf(bytes).setUint32(4 * i, value, true));
  return bytes;
}

function quads(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(8 * values.length);
  values.forEach((value, i) => viewOf(bytes).setBigUint64(8 * i, BigInt(value), true));
  return bytes;
}
