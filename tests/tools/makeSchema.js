import { schemaText } from "./schemaText.js";

Deno.writeTextFileSync("docs/scene.schema.json", schemaText());
