// Reads a user's table of what the codes of a map of land cover mean.
import { checkChoice, checkInteger, checkRange, show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { parseWithDecimalComma, withoutInvisibles } from "../../base/text.ts";
import { isBlank, type Row, rowsOf, withoutBlankEnd } from "../../codecs/csv/rows.ts";
import { Length } from "../../geo/Length.ts";
import { MEGABYTE, readText } from "../../io/files.ts";
import { columnsNamed } from "../csv/columns.ts";
import { quantityColumns } from "../features/siteColumns.ts";
import { CLUTTER_CLASSES, CLUTTER_HEIGHT_RANGE, type ClutterClass, CODE_RANGE, type LegendRow } from "./legend.ts";

/** A table's header, the rows under it, and where its columns are. */
interface Table {
  readonly headings: string[];
  readonly rows: Row[];
  readonly code: number;
  readonly clutter: number;
  readonly height: number | undefined;
}

const DELIMITERS = ["\t", ";", "|", ",", " "];
const CODE = ["(landcover)?code", "value"];
const CLUTTER = ["clutter(class|type)?", "class"];
const HEIGHT = ["(clutter)?height(m|metres|meters|ft|feet)?"];
const DESCRIPTIVE = "name|label|desc(ription)?|notes?|comments?";
const IN_FEET = /(ft|feet)\W*$/i;
const IN_METRES = /(height|[\W_](m|metres|meters))\W*$/i;

/** The rows of a CSV file with the columns code and clutter, and perhaps height. */
export function readClutterTable(path: string, onWarning?: WarningListener): LegendRow[] {
  const fail = (cause: string) => new DataError(`Cannot read the clutter table "${path}": ${cause}`, { path });
  const table = findTable(readText(path, MEGABYTE), fail);
  if (table.rows.length === 0) throw fail("it has no rows under its header");
  for (const heading of unusedHeadings(table)) {
    onWarning?.(`Not used in "${path}": ${show(heading)}; what is read is code, clutter and height`);
  }
  const rows = new Map<number, LegendRow>();
  for (const row of table.rows) {
    try {
      const read = readRow(row, table);
      if (rows.has(read.code)) throw new OptionError(`The code ${read.code} has a row already; keep one of them`);
      rows.set(read.code, read);
    } catch (error) {
      throw error instanceof OptionError ? fail(`line ${row.line}: ${error.message}`) : error;
    }
  }
  return [...rows.values()];
}

function findTable(text: string, fail: (cause: string) => Error): Table {
  const isContent = (row: Row) => !isBlank(row) && !row.cells[0].trimStart().startsWith("#");
  for (const delimiter of DELIMITERS) {
    const rows = rowsOf(text, delimiter).filter(isContent).toArray();
    for (const [i, { cells: headings }] of rows.entries()) {
      const columns = [CODE, CLUTTER, HEIGHT].map((patterns) => quantityColumns(headings, patterns));
      const [[code], [clutter], [height]] = columns;
      if (code === undefined || clutter === undefined) continue;
      const repeated = columns.find(({ length }) => length > 1);
      if (repeated) throw fail(`it has two columns like ${show(headings[repeated[0]])}; keep one of them`);
      return { headings, rows: rows.slice(i + 1), code, clutter, height };
    }
  }
  throw fail('it has no header with the columns code and clutter; start it with "code,clutter,height"');
}

function unusedHeadings({ headings, code, clutter, height }: Table): string[] {
  const known = [code, clutter, height, ...columnsNamed(headings, DESCRIPTIVE)];
  return headings.filter((heading, i) => heading.trim() !== "" && !known.includes(i));
}

function readRow({ cells, fault }: Row, table: Table): LegendRow {
  if (fault) throw new OptionError(`It ${fault}`);
  if (withoutBlankEnd(cells).length > withoutBlankEnd(table.headings).length) {
    throw new OptionError("It has more cells than the header; write decimal points, and name every column");
  }
  const cell = (column: number) => withoutInvisibles(cells[column] ?? "").trim();
  const code = parseCode(cell(table.code));
  const clutter = parseClutterClass(cell(table.clutter));
  if (table.height === undefined || cell(table.height) === "") return { code, clutter };
  return { code, clutter, height: parseHeight(cell(table.height), table.headings[table.height]) };
}

function parseCode(text: string): number {
  const code = parseWithDecimalComma(text);
  if (Number.isNaN(code)) {
    throw new OptionError(`Cannot use code ${show(text)}: give a value of the raster, such as 10`);
  }
  return checkInteger("code", code, ...CODE_RANGE);
}

function parseHeight(text: string, heading: string): number {
  const number = parseWithDecimalComma(text);
  const withUnit = Number.isNaN(number) ? text : `${number}${unitOf(heading)}`;
  return checkRange("height in metres", Length.parse(withUnit), ...CLUTTER_HEIGHT_RANGE);
}

function unitOf(heading: string): string {
  if (IN_FEET.test(heading)) return "ft";
  if (IN_METRES.test(heading)) return "m";
  throw new OptionError(`Cannot tell the unit of ${show(heading)}: write "height (m)" or "height (ft)"`);
}

/** The class that a table's cell names, such as "Dense urban". */
export function parseClutterClass(text: string): ClutterClass {
  const name = withoutInvisibles(text).trim().replace(/[\s_‐‑–]+/g, "-");
  return checkChoice("clutter", name, CLUTTER_CLASSES);
}
