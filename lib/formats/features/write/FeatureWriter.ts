import type { KMLFeature, KMLOptions } from "../writeKML.ts";

/** How features are written. */
export interface SaveOptions extends KMLOptions {
  /** Promises that all have the first one's kind of geometry and its keys, so that each can be written as it comes. */
  areAlike?: boolean;
}

/** Writes GeoJSON features to a file, which appears whole or not at all. */
export type FeatureWriter = (features: Iterable<KMLFeature>, path: string, options: SaveOptions) => Promise<void>;
