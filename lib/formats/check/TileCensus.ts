import { plural } from "../../base/text.ts";
import { type Tile, tileFromID, tileID, type WorldBox, worldBoxes } from "../../geo/tileGrid.ts";
import { powerOfTwo } from "../../math/mod.ts";
import { boundsIn, isOwnSet } from "../terrainTiles/TileSet.ts";
import type { Findings } from "./Findings.ts";

/** A decoded tile, with four bytes to a pixel. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** What a tile shows of the ground under another: detail, or one opaque colour, which may be only a background. */
type Showing = "detail" | "flat";

/** The engine's sets hold about 16 million items, and a tile speaks for five others. */
const MAX_TILES = 3_000_000;
/** Fewer pixels than this prove nothing. */
const MIN_PIXELS = 256;
/** Relief differs from pixel to pixel in more than this share of an area, and a label or a coastline in less. */
const DETAIL_SHARE = 0.25;
const OPAQUE = 255;
const QUARTERS = [[0, 0], [1, 0], [0, 1], [1, 1]];
const SIDES = [[-1, 0], [1, 0], [0, -1], [0, 1]];

/**
 * Finds the tiles that a set lacks. Sets leave out their empty tiles and keep no list, so a tile is missing only if the
 * zoom above or below shows ground in its place. Other programs also write sets that are deeper in some places than in
 * others, so in theirs the zoom above is no proof by itself.
 */
export class TileCensus {
  readonly #boxes: readonly WorldBox[];
  readonly #present = new Set<number>();
  readonly #expected = new Map<number, Showing>();
  /** The tiles that show ground in all four quarters. */
  readonly #full = new Set<number>();
  /** The tiles under which the next zoom shows ground. */
  readonly #parents = new Set<number>();
  /** Whether the set is known to have every zoom everywhere. */
  readonly #hasEvenDepth: boolean;
  #minZoom: number;
  #maxZoom: number;
  #hasClearPixels = false;

  /** Takes the box and the zooms from a set's description, if it has them. */
  constructor(description: Record<string, unknown>) {
    const { bounds, minzoom, maxzoom } = description;
    this.#hasEvenDepth = isOwnSet(description);
    const box = boundsIn(bounds, "the tile set");
    this.#boxes = box ? worldBoxes(box) : [[0, 0, 1, 1]];
    this.#minZoom = /^\d+$/.test(String(minzoom)) ? Number(minzoom) : Infinity;
    this.#maxZoom = /^\d+$/.test(String(maxzoom)) ? Number(maxzoom) : -Infinity;
  }

  /** Notes that the set has a tile. */
  add(tile: Tile): void {
    if (this.#present.size <= MAX_TILES) this.#present.add(tileID(tile));
    this.#minZoom = Math.min(this.#minZoom, tile.z);
    this.#maxZoom = Math.max(this.#maxZoom, tile.z);
  }

  /** Notes which other tiles the pixels of one call for. */
  look(tile: Tile, pixels: Pixels): void {
    if (this.#present.size > MAX_TILES) return;
    const { z, x, y } = tile;
    this.#hasClearPixels ||= hasClearPixel(pixels);
    let shown = 0;
    for (const [right, down] of QUARTERS) {
      const child = { z: z + 1, x: 2 * x + right, y: 2 * y + down };
      const showing = this.#showing(tile, pixels, child);
      if (!showing) continue;
      shown++;
      this.#expect(child, showing);
      if (z === 0) continue;
      const parent = { z: z - 1, x: x >> 1, y: y >> 1 };
      this.#expect(parent, showing);
      this.#parents.add(tileID(parent));
    }
    if (shown === QUARTERS.length) this.#full.add(tileID(tile));
  }

  /** Notes each missing tile as damage, and as a warning each gap of which no other zoom tells. */
  report(set: string, pathOf: (tile: Tile) => string, findings: Findings): void {
    if (this.#present.size > MAX_TILES) return findings.warn(set, "it is too large to be searched for missing tiles");
    let shallow = 0;
    for (const [id, showing] of [...this.#expected].sort(([a], [b]) => a - b)) {
      if (this.#present.has(id) || (showing === "flat" && !this.#hasClearPixels)) continue;
      const tile = tileFromID(id);
      if (tile.z < this.#minZoom || tile.z > this.#maxZoom || this.#mayBeOutsideBox(tile)) continue;
      if (this.#mayBeTooDeep(tile)) shallow++;
      else {findings.fail(
          pathOf(tile),
          "it is missing, though the next zoom shows ground there; write or copy it again",
        );}
    }
    if (shallow > 0) {
      const absent = `${plural(shallow, "tile")} would carry on from the zoom above`;
      findings.warn(set, `it is deeper in some places than in others, by design or by loss: ${absent}`);
    }
    if (this.#minZoom !== this.#maxZoom) return;
    findings.warn(set, "it has only one zoom, so a missing tile cannot be told from an empty one");
    for (const gap of this.#gaps()) {
      findings.warn(pathOf(gap), "it is absent, though all four tiles around it are full");
    }
  }

  #expect(tile: Tile, showing: Showing): void {
    const id = tileID(tile);
    if (this.#expected.get(id) !== "detail") this.#expected.set(id, showing);
  }

  /** What a tile shows of the part of one of its quarters that is within the set's box. */
  #showing(tile: Tile, pixels: Pixels, child: Tile): Showing | undefined {
    const scale = powerOfTwo(tile.z);
    const column = (world: number) => (world * scale - tile.x) * pixels.width;
    const row = (world: number) => (world * scale - tile.y) * pixels.height;
    const side = powerOfTwo(-child.z);
    for (const [west, north, east, south] of this.#boxes) {
      const showing = showingIn(pixels, {
        left: Math.ceil(column(Math.max(west, child.x * side))),
        top: Math.ceil(row(Math.max(north, child.y * side))),
        right: Math.floor(column(Math.min(east, (child.x + 1) * side))),
        bottom: Math.floor(row(Math.min(south, (child.y + 1) * side))),
      });
      if (showing) return showing;
    }
    return undefined;
  }

  /** Whether the set may have been meant to end above an absent tile, since nothing lies under it or all around it. */
  #mayBeTooDeep(tile: Tile): boolean {
    if (this.#hasEvenDepth || this.#parents.has(tileID(tile))) return false;
    const { z, x, y } = tile;
    const isOnMap = (index: number) => index >= 0 && index < powerOfTwo(z);
    const sides = SIDES.map(([right, down]) => ({ z, x: x + right, y: y + down }));
    return !sides.every((side) => isOnMap(side.x) && isOnMap(side.y) && this.#present.has(tileID(side)));
  }

  /** A set that crosses the dateline claims every longitude, so there only a tile between two others is surely in it. */
  #mayBeOutsideBox({ z, x, y }: Tile): boolean {
    if (!this.#boxes.some(([west, , east]) => east - west === 1)) return false;
    const columns = powerOfTwo(z);
    return [-1, 1].some((step) => !this.#present.has(tileID({ z, x: (x + step + columns) % columns, y })));
  }

  *#gaps(): Generator<Tile> {
    for (const id of this.#full) {
      const { z, x, y } = tileFromID(id);
      const gap = { z, x: x + 1, y };
      const isInner = gap.x + 1 < powerOfTwo(z) && y > 0 && y + 1 < powerOfTwo(z);
      if (!isInner || this.#present.has(tileID(gap))) continue;
      if (SIDES.every(([right, down]) => this.#full.has(tileID({ z, x: gap.x + right, y: y + down })))) yield gap;
    }
  }
}

function hasClearPixel({ data }: Pixels): boolean {
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] === 0) return true;
  return false;
}

function showingIn(
  { width, data }: Pixels,
  { left, top, right, bottom }: { left: number; top: number; right: number; bottom: number },
): Showing | undefined {
  const area = Math.max(0, right - left) * Math.max(0, bottom - top);
  if (area < MIN_PIXELS) return undefined;
  let opaque = 0;
  let changes = 0;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const at = 4 * (y * width + x);
      if (data[at + 3] !== OPAQUE) continue;
      opaque++;
      const isSame = data[at] === data[at - 4] && data[at + 1] === data[at - 3] && data[at + 2] === data[at - 2];
      if (x > left && !isSame) changes++;
    }
  }
  if (changes > DETAIL_SHARE * area) return "detail";
  return opaque === area ? "flat" : undefined;
}
