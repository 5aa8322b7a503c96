import { concatBytes } from "../../base/bytes.ts";
import { deflateBlock, deflateBound } from "./deflate.ts";
import { deflateMemory as memory } from "./encode.ts";

const BLOCK_BYTES = 1 << 17;
const EMPTY_LAST_BLOCK = Uint8Array.of(0x03, 0x00);

/** A deflate stream with no header or checksum, as a zip holds it. It is the same on every machine. */
export function deflateRaw(bytes: Uint8Array): Uint8Array {
  const blocks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    blocks.push(memory.scoped(() => deflatePart(bytes.subarray(start, start + BLOCK_BYTES))));
  }
  return concatBytes([...blocks, EMPTY_LAST_BLOCK]);
}

function deflatePart(part: Uint8Array): Uint8Array {
  const input = memory.allocate(part.length);
  const out = memory.allocate(deflateBound(part.length));
  new Uint8Array(memory.buffer).set(part, input);
  const size = deflateBlock(memory, input, part.length, out);
  return new Uint8Array(memory.buffer, out, size).slice();
}
