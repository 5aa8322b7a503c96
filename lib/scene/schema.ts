import { isRecord, suggest } from "../base/checks.ts";
import * as v from "../base/valibot.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { Projection } from "../proj/Projection.ts";
import { type Schema, type SchemaKit, schemaKit, spelling, strictObject } from "./layers/schemaKit.ts";
import { LAYERS } from "./layers/table.ts";
import { PROJECTION_NAMES } from "./view.ts";
import type { View } from "./viewOptions.ts";

const KINDS = await Promise.all(Object.entries(LAYERS).map(async ([type, load]) => ({ type, ...await load() })));

/** The one schema of scenes. With `allowsObjects` it also takes what only a program can give, such as a Projection. */
export function sceneSchema(allowsObjects: boolean): { scene: Schema; layer: Schema } {
  const kit: SchemaKit = schemaKit(allowsObjects, () => layer);
  const exactLayer = layerSchema(kit);
  const layer: Schema = allowsObjects ? v.pipe(v.unknown(), v.transform(withExactType), exactLayer) : exactLayer;
  const keys = {
    $schema: kit.string,
    view: kit.orLive(strictObject(viewKeys(kit)), (value) => value instanceof Projection),
    background: kit.color,
    overlay: kit.boolean,
    layers: kit.layers,
  };
  return { scene: strictObject(keys, ["layers"]), layer };
}

function layerSchema(kit: SchemaKit): Schema {
  const variants = KINDS.map(({ type, schema, required = [] }) =>
    strictObject({ type: v.literal(type), visible: kit.boolean, ...schema(kit) }, ["type", ...required])
  );
  return v.variant("type", variants as v.VariantOptions<"type">, ({ input, expected }) => {
    if (expected === "Object") return "must be an object";
    return `is ${JSON.stringify(input) ?? "missing"}; ${suggest(String(input ?? ""), Object.keys(LAYERS))}`;
  });
}

function withExactType(layer: unknown): unknown {
  if (!isRecord(layer) || typeof layer.type !== "string" || layer.type in LAYERS) return layer;
  return { ...layer, type: spelling(layer.type, Object.keys(LAYERS)) };
}

function viewKeys(kit: SchemaKit): Record<keyof View, Schema> {
  const { number, pair } = kit;
  return {
    projection: kit.choice(PROJECTION_NAMES),
    size: v.union([pair, number, v.literal("native")]),
    center: kit.place,
    scale: number,
    bbox: kit.bbox,
    rotate: number,
    paper: kit.string,
    landscape: kit.boolean,
    pages: kit.boolean,
    dpi: number,
    declination: kit.string,
    zone: number,
    northern: kit.boolean,
    ellipsoid: kit.orLive(kit.string, (value) => value instanceof Ellipsoid),
    centralMeridian: number,
    parallels: pair,
    referenceLat: number,
    falseEasting: number,
    falseNorthing: number,
  };
}
