import type { WarningListener } from "../../base/listeners.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { Tile } from "../../geo/tileGrid.ts";
import { cos, powerOfTwo, RADIANS } from "../../math/mod.ts";
import { decodeHeights, type Encoding, encodingOf, looksLikePicture, titleOf } from "./encodings.ts";
import { type Decoders, decodeTile, GIVE_HEIGHTS, type TileFormat } from "./tileImage.ts";
import { placeOnMap, type TileSet, tileSetError } from "./TileSet.ts";

/** The metres across the map of the world. */
export const WORLD_METERS: number = 2 * Math.PI * Ellipsoid.WGS_84.radius;

/** The metres on the ground between the pixels in the middle of a tile. */
export function spacingIn({ z, y }: Tile, size: number): number {
  const side = powerOfTwo(-z);
  return WORLD_METERS * side / size * cos(placeOnMap(0, (y + 0.5) * side).lat * RADIANS);
}

/** The heights in the tiles that a set has. Every tile is checked, so no answer depends on which was read first. */
export class TileHeights {
  readonly set: TileSet;
  /** What the tiles read so far have in common. */
  size: number | undefined;
  format: TileFormat | undefined;
  encoding: Encoding | undefined;
  readonly #decoders: Decoders;
  readonly #asked: Encoding | undefined;
  readonly #onWarning: WarningListener | undefined;

  /** `asked` is the encoding that the user has named. */
  constructor(set: TileSet, decoders: Decoders, asked: Encoding | undefined, onWarning: WarningListener | undefined) {
    this.set = set;
    this.#decoders = decoders;
    this.#asked = asked;
    this.#onWarning = onWarning;
  }

  /** Gives a warning about the set. */
  warn(message: string): void {
    this.#onWarning?.(`"${this.set.name}": ${message}`);
  }

  /** A tile's metres, row by row from the top, with NaN for voids; undefined if the set lacks it. */
  read(tile: Tile): Float32Array | undefined {
    const bytes = this.set.read(tile);
    if (!bytes) return undefined;
    const fail = (cause: string) => tileSetError(this.set.name, `tile ${tile.z}/${tile.x}/${tile.y} ${cause}`);
    const { format, size, codes } = decodeTile(bytes, this.#decoders, fail);
    this.format ??= format;
    this.size ??= size;
    if (size !== this.size) {
      throw fail(`has ${size} pixels a side, but others have ${this.size}; give one set at a time`);
    }

    const encoding = this.#encodingOf(codes, spacingIn(tile, size), fail);
    if (!encoding) return new Float32Array(codes.length).fill(NaN);
    const { heights, impossible } = decodeHeights(codes, encoding);
    if (impossible > 0) this.warn("it has values higher than any summit or deeper than any sea, taken as voids");
    return heights;
  }

  /** Undefined for a tile of voids. */
  #encodingOf(codes: Int32Array, spacing: number, fail: (cause: string) => Error): Encoding | undefined {
    const found = encodingOf(codes);
    if (found === "none") return undefined;
    const picture = `is a picture, and not heights in code; ${GIVE_HEIGHTS}`;
    if (!found) throw fail(picture);
    const [title, stated] = [titleOf(found), this.set.facts.encoding];
    if (found !== (this.#asked ?? stated) && looksLikePicture(codes, found, spacing)) {
      throw fail(`${picture}, or if it is heights after all, --source-encoding ${found}`);
    }
    if (this.#asked && found !== this.#asked) {
      throw fail(`is in ${title}, and has no possible heights in ${titleOf(this.#asked)}; leave out --source-encoding`);
    }
    this.encoding ??= found;
    if (found !== this.encoding) {
      throw fail(`is in ${title}, but others are in ${titleOf(this.encoding)}; give one set at a time`);
    }
    if (!this.#asked && stated && found !== stated) {
      this.warn(`its metadata say ${titleOf(stated)}, but its tiles are in ${title}, and are read so`);
    }
    return found;
  }
}
