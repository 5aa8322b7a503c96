// For the commands of the questions that have no definition yet. It goes with the last of them.
import type { Route } from "../formats/features/Route.ts";
import { readRouteInput } from "../questions/routeOptions.ts";
import { FURNITURE, LOOK, VIEW } from "../requests/mapOptions.ts";
import type { OptionTable, TextArguments } from "../requests/unconverted/TextArguments.ts";
import { printLines } from "./terminal.ts";

/** The option that chooses among the routes of a file. */
export const ROUTE: OptionTable = {
  route: ["NAME|NUMBER", "Which route or track to follow, if the file has several"],
};

/** The route in a file or a pipe. */
export function routeFrom(args: TextArguments, path: string): Promise<Route> {
  const values = { route: args.text("route"), altitude: args.text("altitude"), above: args.text("above") };
  return readRouteInput(path, { values, lenient: args.values.lenient, onWarning: args.warn });
}

/** Prints what a command found, as JSON if that was asked for. */
export function report(args: TextArguments, summary: object, words: readonly string[]): void {
  printLines(args.flag("json") ? [JSON.stringify(summary)] : words, args.text("output"));
}

/** Warns of the options of a map, for an output that is not one. */
export function warnOfMapOptions(args: TextArguments, path: string): void {
  const unused = Object.keys({ ...VIEW, ...LOOK, ...FURNITURE }).filter((name) => args.flag(name));
  if (unused.length === 0) return;
  args.warn((spell) => `"${path}" holds the result and not a map, so it does not use ${unused.map(spell).join(", ")}`);
}
