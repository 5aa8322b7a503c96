import { equal } from "node:assert/strict";
import { decodeImage } from "../../mod.ts";
import { hypsoOutput, testWithFolder } from "../support/harness.js";

testWithFolder("a shape keeps its own colour over the hours of sun", async (cwd) => {
  const ring = [[-84.291, 36.579], [-84.289, 36.579], [-84.289, 36.581], [-84.291, 36.581], [-84.291, 36.579]];
  const properties = { fill: "#00ff00", "fill-opacity": 1 };
  const plot = { type: "Feature", properties, geometry: { type: "Polygon", coordinates: [ring] } };
  await Deno.writeTextFile(`${cwd}/plot.geojson`, JSON.stringify(plot));
  const options = "--date 2026-12-21 --at 36.58,-84.29 --radius 500 --reach 1km --step 60 --size 500 -o sun.png";
  await hypsoOutput(["sun", "builtin:sample", "plot.geojson", ...options.split(" ")], { cwd });
  equal((await decodeImage(`${cwd}/sun.png`)).getPixel(250, 250), 0xff00ff00);
});
