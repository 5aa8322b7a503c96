// A part is some bytes of a remote file, and then a CRC-32 for each chunk of them, so that a small read checks little.
import { crc32 } from "node:zlib";
import { viewOf } from "../../base/bytes.ts";
import { readAt } from "../files.ts";
import type { OpenFile } from "../runtime.ts";

const CHUNK_BYTES = 16384;
const CHECKSUM_BYTES = 4;
const CHUNKS_AT_ONCE = 64;

let scratch: Uint8Array | undefined;

/** What follows a part's bytes. They start from the part's name, so that a file under a wrong name fails too. */
export function checksumsOf(bytes: Uint8Array, name: string): Uint8Array {
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  const checksums = new Uint8Array(count * CHECKSUM_BYTES);
  const view = viewOf(checksums);
  const seed = crc32(name);
  for (let i = 0; i < count; i++) view.setUint32(i * CHECKSUM_BYTES, crc32(chunkOf(bytes, i), seed), true);
  return checksums;
}

/** Fills a buffer from an offset within a part of some length, and says whether the bytes are as they were written. */
export function readPart(file: OpenFile, name: string, length: number, offset: number, into: Uint8Array): boolean {
  scratch ??= new Uint8Array(CHUNKS_AT_ONCE * CHUNK_BYTES);
  const end = offset + into.length;
  const chunksEnd = Math.min(length, Math.ceil(end / CHUNK_BYTES) * CHUNK_BYTES);
  for (let start = offset - offset % CHUNK_BYTES; start < end; start += scratch.length) {
    const chunks = scratch.subarray(0, chunksEnd - start);
    if (readAt(file, start, chunks).length < chunks.length) return false;
    const found = checksumsOf(chunks, name);
    const stored = readAt(file, length + start / CHUNK_BYTES * CHECKSUM_BYTES, new Uint8Array(found.length));
    if (!found.every((byte, i) => byte === stored[i])) return false;
    const from = Math.max(offset, start);
    into.set(chunks.subarray(from - start, end - start), from - offset);
  }
  return true;
}

function chunkOf(bytes: Uint8Array, index: number): Uint8Array {
  return bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
}
