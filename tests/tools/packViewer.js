// Packs the viewer's source files into the module that the server imports:
//   deno task viewer
import { viewerText } from "./viewerText.js";

Deno.writeTextFileSync("lib/server/viewer.json", viewerText());
