import { groupsOf } from "../../analysis/network/groups.ts";
import {
  LEAST_DISTANCE,
  linkIndex,
  linkInFull,
  type NetworkLink,
  type RadioSite,
  type SharedEquipment,
} from "../../analysis/network/links.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import { elevationAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Network, NetworkSite, Relay } from "./Network.ts";
import type { RelayPlan } from "./relay.ts";
import { amongClutter } from "./sites.ts";

/** Two sites, and the links between them. */
export interface SitePair {
  readonly one: NetworkSite;
  readonly other: NetworkSite;
  /** From the one to the other. */
  readonly out: NetworkLink;
  readonly back: NetworkLink;
  /** The lesser of their margins, or null if either is not known. */
  readonly margin: number | null;
}

/** A network, with what its outputs need besides the numbers. */
export class NetworkPlan implements Network {
  readonly terrain: Terrain;
  readonly shared: SharedEquipment;
  /** The sites with their equipment, in the order of `sites`. */
  readonly radioSites: readonly RadioSite[];
  readonly sites: readonly NetworkSite[];
  readonly links: readonly NetworkLink[];
  readonly groups: readonly (readonly string[])[];
  readonly criticalSites: readonly string[];
  /** The search for a relay, with its grid of margins, if one was asked for. */
  relayPlan?: RelayPlan;

  constructor(terrain: Terrain, sites: readonly RadioSite[], shared: SharedEquipment, links: readonly NetworkLink[]) {
    this.terrain = terrain;
    this.shared = shared;
    this.radioSites = sites;
    this.sites = sites.map((site) => this.#described(site));
    this.links = links;
    const { groups, critical } = groupsOf(sites.length, (one, other) => this.#areJoined(one, other));
    const nameOf = (site: number) => sites[site].name;
    this.groups = groups.map((group) => group.map(nameOf));
    this.criticalSites = critical.map(nameOf);
  }

  get relays(): readonly Relay[] | undefined {
    return this.relayPlan?.relays;
  }

  /** The link between two different sites, given by their places in `sites`. */
  linkAt(from: number, to: number): NetworkLink {
    return this.links[linkIndex(from, to, this.sites.length)];
  }

  /** Each two sites, once. */
  *pairs(): Generator<SitePair> {
    const { sites } = this;
    for (let one = 0; one < sites.length; one++) {
      for (let other = one + 1; other < sites.length; other++) {
        const out = this.linkAt(one, other);
        const back = this.linkAt(other, one);
        const margin = out.margin === null || back.margin === null ? null : Math.min(out.margin, back.margin);
        yield { one: sites[one], other: sites[other], out, back, margin };
      }
    }
  }

  /** The whole of a link that has a margin, with its profile, between two sites or relays given by their names. */
  linkBetween(from: string, to: string): RadioLink {
    const all = [...this.radioSites, ...this.relayPlan?.radioSites ?? []];
    const siteNamed = (name: string) => all.find((site) => site.name === name)!;
    return linkInFull(this.terrain, siteNamed(from), siteNamed(to), this.shared);
  }

  /** The numbers alone. */
  toJSON(): Network {
    const { sites, links, groups, criticalSites, relayPlan } = this;
    return {
      sites,
      links,
      groups,
      criticalSites,
      ...relayPlan && { relays: relayPlan.relays, relaySearch: relayPlan.search },
    };
  }

  #areJoined(one: number, other: number): boolean {
    return isUsable(this.linkAt(one, other)) && isUsable(this.linkAt(other, one));
  }

  #described(site: RadioSite): NetworkSite {
    const { name, at, height, above, sensitivity } = { ...this.shared, ...site };
    const ground = elevationAt(this.terrain, at);
    const elevation = Number.isNaN(ground) ? null : ground;
    const clutter = elevation === null ? undefined : amongClutter(this.terrain, site, this.shared).clutter;
    return { name, lat: at.lat, lon: at.lon, elevation, height, above, sensitivity, ...clutter && { clutter } };
  }
}

/** Whether a link's two ends are at one place. The model has no loss for that, and they are taken as joined. */
export function isAtOnePlace({ distance }: NetworkLink): boolean {
  return distance < LEAST_DISTANCE;
}

function isUsable(link: NetworkLink): boolean {
  return link.margin === null ? isAtOnePlace(link) : link.margin >= 0;
}

/** Each site that the best relay joins, paired with it, so that maps and reports show these links like any others. */
export function pairsOfBestRelay(plan: NetworkPlan): SitePair[] {
  return plan.relays?.length ? pairsOfRelay(plan, plan.relays[0]) : [];
}

/** The same for any of a network's relays. */
export function pairsOfRelay(
  { sites, relayPlan }: NetworkPlan,
  { name, lat, lon, elevation, links }: Relay,
): SitePair[] {
  const { search } = relayPlan!;
  const { height, radio: { sensitivity } } = search;
  const relay = { name, lat, lon, elevation, height, above: "ground", sensitivity } as const;
  return sites.filter((site) => search.sites.includes(site.name)).map((site) => {
    const out = links.find(({ from }) => from === site.name)!;
    const back = links.find(({ to }) => to === site.name)!;
    return { one: site, other: relay, out, back, margin: Math.min(out.margin!, back.margin!) };
  });
}
