import { DataError } from "../base/DataError.ts";
import type { WarningListener } from "../base/listeners.ts";
import { extensionOf, withExtension, withoutKeys } from "../base/paths.ts";
import { type ByteSource, bytesSource } from "./byteSource.ts";
import { openedVersions } from "./fetchedFiles.ts";
import type { Network } from "./http/Network.ts";

interface Entry {
  readonly url: string;
  readonly network: Network;
  readonly onWarning?: WarningListener;
  source?: ByteSource;
}

/**
 * Files on servers, under names that readers treat as paths. A name is the URL without its keys, so it ends in the
 * file's extension, and no reader can put a key in a message or an output.
 */
export class RemoteFiles {
  readonly #entries = new Map<string, Entry>();

  /** Opens a URL, and returns its name. URLs that differ only in their keys are numbered. */
  async add(url: string, network: Network, onWarning?: WarningListener): Promise<string> {
    const plain = withoutKeys(url);
    let name = plain;
    for (let count = 2; (this.#entries.get(name)?.url ?? url) !== url; count++) {
      name = withExtension(plain, ` (${count})${extensionOf(plain)}`);
    }
    if (this.#entries.get(name)?.network === network) return name;
    this.#entries.set(name, { url, network, onWarning });
    network.expectOpen(url);
    await network.settled();
    return name;
  }

  /** Whether a path is the name of one of them. */
  has(path: string): boolean {
    return this.#entries.has(path);
  }

  /** The name that a URL was given, if it was added. */
  nameOf(url: string): string | undefined {
    return [...this.#entries].find(([, entry]) => entry.url === url)?.[0];
  }

  /** The URL behind a name, with its keys. Any other path stays as it is. */
  locationOf(path: string): string {
    return this.#entries.get(path)?.url ?? path;
  }

  /** The bytes behind a name, which are fetched as they are read. */
  open(name: string): ByteSource {
    const entry = this.#entries.get(name)!;
    if (entry.source) return entry.source;
    entry.source = renamed(entry.network.open(entry.url), name);
    openedVersions.set(entry.url, entry.network.versionOf(entry.url));
    return entry.source;
  }

  /** The same, with all of them asked for at once. */
  openWhole(name: string): ByteSource {
    const source = this.open(name);
    source.expect?.([{ offset: 0, length: source.size }]);
    return source;
  }

  /** The first of some sidecars that the server has. They are asked for together, with the keys of their file. */
  findSidecar(paths: readonly string[]): string | undefined {
    const sought = [...new Set(paths)].flatMap((path) => this.#sidecarAt(path) ?? []);
    for (const { url, network } of sought) network.expectWhole(url);
    for (const { path, ...entry } of sought) {
      const bytes = bytesIfAllowed(entry);
      if (!bytes) continue;
      this.#entries.set(path, { ...entry, source: bytesSource(bytes, path) });
      return path;
    }
  }

  #sidecarAt(path: string): Entry & { path: string } | undefined {
    const stemOf = (name: string) => withExtension(name.replace(/\.gz$/i, ""), "");
    const owners = [...this.#entries.keys()].filter((name) => path.startsWith(`${stemOf(name)}.`));
    const owner = owners.sort((a, b) => stemOf(b).length - stemOf(a).length).at(0);
    if (owner === undefined) return undefined;
    const { url, network, onWarning } = this.#entries.get(owner)!;
    const [, address, keys] = url.match(/^([^?#]*)(.*)$/s)!;
    return { path, url: stemOf(address) + path.slice(stemOf(owner).length) + keys, network, onWarning };
  }
}

/** A bucket that may not be listed refuses a file that it lacks, and a signature is good for one file only. */
function bytesIfAllowed({ url, network, onWarning }: Entry): Uint8Array | undefined {
  try {
    return network.bytesIfAny(url);
  } catch (error) {
    if (!(error instanceof DataError) || !/answered 40[13]\b/.test(error.message)) throw error;
    const files = withExtension(withoutKeys(url).replace(/\.aux\.xml$/i, ""), ".*");
    onWarning?.(`The server refuses the sidecars "${files}", so they are taken to be absent`);
  }
}

function renamed(source: ByteSource, name: string): ByteSource {
  return {
    name,
    size: source.size,
    read: (offset, into) => source.read(offset, into),
    expect: (ranges) => source.expect?.(ranges),
  };
}
