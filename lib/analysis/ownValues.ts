import type { WarningListener } from "../base/listeners.ts";

/** Warns of each option that was given for all sites, where some have a different value of their own. */
export function warnOfOwnValues<Key extends string>(
  sites: readonly Partial<Record<Key, unknown>>[],
  options: Partial<Record<Key, unknown>> & { onWarning?: WarningListener },
  keys: readonly Key[],
): void {
  for (const key of keys) {
    const shared = options[key];
    const count = sites.filter((site) => site[key] !== undefined && String(site[key]) !== String(shared)).length;
    if (shared === undefined || count === 0) continue;
    const name = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    options.onWarning?.(`The ${name} ${shared} is not used at ${count} of ${sites.length} sites, which have their own`);
  }
}
