// The user's own table, with a column of heights.
import { formatNumber } from "../../base/text.ts";
import { formatCSV } from "../../codecs/csv/formatCSV.ts";
import type { PointTable } from "../../formats/csv/points.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { ElevationAnswer } from "./calculation.ts";
import { formatHeight, PLACE_DECIMALS, ROWS_AT_ONCE } from "./text.ts";

/** Writes a table with the heights as its last column. */
export function writeTable(table: PointTable, answer: ElevationAnswer, path: string): void {
  const { header, forEachRow } = table;
  const { result: { heights }, onWarning: warn } = answer;
  const other = otherCoordinates(table, answer);
  const heading = unusedName("elevation", header ?? []);
  if (heading !== "elevation") {
    warn(`The heights are under "${heading}", since the table has an "elevation" of its own`);
  }
  using file = new OutputFile(path);
  const rows = header ? [[...header, ...other.headings.map((name) => unusedName(name, header)), heading]] : [];
  forEachRow((cells, i) => {
    rows.push([...cells, ...other.cellsOf(i), formatHeight(heights[i], "")]);
    if (rows.length === ROWS_AT_ONCE) file.write(formatCSV(rows.splice(0)));
  });
  file.write(formatCSV(rows));
  file.commit();
}

/** With a grid, the coordinates that a table lacks: degrees if it has eastings and northings, and else those. */
function otherCoordinates({ isInGrid, lats, lons }: PointTable, { crs }: ElevationAnswer) {
  const degrees = (value: number) => Number.isNaN(value) ? "" : formatNumber(value, PLACE_DECIMALS);
  if (isInGrid) return { headings: ["lat", "lon"], cellsOf: (row: number) => [lats[row], lons[row]].map(degrees) };
  return {
    headings: crs ? ["easting", "northing"] : [],
    cellsOf: (row: number) => crs?.cellsOf({ lat: lats[row], lon: lons[row] }) ?? [],
  };
}

/** A name, numbered if it is taken in any letter case. */
export function unusedName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let n = 2; taken.some((each) => each.toLowerCase() === candidate.toLowerCase()); n++) candidate = `${name}_${n}`;
  return candidate;
}
