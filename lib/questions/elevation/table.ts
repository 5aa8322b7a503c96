// The user's own table, with a column of heights.
import { formatCSV } from "../../codecs/csv/formatCSV.ts";
import type { PointTable } from "../../formats/csv/points.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Warn } from "../../options/Option.ts";
import type { Heights } from "./calculation.ts";
import { formatHeight, ROWS_AT_ONCE } from "./text.ts";

/** Writes a table with the heights as its last column. */
export function writeTable({ header, forEachRow }: PointTable, { heights }: Heights, path: string, warn: Warn): void {
  const heading = unusedName("elevation", header ?? []);
  if (heading !== "elevation") {
    warn(`The heights are under "${heading}", since the table has an "elevation" of its own`);
  }
  using file = new OutputFile(path);
  const rows = header ? [[...header, heading]] : [];
  forEachRow((cells, i) => {
    rows.push([...cells, formatHeight(heights[i], "")]);
    if (rows.length === ROWS_AT_ONCE) file.write(formatCSV(rows.splice(0)));
  });
  file.write(formatCSV(rows));
  file.commit();
}

/** A name, numbered if it is taken in any letter case. */
export function unusedName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let n = 2; taken.some((each) => each.toLowerCase() === candidate.toLowerCase()); n++) candidate = `${name}_${n}`;
  return candidate;
}
