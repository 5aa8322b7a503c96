import { concatBytes } from "../base/bytes.ts";
import type { DataError } from "../base/DataError.ts";
import { SAMPLE_FORMATS } from "../codecs/tiff/samples.ts";
import { COLOR_MODELS, SUBFILES, TAGS, TIFFDirectory } from "../codecs/tiff/TIFFDirectory.ts";
import { TIFFImage } from "../codecs/tiff/TIFFImage.ts";
import { bytesSource } from "../io/byteSource.ts";
import { Canvas, checkPictureSize } from "./Canvas.ts";

const JPEG = 7;
const COLOR_BANDS: Record<number, number> = { 0: 1, 1: 1, 2: 3, 3: 1, 5: 4 };

/** Decodes a JPEG of at most a given size. */
type JPEGReader = (file: Uint8Array, width: number, height: number) => Promise<Canvas>;

/** Decodes the first picture of a TIFF, with its rows as they are stored. Masked and nodata pixels are clear. */
export async function decodeTIFF(
  bytes: Uint8Array,
  fail: (cause: string) => DataError,
  readJPEG: JPEGReader,
): Promise<{ stored: Canvas; orientation?: number }> {
  const tags = TIFFDirectory.open(bytesSource(bytes, "the picture"), fail);
  const isJPEG = tags.number(TAGS.compression) === JPEG;
  const image = isJPEG ? new TIFFImage(tags) : await TIFFImage.open(tags);
  const { width, height, block } = image;
  checkPictureSize(width, height);
  const read = isJPEG ? jpegReader(image, readJPEG) : colorReader(image);
  const stored = new Canvas(width, height);
  for (let top = 0; top < height; top += block.height) {
    for (let left = 0; left < width; left += block.width) {
      const colors = await read(left / block.width, top / block.height);
      const rowBytes = 4 * Math.min(block.width, width - left);
      for (let y = 0; colors && y < Math.min(block.height, height - top); y++) {
        const start = 4 * y * block.width;
        stored.data.set(colors.subarray(start, start + rowBytes), 4 * ((top + y) * width + left));
      }
    }
  }
  const mask = tags.following().find((other) => other.number(TAGS.subfileType) === SUBFILES.mask);
  if (mask) (await TIFFImage.open(mask)).eachMasked(0, 0, width, height, (i) => stored.data[4 * i + 3] = 0);
  const orientation = tags.number(TAGS.orientation) ?? 1;
  return { stored, orientation: orientation >= 2 && orientation <= 8 ? orientation : undefined };
}

function jpegReader(image: TIFFImage, readJPEG: JPEGReader) {
  const { tags, block, bands } = image;
  const isPlain = bands === 1 || (block.bands === 3 && tags.number(TAGS.photometric) === COLOR_MODELS.yCbCr);
  if (!isPlain) throw tags.file.fail("its JPEG is not grey or YCbCr; convert it with gdal_translate -co COMPRESS=LZW");
  // The shared tables are a JPEG of their own, whose end marker and the block's start marker are dropped.
  const tables = tags.bytes(TAGS.jpegTables).subarray(0, -2);
  return async (across: number, down: number) => {
    const coded = image.codedBlock(across, down, 0);
    if (!coded) return null;
    const file = tables.length > 0 ? concatBytes([tables, coded.subarray(2)]) : coded;
    const { width, height, data } = await readJPEG(file, block.width, block.height);
    if (width !== block.width || height < image.rowsIn(down)) throw tags.file.damaged("a JPEG block is too small");
    return data;
  };
}

function colorReader(image: TIFFImage) {
  const { tags, block, alpha } = image;
  const model = tags.number(TAGS.photometric) ?? COLOR_MODELS.grey;
  if (block.format !== SAMPLE_FORMATS.unsigned || block.bits > 16) {
    throw tags.file.fail(
      "it holds measurements, not colours; draw it as terrain, or use gdal_translate -ot Byte -scale",
    );
  }
  if (!(COLOR_BANDS[model] <= image.bands)) {
    throw tags.file.fail(`its colour model (number ${model}) is not read; convert it to RGB with gdal_translate`);
  }
  const bands = Array.from({ length: COLOR_BANDS[model] }, (_, band) => band);
  const levels = levelsOf(block.bits);
  const [reds, greens, blues] = channelTables(tags, model, levels);
  const noData = parseFloat(tags.text(TAGS.noData));
  return (across: number, down: number) => {
    const planes = image.readBands(across, down, alpha ? [...bands, alpha.band] : bands);
    if (planes.every((plane) => !plane)) return null;
    const count = block.width * image.rowsIn(down);
    const filled = planes.map((plane) => plane ?? new Uint8Array(count));
    const opacities = alpha && filled.pop();
    const [red, green = red, blue = red, black] = filled;
    const colors = new Uint8ClampedArray(4 * count);
    for (let i = 0; i < count; i++) {
      if (red[i] === noData && green[i] === noData && blue[i] === noData) continue;
      const opacity = opacities ? levels[opacities[i]] : 255;
      let gain = black ? 1 - levels[black[i]] / 255 : 1;
      if (alpha?.isPremultiplied) gain *= 255 / opacity;
      colors[4 * i] = reds[red[i]] * gain;
      colors[4 * i + 1] = greens[green[i]] * gain;
      colors[4 * i + 2] = blues[blue[i]] * gain;
      colors[4 * i + 3] = opacity;
    }
    return colors;
  };
}

/** Each value of a sample, on a scale of 0 to 255. */
function levelsOf(bits: number): Uint8Array {
  const highest = (1 << bits) - 1;
  return new Uint8Array(highest + 1).map((_, value) => Math.round(value * 255 / highest));
}

/** The red, green and blue that each value of a sample stands for. */
function channelTables(tags: TIFFDirectory, model: number, levels: Uint8Array): Uint8Array[] {
  if (model !== COLOR_MODELS.palette) {
    const isInk = model === COLOR_MODELS.whiteIsZero || model === COLOR_MODELS.cmyk;
    return new Array(3).fill(isInk ? levels.toReversed() : levels);
  }
  const palette = tags.numbers(TAGS.colorMap);
  if (palette.length !== 3 * levels.length) throw tags.file.damaged("its palette is the wrong length");
  return [0, 1, 2].map((channel) => levels.map((_, value) => palette[channel * levels.length + value] >> 8));
}
