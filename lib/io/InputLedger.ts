import type { WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { baseName, folderOf } from "../base/paths.ts";
import { identityAbove, identityAt, identityOf, statQuietly } from "./fileIdentity.ts";

/** Past this many files, as in a merge of millions of tiles, their folders stand for them, which bounds the memory. */
const MAX_FILES = 100_000;

/** Picks some files by their paths. */
export type PathTest = (path: string) => boolean;

/** A folder that was searched for inputs. */
export interface Search {
  readonly folder: string;
  /** The identities of the folder and of those below it. */
  readonly visited: ReadonlySet<string>;
  readonly isWanted: PathTest;
}

/**
 * The files that one run has read, so that it writes over none of them. The readers in files.ts fill it, and
 * `OutputFile` consults it; runs.ts says which run is under way.
 */
export class InputLedger {
  readonly #parent: InputLedger | undefined;
  readonly #onWarning: WarningListener | undefined;
  readonly #maxFiles: number;
  readonly #paths = new Set<string>();
  readonly #searches = new Map<string, Search>();
  readonly #tileFolders = new Set<string>();
  readonly #ownResults: PathTest[] = [];
  readonly #byIdentity = new Map<string, string>();
  /** Inputs are identified only when an output already exists, so most runs never pay for it. */
  #unidentified: string[] = [];

  /** What a part of a run reads is also read by its `parent`, the whole. */
  constructor(options: { parent?: InputLedger; onWarning?: WarningListener; maxFiles?: number } = {}) {
    this.#maxFiles = options.maxFiles ?? MAX_FILES;
    this.#parent = options.parent;
    this.#onWarning = options.onWarning;
  }

  /** Records that a file was read, or will be when it is needed. */
  note(path: string): void {
    this.#parent?.note(path);
    if (this.#paths.has(path) || this.#ownResults.some((isOwn) => isOwn(path))) return;
    const entry = this.#paths.size < this.#maxFiles ? path : folderOf(path);
    if (this.#paths.has(entry)) return;
    this.#paths.add(entry);
    this.#unidentified.push(entry);
  }

  /** Records that a folder was searched. */
  noteSearch(search: Search): void {
    this.#parent?.noteSearch(search);
    this.#searches.set(search.folder, search);
  }

  /** Records a folder of Z/X/Y tiles, which are all inputs, though too many to list. */
  noteTileFolder(folder: string): void {
    this.#parent?.noteTileFolder(folder);
    this.#tileFolders.add(folder);
  }

  /** From here on, some files are read as earlier results that the run means to replace, such as a golden image. */
  expectToRewrite(isOwnResult: PathTest): void {
    this.#ownResults.push(isOwnResult);
  }

  /** Throws if a file is an input, under any name. */
  refuseIfInput(path: string): void {
    const input = this.#inputAt(path);
    if (input === undefined) return;
    const alias = input === path ? "" : ` (as "${input}")`;
    const folder = this.#searchThatFinds(path)?.folder;
    const wayOut = folder === undefined ? "give another name" : `write outside the input folder "${folder}"`;
    throw new OptionError(`Cannot write "${path}": it is also an input${alias}; ${wayOut}`);
  }

  /** Warns if the next search of an input folder would take a new file for one of its inputs. */
  warnIfFedBack(path: string): void {
    const folder = this.#searchThatFinds(path)?.folder;
    if (folder === undefined) return;
    this.#onWarning?.(`"${path}" is in the input folder "${folder}", so later runs will read it too; move it out`);
  }

  /** Tells the run's user something about an output. */
  warn(message: string): void {
    this.#onWarning?.(message);
  }

  #searchThatFinds(path: string): Search | undefined {
    const searches = [...this.#searches.values()].filter(({ isWanted }) => isWanted(path));
    if (searches.length === 0 || baseName(path).startsWith(".")) return undefined;
    const folder = identityAbove(path);
    return searches.find(({ visited }) => folder !== undefined && visited.has(folder));
  }

  #inputAt(path: string): string | undefined {
    const info = statQuietly(path);
    // Writing to a device or a pipe replaces nothing.
    if (!info?.isFile) return undefined;
    if (this.#paths.has(path) || this.#isInputTile(path)) return path;
    this.#identifyInputs();
    const input = this.#inputWith(identityOf(path, info));
    if (input !== undefined || this.#paths.size <= this.#maxFiles) return input;
    return this.#inputWith(identityAbove(path));
  }

  #isInputTile(path: string): boolean {
    if (this.#tileFolders.size === 0 || !/^\d+\b/.test(baseName(path))) return false;
    const top = identityAt(`${folderOf(path)}/../..`);
    return top !== undefined && [...this.#tileFolders].some((folder) => identityAt(folder) === top);
  }

  #identifyInputs(): void {
    for (const path of this.#unidentified) {
      const identity = identityAt(path);
      if (identity !== undefined) this.#byIdentity.set(identity, path);
    }
    this.#unidentified = [];
  }

  #inputWith(identity: string | undefined): string | undefined {
    const input = identity === undefined ? undefined : this.#byIdentity.get(identity);
    // The inode of a file that has gone may have passed to another.
    return input !== undefined && identityAt(input) === identity ? input : undefined;
  }
}
