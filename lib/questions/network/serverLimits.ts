// The most that a server works out of a network.
import { latticeAround } from "../../analysis/ground/HeightWindow.ts";
import { usualRadius } from "../../analysis/network/relaySearch.ts";
import { leastSpacingFor } from "../../analysis/radio/mapGround.ts";
import { blamingOption } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { checkLimit, checkPosts, LIMITS } from "../limits.ts";
import { MAX_SERVED_SITES, type NetworkSettings } from "./options.ts";
import { sitesNamed } from "./relayNames.ts";
import { sitesOf } from "./sites.ts";

/** Refuses too many sites, or a search for a relay that would map too much ground. */
export function checkNetworkWork(terrain: Terrain, settings: NetworkSettings): void {
  const sites = sitesOf(settings);
  blamingOption("sites", () => checkLimit("number of sites", sites.length, MAX_SERVED_SITES, "give fewer"));
  if (!settings.relay) return;
  const places = sitesNamed(settings.relay, sites.map(({ name }) => name)).map((index) => sites[index].at);
  blamingOption("relay", () => checkLimit("number of a relay's sites", places.length, LIMITS.sites, "choose fewer"));
  const radius = settings.radius ?? usualRadius(places, undefined);
  for (const place of places) {
    const { columns, rows } = latticeAround(terrain, [place], radius, leastSpacingFor(radius));
    blamingOption("radius", () => checkPosts(columns * rows));
  }
}
