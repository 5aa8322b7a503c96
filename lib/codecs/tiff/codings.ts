// TIFF's kinds of compression. Each decoder throws at damage, and never makes more than a block holds.
import { bytesIn, latin1, viewOf } from "../../base/bytes.ts";
import { MAX_KERNEL_BYTES } from "../../base/WasmMemory.ts";
import { inflate } from "./inflate.ts";
import { type BlockShape, rowBytesOf, SAMPLE_FORMATS } from "./samples.ts";
import { TAGS, type TIFFDirectory } from "./TIFFDirectory.ts";

/** Decompresses a block, of which `length` bytes are wanted. A last strip may be padded up to `most`. */
export type Decoder = (coded: Uint8Array, length: number, most: number) => Uint8Array;

const PLAIN_CODINGS: Record<number, Decoder> = { 1: asStored, 5: decodeLZW, 32773: decodePackBits };
const CODINGS: Record<number, (tags: TIFFDirectory, shape: BlockShape) => Decoder> = {
  8: deflateDecoder,
  32946: deflateDecoder,
  34887: lercDecoder,
  50000: zstdDecoder,
};
const OTHER_CODINGS: Record<number, string> = {
  2: "CCITT RLE",
  3: "CCITT Group 3",
  4: "CCITT Group 4",
  6: "old-style JPEG",
  7: "JPEG",
  34712: "JPEG 2000",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
  52546: "JPEG XL",
};
const LZW = { clear: 256, end: 257, firstFree: 258, firstWidth: 9, lastWidth: 12, codes: 4096 };
/** What LERC's own bytes are wrapped in, by the second of its parameters. */
const LERC_WRAPPERS = [1, 8, 50000];
const LERC_HEADER_ROOM = 4096;
const MIN_ZLIB_CHUNK = 64;

/** The modules that only some images need, and that are slow to load. */
export type DecoderModule = "zlib" | "lerc";

const loaded: { zlib?: typeof import("node:zlib"); lerc?: LercModule } = {};

/** Loads the decoder that an image needs. */
export async function decoderOf(tags: TIFFDirectory, shape: BlockShape): Promise<Decoder> {
  const find = await loadDecoders(modulesFor(tags.number(TAGS.compression), tags, shape));
  return find(tags, shape);
}

/** Gives the decoder of an image at once. */
export type DecoderFinder = (tags: TIFFDirectory, shape: BlockShape) => Decoder;

/** Loads decoders beforehand, for a reader that opens its files in the middle of synchronous work. */
export async function loadDecoders(modules: readonly DecoderModule[] = ["zlib"]): Promise<DecoderFinder> {
  if (modules.includes("zlib")) loaded.zlib ??= await import("node:zlib");
  if (modules.includes("lerc")) loaded.lerc ??= (await import("npm:lerc@3.0.0")).default;
  return loadedDecoderOf;
}

/** The modules that the images opened so far have needed. */
export function loadedModules(): DecoderModule[] {
  return Object.keys(loaded) as DecoderModule[];
}

/** The decoder of an image, if the modules that it needs are loaded. */
export function loadedDecoderOf(tags: TIFFDirectory, shape: BlockShape): Decoder {
  const coding = tags.number(TAGS.compression) ?? 1;
  if (PLAIN_CODINGS[coding]) return PLAIN_CODINGS[coding];
  if (modulesFor(coding, tags, shape).some((name) => !loaded[name])) {
    throw tags.file.fail(`its compression is number ${coding}, where Deflate is expected`);
  }
  if (CODINGS[coding]) return CODINGS[coding](tags, shape);
  const name = OTHER_CODINGS[coding] ?? `number ${coding}`;
  throw tags.file.fail(`its compression, ${name}, is not read; convert it with gdal_translate -co COMPRESS=DEFLATE`);
}

function modulesFor(coding: number | undefined, tags: TIFFDirectory, shape: BlockShape): DecoderModule[] {
  const decoder = CODINGS[coding ?? 1];
  if (decoder === lercDecoder) return ["lerc", ...modulesFor(lercWrapperOf(tags), tags, shape)];
  if (decoder === deflateDecoder) return isLarge(shape) ? ["zlib"] : [];
  return decoder === zstdDecoder ? ["zlib"] : [];
}

function isLarge(shape: BlockShape): boolean {
  return shape.height * rowBytesOf(shape) > MAX_KERNEL_BYTES;
}

function inflateSmall(coded: Uint8Array, _length: number, most: number): Uint8Array {
  return inflate(coded, most);
}

function asStored(coded: Uint8Array): Uint8Array {
  return coded;
}

function deflateDecoder(_: TIFFDirectory, shape: BlockShape): Decoder {
  return isLarge(shape) ? zlibDecoder("inflateSync") : inflateSmall;
}

function zstdDecoder(): Decoder {
  return zlibDecoder("zstdDecompressSync");
}

function zlibDecoder(method: "inflateSync" | "zstdDecompressSync"): Decoder {
  const decompress = loaded.zlib![method];
  return (coded, _, most) => {
    // With room to spare in one chunk, nothing is copied.
    const { buffer, byteOffset, length } = decompress(coded, {
      chunkSize: most + MIN_ZLIB_CHUNK,
      maxOutputLength: most,
    });
    return new Uint8Array(buffer, byteOffset, length);
  };
}

function decodePackBits(coded: Uint8Array, length: number, most: number): Uint8Array {
  const out = new Uint8Array(most);
  let filled = 0;
  for (let at = 0; at < coded.length && filled < length;) {
    const header = coded[at++];
    if (header === 128) continue;
    const isLiteral = header < 128;
    const count = isLiteral ? header + 1 : 257 - header;
    const next = at + (isLiteral ? count : 1);
    if (next > coded.length || filled + count > most) throw new Error("a run of PackBits is too long");
    if (isLiteral) out.set(coded.subarray(at, next), filled);
    else out.fill(coded[at], filled, filled + count);
    at = next;
    filled += count;
  }
  return out.subarray(0, filled);
}

/** Every string of the table is already in the output, so the table holds only where each starts. */
const lzwStarts = new Int32Array(LZW.codes + 1);

function decodeLZW(coded: Uint8Array, length: number, most: number): Uint8Array {
  const out = new Uint8Array(most);
  const starts = lzwStarts;
  let filled = 0;
  let next = LZW.firstFree;
  let width = LZW.firstWidth;
  let bits = 0;
  let held = 0;
  let at = 0;
  if (coded[0] !== LZW.clear >> 1) throw new Error("its LZW does not start by clearing the table");
  while (true) {
    for (; held < width && at < coded.length; held += 8) bits = bits << 8 | coded[at++];
    // Some writers leave out the closing code.
    if (held < width) break;
    held -= width;
    const code = bits >>> held & (1 << width) - 1;
    if (code === LZW.end) break;
    if (code === LZW.clear) {
      next = LZW.firstFree;
      width = LZW.firstWidth;
      continue;
    }
    if (filled >= length && at >= coded.length) break;
    if (code >= next) throw new Error("an LZW code is not in the table");
    if (next <= LZW.codes) starts[next++] = filled;
    // A string is what was written for one code, and the first byte written for the next.
    const count = code < LZW.clear ? 1 : starts[code + 1] - starts[code] + 1;
    if (filled + count > most) throw new Error("its LZW holds more than a block");
    if (code < LZW.clear) out[filled] = code;
    else for (let i = 0, from = starts[code]; i < count; i++) out[filled + i] = out[from + i];
    filled += count;
    if (next >= 1 << width && width < LZW.lastWidth) width++;
  }
  return out.subarray(0, filled);
}

interface LercBlock {
  pixels: (Uint8Array | Float32Array)[];
  mask?: Uint8Array | null;
  dimCount: number;
}

interface LercModule {
  decode(blob: ArrayBuffer, options: { returnPixelInterleavedDims: boolean }): LercBlock;
}

function lercWrapperOf(tags: TIFFDirectory): number {
  const wrapper = LERC_WRAPPERS[tags.number(TAGS.lercParameters, 1) ?? 0];
  if (!wrapper) throw tags.file.damaged("its LERC is wrapped in an unknown way");
  return wrapper;
}

function lercDecoder(tags: TIFFDirectory, shape: BlockShape): Decoder {
  const wrapper = lercWrapperOf(tags);
  const unwrap = PLAIN_CODINGS[wrapper] ?? CODINGS[wrapper](tags, shape);
  const lerc = loaded.lerc!;
  return (coded, _, most) => {
    const blob = new Uint8Array(unwrap(coded, 0, 2 * most + LERC_HEADER_ROOM));
    checkLercHeaders(blob, shape);
    return bytesOfLerc(lerc.decode(blob.buffer, { returnPixelInterleavedDims: true }), shape);
  };
}

/** The decoder allocates whatever a header claims, so the claims are checked first. */
function checkLercHeaders(blob: Uint8Array, shape: BlockShape): void {
  const view = viewOf(blob);
  for (let start = 0, count = 1; start < blob.length - 10; count++) {
    const version = view.getInt32(start + 6, true);
    if (latin1(blob, start, 5) !== "Lerc2" || version > 5) throw new Error("its version of LERC is not read");
    const field = (index: number) => view.getUint32(start + (version >= 3 ? 14 : 10) + 4 * index, true);
    const depth = version >= 4 ? field(2) : 1;
    const fits = field(0) <= shape.height && field(1) === shape.width && count * depth <= shape.bands;
    const size = field(version >= 4 ? 5 : 4);
    if (!fits || depth === 0 || size === 0) throw new Error("its LERC is not the size of a block");
    start += size;
  }
}

/** LERC keeps a mask in place of NaN, or of an alpha band that is all or nothing. */
function bytesOfLerc({ pixels, mask, dimCount }: LercBlock, { bands, bits, format }: BlockShape): Uint8Array {
  const [values] = pixels;
  if (pixels.length > 1) throw new Error("its LERC has a mask for each band; write it with -co INTERLEAVE=BAND");
  if (values.BYTES_PER_ELEMENT * 8 !== bits) throw new Error("its LERC holds another type of sample");
  if (bits === 8 && dimCount === bands - 1) {
    const withAlpha = new Uint8Array(values.length / dimCount * bands);
    for (let i = 0; i < values.length / dimCount; i++) {
      for (let band = 0; band < dimCount; band++) withAlpha[i * bands + band] = values[i * dimCount + band];
      withAlpha[i * bands + dimCount] = !mask || mask[i] ? 255 : 0;
    }
    return withAlpha;
  }
  if (mask && format === SAMPLE_FORMATS.float) {
    for (let i = 0; i < mask.length; i++) if (!mask[i]) values.fill(NaN, i * dimCount, (i + 1) * dimCount);
  }
  return bytesIn(values);
}
