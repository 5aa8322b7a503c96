import { DataError } from "../../base/DataError.ts";
import { heartbeat, type ProgressListener, type WarningListener } from "../../base/listeners.ts";
import { formatBytes } from "../../base/text.ts";
import type { ByteRange, ByteSource } from "../byteSource.ts";
import { DownloadCache } from "../cache/DownloadCache.ts";
import { reportDownload, reportWait } from "../downloadProgress.ts";
import { statIfExists, withFile } from "../files.ts";
import { runtime } from "../runtime.ts";
import { Downloader, type DownloadSettings, type Need } from "./Downloader.ts";
import { describeStatus, downloadError } from "./failures.ts";
import { FetchingThread } from "./FetchingThread.ts";
import { checkAddress, type Patience } from "./HTTPClient.ts";
import { findInCache, type FoundFile, isFresh, type Lookup, partsOf, satisfies } from "./remoteFiles.ts";
import { RemoteSource } from "./RemoteSource.ts";
import { currentRequest, joinDownloads } from "./runDownloads.ts";
import { Tally } from "./Tally.ts";

/** How a job uses the network. */
export interface NetworkOptions {
  /** The cache's folder. The default is the platform's usual one. */
  readonly cache?: string;
  /** Use only the cache. */
  readonly offline?: boolean;
  /** The most bytes to fetch. The default is 2 GB. */
  readonly maxDownload?: number;
  readonly onWarning?: WarningListener;
  /** Hears how many bytes have come, and how many are known to be coming. */
  readonly onProgress?: ProgressListener;
  /** How long to keep trying. */
  readonly patience?: Partial<Patience>;
}

/** How far to trust the cache. */
export interface Freshness {
  /** For how many seconds a copy is used without asking whether the file has changed. The default is 0. */
  readonly maxAge?: number;
}

const DEFAULT_MAX_DOWNLOAD = 2e9;
/** The largest file that is read into memory. */
const MAX_BYTES_IN_MEMORY = 512e6;

/**
 * Remote files for synchronous readers. A hint starts downloads and does not wait, and a read blocks until its own
 * bytes are in the cache. Each file is checked once, and then stays the version that it was. Any failure is a DataError.
 */
export class Network implements Disposable {
  readonly #options: NetworkOptions;
  readonly #cache: DownloadCache;
  readonly #settings: DownloadSettings;
  readonly #tally: Tally;
  readonly #thread: FetchingThread;
  readonly #files: Map<string, FoundFile>;
  /** Hints are gathered until the caller reads or yields, so that they are merged, and held against the limit, as one. */
  readonly #lookupHints = new Map<string, Lookup>();
  readonly #rangeHints = new Map<RemoteSource, ByteRange[]>();

  constructor(options: NetworkOptions = {}) {
    if (runtime.isConfined) throw new DataError("Cannot download anything here: an upload cannot name a URL");
    const { maxDownload = DEFAULT_MAX_DOWNLOAD, patience } = options;
    const { counts, files } = joinDownloads({ counts: Tally.newCounts(), files: new Map() });
    this.#options = options;
    this.#cache = new DownloadCache(options.cache, options.onWarning);
    this.#settings = { cache: this.#cache.folder, counts, maxDownload, patience };
    this.#tally = new Tally(counts, maxDownload);
    const use = JSON.stringify([this.#cache.folder, options.offline === true]);
    this.#files = files.get(use) ?? new Map();
    files.set(use, this.#files);
    this.#thread = new FetchingThread(this.#settings, {
      onWait: () => this.#showProgress({ isWaiting: true }),
      onFound: (url, file) => this.#keep(url, file),
    });
  }

  /** The most bytes that the job may fetch. */
  get maxDownload(): number {
    return this.#settings.maxDownload;
  }

  /** A hint that a file will be opened. */
  expectOpen(url: string, freshness?: Freshness): void {
    this.#expect({ url, isWhole: false, ...freshness });
  }

  /** A hint that all of a file will be read. */
  expectWhole(url: string, freshness?: Freshness): void {
    this.#expect({ url, isWhole: true, ...freshness });
  }

  /** Opens a file to be read by ranges. Where the server cannot send those safely, it is fetched whole. */
  open(url: string, freshness?: Freshness): ByteSource {
    const file = this.#findPresent({ url, isWhole: false, ...freshness });
    const source: RemoteSource = new RemoteSource(url, file, partsOf(this.#cache, url, file), {
      expect: (ranges) => this.#expectRanges(source, ranges),
      beforeRead: () => this.#sendHints(),
      fetch: (range) => this.#meet({ url, file, ranges: [range] }),
    });
    return source;
  }

  /** Fetches a file whole, and gives the path of its copy in the cache. */
  file(url: string, freshness?: Freshness): string {
    return this.#findPresent({ url, isWhole: true, ...freshness }).path!;
  }

  /** A text that is different for each version of a file, which is opened if it has not been. */
  versionOf(url: string): string {
    const { size, validator, wholeVersion } = this.#findPresent({ url, isWhole: false });
    return `${size} ${validator ?? wholeVersion}`;
  }

  /** All of a small file. */
  bytes(url: string, freshness?: Freshness): Uint8Array<ArrayBuffer> {
    const lookup = { url, isWhole: true, ...freshness };
    const { size, path } = this.#findPresent(lookup);
    if (size > MAX_BYTES_IN_MEMORY) {
      throw downloadError(url, `it is larger than the limit of ${formatBytes(MAX_BYTES_IN_MEMORY)}`);
    }
    if (statIfExists(path!)) return readCopy(path!);
    // The cache has been trimmed or cleared since the file was found.
    this.#files.delete(url);
    this.#thread[Symbol.dispose]();
    return readCopy(this.file(url));
  }

  /** All of a small file, or undefined if the server says that there is none (404 or 204). */
  bytesIfAny(url: string, freshness?: Freshness): Uint8Array<ArrayBuffer> | undefined {
    return this.#find({ url, isWhole: true, ...freshness }).absence ? undefined : this.bytes(url);
  }

  /**
   * Resolves when all hints so far have come or failed. Files that the cache has are checked from this thread if it is
   * called at once after their hints, so that a job that needs nothing new starts no other.
   */
  async settled(): Promise<void> {
    const checks = this.#thread.isRunning
      ? []
      : [...this.#lookupHints.values()].filter(({ url }) => this.#cache.recall(url));
    for (const { url } of checks) this.#lookupHints.delete(url);
    this.#sendHints();
    const checking = checks.length > 0 &&
      new Downloader(this.#settings, (url, file) => this.#keep(url, file)).expect(checks);
    await Promise.all([checking, this.#thread.settled()]);
    this.#showProgress();
  }

  /** Stops all downloads. Nothing needs this: they keep no process alive, and an idle thread stops by itself. */
  [Symbol.dispose](): void {
    this.#lookupHints.clear();
    this.#rangeHints.clear();
    this.#thread[Symbol.dispose]();
  }

  #expect(lookup: Lookup): void {
    if (this.#options.offline || this.#lookupHints.get(lookup.url)?.isWhole || this.#findHere(lookup)) return;
    this.#sendHintsSoon();
    this.#lookupHints.set(lookup.url, lookup);
  }

  #expectRanges(source: RemoteSource, ranges: readonly ByteRange[]): void {
    if (this.#options.offline) return;
    this.#sendHintsSoon();
    const gathered = this.#rangeHints.get(source) ?? [];
    for (const range of ranges) gathered.push(range);
    this.#rangeHints.set(source, gathered);
  }

  #sendHintsSoon(): void {
    if (this.#lookupHints.size + this.#rangeHints.size > 0) return;
    Promise.resolve().then(() => this.#sendHints()).catch(() => {
      // Whatever is wrong, the read that the hint foretold will say.
    });
  }

  #sendHints(): void {
    this.#tally.renewFor(currentRequest());
    if (this.#lookupHints.size + this.#rangeHints.size === 0) return;
    const [lookups, hinted] = [[...this.#lookupHints.values()], [...this.#rangeHints]];
    this.#lookupHints.clear();
    this.#rangeHints.clear();
    const hints = [...lookups, ...hinted.flatMap(([source, ranges]) => source.lacking(ranges) ?? [])];
    if (hints.length > 0) this.#thread.hint(hints);
  }

  #findPresent(lookup: Lookup): FoundFile {
    const file = this.#find(lookup);
    if (!file.absence) return file;
    const when = this.#options.offline ? "when it was last asked, before going offline, " : "";
    throw downloadError(lookup.url, when + describeStatus(file.absence));
  }

  #find(lookup: Lookup): FoundFile {
    return this.#findHere(lookup) ?? this.#keep(lookup.url, this.#meet(lookup));
  }

  /** A file that can be had without asking the server. */
  #findHere(lookup: Lookup): FoundFile | undefined {
    const kept = this.#files.get(lookup.url);
    if (kept && satisfies(kept, lookup)) return kept;
    const { offline } = this.#options;
    const cached = offline || lookup.maxAge ? findInCache(this.#cache, lookup) : undefined;
    return cached && (offline || isFresh(cached, lookup)) ? this.#keep(lookup.url, cached) : undefined;
  }

  /** The first version found stays, but a whole copy takes the place of ranges. */
  #keep(url: string, file: FoundFile): FoundFile {
    const kept = this.#files.get(url);
    if (!kept || (!kept.path && file.path)) this.#files.set(url, file);
    return file;
  }

  #meet(need: Need): FoundFile {
    if (this.#options.offline) {
      const [range] = "ranges" in need ? need.ranges : [];
      const missing = range ? `the part that is needed (from byte ${range.offset})` : "it";
      throw downloadError(
        need.url,
        `the job is offline, and ${missing} is not in the cache "${this.#cache.folder}"; run it once without --offline`,
      );
    }
    checkAddress(need.url);
    this.#sendHints();
    try {
      return this.#thread.meet(need);
    } finally {
      this.#showProgress();
    }
  }

  #showProgress({ isWaiting = false } = {}): void {
    const { received, planned } = this.#tally;
    const total = Math.max(received, planned);
    if (total > 0) (this.#options.onProgress ?? reportDownload)(received, total);
    reportWait(isWaiting, received < total ? received / total : NaN);
    heartbeat();
  }
}

function readCopy(path: string): Uint8Array<ArrayBuffer> {
  return withFile("read", path, () => runtime.readFileSync(path));
}
