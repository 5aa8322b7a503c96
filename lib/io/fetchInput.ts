// Inputs other than heights, such as routes, pictures and scenes, are read by the functions of files.ts. A URL is fetched
// here first, and those functions then know it by its name.
import type { ReadOptions } from "../base/listeners.ts";
import { networkOptionsIn } from "../base/networkOptions.ts";
import { pathOf } from "../base/paths.ts";
import { readFetchedFrom } from "./fetchedFiles.ts";
import { isURL } from "./http/urls.ts";
import type { RemoteFiles } from "./RemoteFiles.ts";

let fetched: RemoteFiles | undefined;

/** The path by which to read an input. A URL is opened, and its path has no keys in it. */
export async function fetchInput(location: string | URL, options: ReadOptions = {}): Promise<string> {
  const path = pathOf(location);
  if (!isURL(path)) return path;
  const [{ RemoteFiles }, { Network }] = await Promise.all([import("./RemoteFiles.ts"), import("./http/Network.ts")]);
  fetched ??= new RemoteFiles();
  readFetchedFrom(fetched);
  const { onWarning } = options;
  return await fetched.add(path, new Network({ ...networkOptionsIn(options), onWarning }), onWarning);
}
