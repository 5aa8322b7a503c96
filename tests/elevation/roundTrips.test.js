// Jobs on a remote COG: how often they wait for the server, and what a server does meanwhile.
import { equal, ok } from "node:assert/strict";
import * as hypso from "../../mod.ts";
import { faultyServer } from "../support/faultyServer.js";
import { testWithFolder } from "../support/harness.js";

const SIDE = 1024;
const AT = "46.5,16.5";
const ENDS = { from: "46.1,16.1", to: "46.9,16.9" };
/** Long enough that requests which are sent together are all open at once. */
const DELAY = 120;

async function cogIn(folder) {
  const data = new Float32Array(SIDE * SIDE).map((_, i) =>
    500 + 200 * Math.sin(i % SIDE / 40) * Math.cos(i / SIDE / 50)
  );
  const lattice = { west: 16, south: 46, lonStep: 1 / SIDE, latStep: 1 / SIDE, columns: SIDE, rows: SIDE };
  await hypso.extractToFile(new hypso.OMGrid({ ...lattice, data }), `${folder}/dem.tif`);
  return Deno.readFileSync(`${folder}/dem.tif`);
}

const JOBS = {
  places: (terrain) => hypso.elevationsAt(terrain, [AT, ENDS.from, ENDS.to]),
  sight: (terrain) => hypso.lineOfSight(terrain, ENDS),
  clearance: (terrain) => hypso.clearance(terrain, [ENDS.from, ENDS.to], { altitude: 900, above: "sea" }),
  viewshed: (terrain) => hypso.viewshed(terrain, { at: AT, radius: "25km" }),
  coverage: (terrain) => hypso.radio(terrain, { at: AT, radius: "3km", frequency: 868, threads: 1 }),
  contours: (terrain) => hypso.contours(terrain, { interval: 300 }),
  map: (source) => hypso.render({ view: { size: 600 }, layers: [{ type: "terrain", source }] }),
  tiles: (source, folder) =>
    hypso.writeTiles({ layers: [{ type: "terrain", source }] }, `${folder}/t`, { zoom: [8, 9] }),
};

testWithFolder("each job on a remote COG takes a few round trips", async (folder) => {
  await using server = await faultyServer({ "/dem.tif": await cogIn(folder) }, [{ delay: DELAY }]);
  const trips = {};
  for (const [name, run] of Object.entries(JOBS)) {
    await run(await hypso.openElevation(`${server.url}/dem.tif`, { cache: `${folder}/${name}` }), folder);
    trips[name] = (await server.log()).filter(({ atOnce }) => atOnce === 1).length;
  }
  ok(Object.values(trips).every((count) => count >= 2 && count <= 4), JSON.stringify(trips));
});

testWithFolder("a server answers while downloads stall", async (folder) => {
  const files = { "/dem.tif": await cogIn(folder) };
  await using server = await faultyServer(files);
  const layers = [{ type: "terrain", source: `${server.url}/dem.tif`, style: "hillshade", cache: `${folder}/cache` }];
  const handler = await hypso.createTileHandler({ layers }, { threads: 1 });
  const get = (path) => handler(new Request(`http://localhost/${path}`));
  try {
    const expected = hypso.elevationAt(await hypso.openElevation(`${folder}/dem.tif`), "46.1,16.1");
    const heightAt = async (place) => (await (await get(`elevation?at=${place}`)).json()).elevation;
    equal(await heightAt("46.1,16.1"), Math.round(expected * 100) / 100);
    const refusal = await get("elevation?at=nowhere");
    equal(`${refusal.status} ${refusal.headers.get("hypso-option")}`, "400 at");
    equal((await get("14/8924/5821.png")).status, 200);

    await server.set({ faults: [{ silent: true, times: 2 }] });
    await server.log();
    let answered = 0;
    for (const path of ["elevation?at=46.9,16.1", "14/8961/5770.png"]) get(path).then(() => answered++);
    for (let stalled = 0; stalled < 2;) stalled += (await server.log()).length;
    const replies = await Promise.all(["14/8925/5821.png", "tilejson.json", "elevation?at=46.11,16.11"].map(get));
    equal(replies.map(({ status }) => status).join(), "200,200,200");
    equal(answered, 0);
  } finally {
    handler.close();
  }
});
