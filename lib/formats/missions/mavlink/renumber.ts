import { groupDigits } from "../../../base/text.ts";
import { COMMAND } from "./commands.ts";
import { type Entry, type ItemList, MAX_ITEMS, rewriteError } from "./ItemList.ts";

/** Numbers a list's entries in order from 1, and gives each DO_JUMP the new number of its target. */
export function renumber({ entries, path }: ItemList): Entry[] {
  if (entries.length > MAX_ITEMS) {
    const count = groupDigits(entries.length);
    throw rewriteError(path, `it needs ${count} items, and MAVLink holds ${groupDigits(MAX_ITEMS)}; split it`);
  }
  const numbers = new Map(entries.map(({ number }, index) => [number, index + 1]));
  return entries.map((entry, index) => {
    const number = index + 1;
    if (entry.kind !== "item" || entry.command !== COMMAND.jump) return { ...entry, number };
    // Only a jump that is never taken can lack a target.
    const target = numbers.get(entry.target) ?? entry.params[0];
    return { ...entry, number, target, params: entry.params.with(0, target) };
  });
}
