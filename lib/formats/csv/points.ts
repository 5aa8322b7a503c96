import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { groupDigits } from "../../base/text.ts";
import { isBlank, type Row, rowsOf, withoutBlankEnd } from "../../codecs/csv/rows.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import { findLayout, type Layout } from "./layout.ts";
import { hasPlace, indexesOf, placeIn, whyInGrid, withDecimalPoint } from "./places.ts";

/** A table of places, as read from CSV. */
export interface PointTable {
  /** The names of the columns, if the file has them. */
  readonly header: string[] | undefined;
  /** The text of each row above the header. */
  readonly titles: readonly string[];
  /** The columns that hold the places. */
  readonly placeColumns: readonly number[];
  /** Whether those hold eastings and northings. */
  readonly isInGrid: boolean;
  /** Whether any place is written with a decimal comma. */
  readonly hasDecimalCommas: boolean;
  /** The latitude of each row that is not blank. */
  readonly lats: number[];
  /** The longitude of each. */
  readonly lons: number[];
  /** Visits the cells of each, all of one length. They are parsed again, which costs less than keeping them. */
  forEachRow(visit: (cells: string[], index: number, line: number) => void): void;
}

/** What becomes of a row that cannot be read. */
interface BadRowPolicy {
  readonly lenient: boolean | undefined;
  isMission(): boolean | undefined;
  fail(cause: string): Error;
  warn(cause: string): void;
}

const MAX_WARNINGS = 10;
const DECIMAL_COMMA = /^[^.,]*\d,\d(?!\d\d,\d{3}\b)[^.]*$/;
const TOTAL = /^(grand )?(totals?|sum):?$/i;
const NOWHERE: LatLon = { lat: NaN, lon: NaN };
/** Excel may name its separator on the first line. */
const STATED_DELIMITER = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

/**
 * Reads CSV as spreadsheets save it. `path` is what messages call it. If lenient, a bad row has NaN for its place,
 * unless `isMission` knows the header for that of a mission, which would be another flight without the row.
 */
export function parsePoints(
  text: string,
  path: string,
  options: PlaceReading = {},
  isMission?: (header: readonly string[]) => boolean,
): PointTable {
  const fail = (cause: string) => new DataError(`Cannot read points "${path}": ${cause}`, { path });
  const warn = (cause: string) => options.onWarning?.(`Points "${path}", ${cause}`);
  // The separator's line stays, blank, so that line numbers do.
  const body = text.replace(STATED_DELIMITER, "");
  const layout = findLayout(body, text.match(STATED_DELIMITER)?.[1], fail, options.crs);
  for (const warning of layout.warnings) warn(warning);
  const header = layout.headings && withoutBlankEnd(layout.headings).map((name) => name.trim());
  const { lats, lons, width, hasDecimalCommas } = scanRows(body, layout, {
    lenient: options.lenient,
    isMission: () => isMission?.(header ?? []),
    fail,
    warn,
  });
  return {
    header: header && fitted(header, width),
    titles: layout.titles ?? [],
    placeColumns: indexesOf(layout.columns),
    isInGrid: layout.columns.crs !== undefined && !("whole" in layout.columns),
    hasDecimalCommas,
    lats,
    lons,
    forEachRow(visit) {
      let index = 0;
      forEachDataRow(body, layout, (row) => visit(tidyCells(row, layout, width), index++, row.line));
    },
  };
}

/** Reads the place in each row, and finds how many cells the widest has. */
function scanRows(body: string, layout: Layout, { lenient, isMission, fail, warn }: BadRowPolicy) {
  const lats: number[] = [];
  const lons: number[] = [];
  let width = withoutBlankEnd(layout.headings ?? []).length;
  let badRows = 0;
  let lastCells: string[] = [];
  let hasDecimalCommas = false;
  const placeColumns = indexesOf(layout.columns);
  forEachDataRow(body, layout, (row) => {
    let place = NOWHERE;
    try {
      place = checkedPlace(row, layout);
    } catch (error) {
      // If the first row is in a grid, so is the table, and passing over rows would not help.
      const objection = lats.length === 0 && !lenient && whyInGrid(row.cells, layout.columns);
      if (objection) throw fail(`line ${row.line}: ${objection}`);
      const fault = describeFault(row, error);
      if (isMission()) throw fail(`${fault}; mend it, since a mission needs every row`);
      if (!lenient) throw fail(`${fault}; mend it, or pass over it with --lenient`);
      if (badRows++ < MAX_WARNINGS) warn(fault);
    }
    hasDecimalCommas ||= placeColumns.some((column) => DECIMAL_COMMA.test(row.cells[column] ?? ""));
    lastCells = row.cells;
    lats.push(place.lat);
    lons.push(place.lon);
    width = Math.max(width, withoutBlankEnd(row.cells).length);
  });
  if (badRows > MAX_WARNINGS) warn(`${groupDigits(badRows)} rows in all could not be read`);
  if (lastCells.some((cell) => TOTAL.test(cell.trim())) && !Number.isNaN(lats.at(-1))) {
    warn("the last row is taken as a place; remove it if it is a row of totals");
  }
  return { lats, lons, width, hasDecimalCommas };
}

/** The line of a row that could not be read, and the cause, to go within a sentence. */
function describeFault({ line, fault }: Row, error: unknown): string {
  if (fault) return `line ${line} ${fault}`;
  return `line ${line}: ${messageOf(error).replace(/^[CTW]/, (first) => first.toLowerCase())}`;
}

function forEachDataRow(text: string, layout: Layout, visit: (row: Row) => void): void {
  for (const row of rowsOf(text, layout.delimiter)) {
    if (row.line >= layout.firstLine && !isBlank(row)) visit(row);
  }
}

function checkedPlace(row: Row, layout: Layout): LatLon {
  const { headings, delimiter, columns } = layout;
  if (row.fault) throw new Error(row.fault);
  const count = withoutBlankEnd(row.cells).length;
  if (headings && count > headings.length) {
    const named = withoutBlankEnd(headings).length;
    throw new Error(`it has ${count} cells, and the header ${named}; quote any cell with "${delimiter}" in it`);
  }
  if (hasSwallowedRows(row, layout)) throw new Error("a quote on it joins the rows that follow into one cell");
  return placeIn(row.cells, columns);
}

/** Two stray quotes, such as ditto marks, make a valid cell of the rows between them. */
function hasSwallowedRows(row: Row, { delimiter, columns }: Layout): boolean {
  if (!row.spanned) return false;
  const lines = row.spanned.split("\n").map((line) => line.split(delimiter));
  return lines.filter((cells) => cells.length === row.cells.length && hasPlace(cells, columns)).length > 1;
}

function fitted(cells: string[], width: number): string[] {
  const trimmed: string[] = [];
  for (let column = 0; column < width; column++) trimmed.push(cells[column]?.trim() ?? "");
  return trimmed;
}

function tidyCells(row: Row, { columns }: Layout, width: number): string[] {
  const cells = fitted(row.cells, width);
  if ("whole" in columns) return cells;
  for (const { index } of [columns.lat, columns.lon]) {
    const hasThousandsApart = columns.crs && /[.,].*[.,]/.test(cells[index]);
    if (!hasThousandsApart) cells[index] = withDecimalPoint(cells[index]);
  }
  return cells;
}
