import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { openElevation, radio, viewshed } from "../../mod.ts";
import { save } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const hills = await openElevation("builtin:sample");
const at = "36.586,-84.267";
const MAP = { frequency: 900, radius: 1200, threads: 1 };
const LINK = { frequency: 900, at, to: "36.6,-84.17" };

async function warningsOf(question, options) {
  const heard = [];
  await question(hills, { ...options, onWarning: (each) => heard.push(each) });
  return heard.join("\n");
}

Deno.test("a site's own value, a doubtful power and a loss in dBd are reported", async () => {
  const observers = [{ at, height: 9 }, { at }];
  match(await warningsOf(viewshed, { radius: 1000, height: 5, observers }), /^The height 5 is not used at 1 of 2/);
  const heard = await warningsOf(radio, { ...MAP, power: "5W", sites: [{ at, power: 100 }] });
  match(heard, /"100W".*\nThe power 5W is not used/);
  await rejects(radio(hills, { ...LINK, cableLoss: "3dBd" }), { option: "cableLoss", message: /a loss in dB/ });
});

testWithFolder("neither a default nor the same value in another unit is said to be overridden", async (folder) => {
  const sites = `${folder}/sites.csv`;
  save(sites, `lat,lon,height,power\n${at},25,2kW\n`);
  equal(await warningsOf(radio, { ...MAP, sites }), "");
  equal(await warningsOf(radio, { ...MAP, sites: [{ at, power: "1W" }], power: 30 }), "");
  const listed = await radio(hills, { ...MAP, sites: [{ at, height: 25, power: "2kW" }] });
  deepEqual([...(await radio(hills, { ...MAP, sites })).data], [...listed.data]);
});

Deno.test("a site's other keys, and threads on a link, get a warning", async () => {
  equal(await warningsOf(radio, { ...MAP, sites: [{ at, id: 1 }, { at, id: 2 }] }), '"id" in sites is not used');
  equal(await warningsOf(radio, { ...LINK, threads: 2 }), "A link does not use threads");
});

Deno.test("a call must be either a link or a map", async () => {
  await rejects(radio(hills, { ...LINK, radius: 900 }), /A link does not use radius/);
  await rejects(radio(hills, { ...LINK, at: [at, "36.5,-84.2"] }), /one transmitter/);
  await rejects(radio(hills, { at, frequency: 900 }), /needs radius, or to/);
});

Deno.test("radio takes the forms that flags do, and stops at a signal", async () => {
  const typed = { at: "36.586N 84.267W", frequency: "0.9GHz", time: "90%", bearing: "80", beamWidth: "60" };
  const plain = { at: [36.586, -84.267], time: 90, bearing: 80, beamWidth: 60 };
  equal((await radio(hills, { ...LINK, ...typed })).margin, (await radio(hills, { ...LINK, ...plain })).margin);
  await rejects(radio(hills, { ...LINK, signal: AbortSignal.abort() }), { name: "AbortError" });
  const stop = new AbortController();
  const stopping = { signal: stop.signal, onProgress: () => stop.abort() };
  await rejects(radio(hills, { ...MAP, at, ...stopping }), { name: "AbortError" });
});
