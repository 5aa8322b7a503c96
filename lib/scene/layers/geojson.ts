import { featuresOf } from "../../formats/features/geojson.ts";
import {
  boundsOfFeatures,
  type GeoJSONStyle,
  styleFeatures,
  textsOfFeatures,
} from "../../formats/features/simplestyle.ts";
import { readShapes } from "../../formats/features/table.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export type FeatureKeys = GeoJSONStyle & { source: string | URL | object };

const INLINE = "(in the scene)";

/** Shapes from a file in any format, or from a GeoJSON object. */
export const geoJSONLayer: LayerKind<FeatureKeys> = {
  schema: ({ v, orLive, string, length }) => ({
    source: orLive(v.union([string, v.looseObject({ type: string })]), (value) => value instanceof URL),
    style: v.record(string, length),
    label: v.union([string, v.literal(false)]),
  }),
  required: ["source"],
  async build({ source, ...style }, context) {
    const isFile = typeof source === "string";
    const features = isFile ? (await readShapes(source, context.options)).features : featuresOf(source, INLINE);
    const bounds = boundsOfFeatures(features);
    const graphic = styleFeatures(features, isFile ? source : INLINE, style);
    return {
      graphic,
      featureSets: [{ ...style, graphic, features }],
      shapeBounds: bounds ? [bounds] : [],
      texts: textsOfFeatures(features, style),
    };
  },
};
