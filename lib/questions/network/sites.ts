// Names and checks the sites of a network, so that a fault is laid on its row before any link is worked out.
import type { RadioSite, SharedEquipment } from "../../analysis/network/links.ts";
import { type ClutteredEnd, clutteredEnd } from "../../analysis/radio/clutter/ends.ts";
import { type Equipment, mastOf, senderOf } from "../../analysis/radio/equipment.ts";
import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { OptionError, type Wording } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { covers, elevationAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { NetworkSettings } from "./options.ts";

/** A site with a name, and what messages call its row. */
export interface ListedSite extends RadioSite {
  readonly row: string;
}

/** The links grow with the square of this, to about a million. */
export const MAX_SITES = 1000;

/** All the sites that some settings give, each with a name of its own. */
export function sitesOf({ sites = [], at = [] }: NetworkSettings): ListedSite[] {
  const given = [
    ...sites.map((site, i) => ({ ...site, row: site.row ?? `row ${i + 1} of the sites` })),
    ...at.map((place, i) => ({ at: place, name: undefined, row: `place ${i + 1}` })),
  ];
  checkCount(given.length);
  const listed = given.map((site, i) => ({ ...site, name: site.name?.trim() || `Site ${i + 1}` }));
  checkNames(listed);
  return listed;
}

/** Refuses a site that is outside the data, or whose equipment cannot be used. One on a void gets a warning. */
export function checkSite(terrain: Terrain, site: ListedSite, shared: SharedEquipment): void {
  const subject = `${show(site.name)} (${site.row})`;
  try {
    senderOf(site, shared as Equipment);
    if (Number.isNaN(elevationAt(terrain, site.at)) && covers(terrain, site.at)) {
      return shared.onWarning?.(`${subject} is on a void, so its links are unknown; move it, or use --fill-voids`);
    }
    warnOfClutter(terrain, site, shared);
  } catch (error) {
    const blamed = (cause: string) => `Cannot use ${subject}: ${cause.replace(/^./, (first) => first.toLowerCase())}`;
    if (error instanceof DataError) throw new DataError(blamed(error.message), { cause: error });
    if (!(error instanceof OptionError)) throw error;
    throw new OptionError((spell) => blamed(error.spelled(spell)), { option: error.option });
  }
}

/** Tells the doubts about the clutter at a site or a relay, such as that the land cover does not reach it. */
export function warnOfClutter(terrain: Terrain, site: RadioSite, shared: SharedEquipment): void {
  for (const caution of amongClutter(terrain, site, shared).warnings) shared.onWarning?.(`Less sure: ${caution}`);
}

/** A site among its clutter, as every link from it or to it finds that. It must stand on known ground. */
export function amongClutter(terrain: Terrain, site: RadioSite, shared: SharedEquipment): ClutteredEnd {
  const { height } = mastOf(terrain, "site", senderOf(site, shared as Equipment));
  const end = { at: site.at, name: site.name, height, named: site.clutter ?? shared.clutter };
  return clutteredEnd(terrain, "site", end, shared);
}

function checkCount(count: number): void {
  if (count < 2) throw faultOfSites(() => `A network needs two sites or more, and ${count} is given`);
  if (count <= MAX_SITES) return;
  throw faultOfSites(() =>
    `A network may have ${groupDigits(MAX_SITES)} sites, and ${groupDigits(count)} are given: split them by region`
  );
}

function checkNames(sites: readonly ListedSite[]): void {
  const rows = new Map<string, string>();
  for (const { name, row } of sites) {
    const key = name.normalize();
    const earlier = rows.get(key);
    if (earlier) throw faultOfSites(() => `Two sites are named ${show(name)}, at ${earlier} and ${row}: rename one`);
    rows.set(key, row);
  }
}

function faultOfSites(message: Wording): OptionError {
  return new OptionError(message, { option: "sites" });
}
