import { parseSensitivity } from "../../analysis/radio/units.ts";
import { formatNumber } from "../../base/text.ts";
import { withoutFormulaGuard } from "../../codecs/csv/formatCSV.ts";
import { columnsNamed } from "../../formats/csv/columns.ts";
import { readSiteRows, type SiteRow } from "../../formats/features/siteRows.ts";
import { quantityOfSite, type Site, type SiteOptions } from "../../formats/features/sites.ts";
import { type ListedTransmitter, QUANTITIES, readTransmitterRows } from "../radio/sitesFile.ts";

/** A site as it was given, with only the values that it has of its own. */
export interface GivenSite extends ListedTransmitter {
  readonly sensitivity?: number;
  /** Its row and its file, for messages. */
  readonly row?: string;
}

/** The headings of a site's sensitivity. */
export const SENSITIVITY = ["(rx|receive|receiver)?(sensitivity|sens|threshold)(dbm)?"];

/** Heights are kept to a micrometre, which drops only the noise of converting feet. */
const HEIGHT_DECIMALS = 6;
const NOTES = "desc(ription)?|notes?|comments?|remarks?";

/** The sites in a table or a file of points. */
export async function readTransceivers(path: string, options: SiteOptions): Promise<GivenSite[]> {
  const rows = await readTransmitterRows(path, options, { sensitivity: SENSITIVITY });
  return rows.map(({ site, transmitter }) => {
    const sensitivity = quantityOfSite(site, SENSITIVITY, parseSensitivity);
    return {
      ...transmitter,
      ...site.name !== undefined && { name: nameOfSite(site) },
      ...sensitivity !== undefined && { sensitivity },
      row: `${site.where} of "${path}"`,
    };
  });
}

/** A site's name. One such as "=1+1" is saved behind an apostrophe, which is no part of it. */
export function nameOfSite({ name }: Site): string | undefined {
  return name && withoutFormulaGuard(name);
}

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
