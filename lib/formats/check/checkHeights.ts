// Reads every post of one file of heights.
import { DataError } from "../../base/DataError.ts";
import { isDamage } from "../../base/DownloadError.ts";
import { baseName } from "../../base/paths.ts";
import { groupDigits } from "../../base/text.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { DTEDCell } from "../../dted/DTEDCell.ts";
import { cornerInName, levelInName } from "../../dted/names.ts";
import { voidCount } from "../../dted/voids.ts";
import { cellName } from "../../dted/write/zones.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import type { HeightFormat } from "../heights/HeightFormat.ts";
import type { StoredRaster } from "../raster/Raster.ts";
import type { Findings } from "./Findings.ts";

/** What the check of one file needs. */
export interface HeightsCheck {
  readonly cache: CellCache;
  readonly findings: Findings;
  /** Hears what share of the file is done. */
  readonly onShare: (share: number) => void;
  /** Whether it was found in a folder or an archive, where other programs look for a cell by its name. */
  readonly isInTree?: boolean;
}

/** Rows and columns that are read a block at a time. */
type Blocks = Pick<StoredRaster, "width" | "height" | "blockWidth" | "blockHeight"> & {
  readBlock(across: number, down: number): unknown;
};

/** The bands of a colour picture, at least. */
const COLOR_BANDS = 3;
/** A cell's name in a standard tree, where its folder gives the longitude. */
const LATITUDE_NAME = /^[ns]\d\d\./i;

/** Checks a file. It throws the damage that keeps the file from being opened, and notes the rest. */
export async function checkHeights(path: string, format: HeightFormat, check: HeightsCheck): Promise<void> {
  if (format.name === "DTED") return checkCell(path, check);
  if (format.name === "GeoTIFF") return await checkTIFF(path, format, check);
  const file = await format.read(path, check.cache);
  if (file.kind === "raster") checkBlocks(path, [file.raster, ...file.overviews], check);
  else await format.describeCell?.(path, check.cache);
}

function checkCell(path: string, { cache, findings, isInTree }: HeightsCheck): void {
  const cell = new DTEDCell(cache.files.open(path), cache.options);
  const { voids } = gridStatistics(cell);
  const corner = { lat: Math.floor(cell.south), lon: Math.floor(cell.west) };
  const rightName = cellName(corner, cell.level);
  const named = cornerInName(path);
  const wayOut = `; it belongs at ${rightName}`;
  if (named && (named.lat !== corner.lat || named.lon !== corner.lon)) {
    const where =
      `its name and folder put it at ${named.lat},${named.lon}, but its header at ${cell.south},${cell.west}`;
    return findings.fail(path, where + wayOut);
  }
  const namedLevel = levelInName(path) ?? cell.level;
  if (namedLevel !== cell.level) {
    return findings.fail(
      path,
      `it is named as level ${namedLevel}, but its posts are those of level ${cell.level}${wayOut}`,
    );
  }
  if (!named && isInTree && LATITUDE_NAME.test(baseName(path))) {
    findings.warn(path, `its folder names no longitude, so a program that goes by names misses it${wayOut}`);
  }
  findings.result.cells.push({ path, ...voidCount(voids, cell.columns * cell.rows) });
}

/** Every band of every image is read, since a reader of heights passes over bands, pages and bad overviews. */
async function checkTIFF(path: string, format: HeightFormat, check: HeightsCheck): Promise<void> {
  const { TIFFDirectory } = await import("../../codecs/tiff/TIFFDirectory.ts");
  const { TIFFImage } = await import("../../codecs/tiff/TIFFImage.ts");
  const fail = (cause: string) => new DataError(`Cannot read GeoTIFF "${path}": ${cause}`, { path });
  const first = TIFFDirectory.open(check.cache.files.open(path), fail);
  const images = await Promise.all([first, ...first.following()].map((tags) => TIFFImage.open(tags)));
  const layers = images.map((image): Blocks => {
    const { width, height, block } = image;
    const bands = Array.from({ length: image.bands }, (_, band) => band);
    const readBlock = (across: number, down: number) => image.readBands(across, down, bands);
    return { width, height, blockWidth: block.width, blockHeight: block.height, readBlock };
  });
  const isWhole = checkBlocks(path, layers, check);
  // A map that lies among heights is sound, though it cannot be opened as heights.
  if (isWhole && images[0].bands < COLOR_BANDS) await format.read(path, check.cache);
}

/** Reads on past a bad block, so as to say how many there are. Returns whether there are none. */
function checkBlocks(path: string, layers: readonly Blocks[], { findings, onShare }: HeightsCheck): boolean {
  const acrossIn = ({ width, blockWidth }: Blocks) => Math.ceil(width / blockWidth);
  const countIn = (layer: Blocks) => acrossIn(layer) * Math.ceil(layer.height / layer.blockHeight);
  const total = layers.reduce((sum, layer) => sum + countIn(layer), 0);
  let firstFault: string | undefined;
  let bad = 0;
  let done = 0;
  for (const layer of layers) {
    for (let index = 0; index < countIn(layer); index++) {
      try {
        layer.readBlock(index % acrossIn(layer), Math.floor(index / acrossIn(layer)));
      } catch (error) {
        if (!isDamage(error)) throw error;
        firstFault ??= error.message;
        bad++;
      }
      onShare(++done / total);
    }
  }
  if (firstFault) findings.fail(path, `${firstFault} (bad blocks: ${groupDigits(bad)} of ${groupDigits(total)})`);
  return bad === 0;
}
