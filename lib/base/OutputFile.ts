import { DataError } from "./DataError.ts";
import { isPermitted, statIfExists, withFile, writeAll } from "./files.ts";
import { baseName, folderOf } from "./paths.ts";

/**
 * A file that appears whole or not at all. Bytes go to a hidden file beside it, which {@link commit} renames. Where
 * that cannot be done (standard output, a device, permission for the one file only) they wait in memory instead.
 */
export class OutputFile implements Disposable {
  readonly #path: string;
  #target: string;
  #draft: { path: string; file: Deno.FsFile } | undefined;
  #waiting: Uint8Array[] = [];

  /** Starts a file; "-" is standard output. A fixed `draftPath` lets a later run reuse what a killed one left. */
  constructor(path: string, draftPath?: string) {
    this.#path = this.#target = path;
    if (path === "-" || !mayRenameIn(folderOf(path))) return;
    const existing = statIfExists(path);
    if (existing?.isDirectory) throw new DataError(`Cannot write "${path}": it is a folder; name a file`, { path });
    if (existing && !existing.isFile) return;
    withFile("write", path, () => {
      if (existing && Deno.lstatSync(path).isSymlink) this.#target = Deno.realPathSync(path);
      const draft = draftPath ?? `${folderOf(this.#target)}/.${baseName(this.#target).slice(0, 60)}.${Deno.pid}.part`;
      const mode = existing?.mode ?? undefined;
      this.#draft = { path: draft, file: Deno.openSync(draft, { write: true, create: true, truncate: true, mode }) };
    });
  }

  /** Writes a whole file at once. */
  static save(path: string, content: Uint8Array | string): void {
    using output = new OutputFile(path);
    output.write(content);
    output.commit();
  }

  /** Adds to the end. */
  write(content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const draft = this.#draft;
    if (draft) withFile("write", this.#path, () => writeAll(draft.file, bytes));
    else this.#waiting.push(bytes.slice());
  }

  /** Forgets what was written. */
  restart(): void {
    this.#waiting = [];
    this.#draft?.file.truncateSync();
    this.#draft?.file.seekSync(0, Deno.SeekMode.Start);
  }

  /** Puts the file in place. */
  commit(): void {
    withFile("write", this.#path, () => {
      if (this.#draft) {
        this.#draft.file.close();
        Deno.renameSync(this.#draft.path, this.#target);
        this.#draft = undefined;
        return;
      }
      using file = this.#path === "-" ? null : Deno.openSync(this.#path, { write: true, create: true, truncate: true });
      for (const bytes of this.#waiting) writeAll(file ?? Deno.stdout, bytes);
    });
  }

  /** Throws away a file that was not committed. */
  [Symbol.dispose](): void {
    if (!this.#draft) return;
    this.#draft.file[Symbol.dispose]();
    Deno.removeSync(this.#draft.path);
  }
}

function mayRenameIn(path: string): boolean {
  return (["read", "write"] as const).every((name) => isPermitted({ name, path }));
}
