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
