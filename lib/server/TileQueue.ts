import type { WarningListener } from "../base/listeners.ts";
import { JobWorker } from "../io/JobWorker.ts";
import type { TilePainter, TileSetup } from "../tiles/TilePainter.ts";
import { type PaintedTile, paintTiles, TILE_WORK, type TileJob } from "../tiles/tileWork.ts";

/** Draws tiles for a server: on workers, or if there can be none, one at a time on this thread. */
export class TileQueue implements Disposable {
  readonly #painter: TilePainter;
  readonly #workers: JobWorker<TileJob, PaintedTile[]>[] & Disposable;
  readonly #started: Promise<unknown>;
  #lastHere: Promise<unknown> = Promise.resolve();

  constructor(painter: TilePainter, setup: TileSetup, threads: number, onWarning?: WarningListener) {
    this.#painter = painter;
    this.#workers = JobWorker.start(TILE_WORK, setup, threads, onWarning);
    this.#started = Promise.all(this.#workers.map(({ started }) => started));
  }

  /** Draws the tiles of a job. */
  async paint(job: TileJob): Promise<PaintedTile[]> {
    await this.#started;
    const [idlest] = this.#workers.filter(({ isReady }) => isReady).sort((a, b) => a.load - b.load);
    if (idlest) return await idlest.run(job);
    const painted = this.#lastHere.then(() => paintTiles(this.#painter, job));
    this.#lastHere = painted.catch(() => {});
    return await painted;
  }

  /** Stops the workers. */
  [Symbol.dispose](): void {
    this.#workers[Symbol.dispose]();
  }
}
