// Every kind of file that a map can be written as is listed here, and nowhere else.
import { suggest } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import type { ImageFormat } from "../../image/codecs.ts";
import { jpegFormat } from "./jpeg.ts";
import { kmzFormat } from "./kmz.ts";
import type { OutputFormat } from "./OutputFormat.ts";
import { pdfFormat } from "./pdf.ts";
import { pngFormat } from "./png.ts";
import { webpFormat } from "./webp.ts";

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
