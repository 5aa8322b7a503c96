import { latin1, viewOf } from "../base/bytes.ts";
import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import { fetchInput } from "../io/fetchedFiles.ts";
import { MEGABYTE, missingPermission, readBytes } from "../io/files.ts";
import { Canvas, checkPictureSize } from "./Canvas.ts";
import { orientationIn, turnUpright } from "./orientation.ts";

/** The formats that a picture can be written in. Only PNG is promised to be the same on every machine. */
export type ImageFormat = "png" | "jpeg" | "webp";

const MAX_FILE_BYTES = 1024 * MEGABYTE;
const MAX_WEBP_SIDE = 16_383;
const QUALITY = 90;
const DAMAGED = "it is damaged or cut short";
const PNG_FIRST_BYTE = 0x89;
const PNG_SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const PNG_CHUNK_FRAME_BYTES = 12;
/** Where the header's fields lie in the file. */
const PNG_HEADER = { width: 16, height: 20, bitDepth: 24, colorType: 25, interlacing: 28 };
const PNG_PALETTE_TYPE = 3;
/** The byte before each JPEG marker, and so the first of the file. */
const MARKER_START = 0xff;
/** The JPEG markers that are looked for. The frames are the baseline, extended and progressive ones. */
const MARKERS = { frames: [0xc0, 0xc1, 0xc2], exif: 0xe1, scan: 0xda, padding: 0xff };

/**
 * Decodes a PNG, JPEG or TIFF picture from its bytes or its file. A JPEG is turned upright as its EXIF data says.
 * An ordinary PNG or TIFF needs no permission beyond reading it. Other PNGs and JPEG need `-R`, to load their decoder.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Canvas, decodeImage } from "@hypso/hypso";
 *
 * equal((await decodeImage(new Canvas(3, 2).toPNG())).width, 3);
 * ```
 */
export async function decodeImage(source: Uint8Array | string | URL, options?: ReadOptions): Promise<Canvas> {
  const local = source instanceof Uint8Array ? source : await fetchInput(source, options);
  const { stored, orientation } = await decodeAsStored(local);
  return turnUpright(stored, orientation);
}

/** Decodes a picture with its rows as they are in the file, which is what a world file refers to. */
export async function decodeAsStored(
  source: Uint8Array | string | URL,
): Promise<{ stored: Canvas; orientation?: number }> {
  const path = source instanceof Uint8Array ? undefined : pathOf(source);
  const bytes = source instanceof Uint8Array ? source : readBytes(path!, MAX_FILE_BYTES);
  const purpose = path === undefined ? "read the picture" : `read picture "${path}"`;
  const fail = (cause: string) => new DataError(`Cannot ${purpose}: ${cause}`, { path });
  if (!/^(\x89PNG|\xff\xd8|II[*+]|MM.[*+])/s.test(latin1(bytes, 0, 4))) {
    throw fail("it is not a PNG, JPEG or TIFF file");
  }
  try {
    const size = claimedSize(bytes);
    if (size) checkPictureSize(...size);
    if (bytes[0] === PNG_FIRST_BYTE) return { stored: (await loadPNGDecoder())(bytes) };
    if (bytes[0] !== MARKER_START) return await readTIFF(bytes, fail);
    const { decodeJPEG } = await import("./imagescript.ts");
    return { stored: await decodeJPEG(bytes), orientation: orientationOf(bytes) };
  } catch (error) {
    if (error instanceof DataError) throw error;
    if (isRefusal(error)) throw fail(missingPermission(error));
    throw fail(error instanceof OptionError ? messageOf(error).replace(/^C/, "c") : DAMAGED);
  }
}

function isRefusal(error: unknown): boolean {
  return /--allow-\w+/.test(messageOf(error));
}

/** Loads a synchronous decoder of PNG. Its caller checks a picture's size first, and words its errors. */
export async function loadPNGDecoder(): Promise<(bytes: Uint8Array) => Canvas> {
  const { filteredRows, pixelsOfRows } = await import("../codecs/png/rows.ts");
  const decoders = await (await import("./imagescript.ts")).loadPNGDecoders();
  return (bytes) => {
    const rows = filteredRows(bytes);
    if (!rows) throw new Error("A row of the PNG is missing or has an unknown filter");
    if (!isPlainPNG(bytes)) return decoders.any(bytes);
    const pixels = pixelsOfRows(bytes, rows);
    return pixels ? new Canvas(pixels.width, pixels.height, { data: pixels.data }) : decoders.plain(bytes);
  };
}

async function readTIFF(
  bytes: Uint8Array,
  fail: (cause: string) => DataError,
): Promise<{ stored: Canvas; orientation?: number }> {
  const { decodeTIFF } = await import("./decodeTIFF.ts");
  return decodeTIFF(bytes, fail, async (block, mostWidth, mostHeight) => {
    const size = claimedSize(block);
    if (!size || size[0] > mostWidth || size[1] > mostHeight) throw fail(DAMAGED);
    return (await import("./imagescript.ts")).decodeJPEG(block);
  });
}

/** Whether the decoder that needs no permission reads a PNG right: whole bytes, no interlacing, no colour key. */
function isPlainPNG(bytes: Uint8Array): boolean {
  if (bytes[PNG_HEADER.bitDepth] < 8 || bytes[PNG_HEADER.interlacing] !== 0) return false;
  for (let at = PNG_SIGNATURE_BYTES;; at += PNG_CHUNK_FRAME_BYTES + viewOf(bytes).getUint32(at)) {
    const type = latin1(bytes, at + 4, 4);
    if (type === "IEND") return true;
    if (type === "tRNS" && bytes[PNG_HEADER.colorType] !== PNG_PALETTE_TYPE) return false;
  }
}

/** The size in a PNG's or JPEG's header, so that an oversized picture is refused before it is decoded. */
function claimedSize(bytes: Uint8Array): [number, number] | undefined {
  const view = viewOf(bytes);
  if (bytes[0] === PNG_FIRST_BYTE) return [view.getUint32(PNG_HEADER.width), view.getUint32(PNG_HEADER.height)];
  const frame = jpegSegments(bytes).find(({ marker }) => MARKERS.frames.includes(marker));
  return frame && [viewOf(frame.body).getUint16(3), viewOf(frame.body).getUint16(1)];
}

function orientationOf(bytes: Uint8Array): number | undefined {
  return jpegSegments(bytes)
    .filter(({ marker }) => marker === MARKERS.exif)
    .map(({ body }) => orientationIn(body))
    .find((orientation) => orientation !== undefined);
}

/** The segments before a JPEG's pixels. Other formats have none. */
function* jpegSegments(bytes: Uint8Array): Generator<{ marker: number; body: Uint8Array }> {
  if (bytes[0] !== MARKER_START) return;
  let at = 2;
  while (bytes[at] === MARKER_START && bytes[at + 1] !== MARKERS.scan) {
    if (bytes[at + 1] === MARKERS.padding) {
      at++;
      continue;
    }
    const end = at + 2 + viewOf(bytes).getUint16(at + 2);
    yield { marker: bytes[at + 1], body: bytes.subarray(at + 4, end) };
    at = end;
  }
}

/** Encodes a picture. JPEG has no transparency, so it goes on white. JPEG and WebP need `-R`, to load their encoder. */
export async function encodeImage(canvas: Canvas, format: ImageFormat): Promise<Uint8Array> {
  if (format === "png") return canvas.toPNG();
  const { width, height } = canvas;
  if (format === "webp" && Math.max(width, height) > MAX_WEBP_SIDE) {
    throw new OptionError(`Cannot write ${width} x ${height} as WebP: its limit is ${MAX_WEBP_SIDE} a side; use PNG`);
  }
  const flat = new Canvas(width, height);
  if (format === "jpeg") flat.clear("white");
  flat.draw(canvas, 0, 0);
  try {
    if (format === "jpeg") return await (await import("./imagescript.ts")).encodeJPEG(flat, QUALITY);
    return await (await import("./webp.ts")).encodeWebP(flat, QUALITY);
  } catch (error) {
    const cause = isRefusal(error) ? missingPermission(error) : `its encoder failed (${messageOf(error)}); use PNG`;
    throw new DataError(`Cannot write ${width} x ${height} as ${format.toUpperCase()}: ${cause}`, { cause: error });
  }
}
