import { nameOf } from "../options/wording.ts";
import type { Context } from "./Question.ts";

type Values<Key extends string> = Partial<Record<Key, unknown>>;

/** Warns of each option that was stated for all sites, where some have a different value of their own. */
export function warnOfOwnValues<Key extends string>(
  sites: readonly Values<Key>[] = [],
  keys: readonly Key[],
  settings: Values<Key>,
  { stated, onWarning }: Context,
): void {
  for (const key of keys) {
    const count = sites.filter((site) => site[key] !== undefined && site[key] !== settings[key]).length;
    if (stated[key] === undefined || count === 0) continue;
    const name = nameOf(key).replaceAll("-", " ");
    onWarning(`The ${name} ${stated[key]} is not used at ${count} of ${sites.length} sites, which have their own`);
  }
}
