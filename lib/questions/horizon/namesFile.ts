import { DataError } from "../../base/DataError.ts";
import { onceEach } from "../../base/listeners.ts";
import { columnsNamed, NAME_HEADINGS } from "../../formats/csv/columns.ts";
import { PLACE_PROPERTIES, warnOfUnused } from "../../formats/features/siteColumns.ts";
import { readSiteRows, type SiteRow } from "../../formats/features/siteRows.ts";
import type { PlaceReading } from "../../formats/placement/NationalGrid.ts";
import type { LatLon } from "../../geo/latLon.ts";

/** The headings of a peak's name, best first. */
const PEAK_HEADINGS = NAME_HEADINGS.toSpliced(1, 0, "(peak|summit|mountain|hill)(name)?");

/** The names and places in a table or a file of points. */
export async function readPeakNames(path: string, options: PlaceReading): Promise<{ at: LatLon; name?: string }[]> {
  const warn = onceEach(options.onWarning);
  const rows = await readSiteRows(path, { ...options, onWarning: warn });
  if (rows.length === 0) throw new DataError(`Cannot read "${path}": it holds no points`, { path });
  const headings = rows[0].table ? rows[0].headings : [...new Set(rows.flatMap((row) => row.headings))];
  // One heading serves the whole file, so that a nameless point of OpenStreetMap is not called by its id.
  const [column] = PEAK_HEADINGS.flatMap((pattern) => columnsNamed(headings, pattern));
  if (!rows.some((row) => cellUnder(headings[column], row))) {
    warn(`"${path}" names no peak; put the names under the heading "name"`);
  }
  const accounted = [column, ...rows[0].table?.placeColumns ?? columnsNamed(headings, PLACE_PROPERTIES)];
  // One row, of the first value under each heading, stands for them all.
  const firstUnder = (heading: string) => cellUnder(heading, rows.find((row) => cellUnder(heading, row)) ?? rows[0]);
  const cells = [headings.map((heading) => firstUnder(heading) ?? "")];
  warnOfUnused(
    { path, headings, rows: cells, warn },
    accounted,
    "only names and places are read, and heights come from the terrain",
  );
  return rows.map((row) => ({ at: row.at, name: cellUnder(headings[column], row) }));
}

function cellUnder(heading: string | undefined, { headings, cells }: SiteRow): string | undefined {
  return heading === undefined ? undefined : cells[headings.indexOf(heading)]?.replace(/\s+/g, " ") || undefined;
}
