import { DataError } from "../base/DataError.ts";
import { decodeText } from "../base/decodeText.ts";
import type { WarningListener } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import { baseName, extensionOf, folderOf, isURL, withExtension } from "../base/paths.ts";
import { type ByteSource, bytesSource, fileSource } from "./byteSource.ts";
import { isPermitted, MEGABYTE, readText, statIfPermitted } from "./files.ts";
import type { Network } from "./http/Network.ts";
import type { RemoteFiles } from "./RemoteFiles.ts";
import { runtime } from "./runtime.ts";

/** The most that one member of an archive may unpack to. */
const MAX_MEMBER_BYTES = 1024 * MEGABYTE;
/** Unpacked members are kept up to this total. */
const UNPACKED_BYTES = 256 * MEGABYTE;
/** Hidden files, and the copies of their attributes that macOS adds to an archive. */
const PASSED_OVER = /(^|\/)(\.|__MACOSX\/)/;

/** The files that readers of heights see. A path may lead into an archive, once that has been mounted. */
export class FileTree {
  readonly #members = new Map<string, ByteSource>();
  /** The members by their paths in lower case. */
  readonly #foldedMembers = new Map<string, string>();
  /** For each folder that has been listed, its files' names by the same in lower case. */
  readonly #foldedNames = new Map<string, Map<string, string>>();
  readonly #unpacked = new LRUCache<string, ByteSource>(UNPACKED_BYTES);
  #remote: RemoteFiles | undefined;

  /** Makes a URL readable, and returns its path here, which has no keys in it. */
  async mountURL(url: string, network: Network, onWarning?: WarningListener): Promise<string> {
    const { RemoteFiles } = await import("./RemoteFiles.ts");
    this.#remote ??= new RemoteFiles();
    return await this.#remote.add(url, network, onWarning);
  }

  /** Whether a path is a file on a server, beside which every look costs a request. */
  isRemote(path: string): boolean {
    return this.#remote?.has(path) ?? false;
  }

  /** The URL that a path was mounted from, with its keys, or else the path. */
  locationOf(path: string): string {
    return this.#remote?.locationOf(path) ?? path;
  }

  /**
   * Makes the files in a .zip or a .gz readable, and lists them. Nothing is unpacked yet. Those of "a.zip" are under
   * "a.zip/", and that of "a.asc.gz" is "a.asc", so that its folder and its sidecars still place it.
   */
  async mount(archive: string): Promise<string[]> {
    const { isStored, listZip, readGzip, readZipMember, storedMember } = await import("./zip.ts");
    const file = this.open(archive);
    if (extensionOf(archive) === ".gz" || (this.isRemote(archive) && isGzip(file))) {
      const plain = withExtension(archive, "");
      const path = this.#isFile(plain) ? insideGzip(archive) : plain;
      this.#members.set(path, this.#packed(archive, () => readGzip(file, MAX_MEMBER_BYTES)));
      return [path];
    }
    const paths = new Set<string>();
    for (const member of listZip(file).filter(({ name }) => !PASSED_OVER.test(name))) {
      const path = `${archive}/${member.name}`;
      const unpack = () => readZipMember(file, member, MAX_MEMBER_BYTES);
      this.#members.set(path, isStored(member) ? storedMember(file, member) : this.#packed(path, unpack, member.size));
      this.#foldedMembers.set(path.toLowerCase(), path);
      paths.add(path);
    }
    return [...paths].sort();
  }

  /** Whether a path leads into an archive. */
  isMember(path: string): boolean {
    return this.#members.has(path);
  }

  /** The bytes of a file. One on a server is fetched whole. */
  open(path: string): ByteSource {
    return this.isRemote(path) ? this.#remote!.openWhole(path) : this.openByRanges(path);
  }

  /** The bytes of a file. Of one on a server, only those that are read or expected are fetched. */
  openByRanges(path: string): ByteSource {
    return this.isRemote(path) ? this.#remote!.open(path) : this.#members.get(path) ?? fileSource(path);
  }

  /** The first of some paths that is a file or, failing that, is one in another letter case, as sidecars often are. */
  find(paths: readonly string[]): string | undefined {
    const wanted = paths.map((path) => this.#outsideTwin(path));
    const isFile = (path: string) => this.#isFile(path);
    return wanted.find(isFile) ?? wanted.flatMap((path) => this.#inOtherCase(path) ?? []).find(isFile) ??
      this.#remote?.findSidecar(wanted.filter((path) => isURL(path) && !this.#isInMounted(path)));
  }

  /** The text of a file of at most `limit` bytes, in whatever encoding it was saved. */
  readText(path: string, limit: number): string {
    const member = this.isRemote(path) ? this.openByRanges(path) : this.#members.get(path);
    if (!member) return readText(path, limit);
    if (member.size <= limit) return decodeText(member.read(0, new Uint8Array(member.size)), path);
    throw new DataError(`Cannot read "${path}": it is larger than the limit of ${limit / MEGABYTE} MB`, { path });
  }

  #isFile(path: string): boolean {
    return this.isMember(path) || (isURL(path) ? this.isRemote(path) : Boolean(statIfPermitted(path)?.isFile));
  }

  #isInMounted(path: string): boolean {
    return [...path.matchAll(/\//g)].some(({ index }) => this.isRemote(path.slice(0, index)));
  }

  #inOtherCase(path: string): string | undefined {
    const member = this.#foldedMembers.get(path.toLowerCase());
    if (member || isURL(path)) return member;
    const folder = folderOf(path);
    if (!this.#foldedNames.has(folder)) this.#foldedNames.set(folder, foldedNamesIn(folder));
    const name = baseName(path);
    const spelling = this.#foldedNames.get(folder)!.get(name.toLowerCase());
    return spelling && path.slice(0, -name.length) + spelling;
  }

  /** A .gz holds one file, so its sidecars are beside it. */
  #outsideTwin(path: string): string {
    const archive = path.slice(0, path.lastIndexOf("/"));
    const isInside = extensionOf(archive) === ".gz" && this.isMember(insideGzip(archive));
    if (!isInside || this.isMember(path)) return path;
    return archive.slice(0, -baseName(archive).length) + baseName(path);
  }

  /** Bytes that are unpacked when they are read, and again if they have dropped out of memory since. */
  #packed(name: string, unpack: () => Uint8Array, size?: number): ByteSource {
    const unpacked = (): ByteSource => {
      const known = this.#unpacked.get(name);
      if (known) return known;
      const bytes = unpack();
      return this.#unpacked.set(name, bytesSource(bytes, name), bytes.buffer.byteLength);
    };
    return {
      name,
      get size() {
        return size ??= unpacked().size;
      },
      read: (offset, into) => unpacked().read(offset, into),
    };
  }
}

function isGzip(file: ByteSource): boolean {
  const [first, second] = file.read(0, new Uint8Array(2));
  return first === 0x1f && second === 0x8b;
}

/** The names in a folder by the same in lower case. One that cannot be listed, such as an archive, has none. */
function foldedNamesIn(folder: string): Map<string, string> {
  if (!isPermitted({ name: "read", path: folder })) return new Map();
  try {
    const names = Array.from(runtime.readDirSync(folder), ({ name }) => name).sort();
    return new Map(names.map((name) => [name.toLowerCase(), name]));
  } catch {
    return new Map();
  }
}

/** The name of a .gz's member where a file beside it already has the plain one. */
function insideGzip(archive: string): string {
  return `${archive}/${baseName(withExtension(archive, ""))}`;
}
