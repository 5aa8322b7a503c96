import { deepEqual, equal, match } from "node:assert/strict";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

/** A track near a corner of the sample, whose middle is 36.5,-84.35. */
const TRACK = JSON.stringify({ type: "LineString", coordinates: [[-84.36, 36.49], [-84.34, 36.51]] });

testWithFolder("a sheet at a scale is centred on its track", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/track.geojson`, TRACK);
  const sheet = ["render", "builtin:sample", "track.geojson", "--paper", "A6", "--dpi", 50, "--scale", 50000];
  await hypsoOutput([...sheet, "-o", "found.png"], { cwd });
  await hypsoOutput([...sheet, "--center", "36.5,-84.35", "-o", "told.png"], { cwd });
  deepEqual(await Deno.readFile(`${cwd}/found.png`), await Deno.readFile(`${cwd}/told.png`));
});

testWithFolder("a scale that leaves the track out of a picture says where it is", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/track.geojson`, TRACK);
  const { code, err } = await hypso(["render", "builtin:sample", "track.geojson", "--size", 64, "--scale", 9000], {
    cwd,
  });
  equal(code, 0);
  match(err, /misses every shape; give a centre, such as 36.5,-84.35/);
});

const SITE = ["builtin:sample", "--at", "36.586,-84.267"];

for (const [name, ...more] of [["viewshed"], ["radio", "--frequency", 145]]) {
  testWithFolder(`${name} warns of a range that is mostly beyond the heights`, async () => {
    const run = (radius) => hypso([name, ...SITE, ...more, "--radius", radius, "--json"]);
    match((await run("25km")).err, /Much of the range has no heights.*--fill-sea/);
    // The sample ends 13 km to the west of the site.
    match((await run("14km")).err, /Part of the range has no heights/);
    equal((await run("12km")).err, "");
  });

  testWithFolder(`${name} warns if the range of one site in two passes the edge of the heights`, async () => {
    const { err } = await hypso([name, ...SITE, "--at", "36.6,-84.405", ...more, "--radius", "2km", "--json"]);
    match(err, /Part of the range has no heights/);
  });

  testWithFolder(`${name} says that its values take no options of a map`, async (cwd) => {
    const { err } = await hypso([name, ...SITE, ...more, "--radius", 900, "--paper", "A4", "-o", "a.tif"], { cwd });
    match(err, /does not use --paper/);
  });

  testWithFolder(`${name} with no place names the option for a table`, async () => {
    match((await hypso([name, "builtin:sample", ...more])).err, /--at LAT,LON, or --(sites|observers) FILE/);
  });
}

testWithFolder("-o is not taken as the value of the option before it", async () => {
  match((await hypso(["render", "--grid", "-o", "a.png"])).err, /--grid needs a value/);
});

testWithFolder("a clearance's PDF is a map, and a profile refuses a format that only maps have", async (cwd) => {
  await Deno.writeTextFile(`${cwd}/track.geojson`, TRACK);
  const inputs = ["builtin:sample", "track.geojson", "-o", "a.pdf"];
  match((await hypso(["profile", ...inputs.with(-1, "a.tif")], { cwd })).err, /that format is for maps/);
  await hypsoOutput(["clearance", ...inputs, "--altitude", 2000, "--above", "sea", "--size", 200], { cwd });
  match(await Deno.readTextFile(`${cwd}/a.pdf`), /^%PDF.*\/GEO/s);
});
