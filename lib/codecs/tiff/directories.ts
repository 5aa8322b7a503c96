// The start of a TIFF: its header and all its directories.
import { concatBytes } from "../../base/bytes.ts";

/** One entry of a directory. An `offset` is as wide as the file needs. */
export type TIFFTag = readonly [id: number, type: keyof typeof TYPES | "offset", values: readonly number[]];

const TYPES = {
  text: { code: 2, List: Uint8Array },
  short: { code: 3, List: Uint16Array },
  long: { code: 4, List: Uint32Array },
  /** A numerator and then a denominator. */
  ratio: { code: 5, List: Uint32Array },
  double: { code: 12, List: Float64Array },
};
const LONG8 = 16;
const CLASSIC = { signature: [0x49, 0x49, 42, 0], word: 4, countBytes: 2 };
const BIG = { signature: [0x49, 0x49, 43, 0, 8, 0, 0, 0], word: 8, countBytes: 8 };

/** A tag that holds text. */
export function textTag(id: number, text: string): TIFFTag {
  return [id, "text", [...new TextEncoder().encode(`${text}\0`)]];
}

/** Encodes the header and the directories. Their length does not depend on the values of the offsets. */
export function encodeDirectories(directories: readonly (readonly TIFFTag[])[], isBig: boolean): Uint8Array {
  const { signature, word, countBytes } = isBig ? BIG : CLASSIC;
  const sizeOf = (tags: readonly TIFFTag[]) => countBytes + tags.length * (4 + 2 * word) + word;
  const parts = [Uint8Array.from(signature), integer(2 * word, word)];
  // Long values follow the last directory, so that a reader's first request finds every level.
  const longValues: Uint8Array[] = [];
  let longValuesEnd = directories.reduce((sum, tags) => sum + sizeOf(tags), 2 * word);
  let next = 2 * word;
  for (const tags of directories) {
    parts.push(integer(tags.length, countBytes));
    for (const tag of tags.toSorted(([a], [b]) => a - b)) {
      const { code, bytes } = encodeValues(tag, isBig);
      const padded = new Uint8Array(Math.max(word, bytes.length + bytes.length % 2));
      padded.set(bytes);
      const isLong = padded.length > word;
      parts.push(integer(tag[0], 2), integer(code, 2), integer(countOf(tag), word));
      parts.push(isLong ? integer(longValuesEnd, word) : padded);
      if (!isLong) continue;
      longValues.push(padded);
      longValuesEnd += padded.length;
    }
    next += sizeOf(tags);
    parts.push(integer(tags === directories.at(-1) ? 0 : next, word));
  }
  return concatBytes([...parts, ...longValues]);
}

function countOf([, type, values]: TIFFTag): number {
  return type === "ratio" ? values.length / 2 : values.length;
}

function encodeValues([, type, values]: TIFFTag, isBig: boolean): { code: number; bytes: Uint8Array } {
  if (type === "offset" && isBig) {
    return { code: LONG8, bytes: new Uint8Array(BigUint64Array.from(values, BigInt).buffer) };
  }
  const { code, List } = TYPES[type === "offset" ? "long" : type];
  return { code, bytes: new Uint8Array(new List(values).buffer) };
}

function integer(value: number, bytes: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(BigUint64Array.of(BigInt(value)).buffer, 0, bytes);
}
