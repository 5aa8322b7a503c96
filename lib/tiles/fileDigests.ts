import { createHash } from "node:crypto";
import { DataError } from "../base/DataError.ts";
import { extensionOf, withExtension } from "../base/paths.ts";
import { mayHoldHeights } from "../formats/heights/search.ts";
import { identifyInput, type Input } from "../formats/inputs.ts";
import { localSourcesOf } from "../formats/vrt/localSources.ts";
import { listFiles, MEGABYTE, readAt, stat, statIfPermitted, withFile } from "../io/files.ts";
import { FileTree } from "../io/FileTree.ts";
import { runtime } from "../io/runtime.ts";

/** About this many bytes are read of all the inputs together. */
const BUDGET = 256 * MEGABYTE;
const BLOCK = 4096;
/** However many files there are, each has its start, its middle and its end read. */
const MIN_BLOCKS = 3;
const TILE_PATH = /[\\/]\d+[\\/]\d+[\\/]\d+\.png$/;

/** The files that decide what is read from a path. Of a folder, logs, notes and tiles are not among them. */
export function filesBehind(path: string): string[] {
  const info = statIfPermitted(path);
  const tree = new FileTree();
  if (info?.isFile) {
    return [path, ...localSourcesOf(path)].flatMap((file) => withSidecars(file, identifyIfKnown(file), tree));
  }
  if (!info?.isDirectory) return [];
  return listFiles(path).filter((file) => !TILE_PATH.test(file)).flatMap((file) => {
    const input = identifyIfKnown(file);
    const isRead = input?.kind === "heights" || (input?.kind === "archive" && mayHoldHeights(file));
    return isRead ? withSidecars(file, input, tree) : [];
  });
}

/** A digest of each file, in order. Small files are read whole, and the others share what is left of the budget. */
export function digestFiles(paths: readonly string[], budget = BUDGET): string[] {
  const sizes = new Map(paths.map((path) => [path, stat(path).size]));
  const allowance = allowanceFor([...sizes.values()], budget);
  const buffer = new Uint8Array(MEGABYTE);
  const digests = new Map<string, string>();
  for (const [path, size] of sizes) {
    const hash = createHash("sha256").update(`${size}:`);
    withFile("read", path, () => {
      using file = runtime.openSync(path);
      for (const { offset, length } of partsToRead(size, allowance)) {
        hash.update(readAt(file, offset, buffer.subarray(0, length)));
      }
    });
    digests.set(path, hash.digest("hex"));
  }
  return paths.map((path) => digests.get(path)!);
}

function identifyIfKnown(path: string): Input | undefined {
  try {
    return identifyInput(path);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

function withSidecars(path: string, input: Input | undefined, tree: FileTree): string[] {
  // What a GIS leaves beside a file that says all about itself changes nothing.
  if (input?.kind === "shapes" || (input?.kind === "heights" && !input.format.hasSidecars)) return [path];
  return [path, ...sidecarsBeside(path, tree)];
}

/** The files beside one that can change what it means. A `tree` finds them in any letter case, but lists the folder. */
export function sidecarsBeside(file: string, tree?: FileTree): string[] {
  if (extensionOf(file) === ".zip") return [];
  const path = file.replace(/\.gz$/i, "");
  const added = ["w", ".aux.xml", ".msk"].map((ending) => path + ending);
  const own = extensionOf(path);
  const worldFile = `.${own.charAt(1)}${own.slice(-1)}w`;
  const header = [".bil", ".flt"].includes(own) ? [".hdr"] : [];
  const replaced = [worldFile, ".wld", ".prj", ...header].map((extension) => withExtension(path, extension));
  return [...added, ...replaced].flatMap((name) => {
    const spellings = [name, withExtension(name, extensionOf(name).toUpperCase())];
    if (tree) return tree.find(spellings) ?? [];
    return spellings.find((spelling) => statIfPermitted(spelling)?.isFile) ?? [];
  });
}

/** The most bytes to read of one file. */
function allowanceFor(sizes: readonly number[], budget: number): number {
  let left = budget;
  for (const [i, size] of sizes.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (sizes.length - i));
    if (size > share) return Math.max(share, MIN_BLOCKS * BLOCK);
    left -= size;
  }
  return Infinity;
}

function* partsToRead(size: number, allowance: number): Generator<{ offset: number; length: number }> {
  if (size <= allowance) {
    for (let offset = 0; offset < size; offset += MEGABYTE) yield { offset, length: MEGABYTE };
    return;
  }
  const blocks = Math.floor(allowance / BLOCK);
  for (let i = 0; i < blocks; i++) yield { offset: Math.floor((size - BLOCK) * i / (blocks - 1)), length: BLOCK };
}
