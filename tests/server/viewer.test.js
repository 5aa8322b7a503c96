import { deepEqual, equal, match } from "node:assert/strict";
import { heightText, toNumber, toOption } from "../../lib/server/viewer/form/units.js";
import { createTileHandler } from "../../mod.ts";
import { ROOT, testWithFolder } from "../support/harness.js";
import { viewerText } from "../tools/viewerText.js";

testWithFolder("the packed viewer is that of its sources", () => {
  equal(Deno.readTextFileSync(`${ROOT}/lib/server/viewer.json`), viewerText(), "run deno task viewer");
});

testWithFolder("the viewer's files are served with their types, and no others are", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] });
  const get = (path) => handler(new Request(`http://localhost${path}`));
  const script = await get("/viewer/main.js");
  match(script.headers.get("content-type"), /^text\/javascript/);
  match(await script.text(), /^\/\/ The viewer/);
  match((await get("/viewer/map/map.css")).headers.get("content-type"), /^text\/css/);
  match(await (await get("/viewer/signals.js")).text(), /as computed\b/);
  match((await get("/")).headers.get("content-security-policy"), /default-src 'self'/);
  for (const path of ["/viewer/", "/viewer/none.js", "/viewer.json"]) equal((await get(path)).status, 404, path);
});

Deno.test("a field's number takes the field's unit, and is shown in another", () => {
  deepEqual([toOption(" 100", "ft"), toOption("30", "m", "m"), toOption("2.4GHz", "MHz")], ["100ft", "30", "2.4GHz"]);
  deepEqual([toNumber("100ft", "m"), toNumber("3.048", "ft"), toNumber("500", "km")], ["30.48", "10", "0.5"]);
  deepEqual([toNumber("30dBm", "W"), toNumber("8nm", "km"), toNumber("tall", "m")], [undefined, undefined, undefined]);
  equal(heightText(3048, "ft"), "10000 ft");
});
