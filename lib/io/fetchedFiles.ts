// Inputs other than heights, such as routes, pictures and scenes, are read by the functions of files.ts. A URL is fetched
// here first, and those functions then know it by its name.
import { DataError } from "../base/DataError.ts";
import type { ReadOptions, WarningListener } from "../base/listeners.ts";
import { networkOptionsIn } from "../base/networkOptions.ts";
import { isURL, pathOf, withoutKeys } from "../base/paths.ts";
import { runtime } from "./runtime.ts";

/** What is needed here of `RemoteFiles`, which a local job never loads. */
interface Fetched {
  add(url: string, network: object, onWarning?: WarningListener): Promise<string>;
  has(path: string): boolean;
  nameOf(url: string): string | undefined;
  findSidecar(paths: readonly string[]): string | undefined;
  open(path: string): { name: string; size: number; read(offset: number, into: Uint8Array): Uint8Array };
}

/** The version of each URL, of heights too, when this thread last opened it. It stands for the content of the file. */
export const openedVersions: Map<string, string> = new Map();

let fetched: Fetched | undefined;

/** The path by which to read an input. A URL is opened, and its path has no keys in it. */
export async function fetchInput(location: string | URL, options: ReadOptions = {}): Promise<string> {
  const path = pathOf(location);
  if (!isURL(path)) return path;
  const [{ RemoteFiles }, { Network }] = await Promise.all([import("./RemoteFiles.ts"), import("./http/Network.ts")]);
  fetched ??= new RemoteFiles();
  const { onWarning } = options;
  return await fetched.add(path, new Network({ ...networkOptionsIn(options), onWarning }), onWarning);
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
