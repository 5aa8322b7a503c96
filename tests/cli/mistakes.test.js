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
