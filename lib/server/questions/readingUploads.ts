// Gives each upload to its option's own reader, within the server's limits.
import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { bytesSource } from "../../io/byteSource.ts";
import { MEGABYTE } from "../../io/files.ts";
import { type MemoryFile, withOnlyFile } from "../../io/onlyFile.ts";
import { listZip } from "../../io/zip.ts";
import type { FileContext, Option, OptionTable, ServerRule, Warn } from "../../options/Option.ts";
import { checkLimit, LIMITS } from "../../questions/limits.ts";
import type { Query } from "./query.ts";

/** The same options, with readers that read the uploads in place of files. */
export function readingUploads(table: OptionTable, uploads: Query["uploads"] = {}): OptionTable {
  const readers = Object.entries(uploads).map(([key, file]): [string, Option] => [
    key,
    { ...table[key], read: (_name, context) => readUpload(key, table[key], file, context) },
  ]);
  return { ...table, ...Object.fromEntries(readers) };
}

async function readUpload(key: string, option: Option, file: MemoryFile, context: FileContext): Promise<unknown> {
  try {
    const unpacked = Math.ceil(unpackedSize(file) / MEGABYTE);
    checkLimit(`unpacked size of "${file.name}" in MB`, unpacked, LIMITS.unpacked / MEGABYTE, "take out its pictures");
    const content = await withOnlyFile(file, () => option.read!(file.name, context));
    const { limit = LIMITS.points, what = "number of rows" } = option.server as ServerRule;
    if (Array.isArray(content)) checkLimit(`${what} in "${file.name}"`, content.length, limit, "give fewer");
    checkLimit(`number of points in "${file.name}"`, countPlaces(content), LIMITS.points, "give fewer");
    return content;
  } catch (error) {
    // What is wrong with an upload is the request's fault, and a form shows it at the file's field.
    const isUnblamed = error instanceof DataError || (error instanceof OptionError && error.option === undefined);
    throw isUnblamed ? new OptionError(messageOf(error), { option: key }) : error;
  }
}

/** What a ZIP says that it holds, or 0 for any other file. No member is ever unpacked past its stated size. */
function unpackedSize({ name, bytes }: MemoryFile): number {
  try {
    return listZip(bytesSource(bytes, name)).reduce((sum, { size }) => sum + size, 0);
  } catch (error) {
    if (error instanceof DataError) return 0;
    throw error;
  }
}

/** The places in what a reader gave, however it arranges them. A route's `parts` are all that is followed of it. */
function countPlaces(value: unknown): number {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return 0;
  if ("lat" in value) return 1;
  if ("parts" in value) return countPlaces(value.parts);
  return Object.values(value).reduce((sum: number, each) => sum + countPlaces(each), 0);
}

/** Whether a page can ask for the rows of an option's file. */
export function isListed({ server }: Option): boolean {
  return typeof server === "object" && server.list !== undefined;
}

/** The rows of each of a query's files, by its option's key. */
export async function listUploads(
  table: OptionTable,
  { typed, uploads = {} }: Pick<Query, "typed" | "uploads">,
  onWarning: Warn,
): Promise<object> {
  const keys = Object.keys(table).filter((key) => isListed(table[key]));
  const sent = Object.keys(typed).filter((key) => Object.hasOwn(table, key));
  if (sent.length === 0 || sent.some((key) => !keys.includes(key))) {
    throw new OptionError(`A list takes a file as ${keys.join(" or ")}, and none of the question's other options`);
  }
  const listers = sent.map((key) => [key, { ...table[key], read: (table[key].server as ServerRule).list }]);
  const readers = readingUploads(Object.fromEntries(listers), uploads);
  const lists: Record<string, unknown> = {};
  for (const key of sent) lists[key] = await readers[key].read!(uploads[key].name, { values: {}, onWarning });
  return lists;
}
