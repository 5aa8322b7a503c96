import type { ExpectedPosts, PostGrid } from "../../elevation/ElevationSource.ts";
import { blendPosts, postOf, snapToPost } from "../../elevation/gridHeight.ts";
import { subLattice } from "../../elevation/lattice.ts";
import type { Cell } from "./products.ts";

/** Opens the cell that lies some degrees east and north of another. The sea gives undefined. */
export type Neighbours = (east: number, north: number) => LandCell | undefined;

/**
 * A tile with all four of its edges, as a DTED cell has them. Its file lacks the east column and the south row, so they
 * are read from its neighbours when they are needed. Columns and rows count from the cell's south-west corner.
 */
export class LandCell {
  /** The whole cell. */
  readonly grid: PostGrid;
  /** The step of sea beside its west and north edges, and off the corner between them, over which its ground runs out. */
  readonly shores: { readonly west: PostGrid; readonly north: PostGrid; readonly corner: PostGrid };
  readonly #cell: Cell;
  readonly #tile: PostGrid;
  readonly #neighbours: Neighbours;

  constructor(cell: Cell, tile: PostGrid, neighbours: Neighbours) {
    this.#cell = cell;
    this.#tile = tile;
    this.#neighbours = neighbours;
    const { columns, rows } = tile;
    this.grid = this.#window(0, 0, columns + 1, rows + 1);
    this.shores = {
      west: this.#window(-1, 0, 2, rows + 1),
      north: this.#window(0, rows, columns + 1, 2),
      corner: this.#window(-1, rows, 2, 2),
    };
  }

  #window(left: number, bottom: number, columns: number, rows: number): PostGrid {
    const { lonStep, latStep, overviews } = this.#tile;
    const corner = { west: this.#cell.lon, south: this.#cell.lat, lonStep, latStep, columns, rows };
    return {
      ...subLattice(corner, left, bottom, columns, rows),
      overviews,
      column: (x) => this.#columnPart(left + x, bottom, rows).slice(),
      columnPart: (x, firstRow, count) => this.#columnPart(left + x, bottom + firstRow, count),
      post: (x, y) => this.#post(left + x, bottom + y),
      expect: (posts) =>
        this.#expect({ ...posts, firstColumn: left + posts.firstColumn, firstRow: bottom + posts.firstRow }),
    };
  }

  #columnPart(x: number, firstRow: number, rows: number): Int16Array | Float32Array | Float64Array {
    const tile = this.#tile;
    const first = Math.max(1, firstRow);
    const count = x >= 0 && x < tile.columns ? Math.min(tile.rows + 1, firstRow + rows) - first : 0;
    if (count === rows) return tile.columnPart!(x, first - 1, count);
    const heights = new Float32Array(rows);
    if (count > 0) heights.set(tile.columnPart!(x, first - 1, count), first - firstRow);
    for (let y = firstRow; y < firstRow + rows; y++) {
      if (y < first || y >= first + count) heights[y - firstRow] = this.#post(x, y);
    }
    return heights;
  }

  /** The height at any post within a step of the cell. Where a neighbour has another spacing, its edge is interpolated. */
  #post(x: number, y: number): number {
    const { columns, rows } = this.#tile;
    // No file holds the South Pole, so the last row keeps its heights up to it.
    if (y === 0 && this.#cell.lat === -90) y = 1;
    const east = Math.floor(x / columns);
    const north = Math.floor((y - 1) / rows);
    if (east === 0 && north === 0) return postOf(this.#tile, x, y - 1);
    const owner = this.#neighbours(east, north);
    if (!owner) return 0;
    const position = {
      x: snapToPost((x / columns - east) * owner.#tile.columns),
      y: snapToPost((y / rows - north) * owner.#tile.rows),
    };
    return Math.fround(blendPosts(position, "bilinear", (column, row) => owner.#post(column, row)));
  }

  /** Passes a hint on to the tile, and to the neighbours that hold its east column and its south row. */
  #expect({ firstColumn, firstRow, columns, rows }: ExpectedPosts): void {
    const tile = this.#tile;
    const part = {
      west: firstColumn / tile.columns,
      east: (firstColumn + columns - 1) / tile.columns,
      south: firstRow / tile.rows,
      north: (firstRow + rows - 1) / tile.rows,
    };
    for (const east of part.east >= 1 ? [0, 1] : [0]) {
      for (const north of part.south <= 0 && this.#cell.lat > -90 ? [0, -1] : [0]) {
        const owner = east === 0 && north === 0 ? this : this.#neighbours(east, north);
        if (owner) owner.#expectOwn(part.west - east, part.south - north, part.east - east, part.north - north);
      }
    }
  }

  /** A hint of the file's own posts in a box, whose edges are in degrees from the cell's south-west corner. */
  #expectOwn(west: number, south: number, east: number, north: number): void {
    const tile = this.#tile;
    const firstColumn = Math.max(0, Math.floor(snapToPost(west * tile.columns)));
    const firstRow = Math.max(0, Math.floor(snapToPost(south * tile.rows)) - 1);
    const columns = Math.min(tile.columns, Math.ceil(snapToPost(east * tile.columns)) + 1) - firstColumn;
    const rows = Math.min(tile.rows, Math.ceil(snapToPost(north * tile.rows))) - firstRow;
    if (columns > 0 && rows > 0) tile.expect?.({ firstColumn, firstRow, columns, rows });
  }
}
