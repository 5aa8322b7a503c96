import { deepEqual, equal, match, ok } from "node:assert/strict";
import { statusOf } from "../../lib/questions/network/preview.ts";
import { pairsToDraw, sitesToJoin } from "../../lib/server/viewer/tools/network/pairs.js";
import { packSites, siteOf, tableOf, unpackSites } from "../../lib/server/viewer/tools/network/sites.js";
import { createTileHandler } from "../../mod.ts";
import { hypsoOutput, testWithFolder } from "../support/harness.js";

const SAMPLE = "builtin:sample";
const RADIO = "frequency=868&power=25mW&gain=3&sensitivity=-130";
const SITES = `name,lat,lon,height
Ridge,36.586,-84.267,15
Valley,36.62,-84.17,30
Summit,36.485,-84.231,10
Farm,36.53,-84.15,8
Quarry,36.68,-84.33,12
Mill,36.56,-84.37,10
`;
const ODD_NAMES = ["<img src=x onerror=alert(1)>", 'Hill, "north"', "=1+1", "'=2", "-5", "a*b!0;c"];

const open = () => createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, { threads: 1 });
const flagsOf = (query) => [...new URLSearchParams(query)].flatMap(([name, value]) => [`--${name}`, value]);

function post(handler, path, text, name = "sites.csv") {
  const body = new FormData();
  body.set("sites", new File([text], name));
  return handler(new Request(`http://localhost:1${path}`, { method: "POST", body }));
}

async function jsonOf(pending) {
  const response = await pending;
  const text = await response.text();
  equal(response.status, 200, text);
  return JSON.parse(text);
}

testWithFolder("a served network and its relay are the command's", async (folder) => {
  using handler = await open();
  const query = `${RADIO}&relay=Ridge&relay=Mill&relay-height=6&radius=6km`;
  Deno.writeTextFileSync(`${folder}/sites.csv`, SITES);
  const command = ["network", SAMPLE, "--sites", `${folder}/sites.csv`, ...flagsOf(query)];
  const printed = JSON.parse(await hypsoOutput([...command, "--json", "-o", `${folder}/links.csv`]));
  equal(
    await (await post(handler, `/network.csv?${query}`, SITES)).text(),
    Deno.readTextFileSync(`${folder}/links.csv`),
  );

  const { data, words, bounds } = await jsonOf(post(handler, `/view/network?${query}`, SITES));
  equal(words[0], "The 6 sites fall into 3 groups: 4 of 15 pairs work both ways");
  deepEqual(new Set(data.pairs.flatMap(({ out, back }) => [out, back])), new Set(printed.links));
  deepEqual(
    data.relay.places.map(({ lat, margin }) => [lat, margin]),
    printed.relays.map(({ lat, margin }) => [lat, margin]),
  );
  ok(printed.relays.length > 0 && bounds);
  deepEqual(sitesToJoin(data), ["Ridge", "Quarry", "Mill"]);
  const failing = pairsToDraw(data).filter(({ status }) => status === "fails");
  deepEqual(failing.map(({ out }) => `${out.from} ${out.to}`), ["Ridge Quarry", "Ridge Mill"]);
});

Deno.test("two sites have a chart and a budget each way, and a report", async () => {
  using handler = await open();
  const two = SITES.split("\n").slice(0, 3).join("\n");
  const { data, image, plot } = await jsonOf(post(handler, `/view/network?${RADIO}`, two));
  match(image, /^data:image\/png/);
  deepEqual([plot.places[0], plot.places.at(-1)].map(([lat]) => lat), [36.586, 36.62]);
  for (const way of data.ways) match(way.join("\n"), /margin of 39\.\d dB/);
  match(await (await post(handler, `/network.pdf?${RADIO}`, two)).text(), /^%PDF/);
});

Deno.test("a pair's status follows from both of its margins", () => {
  const cases = [
    [10, 30, "works"],
    [0, 30, "marginal"],
    [9.99, 10, "marginal"],
    [0, -0.01, "one-way"],
    [-1, -1, "fails"],
    [null, -1, "fails"],
    [null, 30, "unknown"],
    [null, null, "unknown"],
  ];
  for (const [there, home, status] of cases) {
    const margin = there === null ? null : Math.min(there, home);
    equal(statusOf({ out: { distance: 900, margin: there }, back: { distance: 900, margin: home }, margin }), status);
  }
});

Deno.test("a table gives the same network once it is listed, put in an address and saved", async () => {
  using handler = await open();
  const table =
    `Site;Latitude;Longitude;Mast (ft);Above;TX power (W);ERP;Gain (dBd);Azimuth;Beamwidth;Vertical beamwidth;Tilt;Cable loss;Clutter;Sensitivity;Notes;Owner
Ridge;36,586;-84,267;50;ground;0,5;;3;70;60;20;-2;1,5;suburban;0,5uV;=key at gate;Ann
Valley;36,62;-84,17;2500;sea;;2W;;;;;;;;-120;;Bob
Farm;36,53;-84,15;;;;;;;;;;;;;;
`;
  const response = await post(handler, "/list/network", table);
  match(response.headers.get("hypso-warnings"), /Not used in .*Owner/);
  const { sites } = await jsonOf(response);
  equal(sites[0].notes, "=key at gate");
  const saved = tableOf(unpackSites(packSites(sites.map(siteOf))));
  match(saved, /,'=key at gate/);
  const [before, after] = await Promise.all(
    [table, saved].map((text) => jsonOf(post(handler, `/network.json?${RADIO}`, text))),
  );
  deepEqual(after, before);
  deepEqual((await jsonOf(post(handler, "/list/network", saved))).sites[0].notes, "=key at gate");
});

Deno.test("names stay as they were typed, and are never formulas", async () => {
  using handler = await open();
  const sites = ODD_NAMES.map((name, i) => ({ name, lat: `36.5${i + 1}`, lon: "-84.2" }));
  deepEqual(unpackSites(packSites(sites)), sites);
  const table = tableOf(sites);
  ok(!/^"?[=+\-@]/m.test(table));
  deepEqual((await jsonOf(post(handler, "/list/network", table))).sites, sites);
  const { data } = await jsonOf(post(handler, `/view/network?${RADIO}`, table));
  deepEqual(data.sites.map(({ name }) => name), ODD_NAMES);
  for (const damaged of ["", "name,lat,lon*A,1,1", "name,lat,lon*A,,1*end", "name,lat,lon*A,1,1*A,2,2*end"]) {
    equal(unpackSites(damaged), undefined);
  }
});

testWithFolder("too many sites, a bad row and a pattern's file are refused with the reason", async (folder) => {
  using handler = await open();
  Deno.writeTextFileSync(`${folder}/yagi.csv`, "azimuth,gain\n0,10\n180,-10\n");
  const many = `lat,lon\n${"36.5,-84.2\n".repeat(61)}`;
  const refusals = [
    [many, /number of sites .* is 61, and the server's limit is 60/],
    [SITES.replace(",30", ",tall"), /"sites.csv": line 3: .*"tall"/],
    [`lat,lon,pattern\n36.5,-84.2,${folder}/yagi.csv\n36.6,-84.2,\n`, /pattern|another file/],
  ];
  for (const path of ["/list/network", `/view/network?${RADIO}`]) {
    for (const [table, reason] of refusals) {
      const response = await post(handler, path, table);
      deepEqual([response.status, response.headers.get("hypso-option")], [400, "sites"]);
      match(await response.text(), reason);
    }
    const described = await post(handler, path, "lat,lon,pattern\n36.5,-84.2,omni\n36.6,-84.2,\n");
    match(described.headers.get("hypso-warnings") ?? await described.text(), /names no file/);
  }
  const places = "&at=36.5,-84.2".repeat(2);
  const sixty = `lat,lon\n${"36.5,-84.2\n".repeat(60)}`;
  match(await (await post(handler, `/network.json?${RADIO}${places}`, sixty)).text(), /number of sites is 62/);
  match(await (await post(handler, `/list/network?${RADIO}`, SITES)).text(), /none of the question's other options/);
});
