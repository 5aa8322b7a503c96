import { parseSensitivity } from "../../analysis/radio/units.ts";
import { withoutFormulaGuard } from "../../codecs/csv/formatCSV.ts";
import { quantityOfSite, type Site, type SiteOptions } from "../../formats/features/sites.ts";
import { type ListedTransmitter, readTransmitterRows } from "../radio/sitesFile.ts";

/** A site as it was given, with only the values that it has of its own. */
export interface GivenSite extends ListedTransmitter {
  readonly sensitivity?: number;
  /** Its row and its file, for messages. */
  readonly row?: string;
}

/** The headings of a site's sensitivity. */
export const SENSITIVITY = ["(rx|receive|receiver)?(sensitivity|sens|threshold)(dbm)?"];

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
