import { withFile, writeAll, writeUnlessClosed } from "../base/files.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { type Bounds, formatBox } from "../geo/bounds.ts";

/** Quick work shows no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR = 24;
const CLEAR_LINE = "\r\x1b[K";

let isBarShown = false;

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

/** Writes a warning to standard error. */
export function warn(message: string): void {
  say(`warning: ${message}`);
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

/** A listener that shows a bar and the time remaining, if standard error is a terminal. */
export function progressBar(label: string): ProgressListener | undefined {
  if (!Deno.stderr.isTerminal()) return undefined;
  let first: { time: number; done: number } | undefined;
  let due = performance.now() + DELAY_MS;
  return (done, total) => {
    const time = performance.now();
    if (!first || done < first.done) first = { time, done };
    if (time < due || done <= first.done) return;
    due = time + REDRAW_MS;
    const msEach = (time - first.time) / (done - first.done);
    const seconds = Math.ceil(msEach * (total - done) / 1000);
    const bar = "#".repeat(Math.floor(BAR * done / total)).padEnd(BAR, "-");
    toError(`${CLEAR_LINE}${label} [${bar}] ${Math.floor(100 * done / total)}%  ${formatDuration(seconds)} left`);
    isBarShown = true;
  };
}

function formatDuration(seconds: number): string {
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  if (hours) return `${hours} h ${minutes} min`;
  if (minutes) return `${minutes} min ${seconds % 60} s`;
  return `${seconds} s`;
}

/** A box as --bbox takes it, with its order spelled out. */
export function formatBounds(bounds: Bounds): string {
  return `${formatBox(bounds, 6)} (west, south, east, north)`;
}
