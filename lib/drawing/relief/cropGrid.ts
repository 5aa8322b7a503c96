import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { cropLattice, type CropOptions, MAX_GRID_POSTS, quantityAmong } from "../../elevation/crop.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { readAhead } from "../../elevation/Terrain.ts";
import { OMGrid } from "./OMGrid.ts";

/** Crops, merges and thins a source into one grid in memory, with NaN for voids. */
export function cropGrid(source: ElevationSource, options: CropOptions = {}): OMGrid {
  const lattice = cropLattice(source, options);
  if (lattice.columns * lattice.rows > MAX_GRID_POSTS) {
    throw new OptionError(
      `Cannot hold ${lattice.columns} x ${lattice.rows} posts: the limit is ${groupDigits(MAX_GRID_POSTS)}; ` +
        `take a smaller box or a larger sample factor`,
    );
  }
  readAhead(source)?.posts(lattice);
  const quantity = quantityAmong(source.gridsIn(extentOf(lattice)));
  return new OMGrid({ ...lattice, quantity, data: readPosts(source, lattice) });
}
