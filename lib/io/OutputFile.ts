import { DataError } from "../base/DataError.ts";
import { baseName, folderOf } from "../base/paths.ts";
import { isPermitted, removeIfExists, statIfExists, withFile, writeAll, writeUnlessClosed } from "./files.ts";
import { exitIfInterrupted, guardDraft } from "./interrupts.ts";
import { replaceFile, setAsideSidecars } from "./replaceFile.ts";
import { currentLedger } from "./runs.ts";
import { FROM_START, type OpenFile, runtime } from "./runtime.ts";

/** A small, quick output waits in memory, where an interrupt leaves nothing of it. */
const MAX_WAITING_BYTES = 16 << 20;
const MAX_WAITING_MS = 1000;
/** Leaves room for the rest of a draft's name, within the 255 bytes that file systems allow. */
const DRAFT_NAME_LENGTH = 60;

/** The names whose bytes {@link OutputFile.capture} is waiting for. */
const captures = new Map<string, Uint8Array[]>();

interface Draft {
  readonly path: string;
  readonly file: OpenFile;
  readonly guard: Disposable;
}

/**
 * A file that appears whole or not at all, and never in place of an input of the same run. Bytes go to a hidden file
 * beside it, which {@link commit} renames. Where that cannot be done (standard output, a device, permission for the one
 * file only) they all wait in memory instead.
 */
export class OutputFile implements Disposable {
  readonly #path: string;
  readonly #ledger = currentLedger();
  readonly #openedAt = performance.now();
  /** Undefined if the file is written in place. */
  readonly #renaming: { draftPath: string; target: string; mode?: number } | undefined;
  #draft: Draft | undefined;
  #waiting: Uint8Array[] = [];
  #waitingBytes = 0;

  /** Starts a file; "-" is standard output. A fixed `draftPath` lets a later run reuse what a killed one left. */
  constructor(path: string, draftPath?: string) {
    this.#path = path;
    if (path === "-" || captures.has(path)) return;
    this.#ledger?.refuseIfInput(path);
    if (!mayRenameIn(folderOf(path))) return;
    const existing = statIfExists(path);
    if (existing?.isDirectory) throw new DataError(`Cannot write "${path}": it is a folder; name a file`, { path });
    if (existing && !existing.isFile) return;
    const target = withFile("write", path, () => {
      runtime.statSync(folderOf(path));
      return existing && runtime.lstatSync(path).isSymlink ? runtime.realPathSync(path) : path;
    });
    this.#renaming = { draftPath: draftPath ?? draftBeside(target), target, mode: existing?.mode ?? undefined };
  }

  /** Writes a whole file at once. */
  static save(path: string, content: Uint8Array | string): void {
    using output = new OutputFile(path);
    output.handOver(bytesOf(content));
    output.commit();
  }

  /** The bytes that `write` puts in a file of some extension. They stay in memory, so it needs no permission. */
  static async capture(extension: string, write: (path: string) => Promise<unknown>): Promise<Uint8Array<ArrayBuffer>> {
    const path = `${crypto.randomUUID()}${extension}`;
    const parts: Uint8Array[] = [];
    captures.set(path, parts);
    try {
      await write(path);
      return await new Blob(parts as BlobPart[]).bytes();
    } finally {
      captures.delete(path);
    }
  }

  /** Adds to the end. */
  write(content: Uint8Array | string): void {
    exitIfInterrupted();
    const bytes = bytesOf(content);
    withFile("write", this.#path, () => {
      const isLarge = this.#waitingBytes + bytes.length > MAX_WAITING_BYTES;
      if (isLarge || performance.now() - this.#openedAt > MAX_WAITING_MS) this.#openDraft({ isBrief: false });
      if (this.#draft) return writeAll(this.#draft.file, bytes);
      this.#waiting.push(bytes.slice());
      this.#waitingBytes += bytes.length;
    });
  }

  /** Adds bytes that the caller will not change. They are in memory already, so they wait there without a copy. */
  handOver(bytes: Uint8Array): void {
    if (this.#draft) return this.write(bytes);
    this.#waiting.push(bytes);
    this.#waitingBytes += bytes.length;
  }

  /** Promises that the rest comes within a moment, so that it can go straight to the draft and need not wait in memory. */
  expectEnd(): void {
    withFile("write", this.#path, () => this.#openDraft({ isBrief: true }));
  }

  /** A new name beside the file, for work in progress; undefined where no draft can be made. */
  newScratchPath(): string | undefined {
    return this.#renaming && draftBeside(this.#renaming.target);
  }

  /** Forgets what was written. */
  restart(): void {
    this.#takeWaiting();
    this.#draft?.file.truncateSync();
    this.#draft?.file.seekSync(0, FROM_START);
  }

  /** Puts the file in place, and sets aside an earlier file's sidecars, except those that the caller also writes. */
  commit(ownSidecars: readonly string[] = []): void {
    const captured = captures.get(this.#path);
    if (captured) return this.#takeWaiting().forEach((bytes) => captured.push(bytes));
    if (this.#path === "-") return withFile("write", "-", () => this.#writeWaitingTo(runtime.stdout));
    // Inputs are read as they are needed, so there may be more of them than at the start.
    this.#ledger?.refuseIfInput(this.#path);
    withFile("write", this.#path, () => this.#renaming ? this.#rename(this.#renaming.target) : this.#writeInPlace());
    setAsideSidecars(this.#path, this.#ledger, ownSidecars);
    this.#ledger?.warnIfFedBack(this.#path);
  }

  /** Throws away a file that was not committed. */
  [Symbol.dispose](): void {
    if (!this.#draft) return;
    const { file, path, guard } = this.#draft;
    using _guard = guard;
    this.#draft = undefined;
    file[Symbol.dispose]();
    removeIfExists(path);
  }

  #openDraft({ isBrief }: { isBrief: boolean }): void {
    if (this.#draft || !this.#renaming) return;
    const { draftPath: path, mode } = this.#renaming;
    const guard = guardDraft(path, isBrief);
    try {
      this.#draft = { path, guard, file: runtime.openSync(path, { write: true, create: true, truncate: true, mode }) };
    } catch (error) {
      guard[Symbol.dispose]();
      throw error;
    }
    for (const bytes of this.#takeWaiting()) writeAll(this.#draft.file, bytes);
  }

  #rename(target: string): void {
    this.#openDraft({ isBrief: true });
    const { file, path, guard } = this.#draft!;
    file.close();
    exitIfInterrupted();
    replaceFile(path, target);
    this.#draft = undefined;
    guard[Symbol.dispose]();
  }

  #writeInPlace(): void {
    using file = runtime.openSync(this.#path, { write: true, create: true, truncate: true });
    this.#writeWaitingTo(file);
  }

  #writeWaitingTo(destination: { writeSync(bytes: Uint8Array): number }): void {
    for (const bytes of this.#takeWaiting()) writeUnlessClosed(destination, bytes);
  }

  #takeWaiting(): Uint8Array[] {
    this.#waitingBytes = 0;
    return this.#waiting.splice(0);
  }
}

function bytesOf(content: Uint8Array | string): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** A process ID would not do as a name: two calls of one program share it, and so may two containers. */
function draftBeside(target: string): string {
  const unique = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  return `${folderOf(target)}/.${baseName(target).slice(0, DRAFT_NAME_LENGTH)}.${unique}.part`;
}

function mayRenameIn(path: string): boolean {
  return (["read", "write"] as const).every((name) => isPermitted({ name, path }));
}
