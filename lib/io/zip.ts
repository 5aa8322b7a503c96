import { crc32, gunzipSync, inflateRawSync } from "node:zlib";
import { viewOf } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import type { ByteSource } from "./byteSource.ts";
import { MEGABYTE } from "./files.ts";

/** A file in a zip archive. */
export interface ZipMember {
  /** Its path in the archive, with forward slashes. */
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly crc: number;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly headerOffset: number;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator: 0x07064b50 };
const BYTES = { local: 30, central: 46, end: 22, end64: 56, locator: 20 };
const MAX_COMMENT_BYTES = 0xffff;
const MAX_DIRECTORY_BYTES = 64 * MEGABYTE;
/** A field with this value is in the zip64 extra field instead. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const STORED = 0;
const DEFLATED = 8;
const METHOD_NAMES: Record<number, string> = { 9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "ZSTD", 95: "XZ" };
const DAMAGED = "it is damaged or cut short; get it again";

/** The files in a zip archive, in its own order, and its folders if asked. Only its directory is read. */
export function listZip(zip: ByteSource, { withFolders = false } = {}): ZipMember[] {
  const { offset, length } = findDirectory(zip);
  if (length > MAX_DIRECTORY_BYTES) {
    throw unpackError(
      zip.name,
      `its list of files is past the limit of ${MAX_DIRECTORY_BYTES / MEGABYTE} MB; unzip it`,
    );
  }
  const directory = readExactly(zip, offset, length);
  const view = viewOf(directory);
  const members: ZipMember[] = [];
  for (let at = 0; at < length;) {
    if (at + BYTES.central > length || view.getUint32(at, true) !== SIGNATURE.central) {
      throw unpackError(zip.name, DAMAGED);
    }
    const nameEnd = at + BYTES.central + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    if (extraEnd > length) throw unpackError(zip.name, DAMAGED);
    const widen = zip64Reader(directory.subarray(nameEnd, extraEnd));
    // The order of the three wide fields matters.
    const member = {
      name: nameOf(directory.subarray(at + BYTES.central, nameEnd)),
      size: widen(view.getUint32(at + 24, true)),
      packedSize: widen(view.getUint32(at + 20, true)),
      headerOffset: widen(view.getUint32(at + 42, true)),
      crc: view.getUint32(at + 16, true),
      method: view.getUint16(at + 10, true),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
    };
    if (withFolders || !member.name.endsWith("/")) members.push(member);
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return members;
}

/** Unpacks a member of at most `limit` bytes, and checks it. */
export function readZipMember(zip: ByteSource, member: ZipMember, limit: number): Uint8Array {
  const path = `${zip.name}/${member.name}`;
  if (member.isEncrypted) throw unpackError(path, "it has a password; unzip it first");
  if (member.method !== STORED && member.method !== DEFLATED) {
    const method = METHOD_NAMES[member.method] ?? `method ${member.method}`;
    throw unpackError(path, `it is packed with ${method}, and only Deflate is read; unzip it first`);
  }
  if (Math.max(member.size, member.packedSize) > limit) throw tooLarge(path, limit);
  const packed = readExactly(zip, dataOffset(zip, member), member.packedSize);
  const bytes = member.method === STORED ? packed : inflate(packed, member.size);
  if (bytes?.length !== member.size || crc32(bytes) !== member.crc) throw unpackError(path, DAMAGED);
  return bytes;
}

/** Whether a member's bytes lie in the archive as they are. */
export function isStored(member: ZipMember): boolean {
  return member.method === STORED && !member.isEncrypted;
}

/** A stored member of any size, read where it lies. It is checked once, in pieces, at the first read. */
export function storedMember(zip: ByteSource, member: ZipMember): ByteSource {
  const { size } = member;
  const name = `${zip.name}/${member.name}`;
  const check = (): number => {
    const offset = dataOffset(zip, member);
    if (offset + size > zip.size) throw unpackError(name, DAMAGED);
    const piece = new Uint8Array(Math.min(size, 4 * MEGABYTE));
    let crc = 0;
    for (let at = 0; at < size; at += piece.length) {
      crc = crc32(zip.read(offset + at, piece.subarray(0, size - at)), crc);
    }
    if (crc !== member.crc) throw unpackError(name, DAMAGED);
    return offset;
  };
  let start: number | undefined;
  return {
    name,
    size,
    read(offset, into) {
      start ??= check();
      return offset < size ? zip.read(start + offset, into.subarray(0, size - offset)) : into.subarray(0, 0);
    },
  };
}

/** Unpacks a gzip file to at most `limit` bytes, and checks it. */
export function readGzip(file: ByteSource, limit: number): Uint8Array {
  if (file.size > limit) throw tooLarge(file.name, limit);
  const packed = readExactly(file, 0, file.size);
  if (packed[0] !== 0x1f || packed[1] !== 0x8b) {
    throw unpackError(file.name, "it is not gzip; if it has been unpacked already, take .gz off its name");
  }
  try {
    return plainBytes(gunzipSync(packed, { maxOutputLength: limit, chunkSize: MEGABYTE }));
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(file.name, limit) : unpackError(file.name, DAMAGED);
  }
}

function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    // With room to spare in one chunk, nothing is copied.
    return plainBytes(inflateRawSync(packed, { maxOutputLength: size + 1, chunkSize: size + 64 }));
  } catch {
    return undefined;
  }
}

/** A Buffer's `slice` does not copy, which would surprise readers. */
function plainBytes(buffer: Uint8Array): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

function findDirectory(zip: ByteSource): { offset: number; length: number } {
  const tailLength = Math.min(zip.size, BYTES.locator + BYTES.end + MAX_COMMENT_BYTES);
  const tail = viewOf(readExactly(zip, zip.size - tailLength, tailLength));
  let end = tailLength - BYTES.end;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < 0) throw unpackError(zip.name, "it is cut short, or is not a zip archive; get it again");
  if (tail.getUint16(end + 4, true) % 0xffff !== 0) {
    throw unpackError(zip.name, "it is one part of a split archive; unzip it first");
  }
  const locator = end - BYTES.locator;
  if (locator < 0 || tail.getUint32(locator, true) !== SIGNATURE.locator) {
    return { offset: tail.getUint32(end + 16, true), length: tail.getUint32(end + 12, true) };
  }
  const wide = viewOf(readExactly(zip, uint64(tail, locator + 8), BYTES.end64));
  if (wide.getUint32(0, true) !== SIGNATURE.end64) throw unpackError(zip.name, DAMAGED);
  return { offset: uint64(wide, 48), length: uint64(wide, 40) };
}

/** Gives the true value of each of a member's sizes and its offset, when called with them in that order. */
function zip64Reader(extra: Uint8Array): (narrow: number) => number {
  const view = viewOf(extra);
  let at = 0;
  while (at + 4 <= extra.length && view.getUint16(at, true) !== ZIP64_FIELD) at += 4 + view.getUint16(at + 2, true);
  at += 4;
  return (narrow) => {
    if (narrow !== SEE_ZIP64 || at + 8 > extra.length) return narrow;
    at += 8;
    return uint64(view, at - 8);
  };
}

function dataOffset(zip: ByteSource, { headerOffset }: ZipMember): number {
  const header = viewOf(readExactly(zip, headerOffset, BYTES.local));
  if (header.getUint32(0, true) !== SIGNATURE.local) throw unpackError(zip.name, DAMAGED);
  return headerOffset + BYTES.local + header.getUint16(26, true) + header.getUint16(28, true);
}

function nameOf(bytes: Uint8Array): string {
  const utf8 = new TextDecoder().decode(bytes);
  // Names in an old code page need only stay distinct.
  const name = utf8.includes("\uFFFD") ? new TextDecoder("windows-1252").decode(bytes) : utf8;
  return name.replaceAll("\\", "/").replace(/^(\.?\/)+(?=.)/, "");
}

function readExactly(file: ByteSource, offset: number, length: number): Uint8Array {
  if (offset + length > file.size) throw unpackError(file.name, DAMAGED);
  return file.read(offset, new Uint8Array(length));
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function tooLarge(path: string, limit: number): DataError {
  return unpackError(path, `it unpacks to more than the limit of ${limit / MEGABYTE} MB; unpack it first`);
}

function unpackError(path: string, cause: string): DataError {
  return new DataError(`Cannot unpack "${path}": ${cause}`, { path });
}
