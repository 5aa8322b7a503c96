import type { ByteRange } from "../byteSource.ts";
import type { CachedVersion } from "../cache/CachedVersion.ts";
import { DownloadCache } from "../cache/DownloadCache.ts";
import { gapsIn } from "../cache/layout.ts";
import { changedError } from "./failures.ts";
import { HTTPClient, type Patience, pause } from "./HTTPClient.ts";
import { mergeRanges, overlap, splitRange, totalLength } from "./ranges.ts";
import { findInCache, type FoundFile, isFresh, isSameVersion, type Lookup, partsOf, satisfies } from "./remoteFiles.ts";
import { Slots } from "./Slots.ts";
import { Tally } from "./Tally.ts";
import { Transfers } from "./Transfers.ts";

/** All that a thread needs to download for a job. */
export interface DownloadSettings {
  readonly cache: string;
  readonly maxDownload: number;
  readonly counts: BigInt64Array;
  readonly patience?: Partial<Patience>;
}

/** Some ranges of one version of a file. */
export interface Ranges {
  readonly url: string;
  readonly file: FoundFile;
  readonly ranges: readonly ByteRange[];
}

/** What a reader wants in the cache. */
export type Need = Lookup | Ranges;

/** A download that is waiting or under way. It becomes urgent when a read blocks on it. */
interface Task<Result> {
  isUrgent: boolean;
  done: Promise<Result>;
}

type RangeTask = Task<void> & ByteRange;

const PARALLEL_REQUESTS = 32;
/** How often to look whether another thread or process has finished what it claimed. */
const CLAIM_POLL_MS = 15;
const FIRST_BYTE = { offset: 0, length: 1 };

/** Decides what to fetch and when: each thing once, many at a time, and first what a read waits for. */
export class Downloader {
  readonly #cache: DownloadCache;
  readonly #tally: Tally;
  readonly #transfers: Transfers;
  readonly #slots = new Slots(PARALLEL_REQUESTS);
  readonly #onFound: (url: string, file: FoundFile) => void;
  /** The lookups by URL. Those that fail are forgotten. */
  readonly #lookups = new Map<string, Task<FoundFile>>();
  readonly #rangeTasks = new Map<string, Set<RangeTask>>();
  /** The URLs whose servers have stopped sending ranges. */
  readonly #sendsNoRanges = new Set<string>();
  /** Why the last hints were refused. The read that they foretold is refused in turn. */
  #refusal: unknown;

  /** `onFound` hears of each file that a hint has found. */
  constructor(settings: DownloadSettings, onFound: (url: string, file: FoundFile) => void) {
    this.#cache = new DownloadCache(settings.cache);
    this.#tally = new Tally(settings.counts, settings.maxDownload);
    this.#transfers = new Transfers(new HTTPClient(settings.patience), this.#cache, this.#tally);
    this.#onFound = onFound;
  }

  /** Fetches what will be needed, or none of it if its ranges would pass the limit. Failures are left for reads to meet. */
  async expect(hints: readonly Need[]): Promise<void> {
    try {
      const ranges = hints.filter((hint) => "ranges" in hint);
      const bytes = totalLength(ranges.flatMap((hint) => this.#toFetch(hint)));
      // Each range is planned when it starts, so this is only a trial.
      if (bytes > 0) this.#tally.add(-this.#tally.plan(ranges[0].url, bytes), 0);
      this.#refusal = undefined;
    } catch (error) {
      this.#refusal = error;
      return;
    }
    await Promise.allSettled(hints.map(async (hint) => {
      if ("ranges" in hint) await this.#fetchRanges(hint, false);
      else this.#onFound(hint.url, await this.#find(hint, false));
    }));
  }

  /** Puts what a read waits for in the cache. If ranges were wanted and the file came whole, the result has its path. */
  async meet(need: Need): Promise<FoundFile> {
    if (!("ranges" in need)) return await this.#find(need, true);
    const refusal = this.#refusal;
    this.#refusal = undefined;
    if (refusal) throw refusal;
    return await this.#fetchRanges(need, true);
  }

  async #find(lookup: Lookup, isUrgent: boolean): Promise<FoundFile> {
    const { url } = lookup;
    for (let earlier; (earlier = this.#lookups.get(url));) {
      earlier.isUrgent ||= isUrgent;
      const file = await earlier.done;
      if (satisfies(file, lookup)) return file;
      if (this.#lookups.get(url) === earlier) break;
    }
    const task = this.#schedule({ isUrgent }, () => this.#lookUp(lookup));
    this.#lookups.set(url, task);
    task.done.catch(() => this.#lookups.delete(url));
    return await task.done;
  }

  async #lookUp(lookup: Lookup): Promise<FoundFile> {
    const { url, isWhole } = lookup;
    const ask = (known?: FoundFile) => isWhole ? this.#transfers.whole(url, known) : this.#transfers.start(url, known);
    const known = findInCache(this.#cache, lookup);
    if (known) return isFresh(known, lookup) ? known : await ask(known);
    // Its version is not known yet, so the claim is on a name that no version has.
    const unseen = this.#cache.version(url, "unseen");
    for (;; await pause(CLAIM_POLL_MS)) {
      using claim = unseen.claim(FIRST_BYTE);
      if (claim) return findInCache(this.#cache, lookup) ?? await ask();
    }
  }

  async #fetchRanges(need: Ranges, isUrgent: boolean): Promise<FoundFile> {
    const { url, file, ranges } = need;
    const tasks = this.#rangeTasks.get(url) ?? new Set();
    this.#rangeTasks.set(url, tasks);
    const gaps = this.#toFetch(need);
    this.#tally.plan(url, totalLength(gaps));
    for (const range of gaps.flatMap(splitRange)) {
      const task = this.#schedule({ ...range, isUrgent }, () => this.#fetchRange(need, range));
      tasks.add(task);
      task.done.catch(() => {}).then(() => tasks.delete(task));
    }
    const awaited = [...tasks].filter((task) => ranges.some((range) => overlap(task, range)));
    for (const task of awaited) task.isUrgent ||= isUrgent;
    const results = awaited.map((task) => task.done);
    await (isUrgent ? Promise.all(results) : Promise.allSettled(results));
    if (!this.#sendsNoRanges.has(url)) return file;
    const found = await this.#find({ url, isWhole: true }, isUrgent);
    if (!isSameVersion(file, found)) throw changedError(url);
    return found;
  }

  /** The parts of some ranges that are neither in the cache nor on their way. */
  #toFetch({ url, file, ranges }: Ranges): ByteRange[] {
    if (this.#sendsNoRanges.has(url)) return [];
    const parts = partsOf(this.#cache, url, file);
    const coming = [...this.#rangeTasks.get(url) ?? []].sort((a, b) => a.offset - b.offset);
    return mergeRanges(ranges, file.size).flatMap((range) => parts.missing(range)).flatMap((gap) =>
      gapsIn(gap, coming)
    );
  }

  /** Fetches what is missing of a range, but waits for whatever another thread or process is fetching. */
  async #fetchRange({ url, file }: Ranges, range: ByteRange): Promise<void> {
    const parts = partsOf(this.#cache, url, file);
    let fetched = 0;
    try {
      // A cache that loses bytes as fast as they come must not keep this going.
      while (fetched < range.length && !this.#sendsNoRanges.has(url) && parts.missing(range).length > 0) {
        using claim = claimNext(parts, range);
        if (!claim) await pause(CLAIM_POLL_MS);
        else if (await this.#transfers.range(url, file, claim)) fetched += claim.length;
        else this.#sendsNoRanges.add(url);
      }
    } finally {
      this.#tally.add(fetched - range.length, 0);
    }
  }

  #schedule<Fields extends { isUrgent: boolean }, Result>(
    task: Fields,
    run: () => Promise<Result>,
  ): Fields & Task<Result> {
    const inTurn = async () => {
      using _slot = await this.#slots.take(task);
      return await run();
    };
    return Object.assign(task, { done: inTurn() });
  }
}

function claimNext(parts: CachedVersion, range: ByteRange): (ByteRange & Disposable) | undefined {
  const [gap] = parts.unclaimed(range);
  const claim = gap && parts.claim(gap);
  return claim && { ...gap, ...claim };
}
