// The map, the report and the layer of a network. Each loads its drawing only when it is asked for.
import { formatDistance } from "../../base/measures.ts";
import type { Answer, MapOutput, Question, ReportOutput } from "../Question.ts";
import { assumedOfRadio } from "../radio/words.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import type { NetworkSettings } from "./options.ts";

/** A map shows this share of the longest link around each site, which leaves room for names, and at least some metres. */
const MARGIN = { share: 0.13, least: 300 };

/** A PDF of the map, the matrix, the assumptions and each working link. */
export const REPORT: ReportOutput<NetworkSettings, NetworkPlan> = {
  kind: "report",
  extensions: [".pdf"],
  served: [".pdf"],
  title: "Radio network",
  frame,
  pages: async (answer, paper) => (await import("./report.ts")).reportPages(answer, paper),
};

/** A map of the links. */
export const MAP: MapOutput<NetworkSettings, NetworkPlan> = { kind: "map", served: [".png"], marksPlaces: true, frame };

/** The layer that both draw. */
export const LAYER: Question<NetworkSettings, NetworkPlan>["layer"] = {
  draw: async ({ result }, terrainBelow) => (await import("./map.ts")).drawNetwork(result, terrainBelow),
  assumed({ settings, result: { relayPlan } }) {
    const { method, values } = assumedOfRadio(settings);
    const radius = relayPlan && settings.radius === undefined ? formatDistance(relayPlan.search.radius) : undefined;
    return { method: [...method, "each site sends and receives with one antenna"], values: { ...values, radius } };
  },
};

function frame({ result: { sites, links, relays = [] } }: Answer<NetworkSettings, NetworkPlan>) {
  const longest = links.reduce((most, { distance }) => Math.max(most, distance), 0);
  return { places: [...sites, ...relays], radius: Math.max(MARGIN.least, MARGIN.share * longest) };
}
