// A read blocks its thread, on which no download could then go on. So downloads run on a second thread, which puts
// them in the cache. This module is also that thread's entry, since packagers compile only what is imported.
import { clearTimeout, setTimeout } from "node:timers";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { DownloadError } from "../../base/DownloadError.ts";
import { isPermitted } from "../files.ts";
import { exitIfInterrupted } from "../interrupts.ts";
import { Downloader, type DownloadSettings, type Need } from "./Downloader.ts";
import { downloadError } from "./failures.ts";
import { Mailbox } from "./Mailbox.ts";
import type { FoundFile } from "./remoteFiles.ts";

/** How often a blocked thread wakes, to show progress and to heed Ctrl-C. */
const WAKE_MS = 100;
const START_TIMEOUT_MS = 30_000;
/** A thread that has had nothing to do for this long is stopped, so that a program may open terrains without end. */
const IDLE_MS = 5000;

type Order = { hints: readonly Need[] } | { need: Need };
type Answer = { file: FoundFile } | { error: string; path?: string };

/** `idleAfter` is the number of orders that the thread had been given when it found itself idle. */
type News = { url: string; file: FoundFile } | "batchDone" | { idleAfter: number };

interface Listeners {
  /** Called several times a second during every wait. */
  onWait(): void;
  /** Hears of each file that a hint has found. */
  onFound(url: string, file: FoundFile): void;
}

interface Setup {
  readonly isFetchingThread: true;
  readonly settings: DownloadSettings;
  readonly mailbox: SharedArrayBuffer;
}

interface Running {
  readonly worker: Worker;
  readonly mailbox: Mailbox;
  /** How many orders it has been sent. */
  orders: number;
}

/** The thread that downloads, as the thread that reads sees it. It starts when needed, and keeps no process alive. */
export class FetchingThread implements Disposable {
  readonly #settings: DownloadSettings;
  readonly #listeners: Listeners;
  #running: Running | undefined;
  /** One for each batch of hints that is not done, the oldest first. */
  readonly #batches: PromiseWithResolvers<void>[] = [];

  constructor(settings: DownloadSettings, listeners: Listeners) {
    this.#settings = settings;
    this.#listeners = listeners;
  }

  /** Whether it has been started, and not stopped since. */
  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Starts downloads, and does not wait. */
  hint(hints: readonly Need[]): void {
    if (!mayLoad()) return;
    this.#send({ hints });
    this.#batches.push(Promise.withResolvers());
  }

  /** Blocks until a need is met. */
  meet(need: Need): FoundFile {
    if (!mayLoad()) {
      throw downloadError(need.url, "Deno must be allowed to read Hypso's own folder; add it to --allow-read");
    }
    const { mailbox } = this.#send({ need });
    for (let waited = 0; mailbox.isStarted || waited < START_TIMEOUT_MS; waited += WAKE_MS) {
      const answer = mailbox.take<Answer>(WAKE_MS);
      if (answer) {
        if ("error" in answer) throw new DownloadError(answer.error, { path: answer.path });
        return answer.file;
      }
      this.#keepWaiting();
    }
    this[Symbol.dispose]();
    throw downloadError(need.url, "the thread that downloads did not start");
  }

  /** Resolves when all hints so far have come or failed. */
  async settled(): Promise<void> {
    if (this.#batches.length === 0) return;
    // The timer also keeps the process alive for as long as someone waits.
    const failures: unknown[] = [];
    const timer = setInterval(() => {
      try {
        this.#keepWaiting();
      } catch (error) {
        failures.push(error);
      }
    }, WAKE_MS);
    await this.#batches.at(-1)!.promise;
    clearInterval(timer);
    if (failures.length > 0) throw failures[0];
  }

  /** Stops the thread and its downloads. It starts again if it is needed. */
  [Symbol.dispose](): void {
    this.#running?.worker.removeAllListeners("message").terminate();
    this.#running = undefined;
    for (const { resolve } of this.#batches.splice(0)) resolve();
  }

  #keepWaiting(): void {
    exitIfInterrupted();
    try {
      this.#listeners.onWait();
    } catch (error) {
      // The answer that is still to come must not be taken for that of the next need.
      this[Symbol.dispose]();
      throw error;
    }
  }

  #send(order: Order): Running {
    const running = this.#running ??= this.#start();
    running.worker.postMessage(order);
    running.orders++;
    return running;
  }

  #start(): Running {
    const mailbox = new Mailbox();
    const setup: Setup = { isFetchingThread: true, settings: this.#settings, mailbox: mailbox.memory };
    const worker = new Worker(new URL(import.meta.url), { workerData: setup });
    worker.on("message", (news: News) => this.#hear(news));
    worker.on("error", () => this[Symbol.dispose]());
    worker.unref();
    return { worker, mailbox, orders: 0 };
  }

  #hear(news: News): void {
    if (news === "batchDone") this.#batches.shift()?.resolve();
    else if ("file" in news) this.#listeners.onFound(news.url, news.file);
    // A later order may have crossed this news.
    else if (news.idleAfter === this.#running?.orders) this[Symbol.dispose]();
  }
}

function mayLoad(): boolean {
  return !import.meta.url.startsWith("file:") || isPermitted({ name: "read", path: new URL("../..", import.meta.url) });
}

function serve({ settings, mailbox: memory }: Setup): void {
  const mailbox = new Mailbox(memory);
  const tell = (news: News) => parentPort!.postMessage(news);
  const downloader = new Downloader(settings, (url, file) => tell({ url, file }));
  let batches: Promise<unknown> = Promise.resolve();

  function carryOut(order: Order): Promise<unknown> {
    if ("hints" in order) {
      return batches = Promise.all([batches, downloader.expect(order.hints)]).then(() => tell("batchDone"));
    }
    return downloader.meet(order.need).then(
      (file) => mailbox.put({ file }),
      (error) => {
        const { message, path } = error instanceof DataError ? error : downloadError(order.need.url, messageOf(error));
        mailbox.put({ error: message, path });
      },
    );
  }

  let received = 0;
  let finished = 0;
  // On the thread that reads, `deno test` could take this timer for a leak in a user's test.
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  parentPort!.on("message", async (order: Order) => {
    clearTimeout(idleTimer);
    received++;
    await carryOut(order);
    if (++finished === received) idleTimer = setTimeout(() => tell({ idleAfter: received }), IDLE_MS);
  });
  mailbox.start();
}

if (!isMainThread && workerData?.isFetchingThread) serve(workerData);
