// The inputs other than heights that this thread has fetched. The readers in files.ts look here when a path is a URL.
import { DataError } from "../base/DataError.ts";
import { withoutKeys } from "./http/urls.ts";
import { runtime } from "./runtime.ts";

/** What those readers need of `RemoteFiles`, which a local job never loads. */
interface Fetched {
  has(path: string): boolean;
  nameOf(url: string): string | undefined;
  findSidecar(paths: readonly string[]): string | undefined;
  open(path: string): { name: string; size: number; read(offset: number, into: Uint8Array): Uint8Array };
}

/** The version of each URL, of heights too, when this thread last opened it. It stands for the content of the file. */
export const openedVersions: Map<string, string> = new Map();

let fetched: Fetched | undefined;

/** Makes some files known to the readers. */
export function readFetchedFrom(files: Fetched): void {
  fetched = files;
}

/** The path that `fetchInput` gave for a URL, if it has been fetched on this thread. */
export function fetchedPath(url: string): string | undefined {
  return fetched?.nameOf(url);
}

/** The bytes at a path that `fetchInput` gave. */
export function fetchedBytes(url: string): ReturnType<Fetched["open"]> {
  if (!runtime.isConfined && fetched?.has(url)) return fetched.open(url);
  throw notLocal(url);
}

/** The error for a URL that is given where only a file will do. */
export function notLocal(url: string): DataError {
  const path = withoutKeys(url);
  return new DataError(`Cannot read "${path}": only a local file will do here; download it and give its path`, {
    path,
  });
}

/** The first of some sidecars of a fetched file that its server has. */
export function fetchSidecar(paths: readonly string[]): string | undefined {
  return runtime.isConfined ? undefined : fetched?.findSidecar(paths);
}
