import type { ProgressListener } from "../../base/listeners.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { pathOf } from "../../base/paths.ts";
import { asOneRun } from "../../base/runs.ts";
import { cropLattice, type CropOptions, gridsInside } from "../../elevation/crop.ts";
import { checkSource, type ElevationSource, type Lattice } from "../../elevation/ElevationSource.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { boundsOf, subLattice } from "../../elevation/lattice.ts";
import { nativePosts } from "../../elevation/nativePosts.ts";
import { noteOrigins } from "../../elevation/origins.ts";
import { sourceOfGrids, surfacesOf } from "../../elevation/surfaces.ts";
import type { StreamedPosts } from "./writeGridTIFF.ts";

/** What part of a source to write. */
export interface ExtractOptions extends CropOptions {
  /** Hears how many tiles are done. */
  onProgress?: ProgressListener;
}

/**
 * Crops, merges and thins a source to a cloud-optimized GeoTIFF, which may be larger than memory, and returns its size.
 * It holds the posts of `cropGrid`, except that heights which all lie in one projected system keep their own grid.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { cropGrid, extractToFile, openElevation } from "@hypso/hypso";
 *
 * const source = await openElevation("builtin:sample");
 * const path = await Deno.makeTempFile({ suffix: ".tif" });
 * const { columns } = await extractToFile(source, path, { sampleFactor: 4 });
 * equal(columns, cropGrid(source, { sampleFactor: 4 }).columns);
 * await Deno.remove(path);
 * ```
 */
export async function extractToFile(
  source: ElevationSource,
  path: string | URL,
  options: ExtractOptions = {},
): Promise<{ columns: number; rows: number }> {
  const { writePosts } = await import("./writeGridTIFF.ts");
  const posts = postsToExtract(checkSource(source), options);
  const { onProgress } = options;
  await asOneRun(() => {
    noteOrigins(source);
    using output = new OutputFile(pathOf(path));
    // Heights that are not whole nearly always show it in the first tile.
    const misfit = writePosts(output, posts, { sampleType: "int16", onProgress });
    if (misfit !== undefined) writePosts(output, posts, { sampleType: "float32", onProgress });
    output.commit();
  });
  return { columns: posts.lattice.columns, rows: posts.lattice.rows };
}

function postsToExtract(source: ElevationSource, options: CropOptions): StreamedPosts {
  const inDegrees = cropLattice(source, options);
  const grids = gridsInside(source, options.bounds ?? boundsOf(source)!);
  // The open sea is in degrees, so it counts as another system.
  const surfaces = surfacesOf(grids);
  if (surfaces.length !== 1 || !surfaces[0].projected) return streamOf(source, inDegrees);
  const { lattice, projected } = nativePosts(source, options.bounds);
  return { ...streamOf(sourceOfGrids(surfaces[0].grids), thinned(lattice, options.sampleFactor ?? 1)), projected };
}

function streamOf(source: ElevationSource, lattice: Lattice): StreamedPosts {
  return { lattice, read: (...part) => readPosts(source, subLattice(lattice, ...part)) };
}

function thinned(lattice: Lattice, factor: number): Lattice {
  return {
    ...lattice,
    lonStep: lattice.lonStep * factor,
    latStep: lattice.latStep * factor,
    columns: Math.ceil(lattice.columns / factor),
    rows: Math.ceil(lattice.rows / factor),
  };
}
