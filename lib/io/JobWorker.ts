import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { ProgressListener, WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { isPermitted } from "./files.ts";
import { beginRequest, countedApart, currentDownloads, inheritDownloads } from "./http/runDownloads.ts";
import { currentLedger, listenForReads } from "./runs.ts";
import { IS_DENO } from "./runtime.ts";

/**
 * A kind of work that can go to other threads. Its module passes it to {@link offerToParent}, and is itself the
 * worker's entry, since packagers compile only the modules that are imported.
 */
export interface Work<Setup, Job, Result> {
  /** Its module's `import.meta.url`. */
  readonly url: string;
  readonly name: string;
  /** Whether each job is a request to a server, with its own allowance of downloads. Whoever starts a worker says. */
  readonly isServing?: boolean;
  /** Makes the function that does one job. */
  prepare(
    setup: Setup,
    onWarning: WarningListener,
    onProgress?: ProgressListener,
  ): Promise<(job: Job) => Result | Promise<Result>>;
  /** The buffers of a result, which are then moved and not copied. */
  buffersOf(result: Result): ArrayBufferLike[];
}

type Reply<Result> = { warning: string } | { read: string } | { done: number; total: number } | { result?: Result } | {
  error: string;
  kind: ErrorKind;
};

/** An error loses its class between threads, so it travels with one of these names. */
const ERROR_CLASSES = { data: DataError, option: OptionError, other: Error };
type ErrorKind = keyof typeof ERROR_CLASSES;

function kindOf(error: unknown): ErrorKind {
  if (error instanceof DataError) return "data";
  return error instanceof OptionError ? "option" : "other";
}

/** If this thread is a worker started for the work, does its jobs, in order. */
export function offerToParent<Setup, Job, Result>(work: Work<Setup, Job, Result>): void {
  const scope = globalThis as unknown as Worker & { name?: string };
  if (scope.name !== work.name) return;
  const reported = new Set<string>();
  listenForReads((read) => {
    if (!reported.has(read)) scope.postMessage({ read });
    reported.add(read);
  });
  let run: ((job: Job) => Result | Promise<Result>) | undefined;
  let isServing = false;
  let queue = Promise.resolve();
  scope.onmessage = ({ data }) => {
    queue = queue.then(async () => {
      if (!run) {
        isServing = data.isServing;
        inheritDownloads(isServing ? countedApart(data.downloads) : data.downloads);
        run = await work.prepare(
          data.setup,
          (warning) => scope.postMessage({ warning }),
          (done, total) => scope.postMessage({ done, total }),
        );
        return scope.postMessage({});
      }
      if (isServing) beginRequest();
      const result = await run(data);
      scope.postMessage({ result }, work.buffersOf(result) as ArrayBuffer[]);
    }).catch((error) => {
      scope.postMessage({ error: messageOf(error), kind: kindOf(error) });
    });
  };
}

/** One other thread that does jobs. */
export class JobWorker<Job, Result> implements Disposable {
  /** Settles when the worker has started, or has failed to. */
  readonly started: Promise<void>;
  /** Whether it can take jobs. */
  isReady = false;
  /** Hears how far a long job has come, if its work says. */
  onProgress: ProgressListener | undefined;
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<Result>[] = [];

  private constructor(
    work: Pick<Work<unknown, Job, Result>, "url" | "name" | "isServing">,
    setup: unknown,
    onWarning?: WarningListener,
  ) {
    this.#worker = new Worker(work.url, { type: "module", name: work.name });
    const ledger = currentLedger();
    this.#worker.onmessage = ({ data }: MessageEvent<Reply<Result>>) => {
      if ("warning" in data) return onWarning?.(data.warning);
      if ("read" in data) return ledger?.note(data.read);
      if ("done" in data) return this.onProgress?.(data.done, data.total);
      const { resolve, reject } = this.#waiting.shift() ?? {};
      if (!("error" in data)) return resolve?.(data.result!);
      reject?.(new ERROR_CLASSES[data.kind](data.error));
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this[Symbol.dispose]();
    };
    this.started = this.run({ setup, isServing: work.isServing, downloads: currentDownloads() } as Job).then(() => {
      this.isReady = true;
    }, () => {
      // A worker that fails to start is never ready, and so gets no jobs.
    });
  }

  /** Starts some workers; none on Node, if Deno would have to ask for permission, or if the setup cannot be sent. */
  static start<Setup, Job, Result>(
    work: Work<Setup, Job, Result>,
    setup: Setup,
    count: number,
    onWarning?: WarningListener,
  ): JobWorker<Job, Result>[] & Disposable {
    const mayLoad = () =>
      !work.url.startsWith("file:") ||
      isPermitted({ name: "read", path: new URL("../..", import.meta.url) });
    const length = IS_DENO && count > 0 && isPlainData(setup) && mayLoad() ? count : 0;
    const workers = Array.from({ length }, () => new JobWorker<Job, Result>(work, setup, onWarning));
    return Object.assign(workers, { [Symbol.dispose]: () => workers.forEach((worker) => worker[Symbol.dispose]()) });
  }

  /** The jobs that it has not finished. */
  get load(): number {
    return this.#waiting.length;
  }

  /** Does a job, after those before it. */
  run(job: Job): Promise<Result> {
    const waiter = Promise.withResolvers<Result>();
    this.#waiting.push(waiter);
    this.#worker.postMessage(job);
    return waiter.promise;
  }

  /** Stops the thread, and fails its unfinished jobs. */
  [Symbol.dispose](): void {
    this.isReady = false;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.splice(0)) reject(new Error("The worker has stopped"));
  }
}

/** Whether a value would reach another thread unchanged: an instance of a class would lose its methods. */
export function isPlainData(value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return typeof value !== "function";
  return (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) &&
    Object.values(value).every(isPlainData);
}
