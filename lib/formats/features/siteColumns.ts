// Accounts for the columns of a file of sites: which one holds a quantity, and which ones nothing reads.
import { nameOfColumn } from "../csv/altitudeContext.ts";
import { columnsNamed, NAME_HEADINGS } from "../csv/columns.ts";
import type { SiteTable } from "./siteHeights.ts";

/** The headings of a quantity, as patterns of `columnsNamed`, best first. They may include a unit in brackets. */
export type QuantityHeadings = readonly string[];

/** Properties that repeat where a point is. */
export const PLACE_PROPERTIES = "lat|latitude|lon|lng|long|longitude|easting|northing";
/** Headings of what describes or draws a site, and has no bearing on an answer. */
const DESCRIPTIVE =
  "desc(ription)?|notes?|comments?|remarks?|fid|marker(color|size|symbol)|(stroke|fill)(width|opacity)?";
const MAX_LISTED = 12;

/** The columns that have the best of a quantity's headings. */
export function quantityColumns(headings: string[], patterns: QuantityHeadings): number[] {
  const unbracketed = headings.map((heading) => heading.replace(/[([]/g, " "));
  for (const pattern of patterns) {
    const found = new Set([...columnsNamed(headings, pattern), ...columnsNamed(unbracketed, pattern)]);
    if (found.size > 0) return [...found];
  }
  return [];
}

/** Names every column that holds something, unless it is descriptive or among those that are accounted for. */
export function warnOfUnused({ path, headings, rows, warn }: SiteTable, accounted: number[], offer: string): void {
  const known = [...accounted, ...columnsNamed(headings, [...NAME_HEADINGS, DESCRIPTIVE].join("|"))];
  const names = headings.map((heading, index) => ({ heading, index }))
    .filter(({ index }) => !known.includes(index) && rows.some((cells) => cells[index] !== ""))
    .map(nameOfColumn);
  if (names.length === 0) return;
  const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  warn(`Not used in "${path}": ${names.slice(0, MAX_LISTED).join(", ")}${rest}; ${offer}`);
}
