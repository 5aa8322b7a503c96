// For the routes of the questions that have no definition yet. It goes with the last of them.
import { Length } from "../../geo/Length.ts";
import { keyOf } from "../../options/wording.ts";
import { checkLimit, checkSides, LIMITS } from "../../questions/limits.ts";
import { READING } from "../../requests/readingOptions.ts";
import { sizeFrom } from "../../requests/unconverted/options.ts";
import { PROFILE_OPTIONS } from "../../requests/unconverted/profile.ts";
import { type Groups, tableOfGroups, TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { type Query, readQuery, serverFrontEnd } from "./query.ts";

/** Each question's options, the names of its own that are safe, and its formats. */
export const UNCONVERTED: Record<string, { groups: Groups; allowed: string; formats: string[] }> = {
  profile: {
    groups: { ...PROFILE_OPTIONS, READING },
    allowed: "from to step from-height to-height from-above to-above frequency size title",
    formats: [".json", ".csv", ".png"],
  },
};

/** What reads the queries of a route, if there is such a route. */
export function unconvertedReader(name: string, format: string): ((url: URL) => Query) | undefined {
  if (!Object.hasOwn(UNCONVERTED, name)) return undefined;
  const { groups, allowed, formats } = UNCONVERTED[name];
  if (![...formats, "view"].includes(format)) return undefined;
  const table = tableOfGroups(groups);
  for (const key of allowed.split(/\s+/).map(keyOf)) table[key] = { ...table[key], server: true };
  return (url) => {
    const query = readQuery(name, format, table, url);
    const args = new TextArguments(groups, query.typed, serverFrontEnd(name));
    checkLimit("number of places", args.all("at").length, LIMITS.sites, "give fewer");
    checkLimit("radius in metres", Length.parse(args.text("radius") ?? 0), LIMITS.radius, "give a smaller radius");
    if (args.text("size")?.toLowerCase() !== "native") checkSides(sizeFrom(args) ?? []);
    return query;
  };
}
