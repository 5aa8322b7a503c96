import type { WarningListener } from "../base/listeners.ts";
import { JobWorker } from "../io/JobWorker.ts";
import type { TilePainter, TileSetup } from "../tiles/TilePainter.ts";
import { type PaintedTile, paintTiles, TILE_WORK, type TileJob } from "../tiles/tileWork.ts";
import type { PatientPool } from "./PatientPool.ts";

/** Draws tiles for a server: on workers, or if there can be none, one at a time on this thread. */
export class TileQueue implements Disposable {
  readonly #painter: TilePainter;
  readonly #workers: JobWorker<TileJob, PaintedTile[]>[] & Disposable;
  readonly #pool: PatientPool<TileSetup, TileJob, PaintedTile[]> | undefined;
  readonly #started: Promise<unknown>;
  #lastHere: Promise<unknown> = Promise.resolve();

  /** With `Pool`, for heights that must be fetched, the workers are in such a pool. */
  constructor(
    painter: TilePainter,
    setup: TileSetup,
    threads: number,
    onWarning?: WarningListener,
    Pool?: typeof PatientPool,
  ) {
    this.#painter = painter;
    this.#pool = Pool && new Pool(TILE_WORK, setup, threads, onWarning);
    this.#workers = JobWorker.start(TILE_WORK, setup, Pool ? 0 : threads, onWarning);
    this.#started = Promise.all(this.#workers.map(({ started }) => started));
  }

  /** Draws the tiles of a job. */
  async paint(job: TileJob): Promise<PaintedTile[]> {
    if (this.#pool) return await this.#pool.run(job, () => this.#paintHere(job));
    await this.#started;
    const [idlest] = this.#workers.filter(({ isReady }) => isReady).sort((a, b) => a.load - b.load);
    return await (idlest ? idlest.run(job) : this.#paintHere(job));
  }

  /** Stops the workers. */
  [Symbol.dispose](): void {
    this.#workers[Symbol.dispose]();
    this.#pool?.[Symbol.dispose]();
  }

  #paintHere(job: TileJob): Promise<PaintedTile[]> {
    const painted = this.#lastHere.then(() => paintTiles(this.#painter, job));
    this.#lastHere = painted.catch(() => {});
    return painted;
  }
}
