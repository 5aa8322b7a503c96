import { type LineOfSight, sightStepOf } from "../../analysis/lineOfSight.ts";
import { finestSpacing } from "../../analysis/profile.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { Question } from "../Question.ts";
import { refractionText } from "../sharedOptions.ts";
import { PROFILE, type ProfileResult, sightIn } from "./calculation.ts";
import type { ProfileSettings } from "./options.ts";
import { climbLines, drawChart, preview, printChart, writeJSON, writeLines, writeTable } from "./outputs.ts";
import { explainSight, FILL_ADVICE } from "./words.ts";

const TEXT_EXTENSIONS = ["", ".csv", ".txt"];
/** A path that lacks more than this share of its heights earns a warning. */
const MOST_MISSING = 0.5;

/** The heights along a line, and whether its ends see each other. */
export const question: Question<ProfileSettings, ProfileResult> = {
  ...PROFILE,
  usage: "profile INPUT... --from PLACE --to PLACE | profile INPUT... ROUTE",
  about: "Prints CSV of the heights along the shortest way between two places, or along a route in GPX, KML, KMZ, " +
    "CSV, GeoJSON, FPL or IGC, or a mission's waypoints. It gives the ascent, the descent, the steepest stretch and " +
    "a walking time. With a height or a frequency it says instead whether the ends see each other. " +
    "Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  examples: [
    "profile builtin:sample --from 36.5,-84.35 --to 36.65,-84.15 -o profile.png",
    "profile builtin:sample --from 36.586,-84.267 --to 36.6,-84.17 --from-height 30 --to-height 10 -o sight.png",
    "profile builtin:sample places.csv -o heights.csv",
  ],
  activity: "Tracing",
  outputHelp: {
    output: "A .csv table, a .geojson, .gpx, .kml or .kmz line, or a .png, .jpg, .webp or .pdf chart; the default is " +
      "standard output",
    json: "Write JSON, and not CSV",
  },
  outputs: [
    { kind: "json", extensions: [".json"], write: writeJSON },
    { kind: "json", extensions: TEXT_EXTENSIONS, when: ({ json }) => json === true, write: writeJSON },
    { kind: "table", extensions: TEXT_EXTENSIONS, served: [".csv"], defaultPath: "-", write: writeTable },
    { kind: "features", extensions: [".kml", ".kmz", ".gpx", ".geojson"], write: writeLines },
    { kind: "chart", served: [".png", ".pdf"], draw: drawChart, print: printChart },
  ],

  words(answer) {
    const sight = sightIn(answer.result);
    return sight ? explainSight(sight, answer.unit) : climbLines(answer);
  },

  review({ result: { points }, onWarning }) {
    const missing = points.filter(({ elevation }) => Number.isNaN(elevation)).length / points.length;
    if (missing <= MOST_MISSING) return;
    onWarning(`There is no height along ${Math.floor(100 * missing)}% of the way; check the places, ${FILL_ADVICE}`);
  },

  layer: {
    type: "sightline",
    mode: "sight",
    async draw({ result, settings: { from, to } }) {
      const { sightOverlay } = await import("../../drawing/overlays/overlays.ts");
      return {
        graphic: sightOverlay(result as LineOfSight),
        shapeBounds: [boundsAt(from!), boundsAt(to!)],
        routes: [{ places: [from!, to!], lineType: "greatCircle" }],
      };
    },
    assumed: ({ settings }) => ({
      method: ["Line of sight", "only what the heights hold blocks the view"],
      values: { refraction: refractionText(settings.refraction) },
    }),
  },

  server: {
    checkWork(terrain, { from, to, step }, { mode }) {
      const leg = Geodesic.between(from!, to!);
      const longest = mode === "sight" ? sightStepOf(terrain, leg, step) : step ?? finestSpacing(terrain, [leg]);
      const points = leg.length > 0 ? leg.length / longest + 1 : 1;
      blamingOption("step", () => checkLimit("number of points", points, LIMITS.points, "give a longer step"));
    },
    preview,
  },
};
