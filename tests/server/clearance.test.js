import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import missionBytes from "../../testdata/mission.waypoints" with { type: "bytes" };
import routeBytes from "../../testdata/route.gpx" with { type: "bytes" };

const SAMPLE = "builtin:sample";
const MISSION = new File([missionBytes], "mission.waypoints");
const GPX = new File([routeBytes], "route.gpx");
const tableOf = (...rows) => new File([["lat,lon", ...rows].join("\n")], "drawn.csv");
const DRAWN = tableOf("36.6,-84.17", "36.59,-84.18");

const open = () => createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, { threads: 1 });
const wordsOf = (query) =>
  [...new URLSearchParams(query)].flatMap(([name, value]) => value ? [`--${name}`, value] : `--${name}`);

function post(handler, path, file) {
  const body = new FormData();
  body.set("route", file);
  return handler(new Request(`http://localhost:1${path}`, { method: "POST", body }));
}

async function view(handler, query, file) {
  const response = await post(handler, `/view/clearance?${query}`, file);
  equal(response.status, 200, await response.clone().text());
  return await response.json();
}

async function command(folder, file, query, ...more) {
  const route = save(`${folder}/${file.name}`, await file.bytes());
  const { code, out, err } = await tryCommand(["clearance", SAMPLE, route, ...wordsOf(query), ...more]);
  equal(code, 0, err);
  return out;
}

testWithFolder("a route's downloads have the bytes of the command's", async (folder) => {
  using handler = await open();
  const cases = [
    [MISSION, "follow=40&corridor=30&max-climb=3", "waypoints plan"],
    [MISSION, "margin=30&size=400x300", "waypoints gpx png"],
    [MISSION, "follow=40&format=waypoints&chart", "pdf"],
    [GPX, "above=sea&margin=200", "gpx kml kmz geojson csv"],
    [DRAWN, "follow=50&format=litchi", "csv"],
    [DRAWN, "altitude=100&above=ground&format=plan", "plan"],
    [DRAWN, "altitude=100&above=ground&size=300", "pdf"],
  ];
  for (const [file, query, extensions] of cases) {
    for (const extension of extensions.split(" ")) {
      const path = `${folder}/out.${extension}`;
      await command(folder, file, query, "-o", path);
      const served = await post(handler, `/clearance.${extension}?${query}`, file);
      equal(served.status, 200, await served.clone().text());
      deepEqual(await served.bytes(), Deno.readFileSync(path), `${query} as ${extension}`);
    }
  }
});

testWithFolder("a corrected route on show is the one in its file", async () => {
  using handler = await open();
  const cases = [[MISSION, "waypoints", "waypoints"], [DRAWN, "plan", "plan"], [DRAWN, "litchi", "csv"]];
  for (const [file, format, extension] of cases) {
    const query = `follow=40&corridor=30&format=${format}`;
    const shown = await view(handler, query, file);
    const saved = await (await post(handler, `/clearance.${extension}?${query}`, file)).blob();
    const again = await view(handler, "margin=40&corridor=30", new File([saved], `saved.${extension}`));
    deepEqual([shown.data.isCorrected, again.data.isCorrected, again.data.missionFormat], [true, false, format]);
    deepEqual(shown.words, again.words.with(0, `Corrected route. ${again.words[0]}`));
    deepEqual([shown.features, shown.data.table], [again.features, again.data.table]);
  }
});

testWithFolder("a flight's preview has the command's verdict, conflicts and unchecked parts", async (folder) => {
  using handler = await open();
  const query = "corridor=30&margin=30&ceiling=120";
  const found = JSON.parse(await command(folder, MISSION, query, "--json"));
  const { verdict, words, features, plot, data } = await view(handler, query, MISSION);
  equal(verdict, "conflict");
  const points = features.features.filter(({ geometry }) => geometry.type === "Point");
  equal(points.length, found.conflicts.length);
  points.forEach(({ geometry }, i) => near(geometry.coordinates[1], found.conflicts[i].lat, 1e-6));
  equal(words.filter((line) => line.startsWith("Not checked")).length, found.unchecked.length);
  match(words.join("\n"), /“Return altitude” gives it/);
  near(plot.places.at(-1)[2], found.length, 0.01);
  deepEqual(data.stops.map(({ number }) => number), [1, 3, 4, 5, 6]);
});

testWithFolder("a route that leaves the data, or has no altitudes, is shown as unknown", async () => {
  using handler = await open();
  const leaving = await view(handler, "altitude=3000&above=sea", tableOf("36.6,-84.17", "36.6,-82.5"));
  equal(leaving.verdict, "unknown");
  ok(leaving.features.features.some(({ properties }) => properties.name === "Unknown"));
  equal(leaving.plot.places.at(-1)[3], null);
  equal((await view(handler, "", DRAWN)).verdict, "unknown");
});

testWithFolder("altitudes that a file does not explain are refused at their field", async () => {
  using handler = await open();
  const response = await post(handler, "/view/clearance", GPX);
  deepEqual([response.status, response.headers.get("hypso-option")], [400, "above"]);
});

testWithFolder("a route that is too much for a server is refused", async () => {
  using handler = await open();
  const lengths = (count) => Array.from({ length: count }, (_, i) => i % 2 ? "36.5,-84.3" : "36.7,-84.2");
  const cases = [["", tableOf(...lengths(300)), /route's length/], [
    "corridor=100km",
    tableOf(...lengths(100)),
    /corridor/,
  ]];
  for (const [query, file, cause] of cases) {
    const response = await post(handler, `/clearance.json?${query}`, file);
    equal(response.status, 400);
    match(await response.text(), cause);
  }
});
