import { listenForHeartbeats, type ProgressListener } from "../base/listeners.ts";
import { type Bounds, formatBox } from "../geo/bounds.ts";
import { describeDownload, listenForDownloads } from "../io/downloadProgress.ts";
import { withFile, writeAll, writeUnlessClosed } from "../io/files.ts";
import { ProgressMeter } from "./ProgressMeter.ts";

const TIMER_MS = 250;
const CLEAR_LINE = "\r\x1b[K";
/** A server may run for months. */
const MAX_REMEMBERED_WARNINGS = 10_000;

const warned = new Set<string>();
let isBarShown = false;
let meter: ProgressMeter | undefined;

function toError(text: string): void {
  try {
    writeAll(Deno.stderr, new TextEncoder().encode(text));
  } catch {
    // There is nowhere left to say so, and the work matters more than word of it.
  }
}

/** Writes results to standard output. If its reader has gone, the work goes on, and so keeps its exit code. */
export function print(text: string): void {
  clearProgress();
  withFile("write", "-", () => writeUnlessClosed(Deno.stdout, new TextEncoder().encode(text)));
}

/** Writes a line to standard error. Names in it come from files, so their control characters are not passed on. */
export function say(line: string): void {
  clearProgress();
  toError(`${line.replace(/[^\P{Cc}\n]/gu, "?")}\n`);
}

/** Prints what a command found, out of the way of a file that it writes to standard output. */
export function printLines(lines: readonly string[], output: string | undefined): void {
  for (const line of lines) {
    if (output === "-") say(line);
    else print(`${line}\n`);
  }
}

/** Writes a warning to standard error, once: a job may open its inputs for an answer and again for the map of it. */
export function warn(message: string): void {
  if (warned.has(message)) return;
  if (warned.size < MAX_REMEMBERED_WARNINGS) warned.add(message);
  say(`warning: ${message}`);
}

/** Lets the next command in this process give its own warnings. */
export function forgetWarnings(): void {
  warned.clear();
}

/** Tells a person at a terminal what was done. Scripts hear nothing. */
export function tell(line: string): void {
  if (Deno.stderr.isTerminal()) say(line);
}

/** Takes the progress bar off the screen. */
export function clearProgress(): void {
  if (isBarShown) toError(CLEAR_LINE);
  isBarShown = false;
}

/** Shows the progress of a command, if it takes long, until the result is disposed of. */
export function showProgress(): Disposable {
  const isRedrawn = Deno.stderr.isTerminal();
  const sharesScreen = isRedrawn && Deno.stdout.isTerminal();
  const shown = new ProgressMeter({ isRedrawn, now: () => performance.now(), show: isRedrawn ? drawBar : logProgress });
  meter = shown;
  const listening = listenForHeartbeats((isPrinting) => {
    if (!(isPrinting && sharesScreen)) return shown.update();
    clearProgress();
    shown.postpone();
  });
  const downloads = listenForDownloads(shown.listener(describeDownload));
  // The timer covers waits for threads and servers.
  const ticker = startTicker(() => shown.update(), shown.delay, TIMER_MS);
  return {
    [Symbol.dispose]() {
      ticker[Symbol.dispose]();
      listening[Symbol.dispose]();
      downloads[Symbol.dispose]();
      meter = undefined;
    },
  };
}

/** A listener for a part of the command that counts its steps, so that its share and its time left are shown. */
export function progressBar(label: string): ProgressListener | undefined {
  return meter?.listener(label);
}

function drawBar(line: string): void {
  toError(`${CLEAR_LINE}${line}`);
  isBarShown = true;
}

function logProgress(line: string): void {
  say(`progress: ${line}`);
}

/** A box as --bbox takes it, with its order spelled out. */
export function formatBounds(bounds: Bounds): string {
  return `${formatBox(bounds, 6)} (west, south, east, north)`;
}

/**
 * Calls a function every `intervalMs` from `delayMs` on, until the result is disposed of. Deno loads Node's timers at
 * the first use of `setInterval`, which a short command would feel. A signal's timeout does without them.
 */
export function startTicker(tick: () => void, delayMs: number, intervalMs: number): Disposable {
  let timer: ReturnType<typeof setInterval> | undefined;
  const begin = (): void => {
    timer = setInterval(tick, intervalMs);
    Deno.unrefTimer(timer);
    tick();
  };
  const delay = AbortSignal.timeout(delayMs);
  delay.addEventListener("abort", begin);
  return {
    [Symbol.dispose]() {
      delay.removeEventListener("abort", begin);
      if (timer !== undefined) clearInterval(timer);
    },
  };
}
