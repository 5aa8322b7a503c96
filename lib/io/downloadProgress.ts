// Readers open their own networks, deep inside a job, so a command hears of all downloads here.
import type { ProgressListener } from "../base/listeners.ts";
import { formatBytes } from "../base/text.ts";

/** Hears whether work is held up by downloads, and the share of them that has come, or NaN if that is not known. */
export type WaitListener = (isWaiting: boolean, share: number) => void;

let listener: ProgressListener | undefined;
let waitListener: WaitListener | undefined;

/** Says how many bytes have come, and how many are known to be coming. */
export function reportDownload(received: number, total: number): void {
  listener?.(received, total);
}

/** Those counts in words. */
export function describeDownload(received: number, total: number): string {
  return `Fetching ${formatBytes(received)} of ${formatBytes(total)}`;
}

/** Says that a wait for downloads goes on, or is over. A server that has not yet answered has no bytes to count. */
export function reportWait(isWaiting: boolean, share: number): void {
  waitListener?.(isWaiting, share);
}

/** Hears of this thread's waits, until the result is disposed of. */
export function listenForWaits(next: WaitListener): Disposable {
  waitListener = next;
  return { [Symbol.dispose]: () => waitListener = undefined };
}

/** Hears of this thread's downloads, until the result is disposed of. */
export function listenForDownloads(next: ProgressListener): Disposable {
  listener = next;
  return { [Symbol.dispose]: () => listener = undefined };
}
