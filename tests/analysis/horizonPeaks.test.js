import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { describePeaks } from "../../lib/questions/horizon/words.ts";
import { horizon } from "../../mod.ts";
import { near, savedForms, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

/** On the equator, in metres. Places are given in posts, which are about 55 m apart. */
const POST = 55.5;
const POSTS_PER_DEGREE = 2000;
const place = (east, north, lon = 0) => ({ lat: north / POSTS_PER_DEGREE, lon: lon + east / POSTS_PER_DEGREE });
const cone = (east, north, height, slope = 0.5) => (x, y) => height - slope * POST * Math.hypot(x - east, y - north);

function landOf(shapes, lon = 0) {
  return gridOf([lon - 0.05, -0.05, lon + 0.05, 0.05], POSTS_PER_DEGREE, (lat, east) => {
    const [x, y] = [east - lon, lat].map((degrees) => Math.round(degrees * POSTS_PER_DEGREE));
    return Math.max(0, ...shapes.map((shape) => shape(x, y)));
  });
}

const HILLS = [cone(0, 40, 500), cone(0, 80, 400), cone(60, 0, 300)];
const look = (land, options) => horizon(land, { at: place(0, 0), radius: 5000, step: 90, ...options });
const named = (name, ...where) => ({ name, at: place(...where) });

Deno.test("names climb to their summits, and those that are not in sight are counted", async () => {
  const hole = (x, y) => Math.hypot(x + 50, y) < 3 ? NaN : 0;
  const names = [
    named("East", 61.4, 1),
    named("North", -2, 39),
    named("Behind", 0, 80),
    named("Far", 0, 4000),
    named("Void", -50, 0),
  ];
  const result = await look(landOf([...HILLS, hole]), { names });
  deepEqual(result.peaks.map(({ name, elevation }) => [name, elevation]), [["North", 500], ["East", 300]]);
  const [, east] = result.peaks;
  near(east.azimuth, 90, 1e-6);
  near(east.distance, 3339.6, 0.1);
  near(east.angle, Math.atan((298 - 6 / 7 * 3339.6 ** 2 / 12_742_000) / 3339.6) * 180 / Math.PI, 0.002);
  deepEqual(describePeaks(result), [
    "Peaks in sight: 2 of 5 (1 hidden, 1 out of range, 1 on ground with no heights)",
    "  North: 500 m, 2.21 km away at azimuth 0°, angle 12.68°",
    "  East: 300 m, 3.34 km away at azimuth 90°, angle 5.09°",
  ]);
  deepEqual(describePeaks(result, "m", 1).slice(1), [
    "  North: 500 m, 2.21 km away at azimuth 0°, angle 12.68°",
    "1 more in sight, lower in the view, which --json lists",
  ]);
});

Deno.test("a sector across north keeps only its own peaks, and the one underfoot is not listed", async () => {
  const names = [named("East", 60, 0), named("North", 0, 40), named("Here", 0, 0)];
  const { peaks, unseenPeaks } = await look(landOf(HILLS), { names, sector: [300, 60] });
  deepEqual([peaks.map(({ name }) => name), unseenPeaks.outOfRange], [["North"], 2]);
});

Deno.test("a name never moves to a neighbouring peak", async () => {
  const land = landOf([cone(0, 40, 500), cone(3, 40, 470, 2)]);
  const heightsOf = async (...names) =>
    (await look(land, { names })).peaks.map(({ elevation }) => Math.round(elevation));
  deepEqual(await heightsOf(named("Beyond a col", 3.3, 40)), [470]);
  deepEqual(await heightsOf(named("On the flank", 0, 34)), [334]);
  deepEqual(await heightsOf(named("Shoulder", 0, 37), named("Main", 0, 39)), [500, 417]);
});

Deno.test("a rounded top is in sight from below, but not from behind a ridge that just covers it", async () => {
  const dome = (x, y) => 600 - 4 * (x * x + (y - 40) ** 2);
  const names = [named("Dome", 0, 40)];
  equal((await look(landOf([dome]), { names })).peaks[0].elevation, 600);
  const broad = (x, y) => 600 - 1.5 * (x * x + (y - 40) ** 2);
  equal((await look(landOf([broad]), { names })).unseenPeaks.hidden, 1);
  const ridge = (_, y) => y === 20 ? 310 : 0;
  equal((await look(landOf([dome, ridge]), { names })).unseenPeaks.hidden, 1);
});

Deno.test("with no names, the prominent summits in sight are ranked, also across the dateline", async () => {
  for (const lon of [0, 179.99]) {
    const { peaks, unseenPeaks } = await look(landOf([...HILLS, cone(-30, 0, 20)], lon), { at: place(0, 0, lon) });
    deepEqual(peaks.map(({ elevation, prominence }) => [elevation, prominence]), [[500, 500], [300, 300]]);
    near(peaks[1].azimuth, 90, 1e-6);
    ok(Math.abs(peaks[1].lon) <= 180);
    equal(unseenPeaks, undefined);
    const names = [named("East", 61, 0, lon && lon - 360)];
    equal((await look(landOf(HILLS, lon), { at: place(0, 0, lon), names })).peaks[0].elevation, 300);
  }
});

Deno.test("a summit that hides a higher one just behind it is found at a wide radius too", async () => {
  const land = gridOf([-0.02, -0.2, 0.02, 0.02], POSTS_PER_DEGREE, (lat, lon) => {
    const [x, y] = [lon, lat].map((degrees) => Math.round(degrees * POSTS_PER_DEGREE));
    return Math.max(0, cone(0, 0, 600, 1)(x, y), cone(0, 10, 605, 1)(x, y));
  });
  for (const radius of [25_000, 60_000]) {
    const { peaks } = await look(land, { at: place(0, -360), radius });
    deepEqual(peaks.map(({ elevation }) => elevation), [600], `within ${radius} m`);
  }
});

testWithFolder("names are read from tables as people save them, and from OpenStreetMap's points", async (folder) => {
  const land = landOf(HILLS);
  const read = async (file, content) => {
    await Deno.writeFile(
      `${folder}/${file}`,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    const warnings = [];
    const { peaks } = await look(land, { names: `${folder}/${file}`, onWarning: (text) => warnings.push(text) });
    return { names: peaks.map(({ name }) => name), warnings };
  };
  for (const [form, bytes] of Object.entries(savedForms("Peak;Lat;Lon\nGroßhorn;0,02;0,0\n"))) {
    deepEqual((await read("a.csv", bytes)).names, ["Großhorn"], form);
  }
  const point = (coordinates, properties) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates },
    properties,
  });
  const features = [
    point([0.03, 0], { "@id": "node/2" }),
    point([0, 0.02], { "@id": "node/1", name: "Horn", ele: "9" }),
  ];
  const { names, warnings } = await read("a.geojson", JSON.stringify({ type: "FeatureCollection", features }));
  deepEqual(names, ["Horn", undefined]);
  match(warnings.join(), /"ele".*heights come from the terrain/);
  match((await read("b.csv", "name,lat,lon\n,0.02,0\n")).warnings.join(), /names no peak/);
  await rejects(read("c.geojson", '{"type":"FeatureCollection","features":[]}'), /c\.geojson/);
});
