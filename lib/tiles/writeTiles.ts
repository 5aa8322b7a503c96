import { checkInteger } from "../base/checks.ts";
import { onceEach, plainReadOptions, type ProgressListener, type WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { readAhead } from "../elevation/Terrain.ts";
import { checkDownloads, needsView } from "../elevation/worldwide.ts";
import { type Bounds, WORLD } from "../geo/bounds.ts";
import { JobWorker } from "../io/JobWorker.ts";
import { runJobs, threadCount } from "../io/runJobs.ts";
import { Projection } from "../proj/Projection.ts";
import type { Scene, SceneOptions } from "../scene/Scene.ts";
import { sceneName } from "../scene/sceneName.ts";
import type { Stage } from "../scene/Stage.ts";
import { type BBox, toBounds } from "../scene/viewOptions.ts";
import { contentOf, isSameRun, MERGE, uncheckedWarning } from "./runIdentity.ts";
import { createStore } from "./stores.ts";
import { checkTileSize, describeTiles, named, servedAt, type TileJSON, type ZoomSpread } from "./tileJSON.ts";
import { TilePainter, worldAt } from "./TilePainter.ts";
import { jobsFrom, planLevels, type Share } from "./tilePlan.ts";
import type { Checkpoint } from "./TileStore.ts";
import { paintTiles, TILE_WORK } from "./tileWork.ts";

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
  /** What the set is called. By default, the scene's title, or else what it shows. */
  name?: string;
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

const MAX_SHARDS = 1e6;
/** With fewer tiles than this, a thread does not repay its start. */
const TILES_PER_THREAD = 64;

/** Writes the tiles of a scene that has been checked. `onStart` hears how many are to be drawn. */
export async function writeCheckedTiles(
  scene: Scene,
  path: string,
  options: WriteTilesOptions & { onStart?: (tiles: number) => void; spread?: ZoomSpread },
): Promise<TileSummary> {
  const share = checkShare(options.shard);
  const shard = options.shard?.join("/");
  const box = boxAskedFor(scene, options);
  const setup = { scene, tileSize: checkTileSize(options.tileSize), box, ...plainReadOptions(options) };
  const onWarning = onceEach(options.onWarning);
  const painter = new TilePainter(setup, onWarning);
  const stage = await painter.stage();
  const bounds = box ?? (stage.isWorldwide ? stage.bounds : undefined);
  if (stage.isWorldwide && !bounds) throw needsView();
  const { zoom, spread } = options;
  const unnamed = servedAt(describeTiles(stage, setup.tileSize, { zoom, spread, bounds }), options.url);
  const [lon, lat] = unnamed.center;
  const tileJSON = named(unnamed, options.name ?? sceneName(scene, { lat, lon }));
  const levels = planLevels(stage, tileJSON, bounds ?? WORLD, share);
  // A shard fetches only its share, which the limit itself then watches.
  if (share.count === 1) {
    checkDownloads(stage.built.footprints, bounds ?? WORLD, 360 / worldAt(tileJSON.maxzoom, setup.tileSize).width);
  }
  warnOfOmissions(stage, worldAt(tileJSON.minzoom, setup.tileSize), onWarning);
  const total = levels.reduce((sum, { from, to }) => sum + to - from, 0);
  const threads = threadCount(options.threads, total / TILES_PER_THREAD);
  const isFetched = stage.built.fetchers.length > 0;
  // Workers start while the inputs are hashed, unless they must wait for downloads.
  using earlyWorkers = JobWorker.start(TILE_WORK, setup, isFetched ? 0 : threads - 1, onWarning);

  const { identifyRun } = await import("./identifyRun.ts");
  // A name changes no tile, and the runs of earlier releases had none.
  const settings = identifyRun({ scene, stage, tileJSON: unnamed, counts: levels.map(({ all }) => all) });
  const metadata = { ...tileJSON, ...shard && { shards: [shard], run: settings } };
  using store = await createStore(path, { metadata, resume: options.resume, onWarning });
  let { done, written } = startingPoint(store.checkpoint, { path, settings, shard, tileJSON, onWarning });
  options.onStart?.(total - done);
  store.add([], { settings, shard, done, written });

  if (isFetched) {
    const showsHeights = !stage.isFar(worldAt(tileJSON.maxzoom, setup.tileSize));
    if (bounds && !shard && showsHeights) expectFiles(stage, bounds);
    for (const { tiles } of jobsFrom(levels, done)) for (const tile of tiles) await painter.expect(tile);
    if (threads > 1) await stage.settled();
  }
  using lateWorkers = JobWorker.start(TILE_WORK, setup, isFetched ? threads - 1 : 0, onWarning);
  const workers = [...earlyWorkers, ...lateWorkers];
  for await (const painted of runJobs(jobsFrom(levels, done), (job) => paintTiles(painter, job), workers)) {
    done += painted.length;
    written += painted.filter(({ isEmpty }) => !isEmpty).length;
    const tiles = painted.map(({ tile, png, isEmpty }) => ({ tile, png: isEmpty ? undefined : png }));
    store.add(tiles, { settings, shard, done, written });
    options.onProgress?.(done, total);
  }
  store.finish(metadata);
  return { written, tileJSON };
}

function checkShare(shard: WriteTilesOptions["shard"]): Share {
  const [index, count] = shard ?? [1, 1];
  checkInteger("number of shards", count, 1, MAX_SHARDS);
  checkInteger("shard", index, 1, count);
  return { index, count };
}

function boxAskedFor({ view }: Scene, options: WriteTilesOptions): Bounds | undefined {
  const bbox = options.bbox ?? (view instanceof Projection ? undefined : view?.bbox);
  return bbox && toBounds(bbox);
}

/** Warns of what a picture of the scene would show, and its tiles will not. `farthest` is the world at the least zoom. */
function warnOfOmissions(stage: Stage, farthest: Projection, onWarning: WarningListener): void {
  if (stage.isFar(farthest)) {
    const shown = stage.scene.overlay ? "no contours, peaks or slopes" : "only land and sea";
    onWarning(`The farthest zooms show ${shown}, since each tile would take many files of heights`);
  }
  if (stage.built.assumptions.length > 0) {
    onWarning("A tile set has no notes, since it has no margin; write a picture or a sheet to go with it");
  }
}

/** Hints that the remote files in an area will be opened. */
function expectFiles({ built }: Stage, area: Bounds): void {
  for (const { source } of built.fetchers) readAhead(source)?.open(area);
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
