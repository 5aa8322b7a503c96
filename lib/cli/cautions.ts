import type { Arguments } from "../questions/Arguments.ts";
import { FURNITURE, LOOK, VIEW } from "../questions/options.ts";

/** Warns of the options of a map, for an output that is not one. */
export function warnOfMapOptions(args: Arguments, path: string): void {
  const unused = Object.keys({ ...VIEW, ...LOOK, ...FURNITURE }).filter((name) => args.flag(name));
  if (unused.length === 0) return;
  args.warn(`"${path}" holds the result itself and not a map, so it does not use --${unused.join(", --")}`);
}
