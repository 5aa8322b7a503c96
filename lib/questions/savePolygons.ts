import { extensionOf } from "../base/paths.ts";
import { OutputFile } from "../io/OutputFile.ts";
import type { RadioFeature } from "./radio/RadioMap.ts";
import type { ViewshedFeature } from "./viewshed/Viewshed.ts";

/** Writes a result's polygons as GeoJSON or KML. They take a style in KML, whose own look is an opaque white. */
export async function savePolygons(
  path: string,
  features: readonly (ViewshedFeature | RadioFeature)[],
  kmlStyle: Readonly<Record<string, string | number>>,
  name: string,
): Promise<void> {
  if (extensionOf(path) !== ".kml") {
    return OutputFile.save(path, `${JSON.stringify({ type: "FeatureCollection", features })}\n`);
  }
  const { saveFeatures } = await import("../formats/features/saveFeatures.ts");
  const styled = features.map(({ properties, geometry }) => ({ properties: { ...properties, ...kmlStyle }, geometry }));
  await saveFeatures(path, styled, { name });
}
