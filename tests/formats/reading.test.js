import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { elevationAt, openElevation, render } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, near, ROOT, testWithFolder } from "../support/harness.js";

const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const IN_CELL = "36.5,-84.5";
/** The middle post of a row of three. */
const MIDDLE = "10.05,20.15";
const PLACE = "ncols 3\nnrows 1\nxllcorner 20\nyllcorner 10\ncellsize 0.1\n";
const saveRow = (path, values) => save(path, `${PLACE}nodata_value -1\n${values}`);

async function read(inputs, options, at = MIDDLE) {
  const warnings = [];
  const terrain = await openElevation(inputs, { ...options, onWarning: (text) => warnings.push(text) });
  return { terrain, height: elevationAt(terrain, at), said: warnings.join("\n") };
}

testWithFolder("an input's own options apply to it alone, and a recipe opens the same terrain", async (folder) => {
  const grid = saveRow(`${folder}/a.asc`, "1000 1000 1000");
  const { terrain, height, said } = await read([{ path: CELL, sourceUnit: "ft" }, grid]);
  deepEqual([height, said], [1000, ""]);
  deepEqual(terrain.metadata.decisions.map(({ unit }) => unit.from), ["--source-unit", "assumed"]);
  const { inputs, options } = structuredClone(terrain.recipe);
  near(elevationAt(await openElevation(inputs, options), IN_CELL), 1384 * 0.3048, 0.001);
});

testWithFolder("the command line names an input by its path or its name", async (folder) => {
  const grid = saveRow(`${folder}/a.asc`, "1000 1000 1000");
  const other = saveRow(`${folder}/b.asc`, "-1 -1 -1");
  const ask = (value) => hypso(["elevation", grid, other, "--at", MIDDLE, "--source-unit", value]);
  for (const name of [grid, "a.asc"]) match((await ask(`${name}=ft`)).out, /304\.8/);
  match((await ask("b.asc=ft")).out, /1,?000/);
  match((await ask("c.asc=ft")).err, /"c.asc": it is not an input/);
  match((await hypso(["info", "builtin:sample", "--source-unit", "ft"])).out, /ft, from --source-unit/);
});

testWithFolder("a scene's input has options, and its path starts from the scene", async (folder) => {
  saveRow(`${folder}/a.asc`, "1000 2000 3000");
  const draw = async (keys) => {
    const scene = { view: { size: 30 }, layers: [{ type: "terrain", style: "terrarium", ...keys }] };
    return (await render(save(`${folder}/scene.json`, JSON.stringify(scene)))).data;
  };
  const inFeet = await draw({ source: "a.asc", sourceUnit: "ft" });
  deepEqual(await draw({ source: [{ path: "a.asc", sourceUnit: "ft" }] }), inFeet);
  await rejects(draw({ source: { path: "a.asc", sourceUnits: "ft" } }), /sourceUnit/);
});

testWithFolder("an option that changes nothing, or moves a file, is reported", async (folder) => {
  match((await read(CELL, { sourceCrs: "EPSG:4267" })).said, /--source-crs changes nothing: DTED/);
  match((await read(CELL, { sourceUnit: "m" })).said, /--source-unit changes nothing/);
  match((await read(await openElevation(CELL), { sourceUnit: "ft" })).said, /already open/);
  const grid = saveRow(`${folder}/a.asc`, "1 1 1");
  equal((await read(grid, { sourceCrs: "EPSG:32633" })).said, "");
  save(`${folder}/a.prj`, "EPSG:32632");
  const { terrain, said } = await read(grid, { sourceCrs: "EPSG:32633" });
  match(said, /moves ".*a.asc" from .*32632.* to .*32633/);
  match(terrain.metadata.decisions[0].crs.value, /zone 33N/);
  match((await read(grid, { sourceCrs: "EPSG:32632" })).said, /changes nothing/);
  await rejects(read(grid, { sourceCrs: "nonsense" }), { name: "OptionError" });
});

testWithFolder("openElevation fills voids, and refuses what it cannot use", async (folder) => {
  const grid = saveRow(`${folder}/a.asc`, "10 -1 30");
  near((await read(grid, { fillVoids: true })).height, 20, 1e-4);
  for (const options of [{ sourceUnit: "furlong" }, { sourceAbove: "moon" }, { sourceunit: "ft" }]) {
    await rejects(openElevation(grid, options), { name: "OptionError" });
  }
  await rejects(openElevation(new Uint8Array(9)), { name: "OptionError", message: /bytes/ });
});

testWithFolder("voids that are not declared are voids, and a real trench is not", async (folder) => {
  for (const [value, sourceUnit] of [[-9999], [-9999, "ft"], [-32768, "ft"], [-24985]]) {
    const { height, said } = await read(saveRow(`${folder}/a.asc`, `5 ${value} 5`), { sourceUnit });
    equal(height, NaN);
    match(said, /taken as voids/);
  }
  const { height, said } = await read(saveRow(`${folder}/a.asc`, "-9950 -9999 -10040"));
  near(height, -9999, 0.01);
  equal(said, "");
});

testWithFolder("a .bil's nodata may be spelt with either sign", async (folder) => {
  for (const [noData, type] of [[65535, ""], [55537, ""], [-9999, "pixeltype unsignedint"]]) {
    save(`${folder}/a.hdr`, `${PLACE}byteorder I\nnbits 16\nnodata ${noData}\n${type}`);
    const { height, said } = await read(save(`${folder}/a.bil`, new Uint8Array(Uint16Array.of(5, noData, 5).buffer)));
    deepEqual([height, said], [NaN, ""]);
  }
});

testWithFolder("classes are left out of a folder, and refused by name", async (folder) => {
  saveRow(`${folder}/ground.asc`, "500 500 500");
  const cover = saveRow(`${folder}/cover.asc`, "10 10 10");
  save(`${cover}.aux.xml`, "<PAMDataset><CategoryNames><Category>Trees</Category></CategoryNames></PAMDataset>");
  const { height, said } = await read(folder);
  equal(height, 500);
  match(said, /cover.asc" holds classes.*left out/);
  await rejects(openElevation(cover), { name: "DataError", message: /holds classes/ });
});

testWithFolder("a raster that is also in a folder keeps its own options, in either order", async (folder) => {
  const named = { path: saveRow(`${folder}/a.asc`, "1000 1000 1000"), sourceUnit: "ft" };
  for (const around of [folder, `${folder}/.`, { path: folder, sourceUnit: "m" }]) {
    for (const inputs of [[named, around], [around, named]]) near((await read(inputs)).height, 304.8, 0.001);
  }
  const inFeet = { path: folder, sourceUnit: "ft" };
  const { height, said } = await read([inFeet, named.path]);
  near(height, 304.8, 0.001);
  equal(said, "");
  const { out } = await hypso(["elevation", folder, "--at", MIDDLE, "--source-unit", "a.asc=ft"]);
  match(out, /304\.8/);
});

testWithFolder("a command that answers and then draws gives each warning once", async (folder) => {
  const job = ["viewshed", CELL, "--at", IN_CELL, "--radius", "3km", "--size", "40", "-o", `${folder}/seen.png`];
  const { err } = await hypso([...job, "--source-unit", "m"]);
  equal(err.match(/changes nothing/g).length, 1);
});

testWithFolder("a cell with options that a folder also holds is reported, and a scene is named", async (folder) => {
  const { said } = await read([{ path: CELL, sourceUnit: "ft" }, `${ROOT}/testdata/dted/w085`]);
  match(said, /n36.dt0" is also in another input/);
  await rejects(read(save(`${folder}/scene.json`, '{"layers":[]}')), /or a scene/);
});
