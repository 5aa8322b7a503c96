// A run may open the same remote file for several layers, and again on each worker thread. All of them must read one
// version of it, and count against one limit.
import { currentLedger } from "../runs.ts";
import type { FoundFile } from "./remoteFiles.ts";

/** What the networks of one run have in common. It can be sent to another thread. */
export interface RunDownloads {
  /** The memory of their tally. */
  readonly counts: BigInt64Array;
  /** The files that they have found: by their way of using the cache, and then by URL. */
  readonly files: Map<string, Map<string, FoundFile>>;
}

const byRun = new WeakMap<object, RunDownloads>();
let inherited: RunDownloads | undefined;
let requests = 0;

/** Those of the run that is under way, if it has used the network. */
export function currentDownloads(): RunDownloads | undefined {
  const ledger = currentLedger();
  return inherited ?? (ledger && byRun.get(ledger));
}

/** Those of the run that is under way, begun with `first` if need be. Outside a run, nothing is shared. */
export function joinDownloads(first: RunDownloads): RunDownloads {
  const downloads = currentDownloads() ?? first;
  const ledger = currentLedger();
  if (ledger) byRun.set(ledger, downloads);
  return downloads;
}

/** On a worker thread: takes up those of the run that started it. */
export function inheritDownloads(downloads: RunDownloads | undefined): void {
  inherited = downloads;
}

/** The same files with a tally of their own, for a thread whose jobs are the separate requests of a server. */
export function countedApart(downloads: RunDownloads | undefined): RunDownloads | undefined {
  return downloads && { ...downloads, counts: new BigInt64Array(new SharedArrayBuffer(downloads.counts.byteLength)) };
}

/** Says that this thread turns to another request of a server, which may download as much as a whole job. */
export function beginRequest(): void {
  requests++;
}

/** The number of the request that this thread is answering, or 0 if it serves none. */
export function currentRequest(): number {
  return requests;
}
