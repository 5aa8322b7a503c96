import { nearest, show } from "../base/checks.ts";
import type { WarningListener } from "../base/listeners.ts";

/** Proxies refuse long headers, so only this many keys get a warning of their own. */
const MAX_NAMED_KEYS = 8;

/**
 * The first value of each key that a route uses. Every other key, and every later value, gets a warning and not a
 * refusal, because clients add keys of their own, as they do to get past a cache.
 */
export function firstValues(
  query: URLSearchParams,
  used: readonly string[],
  warn: WarningListener,
): Partial<Record<string, string>> {
  const unused = [...new Set(query.keys())].filter((key) => !used.includes(key));
  for (const key of unused.slice(0, MAX_NAMED_KEYS)) {
    const near = nearest(key, used);
    warn(`This route does not use ${show(key)}${near ? `: did you mean ${near}?` : ""}`);
  }
  if (unused.length > MAX_NAMED_KEYS) {
    warn(`This route does not use ${unused.length - MAX_NAMED_KEYS} more of the keys`);
  }

  const values: Partial<Record<string, string>> = {};
  for (const key of used.filter((each) => query.has(each))) {
    const [first, ...later] = query.getAll(key);
    values[key] = first;
    if (later.every((text) => text === first)) continue;
    warn(`${key} is given ${later.length + 1} times, and only the first, ${show(first)}, is used`);
  }
  return values;
}
