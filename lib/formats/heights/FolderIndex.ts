// Keeps what opening some folders of GeoTIFFs found, for as long as nothing that it was found from has changed.
// docs/reference/formats.md says what is noticed, and docs/reference/network.md describes the file.
import { pathOf, within } from "../../base/paths.ts";
import { VERSION } from "../../base/version.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { SourceOptions } from "../../elevation/sourceOptions.ts";
import { publish, touch } from "../../io/cache/cacheFiles.ts";
import { usualFolder } from "../../io/cache/cacheFolder.ts";
import { INDEX_FILE, LAYOUT, URL_DIGITS } from "../../io/cache/layout.ts";
import { statQuietly } from "../../io/fileIdentity.ts";
import { isPermitted } from "../../io/files.ts";
import { type FileInfo, runtime } from "../../io/runtime.ts";
import type { FreshlyOpened, Opened } from "../openElevation.ts";
import { type IndexedTiles, indexTiles, openTiles } from "./indexedTiles.ts";
import type { PlainInput } from "./resolveInputs.ts";
import type { Listing } from "./search.ts";

/** Raise this with any change to what an index holds, or to what is decided about a GeoTIFF or a folder. */
const FORMAT = 1;
/**
 * A file can change twice within one tick, and show only the first. Deno gives the time of change in whole seconds, and
 * a disk that keeps no fractions may be FAT, which counts in twos. The system's clock for files also lags a little.
 */
const TICK_MS = { usual: 1050, coarse: 2050 };
/** The code that reads and decides. An update of a clone changes these folders, though it may keep the version. */
const CODE_FOLDERS = ["..", ".", "../tiff", "../placement", "../declarations", "../../codecs/tiff", "../../geo"];
const NEWLINE = 0x0a;

/** What an index holds, after its first line. */
interface Contents extends IndexedTiles {
  readonly warnings: readonly string[];
}

/** The files of some folders, as they were before any was read. */
interface Survey {
  /** It differs if any file does. */
  readonly digest: string;
  readonly infos: ReadonlyMap<string, FileInfo>;
  /** Whether any further change is sure to show. */
  readonly isSettled: boolean;
}

/** The index of some folders that are read with some options. Whatever goes wrong with it, they are read without. */
export class FolderIndex {
  readonly #root: string;
  readonly #folder: string;
  readonly #survey: Survey;
  readonly #reading: SourceOptions;
  readonly #cache: CellCache;

  /** The index of some listed inputs, whether or not it has been saved; undefined if they cannot have one. */
  static async of(
    inputs: readonly PlainInput[],
    listings: readonly Listing[],
    reading: SourceOptions,
    cache: CellCache,
  ): Promise<FolderIndex | undefined> {
    const cacheFolder = reading.cache ?? usualFolder(runtime.build.os).folder;
    if (cacheFolder === undefined) return undefined;
    const root = within(cacheFolder, LAYOUT);
    if (!isPermitted({ name: "read", path: root })) return undefined;
    try {
      // Messages spell paths as they were given, so each spelling has an index of its own.
      const places = inputs.map(({ path }) => runtime.realPathSync(path));
      const job = JSON.stringify([inputs, places, reading, Boolean(cache.options.lenient)]);
      const [name, survey] = await Promise.all([digestOf(job), surveyOf(listings, job)]);
      return new FolderIndex(root, `${root}/${name.slice(0, URL_DIGITS)}`, survey, reading, cache);
    } catch {
      return undefined;
    }
  }

  private constructor(root: string, folder: string, survey: Survey, reading: SourceOptions, cache: CellCache) {
    this.#root = root;
    this.#folder = folder;
    this.#survey = survey;
    this.#reading = reading;
    this.#cache = cache;
  }

  /** Opens the inputs and gives their warnings, if the index is there, whole and up to date. */
  async open(): Promise<Opened[] | undefined> {
    const path = `${this.#folder}/${INDEX_FILE}`;
    try {
      const bytes = runtime.readFileSync(path);
      const body = bytes.subarray(bytes.indexOf(NEWLINE) + 1);
      const decoder = new TextDecoder();
      if (decoder.decode(bytes.subarray(0, -body.length)) !== await this.#firstLine(body)) return undefined;
      const contents: Contents = JSON.parse(decoder.decode(body));
      const opened = await openTiles(contents, this.#survey.infos, this.#reading, this.#cache);
      for (const warning of contents.warnings) this.#cache.options.onWarning?.(warning);
      if (isPermitted({ name: "write", path })) touch(path);
      return opened;
    } catch {
      return undefined;
    }
  }

  /** Keeps what reading the inputs has just found, if that can be trusted later. */
  async save(opened: readonly FreshlyOpened[], warnings: readonly string[]): Promise<void> {
    if (!this.#survey.isSettled || !isPermitted({ name: "write", path: this.#root })) return;
    const tiles = indexTiles(opened, this.#cache);
    if (!tiles) return;
    const encoder = new TextEncoder();
    const body = encoder.encode(JSON.stringify({ ...tiles, warnings } satisfies Contents));
    const { readLimit, trim } = await import("../../io/cache/upkeep.ts");
    try {
      publish(this.#folder, INDEX_FILE, [encoder.encode(await this.#firstLine(body)), body]);
      // No job's start is known, so all that was used lately is spared.
      trim(this.#root, readLimit(this.#root), 0);
    } catch {
      // A cache that is full or read-only costs only time.
    }
  }

  async #firstLine(body: Uint8Array<ArrayBuffer>): Promise<string> {
    return `hypso-index ${FORMAT} ${this.#survey.digest} ${await digestOf(body)}\n`;
  }
}

/** Looks at the heights and at whatever may be their sidecars. Of other files, such as maps, only the names matter. */
async function surveyOf(listings: readonly Listing[], job: string): Promise<Survey> {
  const now = Date.now();
  const infos = new Map<string, FileInfo>();
  const lines = [job, ...codeStamps()];
  let isSettled = true;
  const look = (path: string) => {
    const info = runtime.statSync(path);
    infos.set(path, info);
    lines.push(path, stampOf(info));
    isSettled &&= hasSettled(info, now);
  };
  for (const { found, others } of listings) {
    for (const path of found) look(path);
    const stems = new Set(others.length > 0 ? found.map(stemOf) : []);
    for (const path of others) {
      if (stems.has(stemOf(path))) look(path);
      else lines.push(path);
    }
  }
  return { digest: await digestOf(lines.join("\0")), infos, isSettled };
}

/** A path up to the first dot of its name, in lower case. A file and its sidecars have the same. */
function stemOf(path: string): string {
  return path.replace(/\.[^/]*$/, "").toLowerCase();
}

/** A program can restore a file's size and time of modification, but not its time of change. */
function stampOf({ size, mtime, ctime, ino }: FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ctime?.getTime()} ${ino}`;
}

function hasSettled({ ctime, mtime }: FileInfo, now: number): boolean {
  const changed = ctime?.getTime();
  if (!changed) return false;
  return now - changed > (mtime?.getUTCMilliseconds() ? TICK_MS.usual : TICK_MS.coarse);
}

/** What tells this Hypso from another. */
function codeStamps(): string[] {
  const here = import.meta.url;
  const folders = here.startsWith("file:") ? CODE_FOLDERS.map((folder) => pathOf(new URL(folder, here))) : [];
  return [VERSION, here, ...folders.flatMap((folder) => statQuietly(folder) ?? []).map(stampOf)];
}

async function digestOf(data: string | Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
