// A listener for Ctrl-C cannot run while its thread computes, and without a listener a draft stays behind. So the main
// thread leaves signals to the system, and a second thread listens for as long as drafts may exist.
import { isDenoBefore } from "./runtime.ts";

/** Starting the second thread costs some 25 ms, which a command that has run this long does not feel. */
const LONG_RUN_MS = 1000;
const START_TIMEOUT_MS = 5000;
/** What a shell reports for a process that a signal ended. */
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
/** The first release of Deno, as [major, minor], known to let a process signal itself without --allow-run. */
const SIGNALS_ITSELF_SINCE = [2, 9] as const;
/** The places in the memory that the two threads share. */
const SLOTS = { isListening: 0, exitCode: 1, isHeld: 2 };

type Interrupt = keyof typeof EXIT_CODES;

interface Watch {
  readonly shared: Int32Array;
  readonly slots: typeof SLOTS;
  readonly exitCodes: typeof EXIT_CODES;
  readonly signals: readonly Interrupt[];
  readonly maySignal: boolean;
}

let isEnabled = false;
let watcher: { worker: Worker; shared: Int32Array } | undefined;

/** Has Ctrl-C and SIGTERM remove drafts, until disposed. Only the command line asks: a program's signals are its own. */
export function cleanUpOnInterrupt(): Disposable {
  isEnabled = true;
  return {
    [Symbol.dispose]() {
      exitIfInterrupted();
      isEnabled = false;
      watcher?.worker.terminate();
      watcher = undefined;
    },
  };
}

/**
 * Sees that an interrupt does not leave a draft behind. Call it before the file is made, and dispose of the result once
 * the file is gone. `isBrief` promises that no other work comes between.
 */
export function guardDraft(path: string, isBrief = false): Disposable {
  if (!isEnabled) return { [Symbol.dispose]() {} };
  if (isBrief && !watcher && performance.now() < LONG_RUN_MS) return ignoreInterrupts();
  const { worker } = watcher ??= startWatcher();
  worker.postMessage({ path, exists: true });
  exitIfInterrupted();
  return { [Symbol.dispose]: () => worker.postMessage({ path, exists: false }) };
}

/** Does a short step wholly or not at all: the drafts are removed before it or after it. */
export function withoutInterrupt(step: () => void): void {
  const shared = watcher?.shared;
  if (!shared) return step();
  Atomics.store(shared, SLOTS.isHeld, 1);
  try {
    if (!Atomics.load(shared, SLOTS.exitCode)) step();
  } finally {
    Atomics.store(shared, SLOTS.isHeld, 0);
    Atomics.notify(shared, SLOTS.isHeld);
    exitIfInterrupted();
  }
}

/** Ends the process after an interrupt, where Deno does not let the second thread do so. */
export function exitIfInterrupted(): void {
  const code = watcher && Atomics.load(watcher.shared, SLOTS.exitCode);
  if (!code) return;
  // The second thread says when the drafts are gone.
  Atomics.wait(watcher!.shared, SLOTS.isListening, 1, START_TIMEOUT_MS);
  Deno.exit(code);
}

function interrupts(): Interrupt[] {
  return Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
}

/** Lets one write and its rename finish. */
function ignoreInterrupts(): Disposable {
  const ignore = (): void => {};
  for (const signal of interrupts()) Deno.addSignalListener(signal, ignore);
  return { [Symbol.dispose]: () => interrupts().forEach((signal) => Deno.removeSignalListener(signal, ignore)) };
}

function maySignalItself(): boolean {
  if (!isDenoBefore(...SIGNALS_ITSELF_SINCE)) return true;
  return Deno.permissions.querySync({ name: "run" }).state === "granted";
}

function startWatcher(): { worker: Worker; shared: Int32Array } {
  // Unlike a module of the package, a data: URL loads without any permission.
  const source = `self.onmessage = ({ data }) => (${watch})(data);`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
  const shared = new Int32Array(new SharedArrayBuffer(Object.keys(SLOTS).length * Int32Array.BYTES_PER_ELEMENT));
  const setup: Watch = {
    shared,
    slots: SLOTS,
    exitCodes: EXIT_CODES,
    signals: interrupts(),
    maySignal: maySignalItself(),
  };
  worker.onmessage = exitIfInterrupted;
  worker.postMessage(setup);
  Atomics.wait(shared, SLOTS.isListening, 0, START_TIMEOUT_MS);
  return { worker, shared };
}

/** The second thread. It is sent as text, so it may use nothing else of this module. */
function watch({ shared, slots, exitCodes, signals, maySignal }: Watch): void {
  const scope = globalThis as unknown as Worker;
  const drafts = new Set<string>();
  const listeners = new Map(signals.map((signal) => [signal, () => hear(signal)]));
  scope.onmessage = ({ data }) => data.exists ? drafts.add(data.path) : drafts.delete(data.path);
  for (const [signal, listener] of listeners) Deno.addSignalListener(signal, listener);
  setListening(true);

  function setListening(isListening: boolean): void {
    Atomics.store(shared, slots.isListening, Number(isListening));
    Atomics.notify(shared, slots.isListening);
  }

  function hear(signal: Interrupt): void {
    Atomics.store(shared, slots.exitCode, exitCodes[signal]);
    Atomics.wait(shared, slots.isHeld, 1);
    // Word of the latest draft may still be in the queue.
    setTimeout(() => stop(signal), 1);
  }

  async function stop(signal: Interrupt): Promise<void> {
    // A folder is guarded before what is in it, and goes only if it is empty.
    for (const path of [...drafts].reverse()) await Deno.remove(path).catch(() => {});
    for (const [each, listener] of listeners) Deno.removeSignalListener(each, listener);
    try {
      // Dying of the signal itself also stops a shell's loop.
      if (maySignal) Deno.kill(Deno.pid, Deno.build.os === "windows" ? "SIGTERM" : signal);
    } finally {
      setListening(false);
      scope.postMessage("stopped");
    }
  }
}
