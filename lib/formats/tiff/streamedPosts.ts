// Hands the posts of a grid or a source to the GeoTIFF writer, one tile at a time.
import { TILE_SIDE } from "../../codecs/tiff/tileSamples.ts";
import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { subLattice } from "../../elevation/lattice.ts";
import type { NativePosts } from "../../elevation/nativePosts.ts";
import { cellHolding, readStrip } from "../../elevation/strips.ts";

/**
 * Reads some columns and rows of a lattice, at most a tile's, column by column from the south-west. Voids are NaN or
 * `NULL_POST`. The posts are good until the next call.
 */
type TileReader = (column: number, row: number, columns: number, rows: number) => Float32Array | Int16Array;

/** Posts that are read a piece at a time. */
export interface StreamedPosts extends NativePosts {
  /** What they hold in place of heights, if they are a result. */
  readonly quantity?: string;
  /** Whether they should be read one column of tiles after another. */
  readonly isInColumns?: boolean;
  readonly read: TileReader;
}

const TILE_POSTS = TILE_SIDE * TILE_SIDE;

/** The posts of a grid. A projected grid keeps its own system. */
export function streamOfGrid(grid: PostGrid): StreamedPosts {
  const { projected, quantity } = grid;
  const own = projected?.grid ?? grid;
  const posts = new Float32Array(TILE_POSTS);
  const read: TileReader = (column, row, columns, rows) => {
    for (let x = 0; x < columns; x++) {
      const part = own.columnPart?.(column + x, row, rows) ?? own.column(column + x).subarray(row, row + rows);
      posts.set(part, x * rows);
    }
    return posts.subarray(0, columns * rows);
  };
  return { lattice: own, projected, quantity, read };
}

/** The heights of a source at some posts. */
export async function streamOfSource(source: ElevationSource, wanted: NativePosts): Promise<StreamedPosts> {
  const { lattice, projected } = wanted;
  const cell = projected ? undefined : cellHolding(source, lattice);
  if (cell) return { lattice, isInColumns: true, read: stripReader(cell, lattice) };
  const { readPosts } = await import("../../elevation/readPosts.ts");
  const posts = new Float32Array(TILE_POSTS);
  const read: TileReader = (column, row, columns, rows) => {
    const into = posts.subarray(0, columns * rows);
    return readPosts(source, subLattice(lattice, column, row, columns, rows), { projected, into });
  };
  return { lattice, projected, read };
}

/** Reads a whole column of tiles at once. */
function stripReader(cell: PostGrid, lattice: Lattice): TileReader {
  // A tile's posts come before the strip in one array, since copying within it makes no garbage.
  const posts = new Int16Array(TILE_POSTS + TILE_SIDE * lattice.rows);
  const strip = posts.subarray(TILE_POSTS);
  let stripColumn: number | undefined;
  return (column, row, columns, rows) => {
    if (column !== stripColumn) readStrip(cell, subLattice(lattice, column, 0, columns, lattice.rows), strip);
    stripColumn = column;
    for (let x = 0; x < columns; x++) {
      const start = TILE_POSTS + x * lattice.rows + row;
      posts.copyWithin(x * rows, start, start + rows);
    }
    return posts.subarray(0, columns * rows);
  };
}
