// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { messageOf, show } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { parseNumber } from "../base/text.ts";
import { checkPlace, type LatLon } from "../geo/latLon.ts";
import { parseCoordinate, parsePlace } from "../geo/parsePlace.ts";

/** A table of places, as read from CSV. */
export interface PointTable {
  /** The names of the columns, if the file has them. */
  readonly header: string[] | undefined;
  /** The latitude of each row that is not blank. */
  readonly lats: number[];
  /** The longitude of each. */
  readonly lons: number[];
  /** Visits the cells of each, all of one length. They are parsed again, which costs less than keeping them. */
  forEachRow(visit: (cells: string[], index: number) => void): void;
}

/** Which columns hold the places: a latitude and a longitude, or one whole place. */
type Columns = [lat: number, lon: number] | [place: number];

const DELIMITERS = ["\t", ";", "|", ",", " "];
/** A header is looked for in this many rows. */
const MAX_TITLE_ROWS = 50;
const MAX_WARNINGS = 10;
const UNIT = "(deg(rees?)?|dd|decimal(degrees)?|dms|wgs84|[nesw]|north|south|east|west)*";
/** The usual names, best first. */
const LATITUDE = [`(gps|decimal|point)?(lat|latitude|latitud|breite|breitengrad)${UNIT}`, "(point)?y(coord(inate)?)?"];
const LONGITUDE = [
  `(gps|decimal|point)?(lon|long|lng|longitude|longitud|lange|laenge|langengrad)${UNIT}`,
  "(point)?x(coord(inate)?)?",
];
const PLACE = ["latlon|latlong|latlng|mgrs|utm|position|coordinates?|coords"];

/** Reads CSV as spreadsheets save it. `path` is what messages call it. If lenient, a bad row has NaN for its place. */
export function parsePoints(text: string, path: string, options: ReadOptions = {}): PointTable {
  const fail = (cause: string) => new DataError(`Cannot read points "${path}": ${cause}`, { path });
  // Excel may name its separator on the first line. The line stays, so that line numbers do.
  const stated = text.match(/^"?sep=(.)"?[,;\t]*(?=\n)/i);
  if (stated) text = text.slice(stated[0].length);
  const { delimiter, columns, firstRow, names } = findLayout(text, stated ? [stated[1]] : DELIMITERS, fail);
  if (delimiter === " ") text = singleSpaced(text);
  const header = names && withoutBlankEnd(names).map((name) => name.trim());
  // A heading such as "Lon (°W)" turns the sign.
  const signs = columns.map((column) => /[^a-z](s|w|south|west)[^a-z]*$/i.test(header?.[column] ?? "") ? -1 : 1);
  const lats: number[] = [], lons: number[] = [];
  let width = header?.length ?? 0, badRows = 0;
  scanRows(text, delimiter, firstRow, fail, (cells, line) => {
    try {
      if (names && cells.length > names.length) {
        throw new Error(
          `it has ${cells.length} cells, and the header ${header?.length}; quote any cell with "${delimiter}" in it`,
        );
      }
      const { lat, lon } = placeIn(cells, columns, signs);
      lats.push(lat);
      lons.push(lon);
    } catch (error) {
      const cause = () => `line ${line()}: ${messageOf(error).replace(/^C/, "c")}`;
      if (!options.lenient) throw fail(`${cause()}; mend it, or pass over it with --lenient`);
      if (badRows++ < MAX_WARNINGS) options.onWarning?.(`Points "${path}", ${cause()}`);
      lats.push(NaN);
      lons.push(NaN);
    }
    width = Math.max(width, cells.length);
  });
  const padded = (cells: string[]): string[] =>
    cells.length < width ? cells.concat(Array(width - cells.length).fill("")) : cells;
  const forEachRow: PointTable["forEachRow"] = (visit) => {
    let index = 0;
    scanRows(text, delimiter, firstRow, fail, (cells) => {
      cells = padded(cells);
      if (columns.length === 2) { for (const column of columns) cells[column] = withDecimalPoint(cells[column]); }
      visit(cells.map((cell) => cell.trim()), index++);
    });
  };
  return { header: header && padded(header), lats, lons, forEachRow };
}

/** Visits the rows that are not blank, each with a way to find its line number. */
function scanRows(
  text: string,
  delimiter: string,
  firstRow: number,
  fail: (cause: string) => Error,
  visit: (cells: string[], line: () => number) => void,
): void {
  let row = 0, start = 0;
  const line = () => text.slice(0, start).split("\n").length;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text into lines first.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.some(({ code }) => code === "MissingQuotes")) {
        throw fail(`line ${line()} opens a quote that is never closed`);
      }
      const cells = withoutBlankEnd(data);
      if (row++ >= firstRow && cells.length) visit(cells, line);
      start = meta.cursor;
    },
  });
}

/** Writes rows as comma-separated text. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCSV(rows: string[][]): string {
  const formula = /^(?![+-]?[\d\s.,°'"′″]*(e[+-]?\d+)?$)[=+\-@\t\r]/i;
  return rows.length ? `${Papa.unparse(rows, { newline: "\n", escapeFormulae: formula })}\n` : "";
}

function singleSpaced(text: string): string {
  return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
}

function withoutBlankEnd(cells: string[]): string[] {
  return cells.at(-1)?.trim() ? cells : cells.slice(0, cells.findLastIndex((cell) => cell.trim() !== "") + 1);
}

function withDecimalPoint(cell: string): string {
  if (/^[\d.-]*$/.test(cell)) return cell;
  return cell.trim().replace(/^'(?=.)/, "").replace(",", ".").replace(/^[\u2212\u2013]/, "-");
}

function placeIn(cells: string[], columns: Columns, signs: number[]): LatLon {
  if (columns.length === 1) return parsePlace(cells[columns[0]] ?? "");
  const [lat, lon] = (["lat", "lon"] as const).map((axis, i) => {
    const cell = cells[columns[i]] ?? "";
    const degrees = parseCoordinate(withDecimalPoint(cell), axis);
    if (Math.abs(degrees) <= 360) return /[nsew]/i.test(cell) ? degrees : signs[i] * degrees;
    const name = i ? "longitude" : "latitude";
    throw new Error(cell.trim() ? `the ${name} ${show(cell)} is not a number of degrees` : `the ${name} is missing`);
  });
  return checkPlace("place", { lat, lon });
}

function findLayout(text: string, delimiters: string[], fail: (cause: string) => Error) {
  const start = text.slice(0, 200_000);
  const samples = delimiters.map((delimiter) => ({
    delimiter,
    rows: Papa.parse<string[]>(delimiter === " " ? singleSpaced(start) : start, {
      delimiter,
      newline: "\n",
      preview: 2 * MAX_TITLE_ROWS,
    }).data,
  }));
  // A title may well say "coordinates" or "lat lon", so a pair of columns and a real separator are looked for first.
  for (const isStrict of [true, false]) {
    for (const { delimiter, rows } of samples) {
      for (let row = 0; row < Math.min(rows.length, MAX_TITLE_ROWS); row++) {
        const columns = columnsByName(rows[row], fail);
        if (columns && (!isStrict || (columns.length === 2 && delimiter !== " "))) {
          return { delimiter, columns, firstRow: row + 1, names: rows[row] };
        }
      }
    }
  }
  for (const { delimiter, rows } of samples) {
    const firstRow = rows.findIndex((cells) => numericColumns(cells).length >= 2);
    if (firstRow < 0) continue;
    const above = withoutBlankEnd(rows.slice(0, firstRow).findLast((cells) => cells.join("").trim()) ?? []);
    if (above.length >= 2 && above.length >= withoutBlankEnd(rows[firstRow]).length) {
      throw fail(`its columns are ${show(above.join(", "))}; name two of them lat and lon`);
    }
    return { delimiter, columns: columnsByContent(rows.slice(firstRow), fail), firstRow };
  }
  throw fail(text.trim() ? "it has no columns named lat and lon, and no rows of two numbers" : "the file is empty");
}

function columnsByName(cells: string[], fail: (cause: string) => Error): Columns | undefined {
  const names = cells.map((cell) =>
    cell.normalize("NFD").replace(/[([].*/s, "").replace(/[^a-z0-9]/gi, "").toLowerCase()
  );
  const find = (patterns: string[]): number[] =>
    patterns.map((pattern) => names.flatMap((name, i) => name.match(`^(${pattern})$`) ? [i] : [])).find((all) =>
      all.length
    ) ?? [];
  const [lats, lons, wholes] = [LATITUDE, LONGITUDE, PLACE].map(find);
  if (lats.length && lons.length && lats.length + lons.length > 2) {
    throw fail(
      `the columns ${
        [...lats, ...lons].map((i) => show(cells[i])).join(", ")
      } could all be the place; rename the spare ones`,
    );
  }
  return lats.length && lons.length ? [lats[0], lons[0]] : wholes.length ? [wholes[0]] : undefined;
}

function numericColumns(cells: string[]): number[] {
  const isAngle = (cell: string) =>
    (["lat", "lon"] as const).some((axis) => !Number.isNaN(parseCoordinate(cell, axis)));
  return cells.flatMap((cell, i) => isAngle(withDecimalPoint(cell)) ? [i] : []);
}

/** Without a header, the place is the only two columns of numbers, or else the only two with fractions. */
function columnsByContent(rows: string[][], fail: (cause: string) => Error): Columns {
  const numeric = numericColumns(rows[0]);
  const hasFractions = (column: number) =>
    rows.some((cells) => cells[column]?.trim() && !Number.isInteger(parseNumber(cells[column])));
  const found = numeric.length === 2 ? numeric : numeric.filter(hasFractions);
  if (found.length === 2) return [found[0], found[1]];
  throw fail(`it has ${numeric.length} columns of numbers and no header; add a first line that names lat and lon`);
}
