import { latin1, viewOf } from "../base/bytes.ts";
import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { isPermitted, MEGABYTE, missingPermission, readBytes } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import { Canvas, checkPictureSize } from "./Canvas.ts";

/** The formats that a picture can be written in. Only PNG is promised to be the same on every machine. */
export type ImageFormat = "png" | "jpeg" | "webp";

const MAX_FILE_BYTES = 1024 * MEGABYTE;
const MAX_WEBP_SIDE = 16_383;
const QUALITY = 90;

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
 * it; any other picture needs `--allow-ffi --allow-env`.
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
  const path = source instanceof Uint8Array ? undefined : pathOf(source);
  const bytes = source instanceof Uint8Array ? source : readBytes(path!, MAX_FILE_BYTES);
  const purpose = path === undefined ? "read the picture" : `read picture "${path}"`;
  const fail = (cause: string) => new DataError(`Cannot ${purpose}: ${cause}`, { path });
  if (!/^(\x89PNG|\xff\xd8|II\*|MM.\*)/s.test(latin1(bytes, 0, 4))) throw fail("it is not a PNG, JPEG or TIFF file");
  try {
    const size = claimedSize(bytes);
    if (size) checkPictureSize(...size);
    if (isPlainPNG(bytes)) {
      const { width, height, pixels } = (await import("imagescript/png/node.js")).default.decode(bytes);
      return new Canvas(width, height, { data: pixels });
    }
    const { width, height, bitmap } = await (await loadImageScript(purpose)).decode(bytes);
    return new Canvas(width, height, { data: bitmap });
  } catch (error) {
    if (error instanceof DataError) throw error;
    throw fail(error instanceof OptionError ? messageOf(error).replace(/^C/, "c") : "it is damaged or cut short");
  }
}

/** Whether the decoder that needs no permission reads a file right: whole bytes, no interlacing, no colour key. */
function isPlainPNG(bytes: Uint8Array): boolean {
  if (bytes[0] !== 0x89 || bytes[24] < 8 || bytes[28] !== 0) return false;
  for (let at = 8;; at += 12 + viewOf(bytes).getUint32(at)) {
    const type = latin1(bytes, at + 4, 4);
    if (type === "IEND") return true;
    if (type === "tRNS" && bytes[25] !== 3) return false;
  }
}

/** The size in a PNG's or JPEG's header, so that an oversized picture is refused before it is decoded. */
function claimedSize(bytes: Uint8Array): [number, number] | undefined {
  const view = viewOf(bytes);
  if (bytes[0] === 0x89) return [view.getUint32(16), view.getUint32(20)];
  for (let at = 2; bytes[0] === 0xff && bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    if (bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc2) return [view.getUint16(at + 7), view.getUint16(at + 5)];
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
