// What kind of file a tile is, and its pixels if they can be exact.
import { latin1, viewOf } from "../../base/bytes.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { loadPNGDecoder } from "../../image/codecs.ts";
import { describeMarkup } from "../../io/unreadFormats.ts";
import { codesOf } from "./encodings.ts";

/** The formats that keep every colour as it was. */
export type TileFormat = "PNG" | "WebP";

/** A synchronous decoder for each format that a set may hold. */
export type Decoders = Partial<Record<TileFormat, (bytes: Uint8Array) => Pick<Canvas, "width" | "height" | "data">>>;

/** A tile's pixels without their border. */
export interface TileImage {
  readonly format: TileFormat;
  readonly size: number;
  /** Row by row from the top. */
  readonly codes: Int32Array;
}

/** What to do about tiles that are not heights. */
export const GIVE_HEIGHTS = "give a set in Terrarium or Terrain-RGB, as PNG or lossless WebP";

const SIZES = [128, 256, 512, 1024];
/** The pixels of their neighbours that some services add on each side. */
const BORDERS = [0, 1, 2];
const DAMAGED = "is damaged or cut short; get it again";
const PNG_HEADER = { width: 16, height: 20, bitDepth: 24, end: 33 };
const RIFF = { firstChunk: 12, chunkHeader: 8 };
const VP8L = { headerBytes: 5, sideBits: 14, sideMask: 0x3fff };

/** Whether a tile is WebP, whose decoder is loaded only for sets that have it. */
export function isWebP(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 4) === "RIFF" && latin1(bytes, 8, 4) === "WEBP";
}

/** Loads the decoder of PNG, and that of WebP if it is wanted. */
export async function loadDecoders(withWebP: boolean): Promise<Decoders> {
  const PNG = await loadPNGDecoder();
  return withWebP ? { PNG, WebP: await (await import("../../image/webp.ts")).loadWebPDecoder() } : { PNG };
}

/** Decodes a tile. `fail` makes the error for a cause, which follows the tile's name. */
export function decodeTile(bytes: Uint8Array, decoders: Decoders, fail: (cause: string) => Error): TileImage {
  const { format, width, height } = isWebP(bytes) ? webPHeader(bytes, fail) : pngHeader(bytes, fail);
  const border = BORDERS.find((each) => SIZES.includes(width - 2 * each));
  if (border === undefined || width !== height) {
    const sizes = `${SIZES.join(", ")} pixels square, with a border of up to 2`;
    throw fail(`is ${width} x ${height}; the tiles that are read are ${sizes}`);
  }
  const decode = decoders[format];
  if (!decode) throw fail(`is ${format}, unlike the set's other tiles; convert them to one format`);
  let picture;
  try {
    picture = decode(bytes);
  } catch (error) {
    throw fail(/--allow-\w+/.test(String(error)) ? "needs a decoder that only -R lets Hypso load" : DAMAGED);
  }
  if (picture.width !== width || picture.height !== height) throw fail(DAMAGED);
  return { format, size: width - 2 * border, codes: codesOf(picture.data, width, border) };
}

interface ImageHeader {
  readonly format: TileFormat;
  readonly width: number;
  readonly height: number;
}

function pngHeader(bytes: Uint8Array, fail: (cause: string) => Error): ImageHeader {
  if (latin1(bytes, 0, 4) !== "\x89PNG") throw fail(whyUnread(latin1(bytes, 0, 256)));
  if (bytes.length < PNG_HEADER.end) throw fail(DAMAGED);
  if (bytes[PNG_HEADER.bitDepth] > 8) throw fail(`is a picture with 16 bits to a channel; ${GIVE_HEIGHTS}`);
  const view = viewOf(bytes);
  return { format: "PNG", width: view.getUint32(PNG_HEADER.width), height: view.getUint32(PNG_HEADER.height) };
}

function webPHeader(bytes: Uint8Array, fail: (cause: string) => Error): ImageHeader {
  const view = viewOf(bytes);
  for (let at = RIFF.firstChunk; at + RIFF.chunkHeader + VP8L.headerBytes <= bytes.length;) {
    const type = latin1(bytes, at, 4);
    if (type === "VP8 ") throw fail(lossy("lossy WebP"));
    if (type === "VP8L") {
      // A byte of signature comes first, and each side is stored less one.
      const sides = view.getUint32(at + RIFF.chunkHeader + 1, true);
      const [width, height] = [sides, sides >>> VP8L.sideBits].map((bits) => (bits & VP8L.sideMask) + 1);
      return { format: "WebP", width, height };
    }
    const length = view.getUint32(at + 4, true);
    at += RIFF.chunkHeader + length + length % 2;
  }
  throw fail(DAMAGED);
}

function lossy(format: string): string {
  return `is ${format}, which suits a picture but would change heights by hundreds of metres; ${GIVE_HEIGHTS}`;
}

function whyUnread(start: string): string {
  if (start.startsWith("\xff\xd8")) return lossy("JPEG");
  if (start.startsWith("ftypavi", 4)) return lossy("AVIF");
  if (start.startsWith("\x1f\x8b") || start.startsWith("\x1a")) return `is a vector tile; ${GIVE_HEIGHTS}`;
  if (describeMarkup(start)) return "is a web page or a server's error message; check the address and its key";
  return start ? `is neither PNG nor WebP; ${GIVE_HEIGHTS}` : "is empty; get it again";
}
