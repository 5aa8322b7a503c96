import { latin1 } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { extensionOf, isURL, withoutKeys } from "../base/paths.ts";
import { fetchedPath, fetchInput } from "../io/fetchedFiles.ts";
import { readStart, stat } from "../io/files.ts";
import type { FileTree } from "../io/FileTree.ts";
import { describeForeign } from "../io/unreadFormats.ts";
import type { FeatureFormat } from "./features/FeatureFormat.ts";
import { FEATURE_FORMATS, featureFormatOf, SIGNATURE_BYTES } from "./features/table.ts";
import type { HeightFormat } from "./heights/HeightFormat.ts";
import { HEIGHT_FORMATS, NAMED_SOURCES, type NamedSource, namedSourceOf } from "./heights/table.ts";
import { SAMPLE } from "./sample.ts";

const ARCHIVES = [".zip", ".gz"];

/** What an input is. Scene files count as shapes, since only reading them tells them from GeoJSON. */
export type Input =
  | { readonly kind: "sample" | "folder" | "archive" }
  | { readonly kind: "named"; readonly source: NamedSource }
  | { readonly kind: "heights"; readonly format: HeightFormat }
  | { readonly kind: "shapes"; readonly format: FeatureFormat };

/**
 * Tells what an input is by its content, or by its name where the content does not say. A URL must be among
 * the `files`, or have passed through {@link fetchToIdentify}.
 */
export function identifyInput(path: string, files?: FileTree): Input {
  if (path === SAMPLE) return { kind: "sample" };
  const source = namedSourceOf(path);
  if (source) return { kind: "named", source };
  if (files?.isRemote(path) || files?.isMember(path)) {
    return identifyFile(path, files.openByRanges(path).read(0, new Uint8Array(SIGNATURE_BYTES)));
  }
  if (isURL(path)) {
    const name = fetchedPath(path) ?? path;
    return identifyByName(path) ?? identifyFile(name, readStart(name, SIGNATURE_BYTES));
  }
  if (stat(path).isDirectory) return { kind: "folder" };
  return identifyFile(path, readStart(path, SIGNATURE_BYTES));
}

/** Starts to fetch, all at once, the URLs among some inputs whose names do not say that they are heights. */
export async function fetchToIdentify(inputs: readonly string[], options: ReadOptions): Promise<void> {
  const unknown = inputs.filter((input) => isURL(input) && !namedSourceOf(input) && !identifyByName(input));
  await Promise.all(unknown.map((url) => fetchInput(url, options)));
}

/** A URL's name is believed until its heights are opened, which saves a request. */
function identifyByName(url: string): Input | undefined {
  const name = withoutKeys(url);
  const format = HEIGHT_FORMATS.find(({ isNamed }) => isNamed(name));
  if (format) return { kind: "heights", format };
  return ARCHIVES.includes(extensionOf(name)) ? { kind: "archive" } : undefined;
}

/** Whether a URL with no telling extension is a .gz, or a .zip that is not a KMZ. */
function isUnnamedArchive(path: string, start: Uint8Array): boolean {
  if (!isURL(path) || extensionOf(path) === ".kmz") return false;
  const text = latin1(start, 0, start.length);
  return text.startsWith("\x1f\x8b") || (text.startsWith("PK\x03\x04") && !/\.kml/i.test(text));
}

function identifyFile(path: string, start: Uint8Array): Input {
  const signed = HEIGHT_FORMATS.find((format) => format.looksLike?.(start));
  if (signed) return { kind: "heights", format: signed };
  const source = NAMED_SOURCES.find((each) => each.looksLike?.(start));
  if (source) return { kind: "named", source };
  const unsigned = HEIGHT_FORMATS.find((format) => !format.looksLike && format.isNamed(path));
  if (unsigned) return { kind: "heights", format: unsigned };
  if (ARCHIVES.includes(extensionOf(path)) || isUnnamedArchive(path, start)) return { kind: "archive" };
  const shapes = featureFormatOf(path, start);
  if (shapes) return { kind: "shapes", format: shapes };
  // A reader says best what is wrong with a file that is named as its own.
  const named = HEIGHT_FORMATS.find((format) => format.isNamed(path));
  if (named) return { kind: "heights", format: named };
  const names = [...HEIGHT_FORMATS, ...FEATURE_FORMATS].map(({ name }) => name).join(", ");
  throw new DataError(`Cannot read "${path}" as ${names} or a scene: ${describeForeign(start)}`, { path });
}
