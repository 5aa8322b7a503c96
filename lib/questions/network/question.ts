import type { Question } from "../Question.ts";
import { NETWORK } from "./calculation.ts";
import { LAYER, MAP, REPORT } from "./mapOutputs.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import type { NetworkSettings } from "./options.ts";
import { describeNetwork } from "./words.ts";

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
    output: "A .png, .jpg, .webp or .tif map, a .pdf report, a .csv table of the links, " +
      "or a .geojson, .kml or .kmz file of the sites and the links",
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
  words: ({ result }) => describeNetwork(result),
  json: ({ result }) => result.toJSON(),
  server: {
    checkWork: async (terrain, settings) => (await import("./serverLimits.ts")).checkNetworkWork(terrain, settings),
    preview: async (answer, chart) => (await import("./preview.ts")).previewNetwork(answer, chart),
  },
};
