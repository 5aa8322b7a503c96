// Readers open their own networks, deep inside a job, so a command hears of all downloads here.
import type { ProgressListener } from "../base/listeners.ts";
import { formatBytes } from "../base/text.ts";

let listener: ProgressListener | undefined;

/** Says how many bytes have come, and how many are known to be coming. */
export function reportDownload(received: number, total: number): void {
  listener?.(received, total);
}

/** Those counts in words. */
export function describeDownload(received: number, total: number): string {
  return `Fetching ${formatBytes(received)} of ${formatBytes(total)}`;
}

/** Hears of this thread's downloads, until the result is disposed of. */
export function listenForDownloads(next: ProgressListener): Disposable {
  listener = next;
  return { [Symbol.dispose]: () => listener = undefined };
}
