import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import { pathOf } from "../../base/paths.ts";
import { groupDigits } from "../../base/text.ts";
import { cropLattice, type CropOptions, gridsInside, quantityAmong } from "../../elevation/crop.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { boundsOf } from "../../elevation/lattice.ts";
import { isInflated, spacingSource } from "../../elevation/mixes.ts";
import { type NativePosts, nativePosts } from "../../elevation/nativePosts.ts";
import { surfacesOf } from "../../elevation/surfaces.ts";
import { readAhead, Terrain } from "../../elevation/Terrain.ts";
import { areaToTake } from "../../elevation/worldwide.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { asOneRun } from "../../io/runs.ts";

/** What part of a source to write. */
export interface ExtractOptions extends CropOptions {
  /** Hears how many tiles are done. */
  onProgress?: ProgressListener;
  /** Hears when a mix of spacings is too large to write at its finest, and which spacing is used. */
  onWarning?: WarningListener;
}

/**
 * Crops, merges and thins a source to a cloud-optimized GeoTIFF, which may be larger than memory, and returns its size.
 * It holds the posts of `cropGrid`, except that heights which all lie in one projected system keep their own grid, and
 * that a mix which would be enormous at its finest spacing takes a coarser one, unless a `sampleFactor` is given.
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
  const terrain = Terrain.from(source);
  const { writePosts } = await import("./writeGridTIFF.ts");
  const { streamOfSource } = await import("./streamedPosts.ts");
  options = { ...options, bounds: areaToTake(terrain, options.bounds) };
  const { credits } = terrain.metadata;
  const wanted = postsToExtract(terrain, options);
  const quantity = quantityAmong(gridsInside(terrain, options.bounds ?? boundsOf(terrain)!));
  readAhead(terrain)?.posts(wanted.lattice, wanted.projected);
  const posts = { ...await streamOfSource(terrain, wanted), quantity };
  const { onProgress } = options;
  await asOneRun(() => {
    terrain.noteFiles();
    using output = new OutputFile(pathOf(path));
    // Heights that are not whole nearly always show it in the first tile.
    const misfit = writePosts(output, posts, { sampleType: "int16", credits, onProgress });
    if (misfit !== undefined) writePosts(output, posts, { sampleType: "float32", credits, onProgress });
    output.commit();
  });
  return { columns: posts.lattice.columns, rows: posts.lattice.rows };
}

function postsToExtract(source: Terrain, options: ExtractOptions): NativePosts {
  const { bounds, sampleFactor, onWarning } = options;
  const wayOut = "; a sample factor sets another spacing, counted in the finest posts";
  const spaced = sampleFactor === undefined ? spacingSource(source, bounds, { onWarning, wayOut }) : source;
  const inDegrees = cropLattice(spaced, options);
  const area = bounds ?? boundsOf(source)!;
  const { columns, rows } = inDegrees;
  if (isInflated(columns * rows, source, area)) {
    onWarning?.(
      `The extract will have about ${groupDigits(columns * rows)} posts, far more than the data have, and will be ` +
        "slow to write; a smaller bbox or a larger sample factor makes fewer",
    );
  }
  // The open sea is in degrees, so it counts as another system.
  const surfaces = surfacesOf(gridsInside(source, area));
  if (surfaces.length !== 1 || !surfaces[0].projected) return { lattice: inDegrees };
  const { lattice, projected } = nativePosts(spaced, bounds);
  return { lattice: thinned(lattice, sampleFactor ?? 1), projected };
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
