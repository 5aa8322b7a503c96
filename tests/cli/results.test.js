import { equal, match } from "node:assert/strict";
import { OMTerrain, openElevation, renderToFile } from "../../mod.ts";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

const SITE = ["--at", "36.586,-84.267", "--radius", "2km"];
const RESULTS = [
  ["received power in dBm", ["radio", "builtin:sample", ...SITE, "--frequency", 868]],
  ["the least heights to be seen, in metres", ["viewshed", "builtin:sample", ...SITE, "--result", "least-height"]],
  ["slope in degrees", ["render", "builtin:sample", "--style", "slope", "--values"]],
];

for (const [name, command] of RESULTS) {
  testWithFolder(`a GeoTIFF of ${name} is not read as ground from a folder`, async (cwd) => {
    const heightIn = (input) => hypso(["elevation", input, "--at", "36.59,-84.26"], { cwd });
    await hypsoOutput(["extract", "builtin:sample", "-o", "ground.tif"], { cwd });
    await hypsoOutput([...command, "-o", "a.tif"], { cwd });

    const { out, err } = await heightIn(".");
    equal(out, "721\n");
    match(err, new RegExp(`a.tif" holds ${name}.*left out`));
    match((await heightIn("a.tif")).err, /taken as heights/);
    match(
      (await hypso(["info", "a.tif"], { cwd })).out,
      new RegExp(`Holds +${name}\n +Values +[-\\d.]+ to [-\\d.]+\n`),
    );
  });
}

testWithFolder("a radio map narrower than its posts is refused", async (cwd) => {
  const { err } = await hypso(["radio", "builtin:sample", "--at", "36.6,-84.2", "--frequency", 868, "--radius", 30], {
    cwd,
  });
  match(err, /only 30 m.*no unit is metres/);
});

testWithFolder("slopes that a z factor has changed come with a warning", async (cwd) => {
  const { err } = await hypso([...RESULTS[2][1], "--z-factor", 3, "-o", "a.tif"], { cwd });
  match(err, /times the z factor/);
  const heard = [];
  const terrain = new OMTerrain(await openElevation("builtin:sample"), { style: "slope", zFactor: 3 });
  await renderToFile({ layers: [terrain] }, `${cwd}/b.tif`, { values: true, onWarning: (text) => heard.push(text) });
  match(heard.join(), /times the z factor/);
});
