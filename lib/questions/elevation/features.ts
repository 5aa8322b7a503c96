// Heights as points in GeoJSON, GPX and KML.
import type { PointTable } from "../../formats/csv/points.ts";
import { saveFeatures } from "../../formats/features/saveFeatures.ts";
import type { Warn } from "../../options/Option.ts";
import type { ElevationAnswer } from "./calculation.ts";
import { unusedName } from "./table.ts";
import { formatHeight } from "./text.ts";

/** The properties of a point that a table's columns must not take. */
const OWN_KEYS = ["elevation", "elevation_unit", "elevation_above", "above", "names"];

/** Writes points whose third coordinate is metres above the sea. The answer as it was asked for is a property. */
export async function writeFeatures({ result, settings, onWarning }: ElevationAnswer, path: string): Promise<void> {
  const { lats, lons, metersAboveSea, heights } = result;
  const rows = settings.points ? propertiesOfRows(settings.points, onWarning) : [];
  const measure = { elevation_unit: settings.unit, elevation_above: settings.above };
  const rounded = (height: number) => Number(formatHeight(height, "NaN"));
  const features = Array.from(heights, (height, i) => {
    const isVoid = Number.isNaN(height);
    const coordinates = isVoid ? [lons[i], lats[i]] : [lons[i], lats[i], rounded(metersAboveSea[i])];
    const properties = { ...rows[i], elevation: isVoid ? null : rounded(height), ...measure };
    return { properties, geometry: Number.isNaN(lats[i]) ? null : { type: "Point", coordinates } };
  });
  await saveFeatures(path, features, { kmlName: "Heights" });
}

function propertiesOfRows({ header = [], forEachRow }: PointTable, warn: Warn): object[] {
  const keys = keysFor(header);
  const clash = header.findIndex((heading) => heading.toLowerCase() === "elevation");
  if (clash >= 0) warn(`The heights are under "elevation", and the table's own under "${keys[clash]}"`);
  const rows: object[] = [];
  forEachRow((cells) => rows.push(Object.fromEntries(keys.map((key, i) => [key, cells[i]]))));
  return rows;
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
