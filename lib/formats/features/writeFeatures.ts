import { checkKeys } from "../../base/checks.ts";
import { pathOf } from "../../base/paths.ts";
import type { Feature } from "../../geo/Feature.ts";
import { asOneRun } from "../../io/runs.ts";
import type { KMLOptions } from "./write/FeatureWriter.ts";

/**
 * Writes GeoJSON features to a .geojson, .gpx, .kml, .kmz or .csv file, which appears whole or not at all. A third
 * coordinate is metres above sea level, and the file says so.
 *
 * @example
 * ```ts
 * import { match } from "node:assert/strict";
 * import { writeFeatures } from "@hypso/hypso";
 *
 * const path = await Deno.makeTempFile({ suffix: ".gpx" });
 * const geometry = { type: "LineString", coordinates: [[-84.3, 36.5, 1200], [-84.2, 36.6, 1350]] };
 * await writeFeatures([{ geometry, properties: { name: "Survey", names: ["Start", "End"] } }], path);
 * match(await Deno.readTextFile(path), /<rte><name>Survey/);
 * await Deno.remove(path);
 * ```
 */
export async function writeFeatures(
  features: Iterable<Feature>,
  path: string | URL,
  options: KMLOptions = {},
): Promise<void> {
  checkKeys(options, ["name", "above"]);
  const { saveFeatures } = await import("./saveFeatures.ts");
  await asOneRun(() => saveFeatures(pathOf(path), features, options));
}

/**
 * Writes GeoJSON features as the placemarks of a .kml or .kmz file, which appears whole or not at all. A geometry with
 * altitudes stands in the air, and any other lies on the ground.
 */
export async function writeKML(
  features: Iterable<Feature>,
  path: string | URL,
  options: KMLOptions = {},
): Promise<void> {
  const { saveKML } = await import("./kmlFile.ts");
  // Features that come one at a time may be read from files as they do.
  await asOneRun(() => saveKML(features, pathOf(path), options));
}
