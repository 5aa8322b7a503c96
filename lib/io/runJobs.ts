import { checkInteger } from "../base/checks.ts";
import type { JobWorker } from "./JobWorker.ts";

/** The most threads that can be asked for. */
const MAX_THREADS = 256;
/** A worker has one job in hand and one waiting, so that it need not wait for this thread. */
const JOBS_EACH = 2;

/** The threads to use: those asked for, or else as many as the work would repay, up to the number of cores. */
export function threadCount(asked: number | undefined, useful: number): number {
  if (asked !== undefined) return checkInteger("threads", asked, 1, MAX_THREADS);
  return Math.max(1, Math.min(navigator.hardwareConcurrency, Math.floor(useful)));
}

/** Gives the event loop a turn. A timer would idle for 2 ms each time, and the first would load Node's timers. */
async function letMessagesIn(): Promise<void> {
  const { port1: sender, port2: receiver } = new MessageChannel();
  await new Promise((resolve) => {
    receiver.onmessage = resolve;
    sender.postMessage(null);
  });
  sender.close();
  receiver.close();
}

/**
 * Does jobs on this thread and on whichever workers are ready. Results come in order, and few are held at once: each
 * worker has up to `jobsEach`.
 */
export async function* runJobs<Job, Result>(
  jobs: Iterable<Job>,
  runHere: (job: Job) => Result | Promise<Result>,
  workers: readonly JobWorker<Job, Result>[],
  jobsEach = JOBS_EACH,
): AsyncGenerator<Result> {
  const rest = jobs[Symbol.iterator]();
  const queue: { job: Job; done?: { result: Result }; settled?: Promise<unknown> }[] = [];
  const take = () => {
    const next = queue.length < 2 * jobsEach * workers.length + 1 ? rest.next() : undefined;
    return next && !next.done ? queue[queue.push({ job: next.value }) - 1] : undefined;
  };
  // A worker may have become ready while this thread was busy.
  if (workers.length) await letMessagesIn();
  while (true) {
    for (const worker of workers) {
      while (worker.isReady && worker.load < jobsEach) {
        const slot = take();
        if (!slot) break;
        slot.settled = worker.run(slot.job).then((result) => slot.done = { result }, () => {});
      }
    }
    const own = queue[0]?.done ? undefined : take();
    if (own) {
      own.done = { result: await runHere(own.job) };
      if (workers.length) await letMessagesIn();
      continue;
    }
    const first = queue.shift();
    if (!first) return;
    await first.settled;
    // A job that failed elsewhere is done again here, where its error keeps its type.
    yield first.done ? first.done.result : await runHere(first.job);
  }
}
