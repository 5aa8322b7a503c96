import { DataError } from "../base/DataError.ts";
import { folderOf } from "../base/paths.ts";
import { isPermitted, removeIfExists, statIfExists, withFile } from "./files.ts";
import { guardDraft, withoutInterrupt } from "./interrupts.ts";
import { replaceFile, setAsideSidecars } from "./replaceFile.ts";
import { currentLedger } from "./runs.ts";
import { runtime } from "./runtime.ts";

interface Draft {
  readonly path: string;
  readonly target: string;
  readonly guard: Disposable;
}

/** Files in and below a folder that appear together or not at all, and never in place of an input of the same run. */
export class OutputTree implements Disposable {
  readonly #folder: string;
  readonly #ledger = currentLedger();
  readonly #unique = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  readonly #drafts: Draft[] = [];
  /** The folders that were made for files that are not yet in place, outermost first. */
  readonly #newFolders: { path: string; guard: Disposable }[] = [];

  /** Makes the folder if it is missing. */
  constructor(folder: string) {
    const existing = statIfExists(folder);
    if (existing && !existing.isDirectory) {
      throw new DataError(`Cannot write into "${folder}": it is a file; name a folder`, { path: folder });
    }
    this.#folder = folder;
    this.#makeFolder(folder);
  }

  /** Keeps the bytes of the file at a path in a hidden draft. */
  add(target: string, bytes: Uint8Array): void {
    if (statIfExists(target)?.isDirectory) {
      throw new DataError(`Cannot write "${target}": it is a folder; move it away`, { path: target });
    }
    const path = `${this.#folder}/.${this.#unique}.${this.#drafts.length}.part`;
    this.#drafts.push({ path, target, guard: guardDraft(path) });
    withoutInterrupt(() => withFile("write", target, () => runtime.writeFileSync(path, bytes)));
  }

  /** Puts the files in place. All that is likely to fail comes before the first of them moves. */
  commit(): void {
    for (const { target } of this.#drafts) this.#ledger?.refuseIfInput(target);
    for (const { target } of this.#drafts) this.#makeFolder(folderOf(target));
    withoutInterrupt(() => {
      for (const { path, target } of this.#drafts) withFile("write", target, () => replaceFile(path, target));
    });
    for (const { target } of this.#drafts) setAsideSidecars(target, this.#ledger);
    if (this.#drafts.length > 0) this.#ledger?.warnIfFedBack(this.#drafts[0].target);
  }

  /** Throws away what was not committed. */
  [Symbol.dispose](): void {
    for (const { path, guard } of this.#drafts.splice(0)) {
      using _guard = guard;
      removeIfExists(path);
    }
    for (const { path, guard } of this.#newFolders.splice(0).reverse()) {
      using _guard = guard;
      if (statIfExists(path) && [...runtime.readDirSync(path)].length === 0) runtime.removeSync(path);
    }
  }

  #makeFolder(folder: string): void {
    const missing = statIfExists(folder) ? [] : [folder];
    while (missing.length > 0 && isMissing(folderOf(missing[0]))) missing.unshift(folderOf(missing[0]));
    for (const path of missing) this.#newFolders.push({ path, guard: guardDraft(path) });
    withoutInterrupt(() => withFile("write", folder, () => runtime.mkdirSync(folder, { recursive: true })));
  }
}

/** What lies outside the permissions is not ours to remove. */
function isMissing(path: string): boolean {
  return path !== folderOf(path) && isPermitted({ name: "read", path }) && !statIfExists(path);
}
