import type { ParsedFeature } from "../../formats/features/FeatureFormat.ts";
import { readGeoJSON } from "../../formats/features/geojson.ts";
import {
  boundsOfFeatures,
  type GeoJSONStyle,
  styleFeatures,
  textsOfFeatures,
} from "../../formats/features/simplestyle.ts";
import { readShapes } from "../../formats/features/table.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export type FeatureKeys = GeoJSONStyle & {
  source: string | URL | object;
  /** The system of a table or of GeoJSON that states none, such as "EPSG:27700". */
  crs?: string;
};

const INLINE = "(in the scene)";

/** Whether some points have a `name` and nothing has a `title`, as in what Overpass exports. */
function hasOnlyNames(features: readonly ParsedFeature[]): boolean {
  return features.some(({ points, properties }) => points.length > 0 && properties.name) &&
    !features.some(({ properties }) => properties.title);
}

/** Shapes from a file in any format, or from a GeoJSON object. */
export const geoJSONLayer: LayerKind<FeatureKeys> = {
  schema: ({ v, orLive, string, length }) => ({
    source: orLive(v.union([string, v.looseObject({ type: string })]), (value) => value instanceof URL),
    crs: string,
    style: v.record(string, length),
    label: v.union([string, v.literal(false)]),
  }),
  required: ["source"],
  async build({ source, crs: system, ...style }, context) {
    const isFile = typeof source === "string";
    const name = isFile ? await fetchInput(source, context.options) : INLINE;
    const crs = await context.gridNamed(system);
    const options = { ...context.options, crs };
    const features = isFile ? (await readShapes(name, options)).features : await readGeoJSON(source, INLINE, options);
    crs?.reportIfUnused();
    if (style.label === undefined && hasOnlyNames(features)) {
      const advice = `give --label name, or "label": "name" in a scene`;
      context.options.onWarning?.(`The points in "${name}" have names but no labels; ${advice}`);
    }
    if (style.label && !textsOfFeatures(features, style).some(Boolean)) {
      context.options.onWarning?.(`Nothing in "${name}" has the property "${style.label}" to be labelled with`);
    }
    const bounds = boundsOfFeatures(features);
    const graphic = styleFeatures(features, name, style);
    return {
      graphic,
      featureSets: [{ ...style, graphic, features }],
      shapeBounds: bounds ? [bounds] : [],
      routes: features.flatMap(({ lines }) => lines.map((places) => ({ places, lineType: "latLon" as const }))),
      texts: textsOfFeatures(features, style),
    };
  },
};
