import { messageOf } from "./checks.ts";
import { DataError } from "./DataError.ts";
import { decodeText } from "./decodeText.ts";

/** One mebibyte. */
export const MEGABYTE = 1 << 20;

/** Turns a failure of the file system into an error that names the file, the cause and the way out. */
export function fileError(action: "read" | "write", path: string, error: unknown): DataError {
  if (error instanceof DataError) return error;
  return new DataError(`Cannot ${action} "${path}": ${causeOf(action, error)}`, { path, cause: error });
}

function causeOf(action: "read" | "write", error: unknown): string {
  const message = messageOf(error);
  if (error instanceof Deno.errors.NotCapable) return missingPermission(error);
  if (error instanceof Deno.errors.NotFound) {
    return action === "read" ? "there is no such file or folder; check the path" : "its folder does not exist";
  }
  if (error instanceof Deno.errors.IsADirectory) return "it is a folder; name a file";
  if (error instanceof Deno.errors.PermissionDenied) return "the operating system denies access; check who owns it";
  if (/no space|disk is full|not enough space|quota/i.test(message)) return "the disk is full; free some space";
  return message.replace(/ \(os error \d+\).*/s, "").replace(/^./, (first) => first.toLowerCase());
}

/** Whether Deno allows something without asking. */
export function isPermitted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** Says which of Deno's flags would have allowed what was refused. */
export function missingPermission(error: unknown): string {
  const flag = messageOf(error).match(/--allow-\w+/)?.[0] ?? "--allow-all";
  return `Deno has not given permission; put ${flag} after \`deno run\` or \`deno install\``;
}

/** Runs an operation on a file, and explains its failure. */
export function withFile<T>(action: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw fileError(action, path, error);
  }
}

/** Describes a file or folder that must exist. */
export function stat(path: string): Deno.FileInfo {
  return withFile("read", path, () => Deno.statSync(path));
}

/** Describes a file or folder, if it exists. */
export function statIfExists(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw fileError("read", path, error);
  }
}

/** Describes a file or folder, if it exists and Deno need not be asked. */
export function statIfPermitted(path: string): Deno.FileInfo | undefined {
  return isPermitted({ name: "read", path }) ? statIfExists(path) : undefined;
}

/** Reads a whole file of at most `limit` bytes. */
export function readBytes(path: string, limit: number): Uint8Array<ArrayBuffer> {
  if (stat(path).size > limit) {
    throw new DataError(`Cannot read "${path}": it is larger than the limit of ${limit / MEGABYTE} MB`, { path });
  }
  return withFile("read", path, () => Deno.readFileSync(path));
}

/** Reads a text file of at most `limit` bytes, in whatever encoding it was saved. */
export function readText(path: string, limit: number): string {
  return decodeText(readBytes(path, limit), path);
}

/** Reads the first bytes of a file. */
export function readStart(path: string, length: number): Uint8Array {
  return withFile("read", path, () => {
    using file = Deno.openSync(path);
    return readAt(file, 0, new Uint8Array(length));
  });
}

/** Fills a buffer from a place in an open file, and returns the part that the file reached. */
export function readAt(file: Deno.FsFile, offset: number, into: Uint8Array): Uint8Array {
  file.seekSync(offset, Deno.SeekMode.Start);
  let filled = 0;
  for (let count; filled < into.length && (count = file.readSync(into.subarray(filled)));) filled += count;
  return into.subarray(0, filled);
}

/** Writes all the bytes, however few the destination takes at a time. */
export function writeAll(destination: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += destination.writeSync(bytes.subarray(at));
}

/** Removes a file if it is there. */
export function removeIfExists(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw fileError("write", path, error);
  }
}

/** Lists the files in a folder and below it, following links, and passing over hidden files. */
export function listFiles(folder: string): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const visit = (parent: string): void => {
    const { dev, ino } = stat(parent);
    // A link to a folder above would otherwise be followed for ever.
    const identity = ino ? `${dev}:${ino}` : withFile("read", parent, () => Deno.realPathSync(parent));
    if (visited.has(identity)) return;
    visited.add(identity);
    for (const entry of withFile("read", parent, () => [...Deno.readDirSync(parent)])) {
      if (/^(\.|lost\+found$|System Volume Information$|\$RECYCLE)/.test(entry.name)) continue;
      const path = `${parent}/${entry.name}`;
      const kind = entry.isSymlink ? statIfExists(path) : entry;
      if (kind?.isDirectory) visit(path);
      else if (kind?.isFile) files.push(path);
    }
  };
  visit(folder.replace(/(?<=.)[\\/]+$/, ""));
  return files.sort();
}
