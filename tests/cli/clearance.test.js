import { deepEqual, equal, match, ok } from "node:assert/strict";
import { clearance, decodeImage, openElevation, readRoute, render } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, hypsoOutput, ROOT, testWithFolder } from "../support/harness.js";

const ROUTE = `${ROOT}/testdata/route.gpx`;
const CHECK = ["clearance", "builtin:sample", ROUTE, "--corridor", 600];

testWithFolder("--json prints what the function returns", async () => {
  const found = await clearance(await openElevation("builtin:sample"), await readRoute(ROUTE), {
    corridor: 600,
    above: "sea",
  });
  deepEqual(JSON.parse(await hypsoOutput([...CHECK, "--above", "sea", "--json"])), found);
});

testWithFolder("the table is in the unit that was typed, and says what it rests on", async () => {
  const text = await hypsoOutput([...CHECK, "--altitude", "6000ft", "--above", "sea", "--margin", "1000ft"]);
  match(text, /^Clear: the route stays above its margin of 1,000 ft/);
  const [highest, safe, least] = text.match(/^1 Start to Gap .*/m)[0].match(/[\d,]+(?= ft)/g).map((cell) =>
    +cell.replace(",", "")
  );
  deepEqual([safe - highest, highest + least], [1000, 6000]);
  match(text, /Altitudes: above sea level/);
  equal(text.match(/masts, wires or trees/g).length, 1);
});

testWithFolder("altitudes that do not say what they are above are wrong usage", async () => {
  const { code, err } = await hypso(CHECK);
  equal(code, 2);
  match(err, /--above/);
});

for (const extension of ["geojson", "gpx", "kml", "csv"]) {
  testWithFolder(`a planned route in .${extension} is clear when it is read back`, async (cwd) => {
    await hypsoOutput([...CHECK, "--follow", 100, "-o", `plan.${extension}`], { cwd });
    const route = await readRoute(`${cwd}/plan.${extension}`);
    const found = await clearance(await openElevation("builtin:sample"), route, { corridor: 600, margin: 100 });
    deepEqual([found.verdict, found.above], ["clear", "sea"]);
    ok(found.leastClearance.clearance < 105);
  });
}

testWithFolder("the chart is its golden image, and --map draws a map", async (cwd) => {
  const check = [...CHECK, "--above", "sea", "--margin", 100, "--home", "36.6,-84.17"];
  await hypsoOutput([...check, "--size", "860x420", "-o", "chart.png"], { cwd });
  deepEqual(Deno.readFileSync(`${cwd}/chart.png`), Deno.readFileSync(`${ROOT}/testdata/clearance-chart.png`));
  await hypsoOutput([...check, "--map", "--altitude", 900, "--size", "200x200", "-o", "map.png"], { cwd });
  equal((await decodeImage(`${cwd}/map.png`)).width, 200);
});

testWithFolder("a layer in a scene file takes a file of waypoints, or a list of them", async (folder) => {
  save(`${folder}/route.csv`, "lat,lon\n36.55,-84.33\n36.6,-84.25\n");
  const draw = async (waypoints) => {
    const layers = [{
      type: "clearance",
      source: "builtin:sample",
      waypoints,
      corridor: 500,
      altitude: 800,
      above: "sea",
    }];
    save(`${folder}/scene.json`, JSON.stringify({ view: { size: 120 }, layers }));
    return (await render(`${folder}/scene.json`)).data;
  };
  deepEqual(await draw("route.csv"), await draw(["36.55,-84.33", [36.6, -84.25]]));
});
