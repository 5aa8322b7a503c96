// What is known of a remote file, and how a server's headers and the cache tell it.
import type { CachedVersion } from "../cache/CachedVersion.ts";
import type { DownloadCache } from "../cache/DownloadCache.ts";

/** One version of a remote file. The cache keeps the latest that was seen. */
export interface RemoteFile {
  readonly size: number;
  /** Its ETag, or else its Last-Modified. Without either, two replies cannot be known to be of one version. */
  readonly validator?: string;
  /** The cache's name for its copy, if it was fetched whole. */
  readonly wholeVersion?: string;
  /** The status by which the server said that there is no such file. */
  readonly absence?: number;
  /** When the server last vouched for it, in milliseconds since 1970. */
  readonly checkedAt: number;
}

/** A file as a job has found it. */
export interface FoundFile extends RemoteFile {
  /** Its whole copy in the cache. Without one it is read by ranges. */
  readonly path?: string;
}

/** A file to be found: whole, or only so far that it can be read by ranges. */
export interface Lookup {
  readonly url: string;
  readonly isWhole: boolean;
  /** For how many seconds a copy in the cache is used without asking the server. */
  readonly maxAge?: number;
}

/** The file as the cache has it, if that is enough for a lookup. It may have been replaced since. */
export function findInCache(cache: DownloadCache, { url, isWhole }: Lookup): FoundFile | undefined {
  const file = cache.recall<RemoteFile>(url);
  if (!file || file.absence) return file;
  const path = file.wholeVersion && cache.version(url, file.wholeVersion).wholePath();
  if (path) return { ...file, path };
  return isWhole || file.wholeVersion ? undefined : file;
}

/** Whether a file was checked so lately that a lookup need not ask again. */
export function isFresh({ checkedAt }: RemoteFile, { maxAge = 0 }: Lookup): boolean {
  const age = Date.now() - checkedAt;
  return age >= 0 && age < 1000 * maxAge;
}

/** Whether a file that has been found is all that a lookup asks for. */
export function satisfies(file: FoundFile, { isWhole }: Lookup): boolean {
  return !isWhole || file.path !== undefined || file.absence !== undefined;
}

/** The ranges that the cache has of a file. */
export function partsOf(cache: DownloadCache, url: string, { validator, size }: RemoteFile): CachedVersion {
  return cache.version(url, `${validator} ${size}`);
}

/** Whether two sightings are surely of the same bytes. */
export function isSameVersion(a: Pick<RemoteFile, "size" | "validator">, b: typeof a): boolean {
  return a.validator !== undefined && a.validator === b.validator && a.size === b.size;
}

/** A reply's validator. A time within a second of the reply's own is none: the file may change again in that second. */
export function validatorOf(headers: Headers): string | undefined {
  const tag = headers.get("etag");
  if (tag) return tag;
  const modified = headers.get("last-modified");
  const isTooNew = Date.parse(headers.get("date") ?? "") - Date.parse(modified ?? "") < 1000;
  return modified && !isTooNew ? modified : undefined;
}

/** Whether a validator is an ETag. */
export function isETag(validator: string | undefined): validator is string {
  return validator?.endsWith('"') ?? false;
}
