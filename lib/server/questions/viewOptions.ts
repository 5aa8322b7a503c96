import type { Option, OptionTable } from "../../options/Option.ts";

/**
 * Some options as a view checks them. A form must never offer a limit and then refuse it, so each number has one range:
 * its own, within the server's limit. One whose limits depend on the heights is left to the question's `checkWork`.
 */
export function viewOptions(table: OptionTable): OptionTable {
  return Object.fromEntries(Object.entries(table).map(([key, option]) => [key, withOneRange(option)]));
}

function withOneRange(option: Option): Option {
  const { kind, server, range: [least, most] = [-Infinity, Infinity] } = option;
  if (typeof server !== "object" || server.limit === undefined) return option;
  if (server.isCheckedWithData) return { ...option, range: undefined, server: true };
  return kind === "length" ? { ...option, range: [least, Math.min(most, server.limit)] } : option;
}
