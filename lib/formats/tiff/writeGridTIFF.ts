import type { ProgressListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { firstMisfit, type PostColumns, TILE_SIDE, withTileOf } from "../../codecs/tiff/tileSamples.ts";
import { NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import type { Credit } from "../../elevation/metadata.ts";
import type { NativePosts } from "../../elevation/nativePosts.ts";
import { fromOwnLattice } from "../../elevation/projectedGrid.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { TIFFPlace } from "./placeTags.ts";
import { type StreamedPosts, streamOfGrid } from "./streamedPosts.ts";
import { TIFFWriter } from "./TIFFWriter.ts";

/** How a grid is written. */
export interface GridTIFFOptions {
  /** The default is "float32". Nodata is -32767, or 255 for "uint8". Values that the type cannot hold are refused. */
  sampleType?: "float32" | "int16" | "uint8";
  /** What the values are, such as "path loss in dB", unless they are heights. By default, the quantity of the posts. */
  result?: string;
  /** How overviews are made: by "mean", the default for heights, or by "nearest", the default for a result. */
  overviews?: "mean" | "nearest";
  /** Whom the file credits in its Copyright tag, such as a terrain's `metadata.credits`. */
  credits?: readonly Credit[];
  /** Hears how many tiles are done. */
  onProgress?: ProgressListener;
}

const BYTE_NO_DATA = 255;
const WHOLE_RANGES = { int16: { min: -32768, max: 32767 }, uint8: { min: 0, max: BYTE_NO_DATA - 1 } };

/** Writes a grid as a cloud-optimized GeoTIFF, whole or not at all. A projected grid keeps its own system. */
// deno-lint-ignore require-await
export async function writeGridTIFF(path: string, grid: PostGrid, options: GridTIFFOptions = {}): Promise<void> {
  using output = new OutputFile(path);
  const misfit = writePosts(output, streamOfGrid(grid), options);
  if (misfit !== undefined) {
    throw new OptionError(`Cannot write ${misfit} to "${path}" as ${options.sampleType}; use float32`);
  }
  output.commit();
}

/** Writes posts. If one does not fit the sample type, it writes nothing and returns that value. */
export function writePosts(output: OutputFile, posts: StreamedPosts, options: GridTIFFOptions): number | undefined {
  const { sampleType = "float32", result = posts.quantity, credits, onProgress } = options;
  const { overviews = posts.quantity === undefined ? "mean" : "nearest" } = options;
  const { columns: width, rows: height } = posts.lattice;
  const noData = sampleType === "uint8" ? BYTE_NO_DATA : NULL_POST;
  const place = placeOfPosts(posts);
  using writer = new TIFFWriter(output, { width, height, place, sampleType, noData, overviews, result, credits });
  const across = Math.ceil(width / TILE_SIDE);
  const down = Math.ceil(height / TILE_SIDE);
  const order = posts.isInColumns ? tilesByColumns(across, down) : tilesByQuarters(0, 0, across, down);
  let done = 0;
  for (const { x, y } of order) {
    const part = readTile(posts, x * TILE_SIDE, y * TILE_SIDE);
    const alwaysFits = sampleType === "float32" || (sampleType === "int16" && part.posts instanceof Int16Array);
    const misfit = withTileOf(part, (tile) => {
      const found = alwaysFits ? undefined : firstMisfit(tile, WHOLE_RANGES[sampleType]);
      if (found === undefined) writer.add(x, y, tile);
      return found;
    });
    if (misfit !== undefined) return misfit;
    onProgress?.(++done, across * down);
  }
  writer.finish();
}

/** Neighbours come together, so that few input files and few unfinished overviews are held at once. */
function* tilesByQuarters(x: number, y: number, across: number, down: number): Generator<{ x: number; y: number }> {
  if (across <= 0 || down <= 0) return;
  if (across * down === 1) return yield { x, y };
  let half = 1;
  while (2 * half < Math.max(across, down)) half *= 2;
  yield* tilesByQuarters(x, y, Math.min(half, across), Math.min(half, down));
  yield* tilesByQuarters(x, y + half, Math.min(half, across), down - half);
  yield* tilesByQuarters(x + half, y + half, across - half, down - half);
  yield* tilesByQuarters(x + half, y, across - half, Math.min(half, down));
}

function* tilesByColumns(across: number, down: number): Generator<{ x: number; y: number }> {
  for (let x = 0; x < across; x++) {
    for (let y = 0; y < down; y++) yield { x, y };
  }
}

function readTile({ lattice, read }: StreamedPosts, left: number, top: number): PostColumns {
  const columns = Math.min(TILE_SIDE, lattice.columns - left);
  const rows = Math.min(TILE_SIDE, lattice.rows - top);
  return { posts: read(left, lattice.rows - top - rows, columns, rows), columns, rows, noData: NULL_POST };
}

/** Each post is the middle of a pixel. */
function placeOfPosts({ lattice, projected }: NativePosts): TIFFPlace {
  const units = projected?.unitsPerDegree ?? 1;
  const across = lattice.lonStep * units;
  const down = lattice.latStep * units;
  const { west, north } = extentOf(lattice);
  return {
    crs: projected?.system.crs ?? "EPSG:4326",
    isInDegrees: projected?.system.metersPerUnit === undefined,
    metersPerUnit: projected?.system.metersPerUnit,
    transform: [fromOwnLattice(west, units) - across / 2, across, 0, fromOwnLattice(north, units) + down / 2, 0, -down],
  };
}
