import { messageOf, show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { onceEach, type WarningListener } from "../../base/listeners.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { POINTED_THOUSANDS, withoutGrouping } from "../csv/altitudeCells.ts";
import { columnsNamed, NAME_HEADINGS } from "../csv/columns.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import { PLACE_PROPERTIES, quantityColumns, type QuantityHeadings, warnOfUnused } from "./siteColumns.ts";
import { checkMast, heightColumn, heightIn, type SiteHeight, warnOfHeights } from "./siteHeights.ts";
import { readSiteRows, type SiteRow } from "./siteRows.ts";

/** A place in a file of observers or transmitters. */
export interface Site extends SiteHeight {
  readonly at: LatLon;
  readonly name: string | undefined;
  /** What messages call its row. */
  readonly where: string;
  /** The headings of its table, or the names of its properties. */
  readonly headings: string[];
  /** The value under one of some headings, with any unit that the heading gives. */
  quantity(patterns: QuantityHeadings): string | undefined;
  /** An error that names the file and this site. */
  fault(cause: string): DataError;
}

/** How to read a file of sites. */
export interface SiteOptions extends PlaceReading {
  /** What the heights are above. If the file says otherwise, this wins, with a warning. */
  above?: HeightReference;
}

type Quantities = Readonly<Record<string, QuantityHeadings>>;

/** A unit in brackets, or at the end of a heading. */
const UNIT_IN_HEADING =
  /(?:^|[([]\s*|[ _-]|(?<=gain|power|output))(m|ft|feet|meters|metres|k?w|watts?|mw|db[mwid]|[kmg]hz)\b/i;

/**
 * Reads the places in a table, or the points in a file of shapes. Warns of columns that hold no height and none of the
 * `quantities`, which are keyed by what messages call them.
 */
export async function readSites(path: string, options: SiteOptions = {}, quantities: Quantities = {}): Promise<Site[]> {
  const warn = onceEach(options.onWarning);
  const rows = await readSiteRows(path, { ...options, onWarning: warn });
  if (rows.length === 0) throw new DataError(`Cannot read "${path}": it holds no points`, { path });
  const tables = Map.groupBy(rows, ({ headings }) => JSON.stringify(headings));
  const heights = new Map(
    [...tables.values()].flatMap((table) => readTable(table, path, { ...options, onWarning: warn }, quantities)),
  );
  const sites = rows.map((row) => ({ ...siteOf(row, path), ...heights.get(row) }));
  const { above } = options;
  return sites.map((site) => {
    if (!above || !site.above || site.above === above) return site;
    warn(`"${path}" says that its heights are above ${site.above}, but they are taken as above ${above}`);
    return { ...site, above };
  });
}

/** One of a site's values, read by a function that throws if it cannot. */
export function quantityOfSite<Value>(
  site: Site,
  patterns: QuantityHeadings,
  parse: (text: string) => Value,
): Value | undefined {
  const text = site.quantity(patterns);
  return text === undefined ? undefined : blaming(site.fault, () => parse(text));
}

/** The height of each of some rows that have the same headings. Every column is accounted for. */
function readTable(
  rows: SiteRow[],
  path: string,
  options: SiteOptions & { onWarning: WarningListener },
  quantities: Quantities,
): [SiteRow, SiteHeight][] {
  const { onWarning: warn } = options;
  const { headings, table: source } = rows[0];
  const table = { ...source, path, headings, rows: rows.map(({ cells }) => cells), warn };
  const column = blaming(faultAt(rows[0], path), () => heightColumn(table));
  const accounted = [
    ...source?.placeColumns ?? columnsNamed(headings, PLACE_PROPERTIES),
    ...warnOfHeights(table, column),
    ...Object.values(quantities).flatMap((patterns) => quantityColumns(headings, patterns)),
  ];
  warnOfUnused(table, accounted, `what is read is ${["name", "height", ...Object.keys(quantities)].join(", ")}`);
  if (!column) return [];
  const warnOfRow = (cause: string) => warn(`In "${path}", ${cause}`);
  const heightOf = ({ cells }: SiteRow) => {
    const height = heightIn(cells, column, warnOfRow);
    if (!options.above) checkMast(height, column, warnOfRow);
    return height;
  };
  return rows.map((row) => [row, blaming(faultAt(row, path), () => heightOf(row))]);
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
    where: row.where,
    headings,
    fault,
    quantity(patterns) {
      const [column, other] = quantityColumns(headings, patterns);
      if (other !== undefined) {
        throw fault(`${show(headings[column])} and ${show(headings[other])} say the same; keep one`);
      }
      const text = withoutGrouping(textIn(column) ?? "") || undefined;
      if (text && row.table?.hasDecimalCommas && POINTED_THOUSANDS.test(text)) {
        throw fault(`${show(text)} is among decimal commas; write it with a comma, or with no mark between thousands`);
      }
      if (text === undefined || /[a-z]$/i.test(text)) return text;
      const number = parseWithDecimalComma(text);
      return `${Number.isNaN(number) ? text : number}${
        headings[column].normalize("NFKC").match(UNIT_IN_HEADING)?.[1] ?? ""
      }`;
    },
  };
}
