import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import {
  type ExpectedPosts,
  heightOfPost,
  type Lattice,
  NULL_POST,
  type PostGrid,
} from "../../elevation/ElevationSource.ts";
import type { Raster } from "./Raster.ts";
import { type Posts, transpose } from "./transpose.ts";

interface Tile {
  readonly firstColumn: number;
  readonly columns: number;
  /** Counted from the south. */
  readonly firstRow: number;
  readonly rows: number;
  /** Column by column from the south-west; null if all are void. */
  posts: Posts | null;
  /** Whether some of them are -32767, which columns give as NaN. */
  hasNullPosts: boolean;
  /** The value of `loads` when the cache was last told that it is in use. */
  usedAt: number;
  isCached: boolean;
  isPinned: boolean;
  /** Its key in the cache, which calls it on eviction. */
  readonly drop: () => void;
  readonly unpin: () => void;
}

/** Thin strips are stacked into tiles at least this high. */
const MIN_TILE_ROWS = 128;
/** Wider strips are cut into tiles of this width, so that the cache can keep a part of one. */
const STRIP_TILE_COLUMNS = 512;
/** A block that is higher than this costs too much to decode twice, and is kept whole. */
const MAX_STRIP_ROWS = 512;
/** Of the strips that are decoded for one tile, the tiles beside it may fill this share of the cache. */
const NEIGHBOURS_SHARE = 1 / 4;
/** The four posts around a place may lie in four tiles. */
const MIN_PINNED = 4;
const TILE_OVERHEAD_BYTES = 512;

/**
 * The tiles that were decoded last. They outlive eviction, or a column that is larger than the cache would be decoded
 * again for each of its neighbours.
 */
const pinnedTiles = new WeakMap<ColumnCache, Tile[]>();

/** Counts the decodings of all rasters. Between two of them, the cache need hear only once that a tile is in use. */
let loads = 0;

/** A raster's pixels in transposed tiles, which are decoded when touched and kept while a shared cache allows. */
export class RasterTiles {
  readonly #raster: Raster;
  readonly #isSouthUp: boolean;
  readonly #cache: ColumnCache;
  readonly #tileColumns: number;
  readonly #tileRows: number;
  readonly #tilesPerBlock: number;
  readonly #tilesDown: number;
  readonly #tiles = new Map<number, Tile>();
  #last: Tile | undefined;

  constructor(raster: Raster, isSouthUp: boolean, cache: ColumnCache) {
    const { width, height, blockWidth, blockHeight } = raster;
    const isStriped = blockWidth >= width && blockHeight <= MAX_STRIP_ROWS;
    this.#raster = raster;
    this.#isSouthUp = isSouthUp;
    this.#cache = cache;
    this.#tileColumns = isStriped ? STRIP_TILE_COLUMNS : blockWidth;
    this.#tileRows = blockHeight * Math.ceil(MIN_TILE_ROWS / blockHeight);
    this.#tilesPerBlock = isStriped ? Math.ceil(width / STRIP_TILE_COLUMNS) : 1;
    this.#tilesDown = Math.ceil(height / this.#tileRows);
  }

  /** One post. Rows are counted from the south. */
  post(column: number, row: number): number {
    const tile = this.#tileAt(column, row, 1);
    return tile.posts ? heightOfPost(tile.posts[(column - tile.firstColumn) * tile.rows + row - tile.firstRow]) : NaN;
  }

  /** Fills an array with a column's posts, northward from a row. */
  copy(column: number, firstRow: number, into: Float32Array): Float32Array {
    const tilesCrossed = Math.ceil(into.length / this.#tileRows) + 1;
    for (let done = 0; done < into.length;) {
      const tile = this.#tileAt(column, firstRow + done, tilesCrossed);
      const skipped = firstRow + done - tile.firstRow;
      const count = Math.min(tile.rows - skipped, into.length - done);
      const start = (column - tile.firstColumn) * tile.rows + skipped;
      if (tile.posts) into.set(tile.posts.subarray(start, start + count), done);
      else into.fill(NaN, done, done + count);
      if (tile.hasNullPosts) { for (let i = done; i < done + count; i++) into[i] = heightOfPost(into[i]); }
      done += count;
    }
    return into;
  }

  /** Passes on a hint of some posts, as all the blocks that their tiles are decoded from. */
  expect({ firstColumn, firstRow, columns, rows }: ExpectedPosts): void {
    const { height, blockWidth, blockHeight } = this.#raster;
    const top = this.#isSouthUp ? firstRow : height - firstRow - rows;
    const end = Math.min(height, Math.ceil((top + rows) / this.#tileRows) * this.#tileRows);
    this.#raster.expectBlocks?.({
      left: Math.floor(firstColumn / blockWidth),
      right: Math.floor((firstColumn + columns - 1) / blockWidth),
      top: (top - top % this.#tileRows) / blockHeight,
      bottom: Math.floor((end - 1) / blockHeight),
    });
  }

  #tileAt(column: number, row: number, tilesInUse: number): Tile {
    if (this.#last && holds(this.#last, column, row)) return this.#last;
    const { width, height } = this.#raster;
    if (!(column >= 0 && column < width && row >= 0 && row < height)) {
      throw new RangeError(`Cannot read post ${column},${row} of a grid of ${width} x ${height}`);
    }
    const across = Math.floor(column / this.#tileColumns);
    const down = Math.floor((this.#isSouthUp ? row : height - 1 - row) / this.#tileRows);
    const known = this.#tiles.get(this.#keyOf(across, down));
    if (known && known.usedAt !== loads) {
      known.usedAt = loads;
      this.#cache.get(known.drop);
    }
    this.#last = known ?? this.#load(across, down, tilesInUse);
    return this.#last;
  }

  #keyOf(across: number, down: number): number {
    return across * this.#tilesDown + down;
  }

  #load(across: number, down: number, tilesInUse: number): Tile {
    const places = [...this.#missingNeighbours(across, down, tilesInUse), across];
    const tiles = places.map((place) => this.#emptyTile(place, down));
    this.#decode(tiles, Math.floor(across / this.#tilesPerBlock), down);
    loads++;
    const wanted = tiles.at(-1)!;
    this.#pin(wanted, tilesInUse);
    for (const [i, tile] of tiles.entries()) {
      // One block of floats marks all its voids with NaN.
      const isOneOfFloats = tile.posts instanceof Float32Array && this.#raster.blockHeight >= tile.rows;
      tile.hasNullPosts = !isOneOfFloats && (tile.posts?.includes(NULL_POST) ?? false);
      this.#tiles.set(this.#keyOf(places[i], down), tile);
      this.#cache.set(tile.drop, tile.drop, (tile.posts?.byteLength ?? 0) + TILE_OVERHEAD_BYTES);
    }
    return wanted;
  }

  /** The other tiles of the same strips that are worth keeping. */
  #missingNeighbours(across: number, down: number, tilesInUse: number): number[] {
    if (this.#tilesPerBlock === 1) return [];
    const tileBytes = this.#tileColumns * this.#tileRows * Float32Array.BYTES_PER_ELEMENT;
    const share = Math.min(NEIGHBOURS_SHARE, 1 / (tilesInUse + 1));
    const span = Math.max(1, Math.min(this.#tilesPerBlock, Math.floor(this.#cache.limit * share / tileBytes)));
    const first = across - across % span;
    const places = Array.from({ length: Math.min(span, this.#tilesPerBlock - first) }, (_, i) => first + i);
    return places.filter((place) => place !== across && !this.#tiles.has(this.#keyOf(place, down)));
  }

  #emptyTile(across: number, down: number): Tile {
    const { width, height } = this.#raster;
    const firstColumn = across * this.#tileColumns;
    const top = down * this.#tileRows;
    const rows = Math.min(this.#tileRows, height - top);
    const release = (hold: "isCached" | "isPinned") => (): void => {
      tile[hold] = false;
      if (tile.isCached || tile.isPinned) return;
      this.#tiles.delete(this.#keyOf(across, down));
      if (this.#last === tile) this.#last = undefined;
    };
    const tile: Tile = {
      firstColumn,
      columns: Math.min(this.#tileColumns, width - firstColumn),
      firstRow: this.#isSouthUp ? top : height - top - rows,
      rows,
      posts: null,
      hasNullPosts: false,
      usedAt: loads,
      isCached: true,
      isPinned: false,
      drop: release("isCached"),
      unpin: release("isPinned"),
    };
    return tile;
  }

  /** Fills tiles that lie side by side in one column of blocks. */
  #decode(tiles: readonly Tile[], blockAcross: number, down: number): void {
    const { blockWidth, blockHeight } = this.#raster;
    const { rows } = tiles[0];
    // Thin strips on a server would otherwise cost a request each.
    if (rows > blockHeight) this.expect(tiles[0]);
    for (let y = 0; y < rows; y += blockHeight) {
      const block = this.#raster.readBlock(blockAcross, (down * this.#tileRows + y) / blockHeight);
      if (!block) continue;
      for (const tile of tiles) {
        tile.posts = postsFor(tile, block, blockHeight >= rows);
        transpose(block.subarray(tile.firstColumn - blockAcross * blockWidth), tile.posts, {
          columns: tile.columns,
          rows: Math.min(blockHeight, rows - y),
          rowLength: blockWidth,
          columnLength: rows,
          start: this.#isSouthUp ? y : rows - 1 - y,
          step: this.#isSouthUp ? 1 : -1,
        });
      }
    }
  }

  #pin(tile: Tile, tilesInUse: number): void {
    const pinned = pinnedTiles.get(this.#cache) ?? [];
    pinnedTiles.set(this.#cache, pinned);
    tile.isPinned = true;
    pinned.push(tile);
    while (pinned.length > Math.max(MIN_PINNED, tilesInUse)) pinned.shift()!.unpin();
  }
}

function holds({ firstColumn, columns, firstRow, rows }: Tile, column: number, row: number): boolean {
  return column >= firstColumn && column < firstColumn + columns && row >= firstRow && row < firstRow + rows;
}

/** A tile's posts, in an array that can also hold those of a block. */
function postsFor({ posts, columns, rows }: Tile, block: Posts, isOnlyBlock: boolean): Posts {
  const isWhole = block instanceof Int16Array;
  if (posts) return isWhole || posts instanceof Float32Array ? posts : new Float32Array(posts);
  const fresh = isWhole ? new Int16Array(columns * rows) : new Float32Array(columns * rows);
  return isOnlyBlock ? fresh : fresh.fill(NULL_POST);
}

/** A raster's pixels as the posts of a lattice, read through a cache. Its top row is the northern, unless `isSouthUp`. */
export function rasterGrid(raster: Raster, lattice: Lattice, isSouthUp: boolean, cache: ColumnCache): PostGrid {
  const tiles = new RasterTiles(raster, isSouthUp, cache);
  let part = new Float32Array(0);
  return {
    ...lattice,
    columns: raster.width,
    rows: raster.height,
    column: (index) => tiles.copy(index, 0, new Float32Array(raster.height)),
    columnPart(index, firstRow, rows) {
      if (part.length !== rows) part = new Float32Array(rows);
      return tiles.copy(index, firstRow, part);
    },
    post: (column, row) => tiles.post(column, row),
    ...raster.expectBlocks && { expect: (posts: ExpectedPosts) => tiles.expect(posts) },
  };
}
