// All that differs between Deno and Node. The library calls `runtime`, which is the part of Deno's interface that it
// needs: on Deno it is Deno itself, and on Node it is made from node:fs.
import type * as NodeFS from "node:fs";

/** What the system says of a file or folder. */
export interface FileInfo extends FileKind {
  readonly size: number;
  readonly mtime: Date | null;
  readonly ctime: Date | null;
  readonly birthtime: Date | null;
  readonly dev: number;
  readonly ino: number | null;
  readonly nlink: number | null;
  readonly mode: number | null;
}

interface FileKind {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
}

/** One name in a folder. */
export interface DirEntry extends FileKind {
  readonly name: string;
}

/** An open file. Disposing of it twice does no harm. */
export interface OpenFile extends Disposable {
  /** Returns how many bytes were read, which is 0 or null at the end. */
  readSync(into: Uint8Array): number | null;
  writeSync(bytes: Uint8Array): number;
  seekSync(offset: number, whence: typeof FROM_START): unknown;
  truncateSync(): void;
  statSync(): FileInfo;
  close(): void;
}

/** The one way of seeking that the library uses. */
export const FROM_START = 0;

interface OpenOptions {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly create?: boolean;
  readonly createNew?: boolean;
  readonly truncate?: boolean;
  readonly mode?: number;
}

/** Something that Deno may not allow. */
export type Permission = { name: "read" | "write"; path: string | URL } | { name: "net"; host: string } | {
  name: "env";
  variable: string;
};

/** The calls that the library makes of the system. */
export interface Runtime {
  /** Whether an upload is being read, for which there is no other file and no network. */
  readonly isConfined?: true;
  readonly args: readonly string[];
  readonly build: { readonly os: string };
  readonly stdout: Pick<OpenFile, "writeSync">;
  readonly permissions: { querySync(permission: Permission): { state: string } };
  readonly env: { get(variable: string): string | undefined };
  statSync(path: string): FileInfo;
  lstatSync(path: string): FileInfo;
  realPathSync(path: string): string;
  readDirSync(folder: string): Iterable<DirEntry>;
  openSync(path: string, options?: OpenOptions): OpenFile;
  readFileSync(path: string | URL): Uint8Array<ArrayBuffer>;
  writeFileSync(path: string, bytes: Uint8Array): void;
  mkdirSync(folder: string, options: { recursive: boolean }): void;
  renameSync(from: string, to: string): void;
  utimeSync(path: string, accessed: Date, modified: Date): void;
  /** Removes a file or an empty folder. */
  removeSync(path: string): void;
}

/** Whether this is Deno, which alone has permissions and web workers. */
export const IS_DENO: boolean = "Deno" in globalThis;

/** Whether this is a Deno from before some release. */
export function isDenoBefore(major: number, minor: number): boolean {
  if (!IS_DENO) return false;
  const [ownMajor, ownMinor] = Deno.version.deno.split(".").map(Number);
  return ownMajor < major || (ownMajor === major && ownMinor < minor);
}

const system: Runtime = IS_DENO ? Deno : nodeRuntime();

/** The file system and the process. */
export let runtime: Runtime = system;

/** From now on, each use of `runtime` on this thread goes to the one that `choose` then gives. */
export function divertRuntime(choose: (system: Runtime) => Runtime): void {
  runtime = new Proxy({} as Runtime, { get: (_, key: keyof Runtime) => choose(system)[key] });
}

/** Node's code for each failure, by the name that Deno gives it. */
const FAILURES = {
  NotCapable: ["ERR_ACCESS_DENIED"],
  AlreadyExists: ["EEXIST"],
  NotFound: ["ENOENT"],
  NotADirectory: ["ENOTDIR"],
  IsADirectory: ["EISDIR"],
  PermissionDenied: ["EACCES", "EPERM"],
  FilesystemLoop: ["ELOOP"],
  BrokenPipe: ["EPIPE"],
};

/** Whether an error is the system's report of some failure. */
export function isFailure(error: unknown, failure: keyof typeof FAILURES): boolean {
  if (IS_DENO) return error instanceof Deno.errors[failure];
  return error instanceof Error && "code" in error && FAILURES[failure].includes(String(error.code));
}

function nodeRuntime(): Runtime {
  // An import would cost Deno milliseconds at every start.
  const { process } = globalThis as unknown as {
    process?: {
      argv: string[];
      platform: string;
      env: Record<string, string | undefined>;
      getBuiltinModule?(name: "node:fs"): typeof NodeFS;
    };
  };
  const fs = process?.getBuiltinModule?.("node:fs");
  if (!process || !fs) return withoutFiles();
  return {
    args: process.argv.slice(2),
    build: { os: process.platform === "win32" ? "windows" : process.platform },
    stdout: { writeSync: (bytes) => writeWhenReady(fs, bytes) },
    permissions: { querySync: () => ({ state: "granted" }) },
    env: { get: (variable) => process.env[variable] },
    statSync: (path) => infoOf(fs.statSync(path)),
    lstatSync: (path) => infoOf(fs.lstatSync(path)),
    realPathSync: (path) => fs.realpathSync.native(path),
    readDirSync: (folder) =>
      fs.readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, ...kindOf(entry) })),
    openSync: (path, options = {}) => openOnNode(fs, path, options),
    readFileSync: (path) => plainBytes(fs.readFileSync(path)),
    writeFileSync: (path, bytes) => fs.writeFileSync(path, bytes),
    mkdirSync: (folder, options) => fs.mkdirSync(folder, options),
    renameSync: (from, to) => fs.renameSync(from, to),
    utimeSync: (path, accessed, modified) => fs.utimesSync(path, accessed, modified),
    removeSync: (path) => fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path),
  };
}

/** Lets any other runtime import the library, and work with what is in memory. */
function withoutFiles(): Runtime {
  return new Proxy({} as Runtime, {
    get() {
      throw new Error("This runtime has no files; use Deno, or Node 24 or later");
    },
  });
}

function kindOf(entry: NodeFS.Stats | NodeFS.Dirent): FileKind {
  return { isFile: entry.isFile(), isDirectory: entry.isDirectory(), isSymlink: entry.isSymbolicLink() };
}

function infoOf(stats: NodeFS.Stats): FileInfo {
  const { size, mtime, ctime, birthtime, dev, ino, nlink, mode } = stats;
  return { ...kindOf(stats), size, mtime, ctime, birthtime, dev, ino, nlink, mode };
}

/** A Buffer's `slice` does not copy, and a small Buffer shares its memory with others. */
function plainBytes(buffer: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return buffer.length === buffer.buffer.byteLength ? new Uint8Array(buffer.buffer) : new Uint8Array(buffer);
}

/** Node leaves a pipe on standard output unblocked, so a full one takes nothing for now. */
function writeWhenReady(fs: typeof NodeFS, bytes: Uint8Array): number {
  const STANDARD_OUTPUT = 1;
  try {
    return fs.writeSync(STANDARD_OUTPUT, bytes);
  } catch (error) {
    if ((error as { code?: string }).code === "EAGAIN") return 0;
    throw error;
  }
}

function openOnNode(fs: typeof NodeFS, path: string, options: OpenOptions): OpenFile {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  let flags = O_RDONLY;
  if (options.write) flags = options.read ? O_RDWR : O_WRONLY;
  if (options.create) flags |= O_CREAT;
  if (options.createNew) flags |= O_CREAT | O_EXCL;
  if (options.truncate) flags |= O_TRUNC;
  const descriptor = fs.openSync(path, flags, options.mode);
  let isOpen = true;
  // Node cannot seek, so each call states its position. A pipe has none, and is never asked to seek.
  let position: number | null = null;
  const advance = (count: number): number => {
    if (position !== null) position += count;
    return count;
  };
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    fs.closeSync(descriptor);
  };
  return {
    readSync: (into) => advance(fs.readSync(descriptor, into, 0, into.length, position)),
    writeSync: (bytes) => advance(fs.writeSync(descriptor, bytes, 0, bytes.length, position)),
    seekSync: (offset) => position = offset,
    truncateSync: () => fs.ftruncateSync(descriptor),
    statSync: () => infoOf(fs.fstatSync(descriptor)),
    close,
    [Symbol.dispose]: close,
  };
}
