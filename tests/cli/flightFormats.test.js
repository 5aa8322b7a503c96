import { deepEqual, equal, match, notDeepEqual, ok } from "node:assert/strict";
import { djiMembers, kmzOf, wayline, wpml } from "../support/flightFiles.js";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

// Each file flies from 36.6,-84.3 to 36.6,-84.2.
const LONS = [-84.3, -84.2];
const items = LONS.map((lon, i) => (
  { type: "SimpleItem", command: 16, frame: 3, params: [0, 0, 0, 0, 36.6, lon, 50], doJumpId: i + 1 }
));
const planOf = (items) => JSON.stringify({ fileType: "Plan", mission: { plannedHomePosition: [36.6, -84.3], items } });
const scan = { type: "ComplexItem", complexItemType: "CorridorScan", TransectStyleComplexItem: { Items: items } };
const rows = [LONS[0], ...LONS].map((lon, i) => [i, 0, 3, 16, 0, 0, 0, 0, 36.6, lon, 50, 1].join("\t"));
const entries = LONS.map((lon, i) =>
  `<waypoint><identifier>P${i}</identifier><lat>36.6</lat><lon>${lon}</lon></waypoint>`
);
const points = LONS.map((_, i) => `<route-point><waypoint-identifier>P${i}</waypoint-identifier></route-point>`);

const FILES = {
  "simple.plan": planOf(items),
  "corridor.plan": planOf([scan]),
  "a.waypoints": ["QGC WPL 110", ...rows].join("\n"),
  "litchi.csv": "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle\n" +
    LONS.map((lon) => `36.6,${lon},50,0,0,0,0,0\n`).join(""),
  "a.wpml": wpml({ finishAction: "noAction" }, wayline({ executeHeightMode: "relativeToStartPoint" }))
    .replace("10.00,46", "-84.3,36.6").replace("10.01,46", "-84.2,36.6"),
  "a.fpl": `<flight-plan xmlns="http://www8.garmin.com/xmlschemas/FlightPlan/v1">
<waypoint-table>${entries.join("")}</waypoint-table><route>${points.join("")}</route></flight-plan>`,
  "a.igc": "AXXX001\nHFDTE311224\nB1200003636000N08418000WA0090001000\nB1200053636000N08412000WA0090001000\n",
};

for (const [name, text] of Object.entries(FILES)) {
  testWithFolder(`${name} has the profile of its two places, and shows on a map`, async (cwd) => {
    Deno.writeTextFileSync(`${cwd}/${name}`, text);
    Deno.writeTextFileSync(`${cwd}/plain.csv`, "lat,lon\n36.6,-84.3\n36.6,-84.2\n");
    const profileOf = (file) => hypsoOutput(["profile", "builtin:sample", file], { cwd });
    equal(await profileOf(name), await profileOf("plain.csv"));

    const mapOf = async (bbox, ...files) => {
      const { code, err } = await hypso(["render", "builtin:sample", ...files, `--bbox=${bbox}`, "--size", 64], {
        cwd,
      });
      equal(code, 0, err);
      return Deno.readFileSync(`${cwd}/map.png`);
    };
    const [onRoute, beside] = ["-84.21,36.59,-84.19,36.61", "-84.21,36.65,-84.19,36.67"];
    notDeepEqual(await mapOf(onRoute, name), await mapOf(onRoute));
    deepEqual(await mapOf(beside, name), await mapOf(beside));
  });
}

testWithFolder("a corridor scan is checked and corrected as its stored waypoints are", async (cwd) => {
  const results = [];
  for (const name of ["simple.plan", "corridor.plan"]) {
    Deno.writeTextFileSync(`${cwd}/${name}`, FILES[name]);
    const check = async (...more) =>
      JSON.parse((await hypso(["clearance", "builtin:sample", name, "--json", ...more], { cwd })).out);
    results.push([await check(), await check("--follow", 60, "-o", "out.plan")]);
  }
  deepEqual(results[1], results[0]);
  deepEqual(results[1].map(({ verdict }) => verdict), ["conflict", "clear"]);
  ok(results[1][1].legs.length > 1);
});

testWithFolder("the help of each command that takes a route names missions", async () => {
  for (const command of ["clearance", "profile", "render"]) {
    match(await hypsoOutput([command, "--help"]), /IGC[^.]*mission/);
  }
});

testWithFolder("a refusal offers only a way out that works", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/good.csv`, FILES["litchi.csv"]);
  Deno.writeTextFileSync(`${cwd}/bad.csv`, FILES["litchi.csv"].replace("36.6,-84.2", "366,-84.2"));
  const check = (...more) => hypso(["clearance", "builtin:sample", ...more], { cwd });
  for (const flags of [[], ["--lenient"]]) {
    match((await check("bad.csv", ...flags)).err, /line 3: .*366.*; mend it, since a mission needs every row/);
  }
  Deno.writeFileSync(`${cwd}/dji.kmz`, kmzOf(djiMembers()));
  const reasons = {
    "x.wpml": /only part of a DJI mission/,
    "x.fpl": /no place for the altitudes/,
    "x.igc": /signed/,
    "x.zip": /named .kmz/,
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const { err } = await check("dji.kmz", "--follow", 20, "-o", name);
    match(err, reason);
    const [, advice] = err.match(/, give (.*)/);
    equal((await check("dji.kmz", "--follow", 20, ...advice.split(" "))).code, 0);
  }
});

testWithFolder("a mistake with a DJI mission is told by its real cause", async (cwd) => {
  const members = djiMembers();
  const errorOf = async (...more) => (await hypso(["clearance", "builtin:sample", ...more], { cwd })).err;
  for (const name of ["a.zip", "a.kmz"]) Deno.writeFileSync(`${cwd}/${name}`, kmzOf(members));
  match(await errorOf("a.zip"), /needs a route.*"a.zip".*name it .kmz/);
  match(await errorOf("a.kmz", "-o", "b.txt"), /use one of .*\.waypoints/);

  members["wpmz/template.kml"] = members["wpmz/template.kml"].replace(">waypoint<", ">mapping3d<");
  members["wpmz/waylines.wpml"] = members["wpmz/waylines.wpml"].replace(/<Folder>.*<\/Folder>/s, "$&$&");
  Deno.writeFileSync(`${cwd}/oblique.kmz`, kmzOf(members));
  match(await errorOf("oblique.kmz", "--format", "dji", "-o", "b.kmz"), /mapping3d mission again from its outline/);
  match(await errorOf("oblique.kmz"), /choose one with --route/);
});

testWithFolder("a stretch that leaves home and comes back names the waypoints between", async (cwd) => {
  Deno.writeFileSync(`${cwd}/a.kmz`, kmzOf(djiMembers({ height: 400 })));
  const { out } = await hypso(["clearance", "builtin:sample", "a.kmz", "--ceiling", 120], { cwd });
  match(out, /Over the ceiling from .*\(home, through waypoints 1 to 4, and back\)/);
});

testWithFolder("a Litchi mission is told what its correction moves and does not save", async (cwd) => {
  const [header, first, second] = FILES["litchi.csv"].split("\n");
  Deno.writeTextFileSync(
    `${cwd}/a.csv`,
    `${header},actiontype1\n${first},-1\n${second.replace("-84.2", "-84.299")},1\n`,
  );
  const options = ["--follow", 40, "--tolerance", 100, "--speed", 3, "--return-altitude", 900, "-o", "b.csv"];
  const { err } = await hypso(["clearance", "builtin:sample", "a.csv", ...options], { cwd });
  match(err, /1 waypoint at which the camera is used.* waypoint 2;/);
  match(err, /--return-altitude is not saved/);
  match(err, /--speed is not saved: the mission keeps the vehicle's own speed; set 3 m.s/);
});
