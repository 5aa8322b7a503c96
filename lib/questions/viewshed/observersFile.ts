import type { PlacedObserver } from "../../analysis/viewshed/options.ts";
import { readSites, type SiteOptions } from "../../formats/features/sites.ts";

/** The observers in a table or a file of points, each with its name, its height and its reference if it has them. */
export async function readObservers(path: string, options: SiteOptions): Promise<PlacedObserver[]> {
  const sites = await readSites(path, options);
  return sites.map(({ at, name, height, above }) => ({ at, name, height, ...above && { above } }));
}
