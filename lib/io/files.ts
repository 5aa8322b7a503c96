import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { decodeText } from "../base/decodeText.ts";
import { heartbeat, type WarningListener } from "../base/listeners.ts";
import { isURL, withoutTrailingSlash } from "../base/paths.ts";
import { fetchedBytes, fetchSidecar, notLocal } from "./fetchedFiles.ts";
import { identityOf } from "./fileIdentity.ts";
import type { PathTest } from "./InputLedger.ts";
import { exitIfInterrupted } from "./interrupts.ts";
import { currentLedger, noteInput } from "./runs.ts";
import {
  type DirEntry,
  type FileInfo,
  FROM_START,
  IS_DENO,
  isFailure,
  type OpenFile,
  type Permission,
  runtime,
} from "./runtime.ts";

/** One mebibyte. */
export const MEGABYTE = 1 << 20;
/** The largest JSON file. */
export const MAX_JSON_BYTES: number = 256 * MEGABYTE;

/** Hidden files, and the folders that operating systems keep on a disk. */
const PASSED_OVER = /^(\.|lost\+found$|System Volume Information$|\$RECYCLE)/;

/** Turns a failure of the file system into an error that names the file, the cause and the way out. */
export function fileError(action: "read" | "write", path: string, error: unknown): DataError {
  if (error instanceof DataError) return error;
  return new DataError(`Cannot ${action} "${path}": ${causeOf(action, error)}`, { path, cause: error });
}

function causeOf(action: "read" | "write", error: unknown): string {
  const message = messageOf(error);
  if (isFailure(error, "NotCapable")) return missingPermission(error);
  if (isFailure(error, "NotFound")) {
    return action === "read" ? "there is no such file or folder; check the path" : "its folder does not exist";
  }
  if (isFailure(error, "IsADirectory")) return "it is a folder; name a file";
  if (isFailure(error, "PermissionDenied")) return "the operating system denies access; check who owns it";
  if (isFailure(error, "FilesystemLoop")) return "its symbolic links go round in a circle; mend them";
  if (/no space|disk is full|not enough space|quota/i.test(message)) return "the disk is full; free some space";
  const withoutCodes = message.replace(/ \(os error \d+\).*/s, "").replace(/^E[A-Z]+: ([^,]*).*/s, "$1");
  return withoutCodes.replace(/^./, (first) => first.toLowerCase());
}

/** Whether Deno allows something without asking. */
export function isPermitted(permission: Permission): boolean {
  return runtime.permissions.querySync(permission).state === "granted";
}

/** Says which of Deno's flags would have allowed what was refused. */
export function missingPermission(error: unknown): string {
  if (!IS_DENO) return "Node has not given permission; add --allow-fs-read or --allow-fs-write for it";
  const flag = messageOf(error).match(/--allow-\w+/)?.[0] ?? "--allow-all";
  return `Deno has not given permission; put ${flag} after \`deno run\`, \`deno test\` or \`deno install\``;
}

/** Runs an operation on a file, and explains its failure. */
export function withFile<T>(action: "read" | "write", path: string, operation: () => T): T {
  heartbeat(action === "write" && path === "-");
  try {
    return operation();
  } catch (error) {
    throw fileError(action, path, error);
  }
}

/** Describes a file or folder that must exist. */
export function stat(path: string): FileInfo {
  if (isURL(path)) throw notLocal(path);
  return withFile("read", path, () => runtime.statSync(path));
}

/** Describes a file or folder, if it exists. */
export function statIfExists(path: string): FileInfo | undefined {
  try {
    return runtime.statSync(path);
  } catch (error) {
    if (isFailure(error, "NotFound") || isFailure(error, "NotADirectory")) return undefined;
    throw fileError("read", path, error);
  }
}

/** Describes a file or folder, if it exists and Deno need not be asked. */
export function statIfPermitted(path: string): FileInfo | undefined {
  return !isURL(path) && isPermitted({ name: "read", path }) ? statIfExists(path) : undefined;
}

/** The first of some files beside an input that is there, on disk or on the input's server. */
export function firstPresent(paths: readonly string[]): string | undefined {
  return paths.some(isURL) ? fetchSidecar(paths) : paths.find((path) => statIfExists(path));
}

/** Reads a whole file of at most `limit` bytes. */
export function readBytes(path: string, limit: number): Uint8Array<ArrayBuffer> {
  const remote = isURL(path) ? fetchedBytes(path) : undefined;
  const { size } = remote ?? stat(path);
  if (size > limit) {
    throw new DataError(`Cannot read "${path}": it is larger than the limit of ${limit / MEGABYTE} MB`, { path });
  }
  if (remote) return remote.read(0, new Uint8Array(size)) as Uint8Array<ArrayBuffer>;
  noteInput(path);
  return withFile("read", path, () => runtime.readFileSync(path));
}

/** Reads a text file of at most `limit` bytes, in whatever encoding it was saved. */
export function readText(path: string, limit: number): string {
  return decodeText(readBytes(path, limit), path);
}

/** Opens a file to read, as an input of the run. */
export function openInput(path: string): OpenFile {
  exitIfInterrupted();
  noteInput(path);
  return withFile("read", path, () => runtime.openSync(path));
}

/** Reads the first bytes of a file. */
export function readStart(path: string, length: number): Uint8Array {
  if (isURL(path)) return fetchedBytes(path).read(0, new Uint8Array(length));
  noteInput(path);
  return peek(path, length);
}

/** Reads the first bytes of a file that is no input, to learn whether it may be replaced. */
export function peek(path: string, length: number): Uint8Array {
  return withFile("read", path, () => {
    using file = runtime.openSync(path);
    return readAt(file, 0, new Uint8Array(length));
  });
}

/** Fills a buffer from a place in an open file, and returns the part that the file reached. */
export function readAt(file: OpenFile, offset: number, into: Uint8Array): Uint8Array {
  file.seekSync(offset, FROM_START);
  let filled = 0;
  for (let count; filled < into.length && (count = file.readSync(into.subarray(filled)));) filled += count;
  return into.subarray(0, filled);
}

/** Writes all the bytes, however few the destination takes at a time. */
export function writeAll(destination: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += destination.writeSync(bytes.subarray(at));
}

/** Writes all the bytes, or as many as a reader such as `head` takes before it closes its pipe. */
export function writeUnlessClosed(destination: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  try {
    writeAll(destination, bytes);
  } catch (error) {
    if (!isFailure(error, "BrokenPipe")) throw error;
  }
}

/** Removes a file if it is there. */
export function removeIfExists(path: string): void {
  try {
    runtime.removeSync(path);
  } catch (error) {
    if (!isFailure(error, "NotFound")) throw fileError("write", path, error);
  }
}

/** Lists the files in a folder and below it, following links, and passing over hidden files. */
export function listFiles(folder: string): string[] {
  return walk(folder).files;
}

/**
 * Finds the wanted files in a folder and below it. They are inputs of the run from here on, even those that it never
 * needs to open. The rest are added to `others`.
 */
export function findInputs(
  folder: string,
  isWanted: PathTest,
  onWarning?: WarningListener,
  others?: string[],
): string[] {
  const { files, brokenLinks, visited } = walk(folder);
  for (const link of brokenLinks.filter(isWanted)) onWarning?.(`The link "${link}" leads to no file (left out)`);
  const inputs: string[] = [];
  for (const path of files) (isWanted(path) ? inputs : others)?.push(path);
  for (const path of inputs) noteInput(path);
  currentLedger()?.noteSearch({ folder, visited, isWanted });
  return inputs;
}

function walk(folder: string): { files: string[]; brokenLinks: string[]; visited: Set<string> } {
  const files: string[] = [];
  const brokenLinks: string[] = [];
  const visited = new Set<string>();
  const roots = [withoutTrailingSlash(folder)];
  const visit = (parent: string): void => {
    // A link to a folder above would otherwise be followed for ever.
    const identity = identityOf(parent, stat(parent));
    if (visited.has(identity)) return;
    visited.add(identity);
    for (const entry of entriesOf(parent)) {
      const path = /[\\/]$/.test(parent) ? parent + entry.name : `${parent}/${entry.name}`;
      const kind = entry.isSymlink ? targetOf(path) : entry;
      if (!kind) brokenLinks.push(path);
      else if (kind.isFile) files.push(path);
      // A folder's name may place its cells, so links wait until it has had the chance to be found under its own.
      else if (kind.isDirectory && entry.isSymlink) roots.push(path);
      else if (kind.isDirectory) visit(path);
    }
  };
  for (const root of roots) visit(root);
  return { files: files.sort(), brokenLinks, visited };
}

/** What a folder holds, in an order that does not depend on the file system. */
function entriesOf(folder: string): DirEntry[] {
  return withFile("read", folder, () => [...runtime.readDirSync(folder)])
    .filter(({ name }) => !PASSED_OVER.test(name))
    .sort((a, b) => a.name < b.name ? -1 : 1);
}

/** Describes what a link leads to, unless that is nothing or the link itself. */
function targetOf(link: string): FileInfo | undefined {
  try {
    return statIfExists(link);
  } catch (error) {
    if (isFailure((error as DataError).cause, "FilesystemLoop")) return undefined;
    throw error;
  }
}
