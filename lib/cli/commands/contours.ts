import { type ContourFeature, traceContours } from "../../analysis/contours/contours.ts";
import { isInFeet, readInterval } from "../../analysis/contours/levels.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber, plural } from "../../base/text.ts";
import { isFeatureOutput, saveFeatures } from "../../formats/features/saveFeatures.ts";
import type { Feature } from "../../geo/Feature.ts";
import { Length } from "../../geo/Length.ts";
import { heightsFrom, PLACES, READING } from "../../requests/readingOptions.ts";
import { toBounds } from "../../scene/viewOptions.ts";
import { type Command, defineCommand } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, tell } from "../terminal.ts";

/** The contours command. */
export const command: Command = defineCommand({
  usage: "contours INPUT... --interval LENGTH [-o FILE]",
  about:
    `Traces contours as GeoJSON lines with an "elevation" property in metres. To draw them, use render --contours.`,
  options: {
    interval: {
      kind: "text",
      label: "Interval",
      help: "Between levels: metres, or with a unit such as 500ft",
      placeholder: "LENGTH",
      required: true,
    },
    base: { kind: "length", label: "Base", help: "A height that is one of the levels", default: 0 },
    bbox: { kind: "box", label: "Box", help: "The box to trace; the default is all the inputs" },
    output: {
      kind: "file",
      label: "Output",
      help: "A .geojson, .gpx, .kml, .kmz or .csv file; the default is GeoJSON on standard output",
    },
    ...PLACES,
    ...READING,
  },
  examples: [
    "contours builtin:sample --interval 100 -o contours.geojson",
    "contours builtin:sample --interval 500ft -o contours.kml",
  ],
  async run(call, args) {
    const path = call.values.output ?? "-";
    const bbox = call.values.bbox;
    const interval = readInterval(call.values.interval);
    const isGeoJSON = /^(\.(geo)?json)?$/.test(extensionOf(path));
    if (!isGeoJSON && !isFeatureOutput(path)) {
      throw args.misuse(
        `Cannot write "${path}": contours writes .geojson, .gpx, .kml, .kmz or .csv; for a picture, use render --contours`,
      );
    }
    askAhead(args.requiredInputs("elevation files or folders"), [path]);
    const options = {
      interval,
      base: call.values.base,
      bounds: bbox && toBounds(bbox),
      onProgress: progressBar("Tracing"),
    };
    const traced = traceContours(await heightsFrom(call), options);
    const unit = isInFeet(call.values.interval) ? "ft" : "m";
    const isKML = /^\.km[lz]$/.test(extensionOf(path));
    let count = 0;
    function* features(): Generator<Feature> {
      for (const contour of traced) {
        count++;
        yield isGeoJSON ? contour : named(contour, unit, { isOnGround: isKML });
      }
    }
    const name = isKML ? `Contours every ${heightText(interval, unit)}` : undefined;
    await saveFeatures(path, features(), { areAlike: true, crs: call.crs, name });
    tell(`Wrote ${plural(count, "contour")}`);
  },
});

/** A contour as a track that is named for its height. At that height, a viewer's own terrain would hide half of it. */
function named(
  { properties, geometry }: ContourFeature,
  unit: "m" | "ft",
  { isOnGround }: { isOnGround: boolean },
): Feature {
  const { elevation } = properties;
  const name = heightText(elevation, unit);
  const lines = geometry.type === "LineString" ? [geometry.coordinates] : geometry.coordinates;
  const coordinates = isOnGround ? lines : lines.map((line) => line.map((place) => [...place, elevation]));
  return {
    properties: isOnGround ? { name, elevation } : { name },
    geometry: { type: "MultiLineString", coordinates },
  };
}

function heightText(meters: number, unit: "m" | "ft"): string {
  return `${formatNumber(unit === "ft" ? Length.FEET.fromMeters(meters) : meters, 2)} ${unit}`;
}
