import { type NetworkOptions, networkOptionsIn } from "./networkOptions.ts";

/** Hears of something odd that did not stop the work. */
export type WarningListener = (message: string) => void;

/** Hears how many of the steps of a long job are done. */
export type ProgressListener = (done: number, total: number) => void;

/** How to fetch files, and how to treat those that are not as they should be. */
export interface ReadOptions extends NetworkOptions {
  /** Read what can be read of a damaged file, with a warning, instead of failing. */
  lenient?: boolean;
  /** Hears each warning. By default they are dropped. */
  onWarning?: WarningListener;
}

/** The options of reading among some keys, as plain data that another thread can be sent. */
export function plainReadOptions(options: ReadOptions): Omit<ReadOptions, "onWarning"> {
  return { lenient: options.lenient, ...networkOptionsIn(options) };
}

/** A listener that passes each different warning on only once. */
export function onceEach(listener: WarningListener | undefined): WarningListener {
  const heard = new Set<string>();
  return (message) => {
    if (!heard.has(message)) listener?.(message);
    heard.add(message);
  };
}

// No timer fires during synchronous work, so the steps that all long work repeats (using a file, running a kernel,
// parsing rows) say that they are passing. That lets a command show progress even where nothing counts its steps.

/** Hears that work goes on. `isPrinting` says that the step writes to standard output. */
export type HeartbeatListener = (isPrinting: boolean) => void;

let listener: HeartbeatListener | undefined;

/** Says that work goes on. It is cheap enough to call once in a few microseconds. */
export function heartbeat(isPrinting = false): void {
  listener?.(isPrinting);
}

/** Hears this thread's heartbeats, until the result is disposed of. */
export function listenForHeartbeats(next: HeartbeatListener): Disposable {
  listener = next;
  return { [Symbol.dispose]: () => listener = undefined };
}
