// Files in a folder that other processes fill and empty at the same time. None of them is an input of the run.
import { fileError, withFile, writeAll } from "../files.ts";
import { replaceFile } from "../replaceFile.ts";
import { type DirEntry, isFailure, type OpenFile, runtime } from "../runtime.ts";

/** Another process may remove an empty folder just after this one has made it. */
const ATTEMPTS = 4;

/** Does something to a file, or gives undefined if the file is not there. */
export function unlessGone<T>(path: string, operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    if (isFailure(error, "NotFound") || isFailure(error, "NotADirectory")) return undefined;
    throw fileError("read", path, error);
  }
}

/** The names in a folder, which need not exist. */
export function entriesOf(folder: string): DirEntry[] {
  return unlessGone(folder, () => [...runtime.readDirSync(folder)]) ?? [];
}

/** Makes a folder, and then something in it. */
export function inFolder<T>(folder: string, operation: () => T): T {
  for (let attempt = 1;; attempt++) {
    let isMade = false;
    try {
      runtime.mkdirSync(folder, { recursive: true });
      isMade = true;
      return operation();
    } catch (error) {
      // A folder that another process removes just as mkdir has found it is reported as already there.
      const wasRemoved = isFailure(error, "NotFound") || (!isMade && isFailure(error, "AlreadyExists"));
      if (attempt === ATTEMPTS || !wasRemoved) throw error;
    }
  }
}

/** Makes a file with a name that no other has. */
export function createTemporary(folder: string): { path: string; file: OpenFile } {
  const path = `${folder}/${crypto.randomUUID()}.temporary`;
  const create = () => runtime.openSync(path, { write: true, createNew: true });
  return { path, file: withFile("write", folder, () => inFolder(folder, create)) };
}

/** Writes a file that appears whole or not at all. If the cache is cleared meanwhile, it does not appear. */
export function publish(folder: string, name: string, contents: readonly Uint8Array[]): void {
  const { path, file } = createTemporary(folder);
  try {
    for (const bytes of contents) writeAll(file, bytes);
    file.close();
    replaceFile(path, `${folder}/${name}`);
  } catch (error) {
    file[Symbol.dispose]();
    discard(path);
    if (!isFailure(error, "NotFound")) throw fileError("write", folder, error);
  }
}

/** Removes a file or an empty folder if it can, and says whether it did. */
export function discard(path: string): boolean {
  try {
    runtime.removeSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Marks a file or folder as used now. */
export function touch(path: string): void {
  try {
    const now = new Date();
    runtime.utimeSync(path, now, now);
  } catch {
    // A cache that is read-only can still be read.
  }
}
