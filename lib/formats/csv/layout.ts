import { show } from "../../base/checks.ts";
import { isBlank, type Row, rowsOf, withoutBlankEnd } from "../../codecs/csv/rows.ts";
import type { NationalGrid } from "../placement/NationalGrid.ts";
import {
  columnsByContent,
  columnsByName,
  columnsNamed,
  numericColumns,
  unusedHemispheres,
  wantedHeadings,
} from "./columns.ts";
import { datumAdvice, hasUnknownRemark, objectionTo, otherDatumIn } from "./coordinateHeading.ts";
import { hasPlace, indexesOf, type PlaceColumns } from "./places.ts";

/** How a table of places is laid out. */
export interface Layout {
  readonly delimiter: string;
  readonly columns: PlaceColumns;
  /** The cells of the header, if there is one. */
  readonly headings?: string[];
  /** The line at which the rows of places start. */
  readonly firstLine: number;
  /** The text of each row above the header. */
  readonly titles?: string[];
  /** What was passed over that may have mattered. */
  readonly warnings: string[];
}

/** The first rows that are not blank, as one delimiter divides them. */
interface Reading {
  readonly delimiter: string;
  readonly rows: Row[];
}

type Fail = (cause: string) => Error;

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** A header is looked for in this many rows. */
const MAX_TITLE_ROWS = 50;
const SAMPLE_ROWS = 2 * MAX_TITLE_ROWS;
const SAMPLE_CHARACTERS = 200_000;
const SYSTEM_HEADINGS = "(horizontal|map|geodetic|coord)?(datum|crs|srs)";
const DECIMAL_COMMA = /^[+−-]?\d+,\d+$/;

/** Finds a table's delimiter, unless it is stated, its header and the columns of its places. */
export function findLayout(text: string, stated: string | undefined, fail: Fail, crs?: NationalGrid): Layout {
  const start = text.slice(0, SAMPLE_CHARACTERS);
  const readings = (stated ? [stated] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: rowsOf(start, delimiter).filter((row) => !isBlank(row)).take(SAMPLE_ROWS).toArray(),
  }));
  const layout = layoutWithHeader(readings, fail, crs) ?? layoutWithoutHeader(readings, fail, crs);
  if (layout) return layout;
  if (!text.trim()) throw fail("the file is empty");
  throw fail(`it has no columns named ${wantedHeadings(crs)}, and no rows of two numbers`);
}

function cellsOf(rows: Row[]): string[][] {
  return rows.map((row) => row.cells);
}

function hemisphereWarnings(rows: Row[], columns: PlaceColumns): string[] {
  return unusedHemispheres(cellsOf(rows), columns).map((column) =>
    `column ${column + 1} is not read as hemispheres; if it holds them, give it the heading N/S or E/W`
  );
}

function layoutWithHeader(readings: Reading[], fail: Fail, crs?: NationalGrid): Layout | undefined {
  // A title may well say "coordinates" or "lat lon", so a pair of columns and a real separator are looked for first.
  for (const isStrict of [true, false]) {
    for (const { delimiter, rows } of readings) {
      for (const [i, { cells: headings, line }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
        const below = rows.slice(i + 1);
        const columns = columnsByName({ headings, rows: cellsOf(below) }, fail, crs);
        if (!columns || (isStrict && ("whole" in columns || delimiter === " "))) continue;
        const placesAbove = rows.slice(0, i).filter((row) => hasPlace(row.cells, columns));
        const warnings = placesAbove.map((row) => `line ${row.line} is passed over, since it is above the header`);
        warnings.push(...hemisphereWarnings(below, columns));
        const titles = rows.slice(0, i).map(({ cells }) => titleOf(cells, delimiter));
        const firstLine = (isSubheading(below[0], columns) ? below[0].line : line) + 1;
        const layout = { delimiter, columns, headings, titles, firstLine, warnings };
        warnings.push(...checkRemarks(layout, below, fail));
        return layout;
      }
    }
  }
  return undefined;
}

/** Two cells are a key and its value, as in "Units,ft". More are a sentence that the delimiter has cut up. */
function titleOf(cells: string[], delimiter: string): string {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  return filled.join(delimiter === " " || (filled.length === 2 && !filled[1].includes(" ")) ? " " : ", ");
}

/** Whether a row only says "deg, min, sec" under merged headings. */
function isSubheading(row: Row | undefined, columns: PlaceColumns): boolean {
  if (!row || "whole" in columns || columns.lat.span === 1) return false;
  const isOnlyOfPlace = row.cells.every((cell, i) => cell.trim() === "" || indexesOf(columns).includes(i));
  return isOnlyOfPlace && /^(d+|deg(rees)?\.?|°)$/i.test(row.cells[columns.lat.index]?.trim() ?? "");
}

/** Refuses places that are said not to be degrees on WGS 84, and gives a warning for each remark that is in doubt. */
function checkRemarks({ columns, headings = [], titles = [] }: Layout, rows: Row[], fail: Fail): string[] {
  const own = indexesOf(columns).map((column) => headings[column] ?? "");
  const systems = columnsNamed(headings, SYSTEM_HEADINGS).flatMap((i) => rows.map(({ cells }) => cells[i] ?? ""));
  const { crs } = columns;
  if (crs && !("whole" in columns)) {
    const conflict = [...own, ...systems].map((remark) => crs.reader.conflictWith(remark)).find(Boolean) ??
      own.map((heading) => crs.reader.conflictWithUnit(heading)).find(Boolean);
    if (conflict) throw fail(conflict);
    return titles.flatMap((title) => crs.reader.conflictWith(title) ?? []);
  }
  const objection = own.map(objectionTo).find(Boolean);
  if (objection) throw fail(objection);
  const datum = systems.map(otherDatumIn).find(Boolean);
  if (datum) throw fail(datumAdvice(datum));
  const unknown = "whole" in columns ? [] : own.filter(hasUnknownRemark);
  return [
    ...unknown.map((heading) => `the remark in ${show(heading)} is not understood; degrees on WGS 84 are assumed`),
    ...titles.filter(otherDatumIn).map((title) => `the title ${show(title)} names a datum, but WGS 84 is assumed`),
  ];
}

function layoutWithoutHeader(readings: Reading[], fail: Fail, crs?: NationalGrid): Layout | undefined {
  const spaced = readings.find(({ delimiter }) => delimiter === " ");
  for (const { delimiter, rows } of readings) {
    const first = rows.findIndex((row) => numericColumns(row.cells).length >= 2);
    if (first < 0) continue;
    if (delimiter === "," && spaced && hasDecimalCommas(spaced.rows, rows[first].line, fail)) continue;
    const above = withoutBlankEnd(rows[first - 1]?.cells ?? []);
    if (above.length >= 2 && above.length >= withoutBlankEnd(rows[first].cells).length) {
      const advice = `name two of them ${wantedHeadings(crs)}`;
      throw fail(`its columns, on line ${rows[first - 1].line}, are ${show(above.join(", "))}; ${advice}`);
    }
    const columns = columnsByContent(cellsOf(rows.slice(first)), fail, crs);
    const start = firstOfTable(rows, first);
    const titles = rows.slice(0, start).filter((row) => !isComment(row));
    const warnings = titles.map((row) => `line ${row.line} is passed over as a title`);
    warnings.push(...hemisphereWarnings(rows.slice(first), columns));
    return { delimiter, columns, firstLine: rows[start].line, warnings };
  }
  return undefined;
}

function isComment(row: Row): boolean {
  return row.cells[0].startsWith("#");
}

/** Goes up from the first good row through bad ones: those that touch it, and have its width or one of its numbers. */
function firstOfTable(rows: Row[], firstGood: number): number {
  const { cells } = rows[firstGood];
  const numeric = numericColumns(cells);
  const belongs = (row: Row) =>
    row.cells.length === cells.length || numericColumns(row.cells).some((column) => numeric.includes(column));
  let start = firstGood;
  while (start > 0) {
    const row = rows[start - 1];
    if (row.line + 1 !== rows[start].line || isComment(row) || !belongs(row)) break;
    start--;
  }
  return start;
}

/** Whether rows that commas would divide are numbers such as 27,99 86,93, divided by spaces. */
function hasDecimalCommas(spacedRows: Row[], line: number, fail: Fail): boolean {
  const commasIn = (row: Row) => row.cells.filter((cell) => DECIMAL_COMMA.test(cell)).length;
  const first = spacedRows.find((row) => row.line === line);
  if (!first || commasIn(first) === 0) return false;
  const numbers = numericColumns(first.cells).length;
  const hasPair = spacedRows.some((row) => commasIn(row) >= 2);
  // A third number may be a height. More could be degrees, minutes and seconds.
  if (hasPair && numbers <= 3) return true;
  if (!hasPair && numbers !== 2) return false;
  throw fail(`the commas on line ${line} may be decimal ones; write decimal points, or put ; between the columns`);
}
