import type { PlacedTransmitter } from "../../analysis/radio/equipment.ts";
import { parseSensitivity } from "../../analysis/radio/units.ts";
import { quantityOfSite, readSites, type SiteOptions } from "../../formats/features/sites.ts";
import { readTransmitters } from "../radio/sitesFile.ts";

/** A site as it was given, with only the values that it has of its own. */
export interface GivenSite extends PlacedTransmitter {
  readonly sensitivity?: number;
  /** Its row and its file, for messages. */
  readonly row?: string;
}

const SENSITIVITY = ["(rx|receive|receiver)?(sensitivity|sens|threshold)(dbm)?"];

/** The sites in a table or a file of points. */
export async function readTransceivers(path: string, options: SiteOptions): Promise<GivenSite[]> {
  const transmitters = await readTransmitters(path, options);
  const sites = await readSites(path, { lenient: options.lenient });
  return sites.map((site, i) => {
    const sensitivity = quantityOfSite(site, SENSITIVITY, parseSensitivity);
    return { ...transmitters[i], ...sensitivity !== undefined && { sensitivity }, row: `${site.where} of "${path}"` };
  });
}
