// A network as its layer draws it.
import { networkOverlay } from "../../drawing/overlays/network.ts";
import type { MappedLink } from "../../drawing/overlays/networkLinks.ts";
import { ResultGrid } from "../../drawing/overlays/ResultGrid.ts";
import { boundsAt, unionOf } from "../../geo/bounds.ts";
import type { Shader } from "../../graphics/OMScalingRaster.ts";
import type { Overlay } from "../Question.ts";
import { isAtOnePlace, type NetworkPlan, pairsOfBestRelay, type SitePair } from "./NetworkPlan.ts";

/** The links, the sites and any relays, with their legend. */
export function drawNetwork(plan: NetworkPlan, terrainBelow: Shader | undefined): Overlay {
  const { sites, groups, criticalSites, relayPlan, relays = [] } = plan;
  const apart = plan.pairs().filter(({ out }) => !isAtOnePlace(out));
  const links = apart.map(linkOf).toArray();
  const relayMargins = relayPlan && new ResultGrid({ ...relayPlan.margins, quantity: "margin in dB" }, undefined);
  const relayLinks = pairsOfBestRelay(plan).map(linkOf);
  return {
    ...networkOverlay({ sites, links, groups, criticalSites, relays, relayLinks, relayMargins }, terrainBelow),
    texts: sites.map(({ name }) => name),
    shapeBounds: [unionOf([...sites, ...relays].map((place) => boundsAt(place)))!],
  };
}

/** A link that fails one way fails, even if the other way is unknown. */
function linkOf({ one, other, out, back, margin }: SitePair): MappedLink {
  const failing = [out.margin, back.margin].find((each) => each !== null && each < 0);
  return { one, other, distance: out.distance, margin: margin ?? failing ?? null };
}
