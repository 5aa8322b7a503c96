import { crc32 } from "node:zlib";
import { withFile, writeAll } from "../files.ts";
import { replaceFile } from "../replaceFile.ts";
import { type OpenFile, runtime } from "../runtime.ts";
import { createTemporary, discard, inFolder, touch } from "./cacheFiles.ts";

const MAX_NAME_LENGTH = 80;

/** Writes a whole file into the cache as it arrives. Unless it is finished, nothing of it stays. */
export class WholeFileWriter implements Disposable {
  readonly #folder: string;
  readonly #version: string;
  readonly #onStored: (bytes: number) => void;
  readonly #temporary: { path: string; file: OpenFile };
  #length = 0;
  #checksum = 0;

  /** Starts a file in a URL's folder. */
  constructor(folder: string, version: string, onStored: (bytes: number) => void) {
    this.#folder = folder;
    this.#version = version;
    this.#onStored = onStored;
    this.#temporary = createTemporary(folder);
  }

  /** Adds the next bytes. */
  write(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    withFile("write", this.#folder, () => writeAll(this.#temporary.file, bytes));
    this.#length += bytes.length;
    this.#checksum = crc32(bytes, this.#checksum);
  }

  /** Puts the file in its place, and gives its path. Some formats are known by their names, which must have no key. */
  finish(name = "file"): string {
    const folder = `${this.#folder}/${this.#version}.${this.#length}.${this.#checksum}.whole`;
    const path = `${folder}/${name.slice(-MAX_NAME_LENGTH).replace(/[^\w.-]|^\.|\.$/g, "_") || "file"}`;
    withFile("write", folder, () => {
      this.#temporary.file.close();
      inFolder(folder, () => this.#moveTo(path));
    });
    touch(folder);
    this.#onStored(this.#length);
    return path;
  }

  /** Drops what was not finished. */
  [Symbol.dispose](): void {
    this.#temporary.file[Symbol.dispose]();
    discard(this.#temporary.path);
  }

  /** A copy that another process has just made stays, since its readers would take a new one for a change. */
  #moveTo(path: string): void {
    if (!isIntact(path, this.#length, this.#checksum)) replaceFile(this.#temporary.path, path);
  }
}

/** Whether a file is there, with this length and CRC-32. */
export function isIntact(path: string, length: number, checksum: number): boolean {
  try {
    using file = runtime.openSync(path);
    if (file.statSync().size !== length) return false;
    const buffer = new Uint8Array(Math.min(length + 1, 1 << 18));
    let found = 0;
    for (let count; (count = file.readSync(buffer));) found = crc32(buffer.subarray(0, count), found);
    return found === checksum;
  } catch {
    return false;
  }
}
