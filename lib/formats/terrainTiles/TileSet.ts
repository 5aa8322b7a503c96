// What every container of tiles gives, and how its metadata are understood.
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { mercatorLat } from "../../geo/sphere.ts";
import { MAX_ZOOM, type Tile, type TileRange } from "../../geo/tileGrid.ts";
import { powerOfTwo } from "../../math/mod.ts";
import type { Encoding } from "./encodings.ts";

/** A container of tiles. */
export interface TileSet {
  /** What messages call it. It holds no keys. */
  readonly name: string;
  /** Such as "PMTiles". */
  readonly container: string;
  readonly facts: TileFacts;
  /** A tile's bytes, or undefined if the set has no such tile. A failure to get it is an error. */
  read(tile: Tile): Uint8Array | undefined;
  /** A hint that some tiles will be read, if they must be fetched. */
  expect?(tiles: readonly Tile[]): void;
  /** One of its tiles, if they can be listed. */
  anyTile?(): Tile | undefined;
  /** The rectangle around the tiles of a zoom, if they can be listed. */
  rangeAt?(zoom: number): TileRange | undefined;
}

/** What a set says of itself. */
export interface TileFacts {
  readonly minZoom?: number;
  readonly maxZoom?: number;
  readonly bounds?: Bounds;
  readonly encoding?: Encoding;
  /** As plain text. */
  readonly attribution?: string;
  /** Whether Hypso wrote it, and so put 0 m wherever it had no height. */
  readonly isOwn?: boolean;
}

/** Why vector tiles are refused. */
export const VECTOR_TILES = "it holds vector tiles, and not heights; give a set in Terrarium or Terrain-RGB";

const ENCODINGS = new Map<string, Encoding>([
  ["terrarium", "terrarium"],
  ["mapbox", "terrain-rgb"],
  ["terrain-rgb", "terrain-rgb"],
  ["terrainrgb", "terrain-rgb"],
]);
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", copy: "©", nbsp: " " }));
const MAX_ATTRIBUTION_LENGTH = 4000;
const LAST_CODE_POINT = 0x10ffff;

/** The error for a set that cannot be used. */
export function tileSetError(name: string, cause: string): DataError {
  return new DataError(`Cannot read heights from "${name}": ${cause}`, { path: name });
}

/** The facts in TileJSON, or in the metadata of an archive, where numbers may be text. */
export function factsIn(metadata: unknown, name: string): TileFacts {
  if (typeof metadata !== "object" || metadata === null) throw tileSetError(name, "its metadata are not an object");
  const keys = metadata as Record<string, unknown>;
  if (keys.vector_layers || keys.format === "pbf") throw tileSetError(name, VECTOR_TILES);
  if (keys.placeholder === true) throw tileSetError(name, "it has no tiles");
  const encoding = ENCODINGS.get(String(keys.encoding).toLowerCase());
  if (keys.encoding && !encoding) {
    throw tileSetError(name, `its encoding is ${show(keys.encoding)}; only Terrarium and Terrain-RGB are read`);
  }
  return {
    minZoom: zoomIn(keys.minzoom),
    maxZoom: zoomIn(keys.maxzoom),
    bounds: boundsIn(keys.bounds, name),
    encoding,
    attribution: typeof keys.attribution === "string" ? plainText(keys.attribution) || undefined : undefined,
    isOwn: isOwnSet(keys),
  };
}

/** Whether a set's description shows that Hypso wrote it. */
export function isOwnSet(keys: Record<string, unknown>): boolean {
  return keys.generator === "Hypso" || keys.name === "Hypso" || "hypso" in keys;
}

/** TileJSON's default of 30 says only that the greatest zoom is not known. */
function zoomIn(value: unknown): number | undefined {
  return /^\d+$/.test(String(value)) && Number(value) <= MAX_ZOOM ? Number(value) : undefined;
}

/** A box from a list or from text. One with no area stands for none. */
export function boundsIn(value: unknown, name: string): Bounds | undefined {
  if (value === undefined || value === null || value === "") return undefined;
  const edges = String(value).split(",").map(Number);
  const [west, south, east, north] = edges;
  if (edges.length !== 4 || !edges.every((edge) => Math.abs(edge) <= 360) || south > north) {
    throw tileSetError(name, `its bounds are ${show(value)}; they must be west, south, east and north, in degrees`);
  }
  return west === east || south === north ? undefined : { west, south, east, north };
}

/** The place of a point on the map of the world, which runs from 0 to 1 rightward and downward. */
export function placeOnMap(x: number, y: number): { lat: number; lon: number } {
  return { lat: mercatorLat((1 - 2 * y) * Math.PI), lon: 360 * x - 180 };
}

/** The box on the Earth of some tiles. */
export function boundsOfRange({ z, left, top, right, bottom }: TileRange): Bounds {
  const side = powerOfTwo(-z);
  const { lat: north, lon: west } = placeOnMap(left * side, top * side);
  const { lat: south, lon: east } = placeOnMap((right + 1) * side, (bottom + 1) * side);
  return { west, south, east, north };
}

/** An attribution is HTML. A link keeps its address, since a licence may be met by the link alone. */
function plainText(html: string): string {
  return html.slice(0, MAX_ATTRIBUTION_LENGTH)
    .replace(/<a\s[^<>]*?href=["'](https?:[^"'<>]*)["'][^<>]*>([^<]*)<\/a>/gi, "$2 ($1)")
    .replace(/<\/?[a-z][^<>]*>/gi, " ")
    .replace(/&(#x[\da-f]+|#\d+|\w+);/gi, (entity, name: string) => characterNamed(name) ?? entity)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

function characterNamed(name: string): string | undefined {
  if (!name.startsWith("#")) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}
