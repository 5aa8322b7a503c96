import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { covers, missingCell, outsideTheData } from "../../elevation/heights.ts";
import type { Question } from "../Question.ts";
import { ELEVATION, type ElevationAnswer, type Heights } from "./calculation.ts";
import type { ElevationSettings } from "./options.ts";
import { writeJSON, writeLines } from "./text.ts";

/** The formats of features, listed here so that one height loads none of them. A .csv stays the user's own table. */
export const POINT_EXTENSIONS: readonly string[] = [".geojson", ".gpx", ".kml", ".kmz"];

/** The height at some places. A server answers it at once, in lib/server/elevationFor.ts, and not in its queue. */
export const question: Question<ElevationSettings, Heights> = {
  ...ELEVATION,
  usage: "elevation INPUT... --at PLACE | --points CSV",
  about:
    `Prints the metres above sea level at a place, or "void". For a CSV file, it prints the file with an elevation ` +
    "column, which is empty where there is no height.",
  examples: [
    "elevation builtin:sample --at 36.6,-84.25",
    `elevation builtin:sample --at "36.6N 84.25W" --unit ft`,
    "elevation builtin:sample --points places.csv -o heights.csv",
  ],
  activity: "Looking up",
  outputHelp: {
    output: "Text, or points in a .geojson, .gpx, .kml or .kmz file; the default is standard output",
    json: "Print a list of { lat, lon, elevation }, with null for no height",
  },
  outputs: [
    { kind: "json", when: ({ json }) => json === true, write: writeJSONUnlessPoints },
    { kind: "features", extensions: POINT_EXTENSIONS, write: writePoints },
    { kind: "table", defaultPath: "-", write: writeText },
  ],
  // The heights are the output, and nothing is said beside them.
  words: () => [],

  review({ result: { lats, lons, heights }, settings: { at = [], points }, onWarning, crs }, terrain) {
    for (const { lat, lon } of at.filter((place) => !covers(terrain, place))) {
      const place = `${formatNumber(lat, 6)},${formatNumber(lon, 6)}`;
      const advice = crs && "with --crs, the easting comes first";
      onWarning(`${place} is ${outsideTheData(terrain, { lat, lon }, advice)}`);
    }
    const missing = points ? heights.filter(Number.isNaN).length : 0;
    if (missing === 0) return;
    const placeOf = (i: number) => ({ lat: lats[i], lon: lons[i] });
    const outside = heights.findIndex((height, i) =>
      Number.isNaN(height) && !Number.isNaN(lats[i]) && !covers(terrain, placeOf(i))
    );
    onWarning(
      `There is no height at ${groupDigits(missing)} of the ${groupDigits(heights.length)} places; ` +
        "check that the data cover them, or use --fill-voids for holes and --fill-sea for open sea" +
        (outside < 0 ? "" : `; ${missingCell(terrain, placeOf(outside))}`),
    );
  },
};

function writeJSONUnlessPoints(answer: ElevationAnswer, path: string): void {
  if (!POINT_EXTENSIONS.includes(extensionOf(path))) return writeJSON(answer, path);
  throw new OptionError(`Cannot write JSON to "${path}": name a .json file`, { option: "output" });
}

async function writePoints(answer: ElevationAnswer, path: string): Promise<void> {
  await (await import("./features.ts")).writeFeatures(answer, path);
}

async function writeText(answer: ElevationAnswer, path: string): Promise<void> {
  const { points } = answer.settings;
  if (!points) return writeLines(answer.result, path);
  (await import("./table.ts")).writeTable(points, answer, path);
}
