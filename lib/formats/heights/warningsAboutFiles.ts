// A survey has hundreds of tiles, and what is odd about one is mostly odd about all.
import type { WarningListener } from "../../base/listeners.ts";

/** A warning names its file first, in quotes. */
const FIRST_NAME = /"[^"]+"/;
const MAX_NAMES = 3;

/** The warnings, with those that differ only in their file said once, with a count. */
export function saidOnce(warnings: readonly string[]): string[] {
  const groups = Map.groupBy(new Set(warnings), (warning) => warning.replace(FIRST_NAME, '""'));
  return [...groups.values()].map(([first, ...rest]) => {
    if (rest.length === 0) return first;
    const names = rest.slice(0, MAX_NAMES).map((warning) => warning.match(FIRST_NAME)![0]);
    if (rest.length > MAX_NAMES) names.push("…");
    return `${first} (the same for ${rest.length} more ${rest.length === 1 ? "file" : "files"}: ${names.join(", ")})`;
  });
}

/** Warnings that are held back. */
export interface HeldWarnings extends Disposable {
  readonly onWarning: WarningListener;
  /** Those that it holds now, in the order in which they came. */
  soFar(): string[];
}

/** Holds warnings back until it is disposed of, and then says each kind once. Later ones pass straight on. */
export function holdWarnings(listener: WarningListener | undefined): HeldWarnings {
  let held: string[] | undefined = [];
  return {
    onWarning: (warning) => held ? held.push(warning) : listener?.(warning),
    soFar: () => [...held ?? []],
    [Symbol.dispose]() {
      const warnings = saidOnce(held ?? []);
      held = undefined;
      for (const warning of warnings) listener?.(warning);
    },
  };
}
