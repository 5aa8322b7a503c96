import { crc32 } from "node:zlib";
import { concatBytes, viewOf } from "../base/bytes.ts";
import { OptionError } from "../base/OptionError.ts";

const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const VERSION = 20;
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
  #length = 0;

  constructor(output: { write(bytes: Uint8Array): void }) {
    this.#output = output;
  }

  /** Adds a file. It is stored as it is, unless its raw deflate stream is given too. */
  add(name: string, content: Uint8Array, deflated?: Uint8Array): void {
    if (this.#directory.length >= MAX_MEMBERS || content.length > MAX_BYTES) throw tooLarge();
    const nameBytes = new TextEncoder().encode(name);
    const packed = deflated ?? content;
    const description = concatBytes([
      shorts(VERSION, UTF8_NAMES, deflated ? DEFLATED : STORED, 0, FIXED_DATE),
      longs(crc32(content), packed.length, content.length),
      shorts(nameBytes.length, 0),
    ]);
    // No comment, the first disk and no attributes; then where the member starts.
    const place = concatBytes([shorts(0, 0, 0), longs(0, this.#length)]);
    this.#directory.push(concatBytes([longs(DIRECTORY_ENTRY), shorts(VERSION), description, place, nameBytes]));
    this.#write(concatBytes([longs(LOCAL_HEADER), description, nameBytes]));
    this.#write(packed);
  }

  /** Writes the directory, which ends the archive. */
  finish(): void {
    const start = this.#length;
    const count = this.#directory.length;
    const directory = concatBytes(this.#directory);
    this.#write(directory);
    this.#write(
      concatBytes([longs(DIRECTORY_END), shorts(0, 0, count, count), longs(directory.length, start), shorts(0)]),
    );
  }

  #write(bytes: Uint8Array): void {
    this.#length += bytes.length;
    if (this.#length > MAX_BYTES) throw tooLarge();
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
