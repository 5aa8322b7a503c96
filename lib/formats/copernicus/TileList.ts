import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { type Cell, prefixOf, type Product } from "./products.ts";

const CORNER = /^([NS])(\d\d)_00_([EW])(\d{3})_00_DEM\/?$/;
const SHOWN_CHARACTERS = 60;

/** The cells that a bucket has. All others are taken as sea, so a list with any fault in it is refused whole. */
export class TileList {
  readonly #listed = new Uint8Array(180 * 360);

  /** Reads a tileList.txt. `path` is what messages call it. */
  constructor(bytes: Uint8Array, product: Product, path: string) {
    const fail = (cause: string) =>
      new DataError(`Cannot tell land from sea by "${path}": ${cause}; check the mirror, or clear the cache`, { path });
    const prefix = prefixOf(product);
    for (const [index, line] of decodeText(bytes, path).split(/\r\n?|\n/).entries()) {
      const name = line.trim();
      if (name === "") continue;
      const cell = name.startsWith(prefix) ? cellNamed(name.slice(prefix.length)) : undefined;
      if (!cell) {
        throw fail(`line ${index + 1}, ${show(name.slice(0, SHOWN_CHARACTERS))}, is no tile of GLO-${product}`);
      }
      this.#listed[indexOf(cell)] = 1;
    }
    if (!this.#listed.includes(1)) throw fail("it lists no tiles");
  }

  /** Whether the bucket has a cell. */
  has(cell: Cell): boolean {
    return this.#listed[indexOf(cell)] === 1;
  }
}

/** A number for each cell. */
export function indexOf({ lat, lon }: Cell): number {
  return (lat + 90) * 360 + lon + 180;
}

function cellNamed(corner: string): Cell | undefined {
  const match = CORNER.exec(corner);
  if (!match) return undefined;
  const lat = Number(match[2]) * (match[1] === "S" ? -1 : 1);
  const lon = Number(match[4]) * (match[3] === "W" ? -1 : 1);
  return lat >= -90 && lat < 90 && lon >= -180 && lon < 180 ? { lat, lon } : undefined;
}
