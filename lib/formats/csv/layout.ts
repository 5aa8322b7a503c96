import { show } from "../../base/checks.ts";
import { isBlank, type Row, rowsOf, withoutBlankEnd } from "../../codecs/csv/rows.ts";
import { columnsByContent, columnsByName, numericColumns, unusedHemispheres } from "./columns.ts";
import { hasPlace, type PlaceColumns } from "./places.ts";

/** How a table of places is laid out. */
export interface Layout {
  readonly delimiter: string;
  readonly columns: PlaceColumns;
  /** The cells of the header, if there is one. */
  readonly headings?: string[];
  /** The line at which the rows of places start. */
  readonly firstLine: number;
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
const DECIMAL_COMMA = /^[+−-]?\d+,\d+$/;

/** Finds a table's delimiter, unless it is stated, its header and the columns of its places. */
export function findLayout(text: string, stated: string | undefined, fail: Fail): Layout {
  const start = text.slice(0, SAMPLE_CHARACTERS);
  const readings = (stated ? [stated] : DELIMITERS).map((delimiter) => ({
    delimiter,
    rows: rowsOf(start, delimiter).filter((row) => !isBlank(row)).take(SAMPLE_ROWS).toArray(),
  }));
  const layout = layoutWithHeader(readings, fail) ?? layoutWithoutHeader(readings, fail);
  if (layout) return layout;
  throw fail(text.trim() ? "it has no columns named lat and lon, and no rows of two numbers" : "the file is empty");
}

function cellsOf(rows: Row[]): string[][] {
  return rows.map((row) => row.cells);
}

function hemisphereWarnings(rows: Row[], columns: PlaceColumns): string[] {
  return unusedHemispheres(cellsOf(rows), columns).map((column) =>
    `column ${column + 1} is not read as hemispheres; if it holds them, give it the heading N/S or E/W`
  );
}

function layoutWithHeader(readings: Reading[], fail: Fail): Layout | undefined {
  // A title may well say "coordinates" or "lat lon", so a pair of columns and a real separator are looked for first.
  for (const isStrict of [true, false]) {
    for (const { delimiter, rows } of readings) {
      for (const [i, { cells: headings, line }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
        const below = rows.slice(i + 1);
        const columns = columnsByName({ headings, rows: cellsOf(below) }, fail);
        if (!columns || (isStrict && ("whole" in columns || delimiter === " "))) continue;
        const placesAbove = rows.slice(0, i).filter((row) => hasPlace(row.cells, columns));
        const warnings = placesAbove.map((row) => `line ${row.line} is passed over, since it is above the header`);
        warnings.push(...hemisphereWarnings(below, columns));
        return { delimiter, columns, headings, firstLine: line + 1, warnings };
      }
    }
  }
  return undefined;
}

function layoutWithoutHeader(readings: Reading[], fail: Fail): Layout | undefined {
  const spaced = readings.find(({ delimiter }) => delimiter === " ");
  for (const { delimiter, rows } of readings) {
    const first = rows.findIndex((row) => numericColumns(row.cells).length >= 2);
    if (first < 0) continue;
    if (delimiter === "," && spaced && hasDecimalCommas(spaced.rows, rows[first].line, fail)) continue;
    const above = withoutBlankEnd(rows[first - 1]?.cells ?? []);
    if (above.length >= 2 && above.length >= withoutBlankEnd(rows[first].cells).length) {
      throw fail(
        `its columns, on line ${rows[first - 1].line}, are ${show(above.join(", "))}; name two of them lat and lon`,
      );
    }
    const columns = columnsByContent(cellsOf(rows.slice(first)), fail);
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
