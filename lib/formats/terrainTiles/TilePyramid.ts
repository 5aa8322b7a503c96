import { LRUCache } from "../../base/LRUCache.ts";
import { formatNumber } from "../../base/text.ts";
import { type Tile, tileID } from "../../geo/tileGrid.ts";
import { clamp, lerp, modulo, powerOfTwo } from "../../math/mod.ts";
import { spacingIn, type TileHeights } from "./TileHeights.ts";

/** Enough for an ancestor, its neighbours, and the missing tiles on the way to them. */
const KEPT_TILES = 64;
/** The most hinted tiles that are remembered, in case their ancestors are needed. */
const MAX_HINTED = 4096;

/** A set with a tile everywhere that it has one at any lower zoom. */
export class TilePyramid {
  readonly #tiles: TileHeights;
  readonly #size: number;
  readonly #minZoom: number;
  /** By their IDs. Null stands for a tile that the set lacks. */
  readonly #ancestors = new LRUCache<number, Float32Array | null>(KEPT_TILES);
  readonly #reportedZooms = new Set<number>();
  #hinted: Tile[] = [];

  constructor(tiles: TileHeights, size: number, minZoom: number) {
    this.#tiles = tiles;
    this.#size = size;
    this.#minZoom = minZoom;
  }

  /** A hint that some tiles will be read. */
  expect(tiles: readonly Tile[]): void {
    this.#tiles.set.expect?.(tiles);
    this.#hinted = this.#hinted.concat(tiles).slice(-MAX_HINTED);
  }

  /** A tile's heights, row by row from the top. One that is missing is enlarged from its nearest ancestor, if any. */
  heights(tile: Tile): Float32Array | null {
    const own = this.#tiles.read(tile);
    if (own) return own;
    this.#expectAncestors([tile, ...this.#hinted.splice(0)]);
    const ancestor = this.#ancestorsOf(tile).find((each) => this.#stored(each));
    if (!ancestor) return null;
    const heights = this.#enlarged(ancestor, tile);
    if (heights.some(Number.isFinite)) this.#report(ancestor);
    return heights;
  }

  #report(ancestor: Tile): void {
    if (this.#reportedZooms.has(ancestor.z)) return;
    this.#reportedZooms.add(ancestor.z);
    const spacing = formatNumber(spacingIn(ancestor, this.#size), 1);
    this.#tiles.warn(
      `finer tiles are missing in places, so zoom ${ancestor.z} is used there, with a spacing of ${spacing} m`,
    );
  }

  /** Where one tile is missing, so are most near it. Asking for all their ancestors at once saves a trip for each. */
  #expectAncestors(tiles: readonly Tile[]): void {
    const { set } = this.#tiles;
    if (!set.expect) return;
    const ancestors = new Map(tiles.flatMap((tile) => this.#ancestorsOf(tile)).map((tile) => [tileID(tile), tile]));
    set.expect([...ancestors.values()]);
  }

  /** The parent first. */
  #ancestorsOf({ z, x, y }: Tile): Tile[] {
    return Array.from({ length: z - this.#minZoom }, (_, i) => ({ z: z - i - 1, x: x >> i + 1, y: y >> i + 1 }));
  }

  #stored(tile: Tile): Float32Array | null {
    const id = tileID(tile);
    const known = this.#ancestors.get(id);
    if (known !== undefined) return known;
    const heights = this.#tiles.read(tile);
    // Hypso leaves out a tile where it had no heights, and the 0 m that its parent has there is only padding.
    const unpadded = this.#tiles.set.facts.isOwn ? heights?.map((height) => height === 0 ? NaN : height) : heights;
    return this.#ancestors.set(id, unpadded ?? null);
  }

  /** Interpolates between the middles of an ancestor's pixels, and on to those of its neighbours, so there is no seam. */
  #enlarged(ancestor: Tile, tile: Tile): Float32Array {
    const size = this.#size;
    const scale = powerOfTwo(ancestor.z - tile.z);
    const positionOf = (index: number, pixel: number) => (index * size + pixel + 0.5) * scale - 0.5;
    const pixelAt = this.#pixelsAround(ancestor);
    const heights = new Float32Array(size * size);
    for (let row = 0; row < size; row++) {
      const y = positionOf(tile.y, row) - ancestor.y * size;
      const top = Math.floor(y);
      for (let column = 0; column < size; column++) {
        const x = positionOf(tile.x, column) - ancestor.x * size;
        const left = Math.floor(x);
        const upper = lerp(pixelAt(left, top), pixelAt(left + 1, top), x - left);
        const lower = lerp(pixelAt(left, top + 1), pixelAt(left + 1, top + 1), x - left);
        heights[row * size + column] = lerp(upper, lower, y - top);
      }
    }
    return heights;
  }

  /** Gives a tile's pixels, and those just beyond it. Where it has no neighbour, its edge repeats. */
  #pixelsAround(tile: Tile): (column: number, row: number) => number {
    const size = this.#size;
    const own = this.#stored(tile)!;
    const count = 1 << tile.z;
    return (column, row) => {
      if (column >= 0 && column < size && row >= 0 && row < size) return own[row * size + column];
      const x = modulo(tile.x + Math.floor(column / size), count);
      const y = tile.y + Math.floor(row / size);
      const neighbour = y >= 0 && y < count ? this.#stored({ z: tile.z, x, y }) : null;
      if (neighbour) return neighbour[modulo(row, size) * size + modulo(column, size)];
      return own[clamp(row, 0, size - 1) * size + clamp(column, 0, size - 1)];
    };
  }
}
