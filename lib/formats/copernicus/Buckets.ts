import { LRUCache } from "../../base/LRUCache.ts";
import { withoutKeys } from "../../base/paths.ts";
import type { DecoderFinder } from "../../codecs/tiff/codings.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { Freshness, Network } from "../../io/http/Network.ts";
import { modulo } from "../../math/mod.ts";
import { LandCell } from "./LandCell.ts";
import { addressOf, type Cell, fileOf, type Product } from "./products.ts";
import { readTile } from "./readTile.ts";
import { indexOf, TileList } from "./TileList.ts";

const LIST_FILE = "tileList.txt";
const MAX_OPEN_CELLS = 8192;
/** The public buckets hold a finished release. A mirror may still be filling, and an old list would make its land sea. */
const PUBLIC_FRESHNESS: Freshness = { maxAge: 86_400 };

/** The files of one product, and of the coarser one behind it. Nothing is fetched until it is asked for. */
export class Buckets {
  /** The best first. */
  readonly #products: readonly Product[];
  readonly #network: Network;
  readonly #decoders: DecoderFinder;
  readonly #cache: CellCache;
  readonly #freshness: Freshness | undefined;
  readonly #lists = new Map<Product, TileList>();
  readonly #open = new LRUCache<number, LandCell>(MAX_OPEN_CELLS);

  constructor(product: Product, network: Network, decoders: DecoderFinder, cache: CellCache) {
    this.#products = product === 30 ? [30, 90] : [90];
    this.#network = network;
    this.#decoders = decoders;
    this.#cache = cache;
    this.#freshness = cache.given.mirror === undefined ? PUBLIC_FRESHNESS : undefined;
  }

  /** The best product that has a cell; undefined for the sea, which is whatever none of them has. */
  productOf(cell: Cell): Product | undefined {
    return this.#products.find((product) => this.#listOf(product).has(cell));
  }

  /** Starts to fetch the headers of some cells, all at once. */
  expect(cells: readonly Cell[]): void {
    for (const cell of cells) {
      const url = this.#open.get(indexOf(cell)) ? undefined : this.#urlOf(cell);
      if (url) this.#network.expectOpen(url, this.#freshness);
    }
  }

  /** Opens a cell; undefined for the sea. A listed cell that cannot be fetched is an error. */
  open(cell: Cell): LandCell | undefined {
    const known = this.#open.get(indexOf(cell));
    if (known) return known;
    const url = this.#urlOf(cell);
    if (!url) return undefined;
    const tile = readTile(this.#network.open(url, this.#freshness), cell, this.#decoders, this.#cache);
    const neighbours = (east: number, north: number) => this.open(cellBeside(cell, east, north));
    return this.#open.set(indexOf(cell), new LandCell(cell, tile, neighbours));
  }

  #urlOf(cell: Cell): string | undefined {
    const product = this.productOf(cell);
    return product && this.#addressOf(product, fileOf(product, cell));
  }

  #listOf(product: Product): TileList {
    const known = this.#lists.get(product);
    if (known) return known;
    // Any coast needs both lists, and fetching them together saves a round trip.
    for (const each of this.#products) this.#network.expectWhole(this.#addressOf(each, LIST_FILE), this.#freshness);
    const url = this.#addressOf(product, LIST_FILE);
    const list = new TileList(this.#network.bytes(url, this.#freshness), product, withoutKeys(url));
    this.#lists.set(product, list);
    return list;
  }

  #addressOf(product: Product, file: string): string {
    return addressOf(product, file, this.#cache.given.mirror);
  }
}

/** The cell that lies some degrees east and north of another, over the dateline if need be. */
export function cellBeside({ lat, lon }: Cell, east: number, north: number): Cell {
  return { lat: lat + north, lon: modulo(lon + east + 180, 360) - 180 };
}
