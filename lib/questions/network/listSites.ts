// A file of sites as the viewer edits it.
import { formatNumber } from "../../base/text.ts";
import { withoutFormulaGuard } from "../../codecs/csv/formatCSV.ts";
import { columnsNamed } from "../../formats/csv/columns.ts";
import { readSiteRows, type SiteRow } from "../../formats/features/siteRows.ts";
import type { SiteOptions } from "../../formats/features/sites.ts";
import { QUANTITIES, readTransmitterRows } from "../radio/sitesFile.ts";
import { nameOfSite, SENSITIVITY } from "./sitesFile.ts";

/** Heights are kept to a micrometre, which drops only the noise of converting feet. */
const HEIGHT_DECIMALS = 6;
const NOTES = "desc(ription)?|notes?|comments?|remarks?";

/** Each site's cells, under headings that are read back as the same values. Quantities keep the units that they had. */
export async function listSites(path: string, options: SiteOptions): Promise<Record<string, string | undefined>[]> {
  const rows = await readTransmitterRows(path, options, { sensitivity: SENSITIVITY });
  const notes = (await readSiteRows(path, { ...options, onWarning: undefined })).map(notesOf);
  const { pattern: _, ...quantities } = { ...QUANTITIES, sensitivity: SENSITIVITY };
  return rows.map(({ site }, i) => ({
    name: nameOfSite(site),
    lat: String(site.at.lat),
    lon: String(site.at.lon),
    height: site.height === undefined ? undefined : formatNumber(site.height, HEIGHT_DECIMALS),
    above: site.above,
    ...Object.fromEntries(Object.entries(quantities).map(([name, headings]) => [name, site.quantity(headings)])),
    notes: notes[i],
  }));
}

function notesOf({ headings, cells }: SiteRow): string | undefined {
  return columnsNamed(headings, NOTES).map((column) => withoutFormulaGuard(cells[column])).filter(Boolean).join("; ") ||
    undefined;
}
