import { listenForHeartbeats } from "../../base/heartbeat.ts";
import { listenForWaits } from "../../io/downloadProgress.ts";
import type { Query } from "./query.ts";
import { SharedProgress } from "./SharedProgress.ts";
import type { Task } from "./Task.ts";

/** Where there can be no worker, a question shares its thread, and so its heartbeats and downloads, with tiles. */
const HAS_OWN_THREAD = "WorkerGlobalScope" in globalThis;

/**
 * Until it is disposed of: reports the progress of a question, and stops it once its answer is no longer wanted. Steps
 * that count no progress still have heartbeats, and so does every wait for a download.
 */
export function watchWork({ stop, progress: memory }: Query): Pick<Task, "onProgress"> & Disposable {
  const progress = new SharedProgress(memory);
  let fraction = NaN;
  const stopIfUnwanted = (): void => {
    if (stop && Atomics.load(stop, 0)) throw new Error("The answer is no longer wanted");
  };
  const onProgress = (done = NaN, total = NaN): void => {
    stopIfUnwanted();
    fraction = done / total;
    progress.report("working", fraction);
  };
  const onWait = (isWaiting: boolean, share: number): void => {
    if (isWaiting) progress.report("fetching", share);
    else progress.report("working", fraction);
  };
  const listeners = HAS_OWN_THREAD ? [listenForHeartbeats(stopIfUnwanted), listenForWaits(onWait)] : [];
  return { onProgress, [Symbol.dispose]: () => listeners.forEach((listener) => listener[Symbol.dispose]()) };
}
