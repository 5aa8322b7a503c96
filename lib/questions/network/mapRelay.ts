import type { NetworkPlan, SitePair } from "./NetworkPlan.ts";

/** Each site that the best relay joins, paired with it, so that maps and reports show these links like any others. */
export function pairsOfBestRelay({ sites, relayPlan }: NetworkPlan): SitePair[] {
  if (!relayPlan?.relays.length) return [];
  const { relays: [{ name, lat, lon, elevation, links }], search } = relayPlan;
  const { height, radio: { sensitivity } } = search;
  const relay = { name, lat, lon, elevation, height, above: "ground", sensitivity } as const;
  return sites.filter((site) => search.sites.includes(site.name)).map((site) => {
    const out = links.find(({ from }) => from === site.name)!;
    const back = links.find(({ to }) => to === site.name)!;
    return { one: site, other: relay, out, back, margin: Math.min(out.margin!, back.margin!) };
  });
}
