import { checkChoice } from "../../base/checks.ts";
import type { ProgressListener, ReadOptions } from "../../base/listeners.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import type { Interpolation } from "../../elevation/gridHeight.ts";
import { covers, elevationsAt, heightsAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { isFeatureOutput, saveFeatures } from "../../formats/features/saveFeatures.ts";
import { type Geoid, loadGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { parsePlace } from "../../geo/parsePlace.ts";
import { MEGABYTE } from "../../io/files.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { readTextInput } from "../../questions/piped.ts";
import { heightsFrom, READING, readOptions } from "../../requests/readingOptions.ts";
import { choiceFrom } from "../../requests/unconverted/TextArguments.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, warn } from "../terminal.ts";
import { unconverted } from "../unconvertedCommand.ts";

/** Where heights come from, how they are found, and where they go. */
interface Lookup {
  readonly source: Terrain;
  readonly options: { method?: Interpolation; onProgress?: ProgressListener };
  /** Given if heights are wanted above the ellipsoid. */
  readonly geoid: Geoid | undefined;
  readonly unit: Length;
  readonly isJSON: boolean;
  readonly output: string;
}

/** Places with their metres above the sea, and the properties that each has from a table. */
interface Found {
  readonly lats: readonly number[];
  readonly lons: readonly number[];
  readonly meters: Float64Array;
  readonly rows: readonly object[];
}

/** The properties of a point that a table's columns must not take. */
const OWN_KEYS = ["elevation", "elevation_unit", "elevation_above", "above", "names"];
const MAX_CSV_BYTES = 256 * MEGABYTE;
const ROWS_AT_ONCE = 1000;
const HEIGHT_DECIMALS = 2;
const PLACE_DECIMALS = 9;

/** The elevation command. */
export const command: Command = unconverted({
  usage: "elevation INPUT... --at PLACE | --points CSV",
  about:
    `Prints the metres above sea level at a place, or "void". For a CSV file, it prints the file with an elevation ` +
    "column, which is empty where there is no height.",
  options: {
    Options: {
      at: ["LAT,LON", "A place; also degrees-minutes-seconds, UTM or MGRS. It may be repeated"],
      points: ["CSV", "A table with lat and lon columns, or - for standard input"],
      above: ["LEVEL", "sea (the default), or ellipsoid for the heights that a GPS measures"],
      unit: ["m|ft", "The unit of the answers; the default is m"],
      json: ["", "Print a list of { lat, lon, elevation }, with null for no height"],
      method: ["NAME", "bilinear (the default) or nearest"],
      output: ["FILE", "Text, or points in a .geojson, .gpx, .kml or .kmz file; the default is standard output"],
      ...READING,
    },
  },
  examples: [
    "elevation dted/ --at 28.2724,-16.6425",
    `elevation dted/ --at "28R CS 38900 28400"`,
    "elevation dted/ --points sites.csv -o heights.csv",
  ],
  async run(args) {
    const csv = args.text("points");
    const output = args.text("output") ?? "-";
    if (Boolean(csv) === Boolean(args.flag("at"))) {
      throw args.misuse("The elevation command needs either --at LAT,LON or --points CSV");
    }
    if (args.flag("json") && wantsPoints(output)) {
      throw args.misuse(`Cannot write JSON to "${output}": name a .json file`);
    }
    const places = args.all("at").map(parsePlace);
    const above = checkChoice("--above", args.text("above") ?? "sea", ["sea", "ellipsoid"]);
    const unit = choiceFrom(args, "unit", ["m", "ft"]) === "ft" ? Length.FEET : Length.METER;
    const tables = csv && csv !== "-" ? [csv] : [];
    askAhead([...args.requiredInputs("elevation files or folders"), ...tables], [output]);
    const source = await heightsFrom(args);
    const options = { method: args.text("method") as Interpolation, onProgress: progressBar("Looking up") };
    const geoid = above === "ellipsoid" ? await loadGeoid() : undefined;
    const lookup = { source, options, geoid, unit, isJSON: Boolean(args.flag("json")), output };
    if (csv) await answerTable(csv, lookup, readOptions(args));
    else await answerPlaces(places, lookup);
  },
});

/** A .csv stays the user's own table. */
function wantsPoints(output: string): boolean {
  return isFeatureOutput(output) && extensionOf(output) !== ".csv";
}

async function answerPlaces(places: LatLon[], lookup: Lookup): Promise<void> {
  for (const place of places.filter((each) => !covers(lookup.source, each))) {
    warn(`${formatNumber(place.lat, 6)},${formatNumber(place.lon, 6)} is outside the data; latitude comes first`);
  }
  const lats = places.map(({ lat }) => lat);
  const lons = places.map(({ lon }) => lon);
  const meters = elevationsAt(lookup.source, places, lookup.options);
  if (wantsPoints(lookup.output)) return await writePoints({ lats, lons, meters, rows: [] }, lookup);
  const heights = asWanted(meters, lats, lons, lookup);
  if (lookup.isJSON) return writeJSON(lookup.output, lats, lons, heights);
  const lines = Array.from(heights, (height) => formatHeight(height, "void"));
  OutputFile.save(lookup.output, `${lines.join("\n")}\n`);
}

async function answerTable(csv: string, lookup: Lookup, reading: ReadOptions): Promise<void> {
  const { formatCSV } = await import("../../codecs/csv/formatCSV.ts");
  const { parsePoints } = await import("../../formats/csv/points.ts");
  const text = await readTextInput(csv, MAX_CSV_BYTES);
  const { header, lats, lons, forEachRow } = parsePoints(text, csv, reading);
  const meters = heightsAt(lookup.source, lats, lons, lookup.options);
  const heights = asWanted(meters, lats, lons, lookup);
  const clash = header?.findIndex((heading) => heading.toLowerCase() === "elevation") ?? -1;
  if (wantsPoints(lookup.output)) {
    const keys = keysFor(header ?? []);
    if (clash >= 0) warn(`The heights are under "elevation", and the table's own under "${keys[clash]}"`);
    const rows: object[] = [];
    forEachRow((cells) => rows.push(Object.fromEntries(keys.map((key, i) => [key, cells[i]]))));
    await writePoints({ lats, lons, meters, rows }, lookup);
  } else if (lookup.isJSON) writeJSON(lookup.output, lats, lons, heights);
  else {
    using file = new OutputFile(lookup.output);
    const rows = header ? [[...header, unusedName("elevation", header)]] : [];
    if (clash >= 0) warn(`The heights are under "${rows[0].at(-1)}", since the table has an "elevation" of its own`);
    forEachRow((cells, i) => {
      rows.push([...cells, formatHeight(heights[i], "")]);
      if (rows.length === ROWS_AT_ONCE) file.write(formatCSV(rows.splice(0)));
    });
    file.write(formatCSV(rows));
    file.commit();
  }
  const missing = heights.filter(Number.isNaN).length;
  if (missing) warn(`There is no height at ${groupDigits(missing)} of the ${groupDigits(heights.length)} places`);
}

/** Metres above the sea, from the level and in the unit that were asked for. */
function asWanted(
  heights: Float64Array,
  lats: readonly number[],
  lons: readonly number[],
  { geoid, unit }: Lookup,
): Float64Array {
  return heights.map((height, i) => unit.fromMeters(height + (geoid?.heightAt(lats[i], lons[i]) ?? 0)));
}

/** The third coordinate is always metres above the sea. The answer as it was asked for is a property. */
async function writePoints({ lats, lons, meters, rows }: Found, lookup: Lookup): Promise<void> {
  const measure = {
    elevation_unit: lookup.unit === Length.FEET ? "ft" : "m",
    elevation_above: lookup.geoid ? "ellipsoid" : "sea",
  };
  const rounded = (height: number) => Number(formatNumber(height, HEIGHT_DECIMALS));
  const features = Array.from(asWanted(meters, lats, lons, lookup), (height, i) => {
    const isVoid = Number.isNaN(height);
    const coordinates = isVoid ? [lons[i], lats[i]] : [lons[i], lats[i], rounded(meters[i])];
    const properties = { ...rows[i], elevation: isVoid ? null : rounded(height), ...measure };
    return { properties, geometry: Number.isNaN(lats[i]) ? null : { type: "Point", coordinates } };
  });
  await saveFeatures(lookup.output, features);
}

/** The property that each column becomes. */
function keysFor(header: readonly string[]): string[] {
  const keys: string[] = [];
  for (const heading of header) {
    const key = /^(name|title|description)$/i.test(heading) ? heading.toLowerCase() : heading;
    keys.push(unusedName(key || "column", [...OWN_KEYS, ...keys]));
  }
  return keys;
}

/** Writes one place to a line, a few at a time, since a table may have millions. */
function writeJSON(output: string, lats: readonly number[], lons: readonly number[], heights: Float64Array): void {
  const degrees = (value: number) => Number.isNaN(value) ? "null" : formatNumber(value, PLACE_DECIMALS);
  using file = new OutputFile(output);
  const parts = ["["];
  heights.forEach((height, i) => {
    const fields = `"lat": ${degrees(lats[i])}, "lon": ${degrees(lons[i])}, "elevation": ${
      formatHeight(height, "null")
    }`;
    parts.push(`${i === 0 ? "" : ","}\n  { ${fields} }`);
    if (parts.length === ROWS_AT_ONCE) file.write(parts.splice(0).join(""));
  });
  file.write(`${parts.join("")}\n]\n`);
  file.commit();
}

function formatHeight(height: number, none: string): string {
  return Number.isNaN(height) ? none : formatNumber(height, HEIGHT_DECIMALS);
}

function unusedName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let n = 2; taken.some((each) => each.toLowerCase() === candidate.toLowerCase()); n++) candidate = `${name}_${n}`;
  return candidate;
}
