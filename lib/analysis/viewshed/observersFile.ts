import type { ReadOptions } from "../../base/listeners.ts";
import { heightOfSite, readSites } from "../../formats/features/sites.ts";
import type { Observer } from "./options.ts";

/** The observers in a table or a file of points, each with its name and its height if it has them. */
export async function readObservers(path: string, options: ReadOptions): Promise<Observer[]> {
  const sites = await readSites(path, options);
  return sites.map((site) => ({ at: site.at, name: site.name, height: heightOfSite(site) }));
}
