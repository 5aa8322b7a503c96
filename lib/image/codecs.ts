import { latin1, viewOf } from "../base/bytes.ts";
import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { isPermitted, MEGABYTE, missingPermission, readBytes } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import { Canvas, checkPictureSize } from "./Canvas.ts";
import { orientationIn, turnUpright } from "./orientation.ts";

/** The formats that a picture can be written in. Only PNG is promised to be the same on every machine. */
export type ImageFormat = "png" | "jpeg" | "webp";

const MAX_FILE_BYTES = 1024 * MEGABYTE;
const MAX_WEBP_SIDE = 16_383;
const QUALITY = 90;
const DAMAGED = "it is damaged or cut short";
const PNG_FIRST_BYTE = 0x89;
/** The JPEG markers that are looked for. The frames are the baseline, extended and progressive ones. */
const MARKERS = { frames: [0xc0, 0xc1, 0xc2], exif: 0xe1, scan: 0xda, padding: 0xff };

/** Loads imagescript's main entry, which reads a variable of the environment and loads native code. */
async function loadImageScript(purpose: string) {
  const lacks = (name: "ffi" | "env") => !isPermitted({ name });
  try {
    return (await import("imagescript")).Image;
  } catch (error) {
    const cause = lacks("ffi") || lacks("env")
      ? "Deno has not given permission; put --allow-ffi --allow-env after `deno run` or `deno install`"
      : missingPermission(error);
    throw new DataError(`Cannot ${purpose}: ${cause}`, { cause: error });
  }
}

/**
 * Decodes a PNG, JPEG or TIFF picture from its bytes or its file. An ordinary PNG needs no permission beyond reading
 * it; any other picture needs `--allow-ffi --allow-env`. A JPEG is turned upright as its EXIF data says.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Canvas, decodeImage } from "@hypso/hypso";
 *
 * equal((await decodeImage(new Canvas(3, 2).toPNG())).width, 3);
 * ```
 */
export async function decodeImage(source: Uint8Array | string | URL): Promise<Canvas> {
  const { stored, orientation } = await decodeAsStored(source);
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
  if (!/^(\x89PNG|\xff\xd8|II\*|MM.\*)/s.test(latin1(bytes, 0, 4))) throw fail("it is not a PNG, JPEG or TIFF file");
  try {
    const size = claimedSize(bytes);
    if (size) checkPictureSize(...size);
    if (bytes[0] === PNG_FIRST_BYTE) {
      const { hasEveryRow } = await import("./png/hasEveryRow.ts");
      if (!hasEveryRow(bytes)) throw fail(DAMAGED);
    }
    if (isPlainPNG(bytes)) {
      const { width, height, pixels } = (await import("imagescript/png/node.js")).default.decode(bytes);
      return { stored: new Canvas(width, height, { data: pixels }) };
    }
    const { width, height, bitmap } = await (await loadImageScript(purpose)).decode(bytes);
    return { stored: new Canvas(width, height, { data: bitmap }), orientation: orientationOf(bytes) };
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw fail(error instanceof OptionError ? messageOf(error).replace(/^C/, "c") : DAMAGED);
  }
}

/** Whether the decoder that needs no permission reads a file right: whole bytes, no interlacing, no colour key. */
function isPlainPNG(bytes: Uint8Array): boolean {
  if (bytes[0] !== PNG_FIRST_BYTE || bytes[24] < 8 || bytes[28] !== 0) return false;
  for (let at = 8;; at += 12 + viewOf(bytes).getUint32(at)) {
    const type = latin1(bytes, at + 4, 4);
    if (type === "IEND") return true;
    if (type === "tRNS" && bytes[25] !== 3) return false;
  }
}

/** The size in a PNG's or JPEG's header, so that an oversized picture is refused before it is decoded. */
function claimedSize(bytes: Uint8Array): [number, number] | undefined {
  const view = viewOf(bytes);
  if (bytes[0] === PNG_FIRST_BYTE) return [view.getUint32(16), view.getUint32(20)];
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
  if (bytes[0] !== 0xff) return;
  let at = 2;
  while (bytes[at] === 0xff && bytes[at + 1] !== MARKERS.scan) {
    if (bytes[at + 1] === MARKERS.padding) {
      at++;
      continue;
    }
    const end = at + 2 + viewOf(bytes).getUint16(at + 2);
    yield { marker: bytes[at + 1], body: bytes.subarray(at + 4, end) };
    at = end;
  }
}

/** Encodes a picture. JPEG has no transparency, so it goes on white. JPEG and WebP need `--allow-ffi --allow-env`. */
export async function encodeImage(canvas: Canvas, format: ImageFormat): Promise<Uint8Array> {
  if (format === "png") return canvas.toPNG();
  const { width, height } = canvas;
  if (format === "webp" && Math.max(width, height) > MAX_WEBP_SIDE) {
    throw new OptionError(`Cannot write ${width} x ${height} as WebP: its limit is ${MAX_WEBP_SIDE} a side; use PNG`);
  }
  const image = new (await loadImageScript(`write ${format.toUpperCase()}`))(width, height);
  const flat = new Canvas(width, height, { data: image.bitmap });
  if (format === "jpeg") flat.clear("white");
  flat.draw(canvas, 0, 0);
  return format === "jpeg" ? await image.encodeJPEG(QUALITY) : await image.encodeWEBP(QUALITY);
}
