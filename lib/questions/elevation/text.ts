// Heights as plain lines and as JSON.
import { formatNumber } from "../../base/text.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { ElevationAnswer, Heights } from "./calculation.ts";

/** A table may have millions of rows, so they are written this many at a time. */
export const ROWS_AT_ONCE = 1000;
const HEIGHT_DECIMALS = 2;
/** Those of degrees. */
export const PLACE_DECIMALS = 9;

/** A height as it is printed, or the word for none. */
export function formatHeight(height: number, none: string): string {
  return Number.isNaN(height) ? none : formatNumber(height, HEIGHT_DECIMALS);
}

/** Writes one height to a line. */
export function writeLines({ heights }: Heights, path: string): void {
  OutputFile.save(path, Array.from(heights, (height) => `${formatHeight(height, "void")}\n`).join(""));
}

/** Writes a JSON list, with one place to a line. */
export function writeJSON({ result: { lats, lons, heights }, crs }: ElevationAnswer, path: string): void {
  const degrees = (value: number) => Number.isNaN(value) ? "null" : formatNumber(value, PLACE_DECIMALS);
  using file = new OutputFile(path);
  const parts = ["["];
  heights.forEach((height, i) => {
    const [easting, northing] = crs?.cellsOf({ lat: lats[i], lon: lons[i] }) ?? [];
    const inGrid = crs ? `, "easting": ${easting || "null"}, "northing": ${northing || "null"}` : "";
    const place = `"lat": ${degrees(lats[i])}, "lon": ${degrees(lons[i])}${inGrid}`;
    parts.push(`${i === 0 ? "" : ","}\n  { ${place}, "elevation": ${formatHeight(height, "null")} }`);
    if (parts.length === ROWS_AT_ONCE) file.write(parts.splice(0).join(""));
  });
  file.write(`${parts.join("")}\n]\n`);
  file.commit();
}
