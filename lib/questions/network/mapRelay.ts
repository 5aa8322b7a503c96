import type { Relay } from "./Network.ts";
import type { NetworkPlan, SitePair } from "./NetworkPlan.ts";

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
