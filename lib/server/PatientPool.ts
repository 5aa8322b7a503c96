import type { WarningListener } from "../base/listeners.ts";
import { JobWorker, type Work } from "../io/JobWorker.ts";

/** A worker that has spent this many milliseconds on one job is taken to be waiting for a download. */
const STALL = 1000;
/** The most workers that are started besides the usual ones. */
const MAX_EXTRA_WORKERS = 8;

/**
 * Workers for jobs that may wait on the network. A job goes only to a worker that is free, so it never queues behind
 * one that has stalled, and while all have stalled, another is started.
 */
export class PatientPool<Setup, Job, Result> implements Disposable {
  readonly #start: () => JobWorker<Job, Result>[];
  readonly #most: number;
  readonly #workers = new Set<JobWorker<Job, Result>>();
  readonly #free: JobWorker<Job, Result>[] = [];
  /** Each is given a free worker, or undefined if there can be none. */
  readonly #waiting: ((worker: JobWorker<Job, Result> | undefined) => void)[] = [];
  readonly #stalled = new Set<JobWorker<Job, Result>>();
  #isClosed = false;

  /** Starts `threads` workers now. With none, the first job starts one. */
  constructor(work: Work<Setup, Job, Result>, setup: Setup, threads: number, onWarning?: WarningListener) {
    this.#start = () => JobWorker.start({ ...work, isServing: true }, setup, 1, onWarning);
    this.#most = threads + MAX_EXTRA_WORKERS;
    for (let i = 0; i < threads; i++) this.#addWorker();
  }

  /** Does a job on a worker, or by `runHere` if there can be none. */
  async run(job: Job, runHere: () => Promise<Result>): Promise<Result> {
    const worker = await new Promise<JobWorker<Job, Result> | undefined>((resolve) => {
      this.#waiting.push(resolve);
      this.#dispatch();
    });
    if (this.#isClosed) throw new Error("The server has stopped");
    if (!worker) return await runHere();
    const timer = setTimeout(() => {
      this.#stalled.add(worker);
      this.#dispatch();
    }, STALL);
    try {
      return await worker.run(job);
    } finally {
      clearTimeout(timer);
      this.#stalled.delete(worker);
      this.#release(worker);
      this.#dispatch();
    }
  }

  /** Stops the workers. */
  [Symbol.dispose](): void {
    this.#isClosed = true;
    for (const worker of this.#workers) worker[Symbol.dispose]();
    this.#workers.clear();
    this.#dispatch({ mayGrow: false });
  }

  #dispatch({ mayGrow = !this.#isClosed } = {}): void {
    while (this.#waiting.length > 0 && this.#free.length > 0) this.#waiting.shift()!(this.#free.pop());
    if (this.#waiting.length === 0) return;
    const { size } = this.#workers;
    if (mayGrow && this.#stalled.size === size && size < this.#most) this.#addWorker();
    if (this.#workers.size === 0) { for (const give of this.#waiting.splice(0)) give(undefined); }
  }

  #addWorker(): void {
    for (const worker of this.#start()) {
      this.#workers.add(worker);
      worker.started.then(() => {
        this.#release(worker);
        // The next would most likely fail to start as well.
        this.#dispatch(worker.isReady ? {} : { mayGrow: false });
      });
    }
  }

  #release(worker: JobWorker<Job, Result>): void {
    if (worker.isReady) this.#free.push(worker);
    else this.#workers.delete(worker);
  }
}
