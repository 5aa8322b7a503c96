import { Call } from "../../options/Call.ts";
import { scopesOf } from "../../options/Option.ts";
import { modeOf } from "../../questions/ask.ts";
import type { Offer } from "../../requests/Offer.ts";
import { type Query, serverFrontEnd } from "./query.ts";
import { viewOptions } from "./viewOptions.ts";

/** A query with its unit among its options, if the command would use it. The command on show then has it too. */
export function withUnit({ question, options }: Offer, query: Query): Query {
  const { name, format, typed, unit } = query;
  if (unit === undefined || !options.unit?.server) return query;
  // A view is in metres anyway, unless its question chooses a unit by itself.
  if (format === "view" && unit === "m" && !question.options.unit) return query;
  const mode = modeOf(
    question,
    Call.typed(format === "view" ? viewOptions(options) : options, typed, serverFrontEnd(name)),
  );
  const isUsed = scopesOf(options.unit).some(({ modes }) => !modes || !mode || modes.includes(mode.name));
  return isUsed ? { ...query, typed: { ...typed, unit: [unit] } } : query;
}
