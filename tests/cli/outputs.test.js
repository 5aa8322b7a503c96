import { deepEqual, equal, match, ok } from "node:assert/strict";
import { render } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, hypsoOutput, ROOT, testWithFolder } from "../support/harness.js";

const DTED = `${ROOT}/testdata/dted`;
const PLAIN = { view: { size: [10, 10], bbox: [0, 0, 1, 1] }, background: "red", layers: [] };
const PNG = (await render(PLAIN)).toPNG();
const drawing = (source) =>
  JSON.stringify({ view: { size: 20 }, layers: [{ type: "image", source, bbox: [0, 0, 1, 1] }] });

const FILES = {
  "map.png": PNG,
  "scene.json": drawing("map.png"),
  "points.csv": "lat,lon\n36.6,-84.25\n",
  "notes.txt": "my notes",
  "dted/w080/n43.dt0": "a cell",
  "golden/a.json": JSON.stringify(PLAIN),
  "golden/b.json": JSON.stringify(PLAIN),
  "own/a.png": PNG,
  "own/a.json": drawing("a.png"),
};

for (
  const [spared, command, message] of [
    ["map.png", "render scene.json", /also an input/],
    ["points.csv", "elevation builtin:sample --points points.csv -o points.csv", /also an input/],
    ["dted/w080/n43.dt0", "coverage dted --summary dted/w080/n43.dt0", /named like a cell/],
    ["notes.txt", "coverage dted --summary notes.txt", /not a coverage summary/],
    ["map.png", "coverage dted --summary ./new.png -o new.png", /both the summary and the map/],
    ["golden/b.json", "snapshot golden --filter a --report golden/b.json", /name it .html/],
    ["notes.txt", "snapshot golden --report notes.txt", /not a report/],
    ["own/a.png", "snapshot own --update", /FAILED.*also an input/],
  ]
) {
  testWithFolder(`${command} is refused`, async (cwd) => {
    for (const [name, content] of Object.entries(FILES)) save(`${cwd}/${name}`, content);
    const before = Deno.readFileSync(`${cwd}/${spared}`);
    const { code, out, err } = await hypso(command.split(" "), { cwd });
    match(out + err, message);
    ok(code > 0);
    deepEqual(Deno.readFileSync(`${cwd}/${spared}`), before);
  });
}

testWithFolder(
  "an extract into its input folder is pointed out, and not fed to the same command again",
  async (cwd) => {
    Deno.mkdirSync(`${cwd}/dem`);
    await hypsoOutput(["extract", "builtin:sample", "--sample-factor", 8, "-o", "dem/a.tif"], { cwd });
    const command = ["extract", "dem", "--sample-factor", 2, "-o", "dem/b.tif"];
    const first = await hypso(command, { cwd });
    const second = await hypso(command, { cwd });
    deepEqual([first.code, second.code], [0, 2]);
    match(first.err, /warning: "dem\/b.tif" is in the input folder "dem"/);
    match(second.err, /also an input; write outside the input folder "dem"/);
  },
);

testWithFolder("snapshot --update replaces a golden image that another scene has drawn", async (cwd) => {
  save(`${cwd}/a.json`, drawing("b.png"));
  save(`${cwd}/b.json`, JSON.stringify({ ...PLAIN, background: "blue" }));
  save(`${cwd}/b.png`, PNG);
  match(await hypsoOutput(["snapshot", ".", "--update", "--report", "report.html"], { cwd }), /2 updated/);
});

testWithFolder("tiles are written again into their own folder", async (cwd) => {
  for (const folder of ["out", "out/"]) {
    await hypsoOutput(["tiles", "builtin:sample", "--zoom", 5, "-o", folder], { cwd });
  }
  equal(JSON.parse(Deno.readTextFileSync(`${cwd}/out/tilejson.json`)).maxzoom, 5);
});

testWithFolder("coverage still prints its scan when the summary cannot be written", async (cwd) => {
  const { code, out, err } = await hypso(["coverage", DTED, "--summary", "no/coverage.dat"], { cwd });
  equal(code, 1);
  match(out, /Level 0 +\d+ cell/);
  match(err, /its folder does not exist/);
});
