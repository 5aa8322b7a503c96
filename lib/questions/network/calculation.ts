import { everyLink } from "../../analysis/network/links.ts";
import { onceEach } from "../../base/listeners.ts";
import { warnOfOwnValues } from "../ownValues.ts";
import type { Calculation } from "../Question.ts";
import { warnOfBarePowers } from "../radio/calculation.ts";
import { NetworkPlan } from "./NetworkPlan.ts";
import { NETWORK_OPTIONS, type NetworkSettings } from "./options.ts";
import { checkSite, sitesOf } from "./sites.ts";

/** The options for which a site may have a number or a name of its own. */
const OWN_KEYS = [
  "height",
  "power",
  "erp",
  "gain",
  "bearing",
  "beamWidth",
  "verticalBeamWidth",
  "tilt",
  "cableLoss",
  "clutter",
  "sensitivity",
] as const;

/** How a network is worked out. */
export const NETWORK: Calculation<NetworkSettings, Promise<NetworkPlan>> = {
  name: "network",
  options: NETWORK_OPTIONS,
  async run(terrain, settings, context) {
    const sites = sitesOf(settings);
    warnOfBarePowers(context);
    warnOfOwnValues(settings.sites, OWN_KEYS, settings, context);
    const shared = { ...settings, onWarning: onceEach(context.onWarning) };
    for (const site of sites) checkSite(terrain, site, shared);
    const plan = new NetworkPlan(terrain, sites, shared, everyLink(terrain, sites, shared, context.onProgress));
    if (settings.relay) {
      const { planRelays } = await import("./relay.ts");
      plan.relayPlan = await planRelays(terrain, { sites, shared }, settings, context);
    }
    return plan;
  },
};
