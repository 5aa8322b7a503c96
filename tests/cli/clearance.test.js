import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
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

testWithFolder("--above gives a meaning to the altitudes of a KML line that has no altitudeMode", async (folder) => {
  const line = "<LineString><coordinates>-84.33,36.55,1500 -84.25,36.6,1600</coordinates></LineString>";
  const path = `${folder}/line.kml`;
  save(path, `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark>${line}</Placemark></kml>`);
  const check = async (...flags) =>
    JSON.parse(await hypsoOutput(["clearance", "builtin:sample", path, "--json", ...flags]));
  const { verdict, legs: [{ from, to }] } = await check("--above", "sea");
  deepEqual([verdict, from.altitude, to.altitude], ["clear", 1500, 1600]);
  const { takeoff, legs } = await check("--above", "takeoff");
  equal(legs[0].from.altitude, takeoff.elevation + 1500);
  equal((await check()).above, null);
});

testWithFolder("--home-height alone is reported, and the route is still checked", async () => {
  const { code, out, err } = await hypso([...CHECK, "--above", "sea", "--home-height", 5]);
  equal(code, 0);
  match(out, /Least clearance/);
  match(err, /--home-height has no effect without --home/);
});

Deno.test("the function reads places and units as flags do, reports what it does not use, and stops", async () => {
  const hills = await openElevation("builtin:sample");
  const route = ["36.55,-84.33", "36.6,-84.25"];
  const check = (options, waypoints = route) =>
    clearance(hills, waypoints, { altitude: 900, above: "sea", ...options });
  deepEqual(
    await check({ home: `36°30'N 84°15'W`, homeHeight: "0.5km", corridor: "0.1km" }),
    await check({ home: [36.5, -84.25], homeHeight: 500, corridor: 100 }),
  );
  const warnings = [];
  await check({ homeHeight: 5, onWarning: (text) => warnings.push(text) }, ["36.55,-84.33,700", route[1]]);
  match(warnings.join("\n"), /^homeHeight has no effect without home\nAn altitude in the text of a waypoint/);
  await rejects(check({ follow: 50 }), { option: "altitude" });
  await rejects(check({ tolerance: 50 }), { option: "tolerance" });
  const stopper = new AbortController();
  await rejects(check({ signal: stopper.signal, onProgress: () => stopper.abort() }), { name: "AbortError" });
});
