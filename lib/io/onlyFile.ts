// Lets the ordinary readers read a file that a stranger sent. They reach the system only through `runtime`, so one that
// has a single file, and no permissions, leaves them nothing else to open, whatever that file names.
import { AsyncLocalStorage } from "node:async_hooks";
import { DataError } from "../base/DataError.ts";
import { divertRuntime, type FileInfo, type OpenFile, type Runtime } from "./runtime.ts";

/** A file that is on no disk. */
export interface MemoryFile {
  /** What messages call it. It has no folder. */
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Other work on the thread goes on between a reader's steps, and keeps the real files. */
const confinements = new AsyncLocalStorage<MemoryFile>();

/** Runs a reader for which the only file is this one, under its name. It can neither write nor download. */
export function withOnlyFile<T>(file: MemoryFile, read: () => Promise<T>): Promise<T> {
  divertRuntime(runtimeInUse);
  return confinements.run(file, read);
}

function runtimeInUse(system: Runtime): Runtime {
  const file = confinements.getStore();
  return file ? runtimeOf(file, system) : system;
}

function runtimeOf(file: MemoryFile, system: Runtime): Runtime {
  const refuse = (path: string): never => {
    throw new DataError(`Cannot use "${path}": an upload cannot name another file`, { path: file.name });
  };
  const bytesAt = (path: string) => path === file.name ? file.bytes : refuse(path);
  return {
    isConfined: true,
    args: [],
    build: system.build,
    stdout: { writeSync: () => refuse("-") },
    permissions: { querySync: () => ({ state: "denied" }) },
    env: { get: () => undefined },
    statSync: (path) => infoOf(bytesAt(path)),
    lstatSync: (path) => infoOf(bytesAt(path)),
    realPathSync: (path) => path,
    openSync: (path) => openBytes(bytesAt(path), () => refuse(path)),
    // Only the data of a package, such as the geoid, is asked for by a URL object. What a file names is a string.
    readFileSync: (path) => path instanceof URL ? system.readFileSync(path) : bytesAt(path).slice(),
    readDirSync: refuse,
    writeFileSync: refuse,
    mkdirSync: refuse,
    renameSync: refuse,
    utimeSync: refuse,
    removeSync: refuse,
  };
}

function infoOf({ length: size }: Uint8Array): FileInfo {
  const unknown = { mtime: null, ctime: null, birthtime: null, ino: null, nlink: null, mode: null };
  return { isFile: true, isDirectory: false, isSymlink: false, size, dev: 0, ...unknown };
}

function openBytes(bytes: Uint8Array, refuseWriting: () => never): OpenFile {
  let position = 0;
  return {
    readSync(into) {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      position += part.length;
      return part.length;
    },
    seekSync: (offset) => position = offset,
    statSync: () => infoOf(bytes),
    writeSync: refuseWriting,
    truncateSync: refuseWriting,
    close() {},
    [Symbol.dispose]() {},
  };
}
