// What the first lines of XYZ text say: the separator, the order of the columns, and where the rows start.
import { show } from "../../base/checks.ts";
import type { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { parseGridValue } from "../esri/EsriHeader.ts";

/** Makes the error for a file from a cause and the way out. */
export type Fault = (cause: string, wayOut: string) => DataError;

/** How the rows of a file are written. */
export interface Layout {
  /** A space stands for any run of spaces and tabs. */
  readonly separator: string;
  readonly fields: number;
  /** The fields of the easting, the northing and the height. */
  readonly columns: readonly number[];
  /** Whether the header says which way the axes point, as "X" and "Y" do not. */
  readonly namesDirections: boolean;
  /** The bytes and the lines before the first row. */
  readonly offset: number;
  readonly linesBefore: number;
  readonly unused: readonly string[];
  readonly unit?: string;
  readonly noData?: number;
}

/** The way out of any doubt about columns. */
export const NAME_THE_COLUMNS = 'name the columns in their order in a first line, as in "northing easting height"';

const HEADINGS = [
  /^(x|e|east(ing)?|ost(wert)?|rechts(wert)?|rw|lon|lng|long(itude)?)$/,
  /^(y|n|north(ing)?|nord(wert)?|hoch(wert)?|hw|lat(itude)?)$/,
  /^(z|h|height|ele|elev(ation)?|alt(itude)?|h(ö|oe|o)he|hoogte|cota|quota)$/,
];
const BRACKETED = /\s*[([]([^()[\]]*)[)\]]/g;
const UNIT_SUFFIX = /_(m|cm|mm|ft|feet)$/i;
const NO_DATA = /\bno[ _-]?data(?:[ _]?value)?[\s:=;,]+(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)/i;
const MAX_HEADER_LINE = 1000;

/** Finds the layout from the start of a file, given with one character for each byte. */
export function layoutOf(start: string, fail: Fault): Layout {
  const header: string[] = [];
  for (const { 0: whole, 1: raw, index } of start.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    const line = decodeText(Uint8Array.from(raw.slice(0, MAX_HEADER_LINE), (letter) => letter.charCodeAt(0)));
    const separator = separatorOf(line);
    const fields = fieldsOf(line, separator);
    if (isRow(line, fields)) {
      const offset = index + whole.match(/^(\xef\xbb\xbf)*/)![0].length;
      const noData = header.join("\n").match(NO_DATA)?.[1];
      const rows = { separator, offset, linesBefore: header.length, noData: noData ? Number(noData) : undefined };
      return { ...rows, ...columnsOf(header, fields.length, fail) };
    }
    header.push(line);
  }
  throw fail(
    "it does not start with rows of an easting, a northing and a height",
    "write three plain numbers in each, with no marks between thousands",
  );
}

/** The fields of a line, without quotes, and without the empty ones that end it. */
export function fieldsOf(line: string, separator: string): string[] {
  const plain = separator === "," ? line.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(",", "\0")) : line;
  const parts = separator === " " ? plain.trim().split(/\s+/) : plain.split(separator);
  const fields = parts.map((part) => part.replaceAll('"', "").replaceAll("\0", ",").replace("\u2212", "-").trim());
  while (fields.at(-1) === "") fields.pop();
  return fields;
}

/** Whether a line is a comment, and does not merely start with a spreadsheet's error such as #REF!. */
export function isComment(line: string): boolean {
  return /^\s*#(?!N\/A|[A-Z/0]+[!?])/.test(line);
}

function separatorOf(line: string): string {
  const mark = [";", "|"].find((each) => line.includes(each));
  if (mark) return mark;
  if (/,\s|\s,/.test(line)) return ",";
  if (line.trim().split("\t").length >= 3) return "\t";
  return line.includes(",") && fieldsOf(line, " ").length < 3 ? "," : " ";
}

/** A title may hold numbers too, but it has more words than numbers. */
function isRow(line: string, fields: readonly string[]): boolean {
  const isNumber = (field: string) => parseGridValue(field) !== undefined;
  const numbers = fields.filter(isNumber).length;
  if (isComment(line)) return false;
  // A first row with one damaged field must be reported, and not passed over as a title.
  const hasThreeFields = fields.length >= 3 || /[;,|]\s*$/.test(line);
  const startsWithPlace = fields.length >= 2 && isNumber(fields[0]) && isNumber(fields[1]);
  return hasThreeFields && (startsWithPlace || numbers >= Math.max(2, fields.length - 1));
}

function headingsOf(line: string): { name: string; unit?: string; axis: number }[] {
  const joined = line.replace(/^[\s#/]+/, "").replace(BRACKETED, (_, unit) => `(${unit.replace(/\s+/g, "_")})`);
  return fieldsOf(joined, joined.match(/[;|,\t]/)?.[0] ?? " ").map((heading) => {
    const unit = [...heading.matchAll(BRACKETED)][0]?.[1] ?? heading.match(UNIT_SUFFIX)?.[1];
    const name = heading.replace(BRACKETED, "").replace(UNIT_SUFFIX, "").normalize().toLowerCase()
      .replace(/^(point|coord)[_ ]|[-_ ]?[ck]oord(inate)?$/g, "");
    return { name, unit, axis: HEADINGS.findIndex((pattern) => pattern.test(name)) };
  });
}

function columnsOf(header: readonly string[], fields: number, fail: Fault) {
  const headings = header.map(headingsOf).findLast((line) => line.filter(({ axis }) => axis >= 0).length >= 2);
  if (!headings) {
    if (fields <= 3) return { fields: 3, columns: [0, 1, 2], namesDirections: false, unused: [] };
    throw fail(`it has ${fields} columns, and no header says which are the place and the height`, NAME_THE_COLUMNS);
  }
  const names = headings.map(({ name }) => name);
  const columns = HEADINGS.map((_, wanted) => headings.findIndex(({ axis }) => axis === wanted));
  if (columns.includes(-1) || headings.filter(({ axis }) => axis >= 0).length > 3 || fields > headings.length) {
    const cause = `its header ${show(names.join(" "))} does not name one easting, one northing and one height`;
    throw fail(cause, NAME_THE_COLUMNS);
  }
  const [east, north, height] = columns;
  const namesDirections = names[east] !== "x" || names[north] !== "y";
  if (!namesDirections && north < east) {
    throw fail("its header has Y before X, and surveyors' X is often the northing", NAME_THE_COLUMNS);
  }
  const unused = names.filter((_, i) => !columns.includes(i));
  return { fields: headings.length, columns, namesDirections, unused, unit: headings[height].unit };
}
