import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { groupsOf } from "../../lib/analysis/network/groups.ts";
import { network, openElevation, radio } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save, saveCell } from "../support/cells.js";
import { random, savedForms, testWithFolder } from "../support/harness.js";

const hills = await openElevation("builtin:sample");
const SITES = [
  { name: "Ridge", at: "36.586,-84.267", height: 20, power: "5W", gain: 9, bearing: 80, beamWidth: 60 },
  { name: "Farm", at: "36.6,-84.17", height: 5, sensitivity: -120, cableLoss: 2, clutter: "forest" },
  { name: "Hut", at: "36.59,-84.263", height: 1200, above: "sea", verticalBeamWidth: 20, tilt: 3, bearing: 0 },
];
const TABLE = "name,lat,lon,height,Sensitivity (dBm)\nRidge,36.586,-84.267,20,-120\nFarm,36.6,-84.17,5,\n";

Deno.test("each link of a network is the single link, with each end's own equipment", async () => {
  const { links } = await network(hills, { sites: SITES, frequency: 868 });
  equal(links.length, 6);
  for (const link of links) {
    const [
      { name: _from, sensitivity: _unused, ...sender },
      { name: _to, power: _power, at, sensitivity, ...receiver },
    ] = [link.from, link.to].map((name) => SITES.find((site) => site.name === name));
    const target = Object.entries(receiver).map((
      [key, value],
    ) => [`target${key[0].toUpperCase()}${key.slice(1)}`, value]);
    const single = await radio(hills, {
      frequency: 868,
      ...sender,
      to: at,
      sensitivity,
      ...Object.fromEntries(target),
    });
    for (const key of ["distance", "azimuth", "angle", "loss", "margin"]) equal(link[key], single[key], key);
  }
});

Deno.test("groups and critical sites agree with taking each site away in turn", () => {
  const next = random(5);
  const all = Array.from({ length: 9 }, (_, i) => i);
  for (let trial = 0; trial < 200; trial++) {
    const draws = all.map(() => all.map(() => next() < 0.25));
    const areJoined = (a, b) => draws[Math.min(a, b)][Math.max(a, b)];
    const groupsAmong = (sites) =>
      new Set(sites.map((site) => {
        const reached = new Set([site]);
        for (const each of reached) {
          sites.filter((other) => areJoined(each, other)).forEach((other) => reached.add(other));
        }
        return [...reached].sort().join();
      }));
    const { groups, critical } = groupsOf(all.length, areJoined);
    deepEqual(new Set(groups.map(String)), groupsAmong(all));
    deepEqual(critical, all.filter((lost) => groupsAmong(all.filter((site) => site !== lost)).size > groups.length));
  }
});

Deno.test("a link that works one way joins nothing, and sites at one place are joined", async () => {
  const sites = [{ at: SITES[0].at }, { at: SITES[1].at, power: "-90dBm" }, { at: SITES[1].at, power: "-90dBm" }];
  const { links, groups } = await network(hills, { sites, frequency: 868, sensitivity: -130 });
  ok(links[0].margin > 0 && links[2].margin < 0);
  equal(links[3].margin, null);
  deepEqual(groups, [["Site 2", "Site 3"], ["Site 1"]]);
});

testWithFolder("a table's sensitivity is read, however the table is saved", async (folder) => {
  for (const form of [TABLE, ...Object.values(savedForms(TABLE))]) {
    const options = { sites: save(`${folder}/sites.csv`, form), frequency: 868, onWarning: (text) => ok(false, text) };
    deepEqual((await network(hills, options)).sites.map(({ sensitivity }) => sensitivity), [-120, -100]);
  }
});

testWithFolder("a fault in a network's sites names the row", async (folder) => {
  const withRow = (row) => network(hills, { sites: save(`${folder}/s.csv`, TABLE + row), frequency: 868 });
  await rejects(withRow("Ridge,36.5,-84.2,3,"), /named "Ridge", at line 2 .* line 4/);
  await rejects(withRow("Far,10,10,3,"), /"Far" \(line 4 .*outside the data/);
  await rejects(withRow("Low,36.5,-84.2,0,"), /"Low" \(line 4 /);
  await rejects(withRow("A,36.5,-84.2,3,\n".repeat(999)), /1,000 sites, and 1,001/);
  await rejects(network(hills, { at: SITES[0].at, frequency: 868 }), /two sites or more/);
});

testWithFolder("a void makes only its own links unknown", async (folder) => {
  const height = (_lat, _lon, column, row) => column === 60 && row === 60 ? -32767 : 100;
  saveCell(folder, { height });
  const at = ["10.5,20.45", "10.5,20.55", "10.6,20.45", "10.5,20.5"];
  const { links } = await network(await openElevation(folder), { at, frequency: 868 });
  const known = links.filter(({ margin }) => margin !== null).map(({ from, to }) => from.at(-1) + to.at(-1));
  deepEqual(known, ["13", "23", "31", "32"]);
});

testWithFolder("names stay text in a network's files", async (folder) => {
  const sites = save(`${folder}/sites.csv`, TABLE.replace("Ridge", "=1+1").replace("Farm", "<b>&"));
  const written = async (name) => {
    await tryCommand(["network", "builtin:sample", "--sites", sites, "--frequency", "868", "-o", `${folder}/${name}`]);
    return Deno.readTextFileSync(`${folder}/${name}`);
  };
  match(await written("links.csv"), /^from,to,.*\n"'=1\+1",<b>&,8\d{3}\.\d+,.*,yes\n<b>&,"'=1\+1",/);
  ok(!(await written("links.kml")).includes("<b>"));
  const { features } = JSON.parse(await written("links.geojson"));
  deepEqual(features.map(({ properties }) => properties.name), ["=1+1", "<b>&", "=1+1 – <b>&"]);
  deepEqual(features[2].geometry.coordinates, [[-84.267, 36.586], [-84.17, 36.6]]);
});
