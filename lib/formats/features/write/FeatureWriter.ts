import type { Feature } from "../../../geo/Feature.ts";
import type { WrittenReference } from "../../../geo/verticalReference.ts";
import type { NationalGrid } from "../../placement/NationalGrid.ts";

/** What `writeFeatures` and `writeKML` take. */
export interface KMLOptions {
  /** What the document is called in a list of places. */
  name?: string;
  /** What a third coordinate, in metres, is measured from. The default is "sea". */
  above?: WrittenReference;
}

/** How features are written. */
export interface SaveOptions extends KMLOptions {
  /** The name of a KML document that is given none, since Google Earth lists it by that. */
  kmlName?: string;
  /** Promises that all have the first one's kind of geometry and its keys, so that each can be written as it comes. */
  areAlike?: boolean;
  /** A grid whose coordinates a table gives beside lat and lon. */
  crs?: NationalGrid;
}

/** Writes GeoJSON features to a file, which appears whole or not at all. */
export type FeatureWriter = (features: Iterable<Feature>, path: string, options: SaveOptions) => Promise<void>;
