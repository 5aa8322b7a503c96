import { DataError } from "../base/DataError.ts";
import { openInput, readAt, stat, withFile } from "./files.ts";
import { noteInput } from "./runs.ts";
import type { FileInfo } from "./runtime.ts";

/** A stretch of a file. */
export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

/** Where a cell's bytes come from. */
export interface ByteSource {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Fills a buffer from an offset, and returns the part that was filled. */
  read(offset: number, into: Uint8Array): Uint8Array;
  /** A hint that these ranges will be read, so that a remote file can fetch them all at once. */
  expect?(ranges: readonly ByteRange[]): void;
}

/** Bytes in memory. */
export function bytesSource(bytes: Uint8Array, name: string): ByteSource {
  return {
    name,
    size: bytes.length,
    read(offset, into) {
      const part = bytes.subarray(offset, offset + into.length);
      into.set(part);
      return into.subarray(0, part.length);
    },
  };
}

/**
 * A file, which is open only during each read, so that no number of cells can use up the file descriptors. Reading it
 * after it has changed is an error, since the bytes would be mixed with those read before.
 */
export function fileSource(path: string): ByteSource {
  const info = stat(path);
  noteInput(path);
  return {
    name: path,
    size: info.size,
    read: (offset, into) =>
      withFile("read", path, () => {
        using file = openInput(path);
        const filled = readAt(file, offset, into);
        checkUnchanged(path, info, file.statSync());
        return filled;
      }),
  };
}

/** Throws if a file is no longer as it was when it was opened. */
export function checkUnchanged(path: string, opened: FileInfo, now: FileInfo): void {
  if (now.size === opened.size && now.mtime?.getTime() === opened.mtime?.getTime()) return;
  throw new DataError(`Cannot read "${path}": it has changed since it was opened; try again`, { path });
}
