import { pathOf } from "../../base/paths.ts";
import { asOneRun } from "../../io/runs.ts";

/** A GeoJSON feature, whose simplestyle properties say how it looks. */
export interface KMLFeature {
  /** Always "Feature". */
  readonly type?: string;
  /** Names the feature if it has no `title` or `name`. */
  readonly id?: unknown;
  /** Any GeoJSON geometry, or null. */
  readonly geometry: object | null;
  /** Those that are not styles become the placemark's data. */
  readonly properties?: object | null;
  /** @ignore Whether the placemark goes without a name, which then stays among its data. */
  readonly hidesName?: boolean;
}

/** What {@link writeKML} takes. */
export interface KMLOptions {
  /** What the document is called in a list of places. */
  name?: string;
  /** What a third coordinate, in metres, is measured from. The default is "sea". */
  above?: "sea" | "ground";
}

/**
 * Writes GeoJSON features as the placemarks of a .kml or .kmz file, which appears whole or not at all. A geometry with
 * altitudes stands in the air, and any other lies on the ground.
 */
export async function writeKML(
  features: Iterable<KMLFeature>,
  path: string | URL,
  options: KMLOptions = {},
): Promise<void> {
  const { saveKML } = await import("./kmlFile.ts");
  // Features that come one at a time may be read from files as they do.
  await asOneRun(() => saveKML(features, pathOf(path), options));
}
