import { formatDistance } from "../../base/measures.ts";
import type { Answer, MapOutput, Question, ReportOutput } from "../Question.ts";
import { assumedOfRadio } from "../radio/words.ts";
import { NETWORK } from "./calculation.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import type { NetworkSettings } from "./options.ts";
import { describeNetwork } from "./words.ts";

/** A map shows this share of the longest link around each site, which leaves room for names, and at least some metres. */
const MARGIN = { share: 0.13, least: 300 };

/** A PDF of the map, the matrix, the assumptions and each working link. */
const REPORT: ReportOutput<NetworkSettings, NetworkPlan> = {
  kind: "report",
  extensions: [".pdf"],
  served: [".pdf"],
  title: "Radio network",
  frame,
  pages: async (answer, paper) => (await import("./report.ts")).reportPages(answer, paper),
};

/** A map of the links. */
const MAP: MapOutput<NetworkSettings, NetworkPlan> = { kind: "map", served: [".png"], marksPlaces: true, frame };

/** The layer that both draw. */
const LAYER: Question<NetworkSettings, NetworkPlan>["layer"] = {
  draw: async ({ result }, terrainBelow) => (await import("./map.ts")).drawNetwork(result, terrainBelow),
  assumed({ settings, result: { relayPlan } }) {
    const { method, values } = assumedOfRadio(settings);
    const radius = relayPlan && settings.radius === undefined ? formatDistance(relayPlan.search.radius) : undefined;
    return { method: [...method, "each site sends and receives with one antenna"], values: { ...values, radius } };
  },
};

/** Every link between some sites, and the groups that they make. */
export const question: Question<NetworkSettings, NetworkPlan> = {
  ...NETWORK,
  usage: "network INPUT... --sites FILE --frequency MHZ [OPTIONS]",
  about: "Predicts every link between some sites, both ways, as the radio command predicts one. It prints their " +
    "margins, the groups that reach each other, and the sites whose loss would split a group. Each site sends and " +
    "receives with one antenna. Lengths are metres, or take a unit.",
  examples: ["network builtin:sample --sites places.csv --frequency 868 --power 25mW --sensitivity -130"],
  activity: "Predicting",
  outputHelp: {
    output: "A .png, .jpg, .webp or .tif map, .mbtiles or .pmtiles tiles, a .pdf report, " +
      "a .csv table of the links, or a .geojson, .kml or .kmz file of the sites and the links",
    json: "Print JSON",
  },
  outputs: [
    {
      kind: "table",
      extensions: [".csv"],
      served: [".csv"],
      write: async ({ result }, path) => (await import("./tables.ts")).writeLinkTable(result, path),
    },
    {
      kind: "features",
      extensions: [".geojson", ".kml", ".kmz"],
      served: [".geojson", ".kml", ".kmz"],
      write: async ({ result, onWarning }, path) =>
        await (await import("./tables.ts")).writeShapes(result, path, onWarning),
    },
    REPORT,
    MAP,
  ],
  layer: LAYER,
  words: ({ result, crs }) => describeNetwork(result, crs),
  json: ({ result }) => result.toJSON(),
  server: {
    checkWork: async (terrain, settings) => (await import("./serverLimits.ts")).checkNetworkWork(terrain, settings),
    preview: async (answer, chart) => (await import("./preview.ts")).previewNetwork(answer, chart),
  },
};

function frame({ result: { sites, links, relays = [] } }: Answer<NetworkSettings, NetworkPlan>) {
  const longest = links.reduce((most, { distance }) => Math.max(most, distance), 0);
  return { places: [...sites, ...relays], radius: Math.max(MARGIN.least, MARGIN.share * longest) };
}
