// Measuring, trimming and clearing a cache. Only names of the layout are seen here, and no link is followed.
import { folderOf } from "../../base/paths.ts";
import { runtime } from "../runtime.ts";
import { discard, entriesOf, publish, unlessGone } from "./cacheFiles.ts";
import { INDEX_FILE, LIMIT_FILE, RANGE_FILE, RECORD_FILE, TEMPORARY_FILE, URL_FOLDER, WHOLE_FOLDER } from "./layout.ts";

/** The most bytes that a cache keeps, unless its user says otherwise. */
const DEFAULT_CACHE_LIMIT = 5e9;

/** A temporary file or a claim that has not changed for this long was left by a process that died. */
const ABANDONED_MS = 10 * 60_000;
/** For how long a job's own download is spared: a part until it has been read, and a whole file while it is in use. */
const SPARED_MS = { part: 60_000, record: 60_000, index: 60_000, whole: 60 * 60_000 };
/** A file takes at least this much of a disk, so that a great many small ones are bounded too. */
const LEAST_BYTES = 4096;

/** One file that Hypso wrote. */
export interface StoredFile {
  readonly path: string;
  readonly urlFolder: string;
  readonly kind: "part" | "whole" | "record" | "index" | "unfinished";
  readonly bytes: number;
  /** When it was last used, in milliseconds since 1970. */
  readonly used: number;
}

/** The limit of the cache whose layout's folder this is. */
export function readLimit(root: string): number {
  const path = `${root}/${LIMIT_FILE}`;
  const text = new TextDecoder().decode(unlessGone(path, () => runtime.readFileSync(path)));
  return /^\d+\s*$/.test(text) ? Number(text) : DEFAULT_CACHE_LIMIT;
}

/** Sets the limit for every later job. */
export function writeLimit(root: string, bytes: number): void {
  publish(root, LIMIT_FILE, [new TextEncoder().encode(`${bytes}\n`)]);
}

/** Every download, record, index and leftover. */
export function storedFiles(root: string): StoredFile[] {
  return urlFolders(root).flatMap(filesOfURL);
}

/** Removes the files used least lately until the rest fit. Those lately used by a job begun at `jobStart` stay. */
export function trim(root: string, limit: number, jobStart = Infinity): void {
  const now = Date.now();
  const files = storedFiles(root).sort((a, b) => a.used - b.used);
  const weightOf = (file: StoredFile) => Math.max(file.bytes, LEAST_BYTES);
  let total = files.reduce((sum, file) => sum + weightOf(file), 0);
  for (const file of files) {
    const shouldGo = file.kind === "unfinished"
      ? now - file.used > ABANDONED_MS
      : total > limit && file.used < Math.max(jobStart, now - SPARED_MS[file.kind]);
    if (shouldGo && remove(file)) total -= weightOf(file);
  }
}

/** Removes all that Hypso wrote but the limit, and gives what it removed. */
export function clear(root: string): StoredFile[] {
  const removed = storedFiles(root).filter(remove);
  for (const folder of urlFolders(root)) {
    for (const { name, isDirectory } of entriesOf(folder)) {
      if (isDirectory && WHOLE_FOLDER.test(name)) discard(`${folder}/${name}`);
    }
    discard(folder);
  }
  if (unlessGone(root, () => runtime.lstatSync(root))?.isDirectory) discard(root);
  return removed;
}

/** Removes a file, and the folders that this leaves empty. */
function remove({ path, kind, urlFolder }: StoredFile): boolean {
  if (!discard(path)) return false;
  if (kind === "whole") discard(folderOf(path));
  discard(urlFolder);
  return true;
}

function urlFolders(root: string): string[] {
  const entries = entriesOf(root).filter(({ name, isDirectory }) => isDirectory && URL_FOLDER.test(name));
  return entries.map(({ name }) => `${root}/${name}`);
}

function filesOfURL(urlFolder: string): StoredFile[] {
  const describe = (path: string, kind: StoredFile["kind"], marked = path): StoredFile[] =>
    unlessGone(path, () => {
      const info = runtime.lstatSync(path);
      const { mtime } = marked === path ? info : runtime.lstatSync(marked);
      return info.isFile ? [{ path, urlFolder, kind, bytes: info.size, used: mtime?.getTime() ?? 0 }] : [];
    }) ?? [];
  const files = entriesOf(urlFolder).flatMap(({ name, isDirectory }) => {
    const path = `${urlFolder}/${name}`;
    if (isDirectory && WHOLE_FOLDER.test(name)) {
      return entriesOf(path).flatMap((entry) => describe(`${path}/${entry.name}`, "whole", path));
    }
    const kind = kindOf(name);
    return kind ? describe(path, kind) : [];
  });
  // The other files cannot be found without the record, so it goes after the last of them.
  const lastUse = files.reduce((latest, { used }) => Math.max(latest, used), 0);
  return files.map((file) => file.kind === "record" ? { ...file, used: lastUse + 1 } : file);
}

function kindOf(name: string): StoredFile["kind"] | undefined {
  if (name === RECORD_FILE) return "record";
  if (name === INDEX_FILE) return "index";
  if (RANGE_FILE.test(name)) return name.endsWith(".part") ? "part" : "unfinished";
  return TEMPORARY_FILE.test(name) ? "unfinished" : undefined;
}
