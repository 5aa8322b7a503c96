// Every kind of file that a map can be written as is listed here, and nowhere else.
import { suggest } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import type { ImageFormat } from "../../image/codecs.ts";
import { assemble, type Bands } from "../bands.ts";
import type { OutputFormat, SceneFormat } from "./OutputFormat.ts";
import { pngFormat } from "./png.ts";

async function encodeWhole(bands: Bands, format: ImageFormat): Promise<Uint8Array> {
  const { encodeImage } = await import("../../image/codecs.ts");
  return await encodeImage(await assemble(bands), format);
}

/** JPEG, on white. */
const jpegFormat: OutputFormat = {
  extensions: [".jpg", ".jpeg"],
  image: "jpeg",
  isLossless: false,
  write: async ({ bands }, output) => output.write(await encodeWhole(bands, "jpeg")),
};

/** WebP. */
const webpFormat: OutputFormat = {
  extensions: [".webp"],
  image: "webp",
  isLossless: false,
  write: async ({ bands }, output) => output.write(await encodeWhole(bands, "webp")),
};

/** KMZ: ground overlays, placemarks and screen overlays, for Google Earth and TAK. */
export const kmzFormat: SceneFormat = {
  extensions: [".kmz"],
  // A viewer stretches and blends its pixels.
  isLossless: false,
  writeScene: async (scene, path, options) => (await import("./kmz/writeKMZ.ts")).writeKMZ(scene, path, options),
};

/** Geospatial PDF: one page of images, vectors and text. */
export const pdfFormat: SceneFormat = {
  extensions: [".pdf"],
  // A viewer resamples its pixels.
  isLossless: false,
  writeScene: async (scene, path, options) => (await import("./pdf/writePDF.ts")).writePDF(scene, path, options),
};

/** Cloud-optimized GeoTIFF, which is streamed. */
export const tiffFormat: OutputFormat = {
  extensions: [".tif", ".tiff"],
  isLossless: true,
  write: async ({ bands }, output) => (await import("./writeTIFF.ts")).writeMapTIFF(bands, output),
};

/** Each format. The first is that of a name with no extension. */
export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  pngFormat,
  jpegFormat,
  webpFormat,
  tiffFormat,
  kmzFormat,
  pdfFormat,
];

/** The extensions of tile sets in one file, which a command can also make of an answer's map. */
export const TILE_ARCHIVES: readonly string[] = [".mbtiles", ".pmtiles"];

/** The format that a map's name asks for. */
export function outputFormatOf(path: string, formats: readonly OutputFormat[] = OUTPUT_FORMATS): OutputFormat {
  const extension = extensionOf(path);
  const format = extension ? formats.find(({ extensions }) => extensions.includes(extension)) : formats[0];
  if (format) return format;
  const advice = suggest(extension, formats.map(({ extensions }) => extensions[0]));
  throw new OptionError(`Cannot write a picture as "${path}": ${advice}`);
}

/** The format that the name of a chart, which lies nowhere on the Earth, asks for. */
export function imageFormatOf(path: string): ImageFormat {
  const isForMaps = OUTPUT_FORMATS.some(({ image, extensions }) => !image && extensions.includes(extensionOf(path)));
  if (isForMaps) {
    throw new OptionError(`Cannot write a picture as "${path}": that format is for maps; use .png, .jpg or .webp`);
  }
  return outputFormatOf(path, OUTPUT_FORMATS.filter(({ image }) => image)).image!;
}
