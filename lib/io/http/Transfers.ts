import { latin1 } from "../../base/bytes.ts";
import { baseName, withoutKeys } from "../../base/paths.ts";
import type { ByteRange } from "../byteSource.ts";
import type { DownloadCache } from "../cache/DownloadCache.ts";
import { changedError, describeStatus, downloadError } from "./failures.ts";
import type { HTTPClient, Reply } from "./HTTPClient.ts";
import { BLOCK_BYTES, endOf } from "./ranges.ts";
import { type FoundFile, isETag, isSameVersion, partsOf, type RemoteFile, validatorOf } from "./remoteFiles.ts";
import type { Tally } from "./Tally.ts";
import { TransientError } from "./TransientError.ts";

const STATUS = { whole: 200, empty: 204, part: 206, unchanged: 304, notFound: 404 };
/** What servers answer to a Range that they do not support. */
const RANGE_REFUSALS = [400, 405, 416, 501];
const WEB_PAGE = /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype html|html|head|body|script|meta)\b/is;
const SNIFFED_BYTES = 512;
const CUT_SHORT = "the reply was cut short";

/** Moves bytes from a server into the cache, and lets in none that are not surely those asked for. */
export class Transfers {
  readonly #client: HTTPClient;
  readonly #cache: DownloadCache;
  readonly #tally: Tally;

  constructor(client: HTTPClient, cache: DownloadCache, tally: Tally) {
    this.#client = client;
    this.#cache = cache;
    this.#tally = tally;
  }

  /** Fetches a file's first bytes, or all of it if it cannot safely be read by ranges. `known` is the cache's copy. */
  async start(url: string, known?: FoundFile): Promise<FoundFile> {
    const range = { offset: 0, length: BLOCK_BYTES };
    const found = await this.#client.get(url, { ...rangeHeaders(range), ...conditionOn(known) }, async (reply) => {
      if (RANGE_REFUSALS.includes(reply.status) || isEncoded(reply)) return undefined;
      if (reply.status !== STATUS.part) return await this.#takeWhole(url, reply, known);
      const sent = contentRangeOf(reply);
      if (sent?.offset !== 0) return undefined;
      const file = { size: sent.size, validator: validatorOf(reply.headers), checkedAt: Date.now() };
      if (known && isSameVersion(file, known)) return { ...known, ...file };
      if (sent.length === sent.size) return await this.#takeWhole(url, reply);
      if (file.validator === undefined || sent.length > range.length) return undefined;
      const bytes = await this.#bodyOf(reply, sent.length);
      this.#tally.add(bytes.length, 0);
      refuseWebPage(url, startOf(bytes));
      partsOf(this.#cache, url, file).write(0, bytes);
      return file;
    });
    return found ? this.#remember(url, found) : await this.whole(url, known?.path ? known : undefined);
  }

  /** Fetches all of a file, unless the cache's copy is still right. */
  async whole(url: string, known?: FoundFile): Promise<FoundFile> {
    const found = await this.#client.get(url, conditionOn(known), (reply) => this.#takeWhole(url, reply, known));
    return this.#remember(url, found);
  }

  /** Fetches a range of one version, whose bytes the tally has planned. Gives false if the server sends no ranges. */
  async range(url: string, file: RemoteFile, range: ByteRange): Promise<boolean> {
    // A server may send less than was asked for.
    for (let offset = range.offset; offset < endOf(range);) {
      const rest = { offset, length: endOf(range) - offset };
      const bytes = await this.#client.get(url, rangeHeaders(rest), (reply) => this.#takeRange(url, file, rest, reply));
      if (!bytes) return false;
      partsOf(this.#cache, url, file).write(offset, bytes);
      offset += bytes.length;
    }
    return true;
  }

  async #takeRange(url: string, file: RemoteFile, asked: ByteRange, reply: Reply): Promise<Uint8Array | undefined> {
    if (reply.status === STATUS.whole || RANGE_REFUSALS.includes(reply.status) || isEncoded(reply)) return undefined;
    if (reply.status !== STATUS.part) throw downloadError(url, describeStatus(reply.status));
    const sent = contentRangeOf(reply);
    if (!sent) return undefined;
    const now = { size: sent.size, validator: validatorOf(reply.headers), checkedAt: 0 };
    if (!isSameVersion(file, now)) {
      // Otherwise a lookup that trusts the cache would fail in this way every time.
      if (now.validator) this.#remember(url, now);
      throw changedError(url);
    }
    if (sent.offset !== asked.offset || sent.length > asked.length) return undefined;
    return await this.#bodyOf(reply, sent.length);
  }

  async #takeWhole(url: string, reply: Reply, known?: FoundFile): Promise<FoundFile> {
    const { status, headers } = reply;
    const checkedAt = Date.now();
    if (status === STATUS.notFound || status === STATUS.empty) return { size: 0, absence: status, checkedAt };
    if (status === STATUS.unchanged && known) return { ...known, checkedAt };
    const part = contentRangeOf(reply);
    const isAll = status === STATUS.whole || (status === STATUS.part && part);
    if (!isAll || (part && part.length !== part.size)) throw downloadError(url, describeStatus(status));
    const validator = validatorOf(headers);
    const stated = isEncoded(reply) ? undefined : part?.size ?? (Number(headers.get("content-length")) || undefined);
    if (known?.path && isSameVersion(known, { validator, size: stated ?? known.size })) return { ...known, checkedAt };
    const wholeVersion = `${validator ?? crypto.randomUUID()} ${stated}`;
    return { validator, wholeVersion, checkedAt, ...await this.#store(url, wholeVersion, reply, stated) };
  }

  async #store(url: string, version: string, reply: Reply, stated?: number): Promise<{ size: number; path: string }> {
    let planned = this.#tally.plan(url, stated ?? 0);
    let size = 0;
    let start = "";
    try {
      using writer = this.#cache.version(url, version).startWhole();
      for await (const chunk of reply.body) {
        if (size < SNIFFED_BYTES) refuseWebPage(url, start += startOf(chunk));
        if (size + chunk.length > planned) planned += this.#tally.plan(url, size + chunk.length - planned);
        writer.write(chunk);
        size += chunk.length;
        this.#tally.add(0, chunk.length);
      }
      if (size < (stated ?? 0)) throw new TransientError(CUT_SHORT);
      return { size, path: writer.finish(baseName(withoutKeys(url))) };
    } catch (error) {
      this.#tally.add(-planned, -size);
      throw error;
    }
  }

  async #bodyOf(reply: Reply, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    let filled = 0;
    try {
      for await (const chunk of reply.body) {
        if (filled + chunk.length > length) throw new TransientError("the reply is longer than it says");
        bytes.set(chunk, filled);
        filled += chunk.length;
        this.#tally.add(0, chunk.length);
      }
      if (filled < length) throw new TransientError(CUT_SHORT);
      return bytes;
    } catch (error) {
      this.#tally.add(0, -filled);
      throw error;
    }
  }

  #remember(url: string, found: FoundFile): FoundFile {
    this.#cache.remember(url, { ...found, path: undefined });
    return found;
  }
}

/** A range of a compressed reply would be the wrong bytes. */
function rangeHeaders(range: ByteRange): Record<string, string> {
  return { range: `bytes=${range.offset}-${endOf(range) - 1}`, "accept-encoding": "identity" };
}

function conditionOn(known: RemoteFile | undefined): Record<string, string> {
  return isETag(known?.validator) ? { "if-none-match": known.validator } : {};
}

function isEncoded({ headers }: Reply): boolean {
  return (headers.get("content-encoding") ?? "identity") !== "identity";
}

function contentRangeOf({ headers }: Reply): (ByteRange & { size: number }) | undefined {
  const [, first, last, size] = Array.from(
    headers.get("content-range")?.match(/^bytes (\d+)-(\d+)\/(\d+)$/i) ?? [],
    Number,
  );
  return first <= last && last < size ? { offset: first, length: last + 1 - first, size } : undefined;
}

function startOf(bytes: Uint8Array): string {
  return latin1(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES));
}

/** Goes by the bytes, since servers give all sorts of files the type of a page. */
function refuseWebPage(url: string, start: string): void {
  if (!WEB_PAGE.test(start)) return;
  throw downloadError(
    url,
    "the server sent a web page in its place; it may need a sign-in, or a direct link to the file",
  );
}
