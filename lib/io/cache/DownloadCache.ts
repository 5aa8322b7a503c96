import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import type { WarningListener } from "../../base/listeners.ts";
import { within } from "../../base/paths.ts";
import { runtime } from "../runtime.ts";
import { CachedVersion } from "./CachedVersion.ts";
import { publish, unlessGone } from "./cacheFiles.ts";
import { cacheFolder } from "./cacheFolder.ts";
import { LAYOUT, RECORD_FILE, URL_DIGITS, VERSION_DIGITS } from "./layout.ts";
import { readLimit, trim } from "./upkeep.ts";

/** The cache is measured again whenever this share of its limit has been written, and that much room is made. */
const TRIM_SHARE = 1 / 20;
/** A file's time may be this far behind the clock's. */
const CLOCK_SLACK_MS = 20;

/**
 * Downloads on disk, by URL and version. Any number of threads and processes may use one folder, and die at any time:
 * each file appears by a rename, never changes, and has checksums. URLs and versions are kept only as digests.
 */
export class DownloadCache {
  /** The folder that was given or found. Give it to other threads, so that they need not find it again. */
  readonly folder: string;
  readonly #root: string;
  readonly #start = Date.now() - CLOCK_SLACK_MS;
  #bytesUntilTrim = 0;

  /** Opens the cache in a folder, by default the platform's usual one. Nothing is made until something is stored. */
  constructor(folder?: string, onWarning?: WarningListener) {
    this.folder = cacheFolder(folder, onWarning);
    this.#root = within(this.folder, LAYOUT);
  }

  /** What was last remembered of a URL, unless that is lost or damaged. */
  recall<Facts>(url: string): Facts | undefined {
    const path = `${this.#folderOf(url)}/${RECORD_FILE}`;
    const text = new TextDecoder().decode(unlessGone(path, () => runtime.readFileSync(path)));
    const [json, checksum] = text.split("\n");
    return json && checksum === String(crc32(json)) ? JSON.parse(json) : undefined;
  }

  /** Keeps plain data about a URL, such as its size and version, or that it is absent. It must hold no URL. */
  remember(url: string, facts: object): void {
    const json = JSON.stringify(facts);
    const bytes = new TextEncoder().encode(`${json}\n${crc32(json)}\n`);
    publish(this.#folderOf(url), RECORD_FILE, [bytes]);
    this.#noteStored(bytes.length);
  }

  /** The bytes of one version of a URL. `version` is any text that differs whenever they do. Keep the result. */
  version(url: string, version: string): CachedVersion {
    return new CachedVersion(this.#folderOf(url), digest(version, VERSION_DIGITS), (bytes) => this.#noteStored(bytes));
  }

  #folderOf(url: string): string {
    return `${this.#root}/${digest(url, URL_DIGITS)}`;
  }

  #noteStored(bytes: number): void {
    this.#bytesUntilTrim -= bytes;
    if (this.#bytesUntilTrim > 0) return;
    const limit = readLimit(this.#root);
    this.#bytesUntilTrim = limit * TRIM_SHARE;
    trim(this.#root, limit - this.#bytesUntilTrim, this.#start);
  }
}

function digest(text: string, digits: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, digits);
}
