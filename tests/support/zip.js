import { crc32, deflateRawSync } from "node:zlib";
import { concatBytes } from "../../lib/base/bytes.ts";

const short = (value) => [value & 255, value >>> 8 & 255];
const long = (value) => [...short(value), ...short(value >>> 16)];

/** A zip archive of some bytes by their names. */
export function zipOf(files, { isStored = false } = {}) {
  const parts = [];
  const directory = [];
  let offset = 0;
  for (const [path, bytes] of Object.entries(files)) {
    const name = [...new TextEncoder().encode(path)];
    const packed = isStored ? bytes : deflateRawSync(bytes);
    const sizes = [crc32(bytes), packed.length, bytes.length].flatMap(long);
    const fields = [...[20, 0, isStored ? 0 : 8, 0, 33].flatMap(short), ...sizes, ...long(name.length)];
    const header = Uint8Array.from([...long(0x04034b50), ...fields, ...name]);
    directory.push(...long(0x02014b50), ...short(20), ...fields, ...new Uint8Array(10), ...long(offset), ...name);
    parts.push(header, packed);
    offset += header.length + packed.length;
  }
  const count = short(Object.keys(files).length);
  const end = [...long(0x06054b50), ...long(0), ...count, ...count, ...long(directory.length), ...long(offset), 0, 0];
  return concatBytes([...parts, Uint8Array.from([...directory, ...end])]);
}
