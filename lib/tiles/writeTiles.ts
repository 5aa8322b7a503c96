import { checkInteger } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { JobWorker } from "../base/JobWorker.ts";
import { onceEach, type ProgressListener, type WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { pathOf } from "../base/paths.ts";
import { runJobs, threadCount } from "../base/runJobs.ts";
import { groupDigits } from "../base/text.ts";
import { WORLD } from "../geo/bounds.ts";
import { powerOfTwo } from "../math/mod.ts";
import { Projection } from "../proj/Projection.ts";
import type { BBox, Scene, SceneOptions } from "../scene/Scene.ts";
import { resolveScene } from "../scene/sceneFile.ts";
import type { Stage } from "../scene/Stage.ts";
import { toBounds } from "../scene/view.ts";
import { contentOf, isSameRun, MERGE, uncheckedWarning } from "./runIdentity.ts";
import { createStore } from "./stores.ts";
import { countTiles, overlapOf, type Tile, tilesIn, type WorldBox, worldBoxes } from "./tileGrid.ts";
import { checkTileSize, describeTiles, servedAt, type TileJSON } from "./tileJSON.ts";
import { TilePainter } from "./TilePainter.ts";
import type { Checkpoint } from "./TileStore.ts";
import { paintTiles, TILE_WORK, type TileJob } from "./tileWork.ts";

/** How a scene is cut into tiles. Its view is ignored, but for its bbox, and so are its title, legend and scale bar. */
export interface TileOptions extends SceneOptions {
  /** 256, the default, or 512. */
  tileSize?: number;
  /** By default, as many as there are cores. */
  threads?: number;
}

/** What {@link writeTiles} takes. */
export interface WriteTilesOptions extends TileOptions {
  /** One zoom, or the first and the last. By default, from where one tile holds the data to where a pixel is a post. */
  zoom?: number | readonly [number, number];
  /** Only the tiles that reach this box are written. */
  bbox?: BBox;
  /** Write only share I of N, counted from 1. Shares are disjoint, equal and compact. */
  shard?: readonly [index: number, count: number];
  /** Carry on from where an unfinished run with the same inputs and options stopped. */
  resume?: boolean;
  /** The address at which a folder will be served, for its TileJSON. */
  url?: string;
  /** Hears how many tiles are done. */
  onProgress?: ProgressListener;
}

/** What a run wrote. */
export interface TileSummary {
  /** The number of tiles in the set, or in its shard. */
  readonly written: number;
  /** The set's description. */
  readonly tileJSON: TileJSON;
}

const TILES_PER_JOB = 16;
const MAX_TILES = 1e9;
/** Marks and labels may reach this many pixels beyond their shapes. */
const SHAPE_MARGIN = 192;

/**
 * Writes a scene as web map tiles: to a .mbtiles or .pmtiles file, or else to a folder. Empty tiles are left out.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { writeTiles } from "@hypso/hypso";
 *
 * const folder = await Deno.makeTempDir();
 * const { written } = await writeTiles({ layers: [{ type: "terrain", source: "builtin:sample" }] }, folder, { zoom: [6, 7] });
 * equal(written, 8);
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function writeTiles(
  scene: Scene | string | URL,
  output: string | URL,
  options: WriteTilesOptions = {},
): Promise<TileSummary> {
  return await writeCheckedTiles(await resolveScene(scene, options.folder), pathOf(output), options);
}

/** Writes the tiles of a scene that has been checked. `onStart` hears how many are to be drawn. */
export async function writeCheckedTiles(
  scene: Scene,
  path: string,
  options: WriteTilesOptions & { onStart?: (tiles: number) => void },
): Promise<TileSummary> {
  const [index, count] = options.shard ?? [1, 1];
  checkInteger("shard", index, 1, checkInteger("number of shards", count, 1, 1e6));
  const shard = options.shard?.join("/");
  const setup = { scene, tileSize: checkTileSize(options.tileSize), lenient: options.lenient };
  const onWarning = onceEach(options.onWarning);
  const painter = new TilePainter(setup, onWarning);
  const stage = await painter.stage();
  const bbox = options.bbox ?? (scene.view instanceof Projection ? undefined : scene.view?.bbox);
  const bounds = bbox && toBounds(bbox);
  const tileJSON = servedAt(describeTiles(stage, setup.tileSize, { zoom: options.zoom, bounds }), options.url);

  const zooms = Array.from({ length: tileJSON.maxzoom - tileJSON.minzoom + 1 }, (_, i) => tileJSON.minzoom + i);
  const levels = zooms.map((zoom) => {
    const boxes = coveredBoxes(stage, SHAPE_MARGIN / setup.tileSize * powerOfTwo(-zoom))
      .flatMap((box) => worldBoxes(bounds ?? WORLD).flatMap((limit) => overlapOf(box, limit)));
    const area = boxes.reduce((most, box) => Math.max(most, (box[2] - box[0]) * (box[3] - box[1])), 0);
    const all = area * powerOfTwo(2 * zoom) > MAX_TILES ? Infinity : countTiles(boxes, zoom);
    if (all > MAX_TILES) {
      throw new OptionError(
        `Cannot write zoom ${zoom}: it has over ${groupDigits(MAX_TILES)} tiles; stop at a lower one`,
      );
    }
    return { zoom, boxes, all, from: Math.floor(all * (index - 1) / count), to: Math.floor(all * index / count) };
  });
  if (levels.every(({ all }) => all === 0)) {
    throw new DataError("Cannot write tiles: there is no data in that box, between 85° S and 85° N");
  }
  const total = levels.reduce((sum, { from, to }) => sum + to - from, 0);

  const { identifyRun } = await import("./identifyRun.ts");
  const settings = identifyRun({ scene, stage, tileJSON, counts: levels.map(({ all }) => all) });
  const metadata = { ...tileJSON, ...shard && { shards: [shard], run: settings } };
  using store = await createStore(path, { metadata, resume: options.resume, onWarning });
  let { done, written } = startingPoint(store.checkpoint, { path, settings, shard, tileJSON, onWarning });
  options.onStart?.(total - done);
  store.add([], { settings, shard, done, written });
  using workers = JobWorker.start(TILE_WORK, setup, threadCount(options.threads, (total - done) / 64) - 1, onWarning);
  for await (const painted of runJobs(jobsFrom(levels, done), (job) => paintTiles(painter, job), workers)) {
    done += painted.length;
    written += painted.filter(({ isEmpty }) => !isEmpty).length;
    store.add(painted.map(({ tile, png, isEmpty }) => ({ tile, png: isEmpty ? undefined : png })), {
      settings,
      shard,
      done,
      written,
    });
    options.onProgress?.(done, total);
  }
  store.finish(metadata);
  return { written, tileJSON };
}

/** Where a run begins: at a checkpoint, if there is one and it is the run's own. */
function startingPoint(
  checkpoint: Checkpoint | undefined,
  run: { path: string; settings: string; shard?: string; tileJSON: TileJSON; onWarning: WarningListener },
): { done: number; written: number } {
  const beginning = { done: 0, written: 0 };
  if (!checkpoint) return beginning;
  const fail = (cause: string) =>
    new OptionError(`Cannot resume "${run.path}": ${cause}, or start again without --resume`);
  const begun = String(checkpoint.settings);
  if (begun === MERGE) throw fail("it was begun by a merge; run that merge again");
  if (!isSameRun(begun, run.settings) || checkpoint.shard !== run.shard) {
    throw fail("it was begun with other inputs or options, or an input has changed since; give the same");
  }
  if (contentOf(begun)) return checkpoint;
  if (run.tileJSON.encoding) {
    run.onWarning(`"${run.path}" was begun by an earlier Hypso, with transparent height tiles; they are drawn again`);
    return beginning;
  }
  run.onWarning(uncheckedWarning(run.path));
  return checkpoint;
}

/** Where a scene has something to draw. A scene that says nothing of where it is covers the world. */
function coveredBoxes({ context: { footprints, shapeBounds } }: Stage, margin: number): WorldBox[] {
  if (footprints.length + shapeBounds.length === 0) return worldBoxes(WORLD);
  const widen = (
    [left, top, right, bottom]: WorldBox,
  ): WorldBox => [left - margin, top - margin, right + margin, bottom + margin];
  return [...footprints.flatMap(worldBoxes), ...shapeBounds.flatMap(worldBoxes).map(widen)];
}

/** The tiles of each level in small batches, after skipping some. */
function* jobsFrom(
  levels: readonly { zoom: number; boxes: WorldBox[]; from: number; to: number }[],
  skip: number,
): Generator<TileJob> {
  for (const { zoom, boxes, from, to } of levels) {
    const skipped = Math.min(skip, to - from);
    skip -= skipped;
    let tiles: Tile[] = [];
    for (const tile of tilesIn(boxes, zoom, from + skipped, to)) {
      if (tiles.push(tile) < TILES_PER_JOB) continue;
      yield { tiles };
      tiles = [];
    }
    if (tiles.length) yield { tiles };
  }
}
