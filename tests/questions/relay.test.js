import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { sitesNamed } from "../../lib/questions/network/relayNames.ts";
import { network, radio } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypsoOutput, near, testWithFolder } from "../support/harness.js";
import { gridOf, metersPerDegree } from "../support/terrain.js";

const POSTS_PER_DEGREE = 400;
const bump = (offset, width) => Math.exp(-((offset / width) ** 2));
/** An uneven ridge between the sites, with lesser hills on each side. */
const ridge = gridOf(
  [-0.03, -0.02, 0.03, 0.02],
  POSTS_PER_DEGREE,
  (lat, lon) => 100 + (300 + 120 * Math.sin(lat * 310)) * bump(lon, 0.005) + 30 * Math.sin(lat * 500 + lon * 700),
);
const WEST = { name: "West, upper", at: [0.004, -0.024], height: 8, power: 33, gain: 3, sensitivity: -88 };
const EAST = { name: "East end", at: [-0.006, 0.022], height: 15, power: 20, gain: 0, sensitivity: -105 };
const RELAY_RADIO = { power: 27, gain: 2, sensitivity: -100 };
const ASKED = { sites: [WEST, EAST], frequency: 869, ...RELAY_RADIO, relay: "West, upper,East end", threads: 1 };

/** The weakest of four single links. */
async function weakestAt({ lat, lon }, height, options = {}) {
  const relay = { at: [lat, lon], height, ...RELAY_RADIO };
  const margins = [];
  for (const [from, to] of [WEST, EAST].flatMap((site) => [[site, relay], [relay, site]])) {
    const sending = { at: from.at, height: from.height, power: from.power, gain: from.gain };
    const receiving = { to: to.at, targetHeight: to.height, targetGain: to.gain, sensitivity: to.sensitivity };
    margins.push((await radio(ridge, { frequency: 869, ...sending, ...receiving, ...options })).margin);
  }
  return Math.min(...margins);
}

function polygonOf(west, south, east, north) {
  const ring = [[west, south], [east, south], [east, north], [west, north], [west, south]];
  return JSON.stringify({ type: "Polygon", coordinates: [ring] });
}

Deno.test("the best relay is the one that trying every post finds, and each has the margin of its single links", async () => {
  const { relays, relaySearch } = await network(ridge, ASKED);
  const margins = [];
  for (let column = -12; column <= 12; column++) {
    for (let row = -8; row <= 8; row++) {
      margins.push(await weakestAt({ lat: row / POSTS_PER_DEGREE, lon: column / POSTS_PER_DEGREE }, 10));
    }
  }
  near(relays[0].margin, Math.max(...margins), 1e-6);
  const { east, north } = metersPerDegree(0);
  const working = margins.filter((margin) => margin >= 0).length * east * north / POSTS_PER_DEGREE ** 2 / 1e6;
  near(relaySearch.area.working, working, 0.15 * working);

  ok(relays.length > 1);
  for (const [rank, relay] of relays.entries()) {
    near(relay.margin, await weakestAt(relay, 10), 1e-6);
    equal(relay.links.length, 4);
    for (const better of relays.slice(0, rank)) {
      ok(better.margin >= relay.margin);
      ok(Math.hypot((better.lat - relay.lat) * north, (better.lon - relay.lon) * east) > 1000);
    }
  }
});

testWithFolder("polygons bound a search, and where no place works the mast that is offered does", async (folder) => {
  const within = `${folder}/land.geojson`;
  save(within, polygonOf(0.001, -0.011, 0.004, 0.011));
  const { relays, relaySearch } = await network(ridge, { ...ASKED, within });
  deepEqual(relays, []);
  const { nearest, mast } = relaySearch;
  near(nearest.margin, await weakestAt(nearest, 10), 1e-6);
  equal(mast.lon, 0.0025);
  ok(await weakestAt(mast, mast.height) >= 0);
  ok(await weakestAt(mast, mast.height - 1) < 0);
});

testWithFolder("a search with nowhere to look is refused", async (folder) => {
  const within = `${folder}/land.geojson`;
  await rejects(network(ridge, { ...ASKED, radius: "1km" }), /within 1 km of each of its sites; give a larger/);
  save(within, polygonOf(0.1, 0.1, 0.11, 0.11));
  await rejects(network(ridge, { ...ASKED, within }), /no land with heights in ".*land.geojson"/);
  save(within, JSON.stringify({ type: "Point", coordinates: [0, 0] }));
  await rejects(network(ridge, { ...ASKED, within }), /it has no polygon/);
});

Deno.test("a relay is not put under water, nor given the sites' aimed antenna", async () => {
  const lake = gridOf([-0.03, -0.02, 0.03, 0.02], POSTS_PER_DEGREE, (_, lon) => Math.abs(lon) < 0.016 ? 5 : 12);
  const aimed = { beamWidth: 90, bearing: 90, gain: 9 };
  const { relays, relaySearch } = await network(lake, { ...ASKED, ...aimed, waterLevel: 10, relayHeight: 60 });
  ok(relays.length > 0 && relays.every(({ elevation }) => elevation === 12));
  equal(relaySearch.radio.gain, 0);
  const link = relays[0].links.find(({ from }) => from === EAST.name);
  const turn = (link.azimuth - 90 + 540) % 360 - 180;
  const offBeam = Math.min(25, 12 * (turn / 90) ** 2);
  near(link.margin + link.loss, EAST.power - offBeam - RELAY_RADIO.sensitivity, 0.01);
});

testWithFolder("the words and the features give the relays, or say that there is none", async (folder) => {
  save(`${folder}/sites.csv`, 'name,lat,lon\n"Mill, old",36.6,-84.25\nRelay 1,36.59,-84.22\n');
  const job = ["network", "builtin:sample", "--sites", `${folder}/sites.csv`, "--frequency", "869", "--radius", "3km"];
  const ask = (...more) => hypsoOutput([...job, "--relay", "mill, old, Relay 1", ...more]);
  const words = await ask("-o", `${folder}/out.geojson`);
  match(words, /A relay can join "Mill, old" and Relay 1\./);
  match(words, /within 3 km of each of these sites/);
  match(words, /Assumed of the relay: a mast of 10 m, 30 dBm, 0 dBi all round/);
  const [, lat, lon] = words.match(/New relay 1: ([\d.]+),([-\d.]+),/);
  const { features } = JSON.parse(Deno.readTextFileSync(`${folder}/out.geojson`));
  const point = features.find(({ properties }) => properties.name === "New relay 1");
  deepEqual(point.geometry.coordinates.slice(0, 2), [+lon, +lat]);
  const lines = features.filter(({ properties }) => properties.to === "New relay 1");
  deepEqual(lines.map(({ properties }) => properties.from), ["Mill, old", "Relay 1"]);
  equal(Math.min(...lines.map(({ properties }) => properties.margin)), point.properties.margin);
  const none = await ask("--sensitivity", "-20", "--clutter", "forest");
  match(none, /No place was found .* short\nNo mast of up to 100 m would do/);
  match(none, /a mast of 10 m in forest clutter/);
});

Deno.test("the names after --relay may hold commas and spaces, and a doubt or an unknown one is refused", () => {
  const names = ["A", "B", "A,B", "La Massana", "Hill, north", "Sant Julià"];
  deepEqual(sitesNamed(["A,B"], names), [0, 1]);
  deepEqual(sitesNamed(["A,B", "La Massana"], names), [2, 3]);
  deepEqual(sitesNamed(['la massana, "Hill,north",Sant Julia\u0300'], names), [3, 4, 5]);
  throws(() => sitesNamed(["A,B,La Massana"], names), /may mean .*; give each name separately/);
  throws(() => sitesNamed(["A,Ordino,B"], names), /no site is named "Ordino"; the sites are "A", "B", "A,B", "La /);
  throws(() => sitesNamed(["A,A"], names), /"A" is named twice/);
  throws(() => sitesNamed(["Hill, north"], names), /at least two/);
});

Deno.test("a void between the sites leaves the relay unknown, and a site on one is named", async () => {
  const split = gridOf([-0.03, -0.02, 0.03, 0.02], POSTS_PER_DEGREE, (_, lon) => Math.abs(lon) < 0.003 ? NaN : 100);
  const { relays, relaySearch } = await network(split, ASKED);
  deepEqual(relays, []);
  equal(relaySearch.area.unknown, relaySearch.area.searched);
  equal(relaySearch.tallestMast, undefined);
  await rejects(network(split, { ...ASKED, sites: [WEST, { ...EAST, at: [0, 0] }], onWarning() {} }), /"East end"/);
});

testWithFolder("a relay's place is printed in the grid of --crs, and then in degrees", async (cwd) => {
  save(`${cwd}/a.csv`, "name,easting,northing\nOne,207000,4054000\nTwo,208000,4054500\n");
  const inGrid = ["builtin:sample", "--crs", "EPSG:32617"];
  const asked = ["--sites", "a.csv", "--frequency", "450", "--relay", "One,Two", "--radius", "1500"];
  const out = await hypsoOutput(["network", ...inGrid, ...asked], { cwd });
  const [, pair, lat, lon] = out.match(/Relay 1: (\S+) \((\S+),(\S+)\), on ground/);
  const typedAgain = await hypsoOutput(["elevation", ...inGrid, "--at", pair, "--json"], { cwd });
  const [place] = [JSON.parse(typedAgain)].flat();
  near(place.lat, Number(lat), 1e-7);
  near(place.lon, Number(lon), 1e-7);
});

Deno.test("places on land come before stronger ones at sea, and a taller mast is sought on land", async () => {
  // The sites face each other across a strait, whose middle has the shortest links.
  const strait = gridOf([-0.03, -0.02, 0.03, 0.02], POSTS_PER_DEGREE, (_, lon) => Math.abs(lon) > 0.021 ? 3 : 0);
  const sites = [{ name: "A", at: [0, -0.025] }, { name: "B", at: [0, 0.025] }];
  const asked = { sites, frequency: 869, height: 10, power: 20, relay: "A,B", threads: 1 };
  const { relays } = await network(strait, { ...asked, sensitivity: -120 });
  deepEqual(relays.map(({ elevation }) => Math.round(elevation)), [3, 3, 3, 3, 3]);

  const mixed = (await network(strait, { ...asked, sensitivity: -120.01 + relays[0].margin })).relays;
  near(mixed[0].elevation, 3, 0.01);
  equal(mixed.at(-1).elevation, 0);
  ok(mixed.at(-1).margin > mixed[0].margin);

  const { nearest, mast } = (await network(strait, { ...asked, relayHeight: 1, sensitivity: -88 })).relaySearch;
  for (const { lon } of [nearest, mast]) ok(Math.abs(lon) > 0.021, String(lon));
});
