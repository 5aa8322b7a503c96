// Reads uploads for a page that edits them, with no question asked of the heights.
import { OptionError } from "../../base/OptionError.ts";
import type { Option, OptionTable, ServerRule, Warn } from "../../options/Option.ts";
import type { Query } from "./query.ts";
import { readingUploads } from "./readingUploads.ts";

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
