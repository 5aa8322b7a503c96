// Does one of each kind of job with the library, and lists what came of it. It runs on both Deno and Node.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const AT = "36.6,-84.25";
const ENDS = { from: "36.5,-84.35", to: "36.65,-84.15" };

const digestOf = (content) => createHash("sha256").update(content).digest("hex");
const terrainOf = (source) => ({ view: { size: 120 }, layers: [{ type: "terrain", source }] });

/** `data` is a copy of testdata with cells.zip added, and `out` a folder that does not exist yet. */
export async function doEveryJob(hypso, testing, data, out) {
  mkdirSync(out);
  const hills = await hypso.openElevation(`${data}/dted`);
  const answers = {
    ...await readInputs(hypso, data),
    ...await askQuestions(hypso, hills, data),
    ...await serve(hypso, data),
    ...await fail(hypso, hills, data, out),
  };
  await writeOutputs(hypso, hills, data, out);
  await testing.assertSnapshot(`${data}/golden/style-relief.json`, `${data}/golden/style-relief.png`);
  for (const entry of readdirSync(out, { recursive: true, withFileTypes: true }).filter((each) => each.isFile())) {
    const path = `${entry.parentPath}/${entry.name}`;
    answers[path.slice(out.length).replaceAll("\\", "/")] = digestOf(readFileSync(path));
  }
  return JSON.parse(JSON.stringify(answers));
}

async function readInputs(hypso, data) {
  const heights = {};
  for (const name of ["dted/w085/n36.dt0", "dted", "world.tif", "cells.zip"]) {
    heights[name] = hypso.elevationAt(await hypso.openElevation(`${data}/${name}`), AT);
  }
  const card = await hypso.decodeImage(`${data}/card.png`);
  const jpeg = await hypso.decodeImage(await hypso.encodeImage(card, "jpeg"));
  return { heights, jpeg: digestOf(jpeg.data), geoid: await hypso.loadGeoid().then((geoid) => typeof geoid) };
}

async function askQuestions(hypso, hills, data) {
  const route = await hypso.readRoute(`${data}/route.gpx`);
  return {
    route,
    profile: hypso.profile(hills, [ENDS.from, ENDS.to]),
    sight: hypso.lineOfSight(hills, ENDS),
    viewshed: (await hypso.viewshed(hills, { at: AT, height: 30, radius: "10km" })).summary,
    clearance: await hypso.clearance(hills, [ENDS.from, ENDS.to], { altitude: 900, above: "sea" }),
    link: await hypso.radio(hills, { at: AT, to: ENDS.to, frequency: 868 }),
    coverage: (await hypso.radio(hills, { at: AT, radius: "5km", frequency: 868, threads: 2 })).summary,
  };
}

async function serve(hypso, data) {
  using handler = await hypso.createTileHandler(terrainOf(`${data}/dted`), { threads: 1 });
  const replies = {};
  for (const path of ["10/272/400.png", "leaflet.css", "viewer/signals.js", `viewshed.tif?at=${AT}&radius=5km`]) {
    const response = await handler(new Request(`http://localhost/${path}`));
    replies[path] = [response.status, digestOf(await response.bytes())];
  }
  return { replies };
}

async function fail(hypso, hills, data, out) {
  const messageOf = (promise) => promise.then(() => "no error", ({ message }) => message.replaceAll(out, "OUT"));
  copyFileSync(`${data}/world.tif`, `${out}/input.tif`);
  return {
    missing: await messageOf(hypso.openElevation(`${out}/none.dt1`)),
    noFolder: await messageOf(hypso.extractToFile(hills, `${out}/none/a.tif`)),
    overInput: await messageOf(hypso.renderToFile(terrainOf(`${out}/input.tif`), `${out}/input.tif`)),
  };
}

async function writeOutputs(hypso, hills, data, out) {
  const scene = terrainOf(`${data}/dted`);
  for (const extension of ["png", "jpg", "webp", "tif", "pdf", "kmz"]) {
    await hypso.renderToFile(scene, `${out}/map.${extension}`, { threads: 2 });
  }
  await hypso.extractToFile(hills, `${out}/heights.tif`);
  const utm = { view: { projection: "utm", size: 120 }, layers: [{ type: "terrain", source: "heights.tif" }] };
  writeFileSync(`${out}/scene.json`, JSON.stringify({ ...utm, layers: [...utm.layers, { type: "coastlines" }] }));
  await hypso.renderToFile(`${out}/scene.json`, `${out}/scene.png`);
  await hypso.writeDTED(`${data}/dted`, `${out}/cells`, { level: 0 });
  await hypso.writeFeatures(hypso.contours(hills, { interval: 500 }).features, `${out}/contours.geojson`);
  await hypso.writeTiles(scene, `${out}/tiles.pmtiles`, { zoom: [6, 7] });
  await hypso.writeTiles(scene, `${out}/tiles`, { zoom: [6, 6] });
}
