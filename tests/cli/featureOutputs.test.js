import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { readText } from "../../lib/io/files.ts";
import { profileFeatures } from "../../lib/questions/profile/outputs.ts";
import * as library from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, hypsoOutput, near, testWithFolder } from "../support/harness.js";

const { contours, elevationAt, extractToFile, fillVoids, openElevation, writeDTED, writeFeatures, writeKML } = library;
const sample = await openElevation("builtin:sample");

async function made(cwd, words, name) {
  const [command, ...rest] = words.split(" ");
  await hypsoOutput([command, "builtin:sample", ...rest, "-o", name], { cwd });
  return Deno.readTextFileSync(`${cwd}/${name}`);
}

testWithFolder("contours are named tracks at their heights, and their GeoJSON has nothing added", async (cwd) => {
  const { features } = contours(sample, { interval: "3000ft" });
  const [json, gpx, csv] = await Promise.all(
    ["a.geojson", "a.gpx", "a.csv"].map((name) => made(cwd, "contours --interval 3000ft", name)),
  );
  const lines = features.map((feature) => JSON.stringify(feature)).join(",\n");
  equal(json, `{"type":"FeatureCollection","features":[\n${lines}\n]}\n`);
  equal(gpx.match(/<trk><name>3000 ft</g).length, features.length);
  const rows = features.flatMap(({ geometry }, i) =>
    geometry.coordinates.map(([lon, lat]) => `${lat},${lon},914.4,${i + 1}\n`)
  );
  equal(csv, `lat,lon,altitude AMSL (m),line\n${rows.join("")}`);
});

testWithFolder("points stand in metres above the sea, whatever the answer's unit", async (cwd) => {
  save(`${cwd}/a.csv`, "Name,lat,lon,above\nMast,36.6,-84.25,ground\nFar,0,0,\n");
  const [mast, far] = JSON.parse(await made(cwd, "elevation --points a.csv --unit ft", "a.geojson")).features;
  const meters = elevationAt(sample, { lat: 36.6, lon: -84.25 });
  near(mast.geometry.coordinates[2], meters, 0.01);
  near(mast.properties.elevation, meters / 0.3048, 0.01);
  deepEqual([mast.properties.name, mast.properties.above, mast.properties.above_2], ["Mast", "sea", "ground"]);
  deepEqual([far.geometry.coordinates, far.properties.elevation], [[0, 0], null]);
  equal((await hypso(["elevation", "builtin:sample", "--at", "0,0", "--json", "-o", "a.gpx"], { cwd })).code, 2);
});

testWithFolder("a profile gives the ground and the line of sight", async (cwd) => {
  const words = "profile --from 36.5,-84.3 --to 36.6,-84.2 --from-height 30";
  const { features } = JSON.parse(await made(cwd, words, "a.geojson"));
  const [ground, ray] = features.map(({ geometry }) => geometry.coordinates[0][0][2]);
  near(ground, elevationAt(sample, { lat: 36.5, lon: -84.3 }), 0.01);
  near(ray - ground, 30, 0.011);
});

Deno.test("a profile's line breaks at voids and at pauses", () => {
  const points = [[0, 5], [1, NaN], [2, 6], [3, 7], [3, 8], [4, 9]]
    .map(([distance, elevation], lon) => ({ distance, elevation, lon, lat: 0 }));
  const parts = profileFeatures(points)[0].geometry.coordinates;
  deepEqual(parts.map((part) => part.map((position) => position[2])), [[5, 5], [6, 7], [8, 9]]);
});

testWithFolder("the library replaces no file that its source was opened from", async (folder) => {
  const path = `${folder}/a.tif`;
  await extractToFile(sample, path, { sampleFactor: 8 });
  const before = Deno.readFileSync(path);
  for (const input of [path, folder]) {
    const source = await openElevation(input);
    for (const each of [source, fillVoids(source), await openElevation([source, sample])]) {
      await rejects(extractToFile(each, `${folder}/./a.tif`, { sampleFactor: 2 }), /also an input/);
    }
  }
  deepEqual(Deno.readFileSync(path), before);
  await extractToFile(sample, path, { sampleFactor: 16 });
  ok(Deno.statSync(path).size < before.length);

  const cells = `${folder}/cells`;
  await writeDTED(sample, cells, { level: 0 });
  const inFeet = await openElevation(cells, { sourceUnit: "ft" });
  await rejects(writeDTED(inFeet, cells, { level: 0, overwrite: true }), /also an input/);
});

testWithFolder("features that are read as they are written do not replace their file", async (folder) => {
  const path = `${folder}/a.kml`;
  save(path, "old");
  function* features() {
    yield { geometry: null, properties: { name: readText(path, 100) } };
  }
  for (const write of [writeKML, writeFeatures]) await rejects(write(features(), path), /also an input/);
  await writeFeatures([...features()], path);
  match(Deno.readTextFileSync(path), /<name>old</);
});
