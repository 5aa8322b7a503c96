import { DataError } from "../../base/DataError.ts";
import { isDamage } from "../../base/DownloadError.ts";
import { loadedDecoderOf } from "../../codecs/tiff/codings.ts";
import { SAMPLE_FORMATS } from "../../codecs/tiff/samples.ts";
import { COLOR_MODELS, SUBFILES, TAGS, TIFFDirectory } from "../../codecs/tiff/TIFFDirectory.ts";
import { TIFFImage } from "../../codecs/tiff/TIFFImage.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { FileTree } from "../../io/FileTree.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import { declaredSystem, keysStateSystem } from "../placement/systems.ts";
import { type BlockWindow, middleOf, type StoredBlock, type StoredRaster } from "../raster/Raster.ts";
import { GEO_KEY_IDS, GEO_TAGS, geoKeysIn, type GeoKeyValues, RESULT_ITEM, transformInTags } from "./geoTags.ts";
import {
  auxiliaryBeside,
  type BandNotes,
  findBeside,
  projectionBeside,
  statedNumber,
  worldFileBeside,
} from "./sidecars.ts";
import { verticalOfTIFF } from "./vertical.ts";

type Levels = Pick<RasterFile, "raster" | "overviews">;

/** The other images that belong to the first in a file. */
interface Companions {
  readonly masks: readonly TIFFDirectory[];
  readonly overviews: readonly TIFFDirectory[];
}

/** Opens a GeoTIFF of heights from its header and the files beside it. Its blocks are read when they are needed. */
export async function readGeoTIFF(path: string, { files, options }: CellCache): Promise<RasterFile> {
  const warn = (message: string) => options.onWarning?.(`GeoTIFF "${path}": ${message}`);
  const tags = openTags(files, path);
  checkBands(new TIFFImage(tags), warn);
  const image = await TIFFImage.open(tags);
  const keys = geoKeysIn(tags, (key) => warn(`its GeoKey ${key} is broken, and is ignored; check where it is drawn`));
  // On a server each look for a sidecar is a request, which a file that places itself is spared.
  const standsAlone = files.isRemote(path) && keysStateSystem(keys) &&
    transformInTags(tags, keys, () => {}) !== undefined;
  const auxiliary = standsAlone ? undefined : auxiliaryBeside(files, path);
  const transform = auxiliary?.transform ?? transformInTags(tags, keys, warn) ?? worldFileBeside(files, path);
  if (!transform) {
    throw tags.file.fail(
      "it does not say where it lies; give it a .tfw, or a georeference with gdal_translate -a_ullr",
    );
  }

  const hasSystem = keysStateSystem(keys);
  let beside = auxiliary?.crs ? auxiliary as { name: string; crs: string } : undefined;
  if (!hasSystem) beside ??= projectionBeside(files, path);
  const stated = beside ? { text: beside.crs, from: beside.name } : { geoKeys: hasSystem ? keys : undefined };
  const own = bandNotesIn(tags, keys);
  const declared = {
    crs: await declaredSystem({ ...stated, middle: middleOf(transform, image) }, path),
    ...await verticalOfTIFF(path, { keys, beside, label: auxiliary?.unit ?? own.unit }),
    scale: auxiliary?.scale ?? own.scale ?? 1,
    offset: auxiliary?.offset ?? own.offset ?? 0,
    noData: auxiliary?.noData ?? own.noData,
    result: own.result,
    holdsClasses: !own.result && tags.number(TAGS.photometric) === COLOR_MODELS.palette,
  };
  if (!Number.isFinite(declared.scale + declared.offset)) {
    throw tags.file.damaged("its scale or offset is not a number");
  }
  const maskPath = standsAlone ? undefined : findBeside(files, path, ".msk");
  const companions = companionsOf(tags, maskPath, files);
  // Opening an image loads its decoder.
  for (const each of [...companions.masks, ...companions.overviews]) {
    await TIFFImage.open(each).catch(passOverUnreadable);
  }
  const levels = levelsOf(image, companions, declared.noData !== undefined);
  return { kind: "raster", path, declared, ...levels, transform, holdsBytes: image.block.bits <= 8 };
}

/** The samples of a local GeoTIFF that has been read before, and whose decoders are loaded. */
export function reopenLevels(path: string, files: FileTree, has: { noData: boolean; maskFiles: boolean }): Levels {
  const maskPath = has.maskFiles ? findBeside(files, path, ".msk") : undefined;
  const tags = openTags(files, path);
  return levelsOf(openImage(tags), companionsOf(tags, maskPath, files), has.noData);
}

function openImage(tags: TIFFDirectory): TIFFImage {
  return TIFFImage.openNow(tags, loadedDecoderOf);
}

function openTags(files: FileTree, path: string): TIFFDirectory {
  const fail = (cause: string) => new DataError(`Cannot read GeoTIFF "${path}": ${cause}`, { path });
  return TIFFDirectory.open(files.openByRanges(path), fail);
}

function checkBands({ tags, bands, block, alpha }: TIFFImage, warn: (message: string) => void): void {
  const isColored = block.bits <= 8 || tags.number(TAGS.photometric) === COLOR_MODELS.rgb;
  if (bands > 2 && isColored && block.format === SAMPLE_FORMATS.unsigned) {
    throw tags.file.fail("it is a colour picture, not heights; draw it as an image layer");
  }
  if (bands > (alpha ? 2 : 1)) {
    warn(`the first of its ${bands} bands is taken as heights; pick another with gdal_translate -b`);
  }
}

function bandNotesIn(tags: TIFFDirectory, keys: GeoKeyValues): BandNotes {
  const items = [...tags.text(GEO_TAGS.metadata).matchAll(/<Item\s([^<>]*)>([^<]*)/g)];
  const item = (name: string) =>
    items.find(([, attributes]) => attributes.includes(`name="${name}"`) && attributes.includes('sample="0"'))?.[2];
  const { damaged } = tags.file;
  const notes = {
    noData: statedNumber(tags.text(TAGS.noData), damaged),
    scale: statedNumber(item("SCALE"), damaged),
    offset: statedNumber(item("OFFSET"), damaged),
    unit: item("UNITTYPE")?.trim(),
    result: item(RESULT_ITEM)?.match(/^[\w ,]{1,60}$/)?.[0],
  };
  // With a vertical system, they are the Z of the pixel scale and the tie point.
  const scale = tags.number(GEO_TAGS.pixelScale, 2);
  if (!keys[GEO_KEY_IDS.vertical] || !scale || notes.scale !== undefined || notes.offset !== undefined) return notes;
  const [, , value = 0, , , height = 0] = tags.numbers(GEO_TAGS.tiePoints);
  return { ...notes, scale, offset: height - value * scale };
}

function companionsOf(main: TIFFDirectory, maskPath: string | undefined, files: FileTree): Companions {
  const others = main.following();
  const kindOf = (tags: TIFFDirectory) => tags.number(TAGS.subfileType) ?? 0;
  // What follows a second page belongs to that page.
  const nextPage = others.findIndex((tags) => (kindOf(tags) & SUBFILES.maskOfOverview) === 0);
  if (nextPage >= 0) others.length = nextPage;
  let masks = others.filter((tags) => kindOf(tags) & SUBFILES.mask);
  if (masks.length === 0 && maskPath) {
    const first = openTags(files, maskPath);
    masks = [first, ...first.following()];
  }
  return { masks, overviews: others.filter((tags) => kindOf(tags) === SUBFILES.overview) };
}

/** The image and its overviews, each with the mask of its size. Their decoders must be loaded. */
function levelsOf(image: TIFFImage, companions: Companions, hasNoData: boolean): Levels {
  const { masks } = companions;
  const levelOf = (level: TIFFImage) => {
    const mask = masks.find((tags) =>
      tags.number(TAGS.width) === level.width && tags.number(TAGS.height) === level.height
    );
    if (!mask && masks.length > 0) return undefined;
    return tiffRaster(level, mask && openImage(mask), hasNoData);
  };
  const raster = levelOf(image);
  if (!raster) throw masks[0].file.damaged("the mask is not the size of the heights");
  const overviews: StoredRaster[] = [];
  for (const tags of companions.overviews) {
    const level = openIfReadable(tags);
    const overview = level && levelOf(level);
    if (overview && overview.width < raster.width) overviews.push(overview);
  }
  return { raster, overviews: overviews.sort((a, b) => b.width - a.width) };
}

function openIfReadable(tags: TIFFDirectory): TIFFImage | undefined {
  try {
    return openImage(tags);
  } catch (error) {
    return passOverUnreadable(error);
  }
}

/** An overview only saves time, so one in another coding is done without. */
function passOverUnreadable(error: unknown): undefined {
  if (!isDamage(error)) throw error;
}

/** The first band of an image. It is masked where its mask or its alpha band is 0. */
export function tiffRaster(image: TIFFImage, mask: TIFFImage | undefined, hasNoData: boolean): StoredRaster {
  const { width, height, block, alpha } = image;
  const { source } = image.tags.file;
  const bands = alpha ? [0, alpha.band] : [0];
  const readBlock = (across: number, down: number): StoredBlock | null => {
    const [stored, opacities] = image.readBands(across, down, bands);
    // A block that was left out holds nodata, or else zeros.
    if ((!stored && hasNoData) || opacities === null) return null;
    const samples = stored ?? new Int16Array(block.width * image.rowsIn(down));
    const eachMasked = (visit: (index: number) => void) => {
      for (let i = 0; opacities && i < samples.length; i++) if (opacities[i] === 0) visit(i);
      mask?.eachMasked(across * block.width, down * block.height, block.width, block.height, visit);
    };
    return { samples, eachMasked };
  };
  const expectBlocks = ({ left, top, right, bottom }: BlockWindow) => {
    const pixels = {
      left: left * block.width,
      top: top * block.height,
      right: (right + 1) * block.width,
      bottom: (bottom + 1) * block.height,
    };
    const ranges = image.rangesOf(pixels, bands);
    const maskRanges = mask?.rangesOf(pixels, [0]) ?? [];
    // A COG has each block's mask right behind it, so the two are asked for together.
    if (mask?.tags.file.source === source) return source.expect?.([...ranges, ...maskRanges]);
    source.expect?.(ranges);
    mask?.tags.file.source.expect?.(maskRanges);
  };
  const layout = { width, height, blockWidth: block.width, blockHeight: block.height };
  return { ...layout, readBlock, ...source.expect && { expectBlocks } };
}
