// imagescript's WebAssembly codecs. Its own entry points load native code or read the environment, and so need more
// permissions than -RW. Each call gets a new instance, whose memory goes when the call ends.
import { readPackageFile } from "../io/packageFiles.ts";
import { Canvas } from "./Canvas.ts";

const loadPlainDecoder = () => import("npm:imagescript@1.3.1/png/node.js");
const loadManifest = () => import("npm:imagescript@1.3.1/package.json", { with: { type: "json" } });

interface Codec {
  memory: WebAssembly.Memory;
  walloc(length: number): number;
}

interface PNGCodec extends Codec {
  /** Returns the address of RGBA pixels, or a negative status. */
  decode(file: number, length: number): number;
  width(): number;
  height(): number;
}

interface JPEGCodec extends Codec {
  /** Returns a handle for the `decode_` functions, or a status. A size of 0 × 0 keeps the picture's own. */
  decode(file: number, length: number, width: number, height: number): number;
  decode_width(handle: number): number;
  decode_height(handle: number): number;
  decode_format(handle: number): number;
  decode_buffer(handle: number): number;
  /** Takes RGBA pixels, and returns the address of the file. */
  encode(pixels: number, width: number, height: number, quality: number): number;
  /** The length of the last buffer returned. */
  wlen(): number;
}

const LAST_JPEG_STATUS = 1;
/** By the number that `decode_format` returns: grey, RGB and CMYK. */
const JPEG_CONVERTERS = [copyGrey, copyRGB, copyCMYK];

const compiled = new Map<string, WebAssembly.Module>();

/** Loads the decoders of PNG, which are then synchronous. */
export async function loadPNGDecoders(): Promise<Record<"plain" | "any", (file: Uint8Array) => Canvas>> {
  const { decode } = (await loadPlainDecoder()).default;
  const manifest = await loadManifest();
  return {
    // It reads whole bytes, with no interlacing and no colour key, and needs no permission.
    plain(file) {
      const { width, height, pixels } = decode(file);
      return new Canvas(width, height, { data: pixels });
    },
    any: (file) => decodePNG(instantiate<PNGCodec>("png", manifest), file),
  };
}

function decodePNG(codec: PNGCodec, file: Uint8Array): Canvas {
  const pixels = codec.decode(copyIn(codec, file), file.length);
  if (pixels < 0) throw new Error(`The PNG decoder failed with status ${pixels}`);
  const canvas = new Canvas(codec.width(), codec.height());
  canvas.data.set(bytesAt(codec, pixels, canvas.data.length));
  return canvas;
}

/** Decodes a JPEG, with its rows as they are stored. */
export async function decodeJPEG(file: Uint8Array): Promise<Canvas> {
  const codec = instantiate<JPEGCodec>("jpeg", await loadManifest());
  const handle = codec.decode(copyIn(codec, file), file.length, 0, 0) >>> 0;
  if (handle <= LAST_JPEG_STATUS) throw new Error(`The JPEG decoder failed with status ${handle}`);
  const canvas = new Canvas(codec.decode_width(handle), codec.decode_height(handle));
  const convert = JPEG_CONVERTERS[codec.decode_format(handle)];
  const samples = codec.decode_buffer(handle);
  canvas.data.fill(255);
  convert(bytesAt(codec, samples, codec.wlen()), canvas.data);
  return canvas;
}

/** Encodes a picture as JPEG, at a quality from 1 to 100. Alpha is ignored. */
export async function encodeJPEG(canvas: Canvas, quality: number): Promise<Uint8Array> {
  const codec = instantiate<JPEGCodec>("jpeg", await loadManifest());
  const file = codec.encode(copyIn(codec, canvas.data), canvas.width, canvas.height, quality);
  return bytesAt(codec, file, codec.wlen()).slice();
}

function instantiate<Exports extends Codec>(name: string, manifest: Awaited<ReturnType<typeof loadManifest>>): Exports {
  if (!compiled.has(name)) {
    const bytes = readPackageFile(manifest.default, `wasm/any/${name}.wasm`);
    compiled.set(name, new WebAssembly.Module(bytes));
  }
  const imports = { env: { emscripten_notify_memory_growth() {} } };
  return new WebAssembly.Instance(compiled.get(name)!, imports).exports as unknown as Exports;
}

function copyIn(codec: Codec, bytes: Uint8Array | Uint8ClampedArray): number {
  const address = codec.walloc(bytes.length);
  bytesAt(codec, address, bytes.length).set(bytes);
  return address;
}

/** Addresses and lengths past 2 GiB arrive as negative numbers. */
function bytesAt(codec: Codec, address: number, length: number): Uint8Array {
  return new Uint8Array(codec.memory.buffer, address >>> 0, length >>> 0);
}

function copyGrey(grey: Uint8Array, rgba: Uint8ClampedArray): void {
  for (let from = 0, to = 0; from < grey.length; from++, to += 4) {
    rgba[to] = rgba[to + 1] = rgba[to + 2] = grey[from];
  }
}

function copyRGB(rgb: Uint8Array, rgba: Uint8ClampedArray): void {
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    rgba[to] = rgb[from];
    rgba[to + 1] = rgb[from + 1];
    rgba[to + 2] = rgb[from + 2];
  }
}

function copyCMYK(cmyk: Uint8Array, rgba: Uint8ClampedArray): void {
  for (let at = 0; at < cmyk.length; at += 4) {
    const lightness = 1 - cmyk[at + 3] / 255;
    for (let ink = at; ink < at + 3; ink++) rgba[ink] = 255 * (1 - cmyk[ink] / 255) * lightness;
  }
}
