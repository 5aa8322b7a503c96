import { clamp, powerOfTwo } from "../math/mod.ts";
import { type Bounds, normalizeBounds } from "./bounds.ts";
import { mercatorY } from "./sphere.ts";

/** A tile of the web's Mercator pyramid, counted from the north-west. */
export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

/** A rectangle of the tiles of one zoom, with its last column and row. */
export interface TileRange {
  readonly z: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A box on the map of the world, which runs from 0 to 1 rightward and downward. */
export type WorldBox = readonly [left: number, top: number, right: number, bottom: number];

/** The deepest zoom. */
export const MAX_ZOOM = 24;
/** The latitude at which the square map ends. */
export const MAX_LATITUDE = 85.0511287798066;

/** Boxes that share less than this only touch, give or take rounding. */
const SLIVER = 1e-13;

/** How far down the map a latitude lies. The poles, which are infinitely far, are held just off the map. */
function worldY(lat: number): number {
  return 0.5 - mercatorY(clamp(lat, -89, 89)) / (2 * Math.PI);
}

/** A box on the Earth as one box on the map, or two if it crosses the dateline. */
export function worldBoxes(bounds: Bounds): WorldBox[] {
  const { west, south, east, north } = normalizeBounds(bounds);
  const top = worldY(north);
  const bottom = worldY(south);
  const spans = west <= east ? [[west, east]] : [[west, 180], [-180, east]];
  return spans.map(([from, to]) => [from / 360 + 0.5, top, to / 360 + 0.5, bottom]);
}

/** A row as MBTiles and TMS count it, from the south, or the reverse. */
export function flipRow(z: number, row: number): number {
  return (1 << z) - 1 - row;
}

/** The part that two boxes share, if it has an area. */
export function overlapOf(a: WorldBox, b: WorldBox): WorldBox[] {
  const left = Math.max(a[0], b[0]);
  const top = Math.max(a[1], b[1]);
  const right = Math.min(a[2], b[2]);
  const bottom = Math.min(a[3], b[3]);
  return right - left > SLIVER && bottom - top > SLIVER ? [[left, top, right, bottom]] : [];
}

function tilesAtZoom(zoom: number): number {
  return powerOfTwo(2 * zoom);
}

function boxOf({ z, x, y }: Tile): WorldBox {
  const side = powerOfTwo(-z);
  return [x * side, y * side, (x + 1) * side, (y + 1) * side];
}

/** A tile's place in the whole pyramid: zoom by zoom, and along a Hilbert curve within each. This is its PMTiles ID. */
export function tileID({ z, x, y }: Tile): number {
  const inLowerZooms = (tilesAtZoom(z) - 1) / 3;
  let id = inLowerZooms;
  for (let half = (1 << z) >> 1; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const lower = y & half ? 1 : 0;
    // The curve visits the quarters in the order upper left, lower left, lower right, upper right.
    const quarter = (3 * right) ^ lower;
    id += half * half * quarter;
    // In the upper quarters it is mirrored in one diagonal or the other.
    if (!lower) [x, y] = right ? [~y, ~x] : [y, x];
  }
  return id;
}

/** The reverse of {@link tileID}. */
export function tileFromID(id: number): Tile {
  let z = 0;
  while (id >= tilesAtZoom(z)) {
    id -= tilesAtZoom(z);
    z++;
  }
  let x = 0;
  let y = 0;
  for (let half = 1; half < 1 << z; half <<= 1) {
    const quarter = id % 4;
    const right = quarter >> 1;
    const lower = (quarter ^ right) & 1;
    if (!lower) [x, y] = right ? [half - 1 - y, half - 1 - x] : [y, x];
    x += half * right;
    y += half * lower;
    id = Math.floor(id / 4);
  }
  return { z, x, y };
}

/** The children of a tile that some boxes reach, each with those boxes. */
function childrenOf({ z, x, y }: Tile, boxes: readonly WorldBox[]): { tile: Tile; boxes: WorldBox[] }[] {
  return [0, 1, 2, 3].map((corner) => {
    const tile = { z: z + 1, x: 2 * x + (corner & 1), y: 2 * y + (corner >> 1) };
    const square = boxOf(tile);
    return { tile, boxes: boxes.flatMap((box) => overlapOf(box, square)) };
  }).filter((child) => child.boxes.length > 0);
}

const ROOT: Tile = { z: 0, x: 0, y: 0 };

/** The number of tiles of a zoom that some boxes reach. */
export function countTiles(boxes: readonly WorldBox[], zoom: number, under: Tile = ROOT): number {
  if (under === ROOT) boxes = boxes.flatMap((box) => overlapOf(box, boxOf(ROOT)));
  if (boxes.length === 0) return 0;
  if (under.z === zoom) return 1;
  const square = boxOf(under);
  const isFilled = boxes.some((box) => box.every((edge, i) => edge === square[i]));
  if (isFilled) return tilesAtZoom(zoom - under.z);
  return childrenOf(under, boxes).reduce((sum, child) => sum + countTiles(child.boxes, zoom, child.tile), 0);
}

/** The tiles of a zoom that some boxes reach, along the Hilbert curve, from number `from` up to number `to`. */
export function* tilesIn(boxes: readonly WorldBox[], zoom: number, from: number, to: number): Generator<Tile> {
  let index = 0;
  function* visit(tile: Tile, reaching: readonly WorldBox[]): Generator<Tile> {
    if (index >= to) return;
    const count = index < from ? countTiles(reaching, zoom, tile) : Infinity;
    if (index + count <= from) {
      index += count;
      return;
    }
    if (tile.z === zoom) {
      index++;
      yield tile;
      return;
    }
    const children = childrenOf(tile, reaching).sort((a, b) => tileID(a.tile) - tileID(b.tile));
    for (const child of children) yield* visit(child.tile, child.boxes);
  }
  yield* visit(ROOT, boxes);
}
