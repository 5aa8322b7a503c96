import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { type Bounds, WORLD } from "../geo/bounds.ts";
import { countTiles, overlapOf, type Tile, tilesIn, type WorldBox, worldBoxes } from "../geo/tileGrid.ts";
import { powerOfTwo } from "../math/mod.ts";
import type { Stage } from "../scene/Stage.ts";
import type { TileJSON } from "./tileJSON.ts";
import type { TileJob } from "./tileWork.ts";

/** The tiles of one zoom, numbered along the Hilbert curve. */
export interface Level {
  readonly zoom: number;
  /** Where there is something to draw. */
  readonly boxes: readonly WorldBox[];
  /** The number of tiles in all shards together. */
  readonly all: number;
  /** The first tile of this shard. */
  readonly from: number;
  /** The tile after its last. */
  readonly to: number;
}

/** Share `index` of `count`, counted from 1. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

const TILES_PER_JOB = 16;
const MAX_TILES = 1e9;
/** Marks and labels may reach this many pixels beyond their shapes. */
const SHAPE_MARGIN = 192;

/** Works out which tiles of each zoom a run draws. */
export function planLevels(stage: Stage, tileJSON: TileJSON, bounds: Bounds, share: Share): Level[] {
  const limits = worldBoxes(bounds);
  const levels: Level[] = [];
  for (let zoom = tileJSON.minzoom; zoom <= tileJSON.maxzoom; zoom++) {
    const margin = SHAPE_MARGIN / tileJSON.tileSize * powerOfTwo(-zoom);
    const boxes = coveredBoxes(stage, margin).flatMap((box) => limits.flatMap((limit) => overlapOf(box, limit)));
    const all = countWithinLimit(boxes, zoom);
    const from = Math.floor(all * (share.index - 1) / share.count);
    const to = Math.floor(all * share.index / share.count);
    levels.push({ zoom, boxes, all, from, to });
  }
  if (levels.every(({ all }) => all === 0)) {
    throw new DataError("Cannot write tiles: there is no data in that box, between 85° S and 85° N");
  }
  return levels;
}

function countWithinLimit(boxes: readonly WorldBox[], zoom: number): number {
  // Counting is slow at deep zooms, so one box that is too large by itself settles the matter first.
  const isTooLarge = ([left, top, right, bottom]: WorldBox) =>
    (right - left) * (bottom - top) * powerOfTwo(2 * zoom) > MAX_TILES;
  const count = boxes.some(isTooLarge) ? Infinity : countTiles(boxes, zoom);
  if (count <= MAX_TILES) return count;
  throw new OptionError(`Cannot write zoom ${zoom}: it has over ${groupDigits(MAX_TILES)} tiles; stop at a lower one`);
}

/** Where a scene has something to draw. A scene that says nothing of where it is covers the world. */
function coveredBoxes({ built: { footprints, shapeBounds } }: Stage, margin: number): WorldBox[] {
  if (footprints.length + shapeBounds.length === 0) return worldBoxes(WORLD);
  const widen = (
    [left, top, right, bottom]: WorldBox,
  ): WorldBox => [left - margin, top - margin, right + margin, bottom + margin];
  return [...footprints.flatMap(worldBoxes), ...shapeBounds.flatMap(worldBoxes).map(widen)];
}

/** The tiles of each level in small batches, after skipping some. */
export function* jobsFrom(levels: readonly Level[], skip: number): Generator<TileJob> {
  for (const { zoom, boxes, from, to } of levels) {
    const skipped = Math.min(skip, to - from);
    skip -= skipped;
    let tiles: Tile[] = [];
    for (const tile of tilesIn(boxes, zoom, from + skipped, to)) {
      tiles.push(tile);
      if (tiles.length < TILES_PER_JOB) continue;
      yield { tiles };
      tiles = [];
    }
    if (tiles.length) yield { tiles };
  }
}
