import { messageOf, show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { onceEach, type ReadOptions, type WarningListener } from "../../base/listeners.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { columnsNamed, NAME_HEADINGS } from "../csv/columns.ts";
import { heightColumn, heightIn, type SiteHeight, warnOfHeights } from "./siteHeights.ts";
import { readSiteRows, type SiteRow } from "./siteRows.ts";

/** A place in a file of observers or transmitters. */
export interface Site extends SiteHeight {
  readonly at: LatLon;
  readonly name: string | undefined;
  /** The headings of its table, or the names of its properties. */
  readonly headings: string[];
  /** The value under a heading that matches a pattern of `columnsNamed`, with any unit that the heading gives. */
  quantity(pattern: string): string | undefined;
  /** An error that names the file and this site. */
  fault(cause: string): DataError;
}

/** How to read a file of sites. */
export interface SiteOptions extends ReadOptions {
  /** What the heights are above. If the file says otherwise, this wins, with a warning. */
  above?: HeightReference;
}

/** A unit in brackets, or at the end of a heading. */
const UNIT_IN_HEADING = /(?:[([]\s*|[ _-]|(?<=gain|power))(m|ft|feet|meters|metres|k?w|watts?|mw|db[mwid]|[kmg]hz)\b/i;

/** Reads the places in a table, or the points in a file of shapes. */
export async function readSites(path: string, options: SiteOptions = {}): Promise<Site[]> {
  const warn = onceEach(options.onWarning);
  const rows = await readSiteRows(path, { lenient: options.lenient, onWarning: warn });
  if (rows.length === 0) throw new DataError(`Cannot read "${path}": it holds no points`, { path });
  const tables = Map.groupBy(rows, ({ headings }) => JSON.stringify(headings));
  const heights = new Map([...tables.values()].flatMap((table) => heightsOf(table, path, warn)));
  const sites = rows.map((row) => ({ ...siteOf(row, path), ...heights.get(row) }));
  if (/^(grand )?(totals?|sum):?$/i.test(sites.at(-1)?.name ?? "")) {
    warn(`The last row of "${path}" is taken as a site; remove it if it is a row of totals`);
  }
  const { above } = options;
  return sites.map((site) => {
    if (!above || !site.above || site.above === above) return site;
    warn(`"${path}" says that its heights are above ${site.above}, but they are taken as above ${above}`);
    return { ...site, above };
  });
}

/** One of a site's values, read by a function that throws if it cannot. */
export function quantityOfSite(site: Site, pattern: string, parse: (text: string) => number): number | undefined {
  const text = site.quantity(pattern);
  return text === undefined ? undefined : blaming(site.fault, () => parse(text));
}

/** The height of each of some rows that have the same headings. */
function heightsOf(rows: SiteRow[], path: string, warn: WarningListener): [SiteRow, SiteHeight][] {
  const table = { path, headings: rows[0].headings, rows: rows.map(({ cells }) => cells), warn };
  const column = blaming(faultAt(rows[0], path), () => heightColumn(table));
  warnOfHeights(table, column);
  if (!column) return [];
  const warnOfRow = (cause: string) => warn(`In "${path}", ${cause}`);
  return rows.map((row) => [row, blaming(faultAt(row, path), () => heightIn(row.cells, column, warnOfRow))]);
}

function blaming<Value>(fault: Site["fault"], read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw fault(messageOf(error).replace(/^C/, "c"));
  }
}

function faultAt({ where }: SiteRow, path: string): Site["fault"] {
  return (cause) => new DataError(`Cannot read "${path}": ${where}: ${cause}`, { path });
}

function siteOf(row: SiteRow, path: string): Site {
  const { at, headings, cells } = row;
  const textIn = (column: number | undefined) => cells[column ?? -1] || undefined;
  const fault = faultAt(row, path);
  return {
    at,
    name: NAME_HEADINGS.map((pattern) => textIn(columnsNamed(headings, pattern)[0])).find(Boolean),
    headings,
    fault,
    quantity(pattern) {
      const [column, other] = columnsNamed(headings, pattern);
      if (other !== undefined) {
        throw fault(`${show(headings[column])} and ${show(headings[other])} say the same; keep one`);
      }
      const text = textIn(column);
      if (text === undefined || /[a-z]$/i.test(text)) return text;
      const number = parseWithDecimalComma(text);
      return `${Number.isNaN(number) ? text : number}${headings[column].match(UNIT_IN_HEADING)?.[1] ?? ""}`;
    },
  };
}
