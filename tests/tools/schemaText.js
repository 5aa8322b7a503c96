import { toJsonSchema } from "@valibot/to-json-schema";
import { sceneSchema } from "../../lib/scene/schema.ts";

/** The JSON Schema of scene files, with each type of layer on one line. */
export function schemaText() {
  const { scene, layer } = sceneSchema(false);
  const { $defs, ...root } = toJsonSchema(scene, { definitions: { layer } });
  const [[keyword, variants]] = Object.entries($defs.layer);
  const head = JSON.stringify({ title: "Hypso scene", ...root }).slice(0, -1);
  return `${head},"$defs":{"layer":{"${keyword}":[\n${
    variants.map((each) => JSON.stringify(each)).join(",\n")
  }\n]}}}\n`;
}
