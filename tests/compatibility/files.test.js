// Each folder of testdata/released holds files that a release wrote, by tests/tools/recordFiles.js.
import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { DTEDCoverageManager, elevationAt, mergeTiles, openElevation, render } from "../../mod.ts";
import { hypsoOutput, ROOT, testWithFolder } from "../support/harness.js";

const VERSIONS = ["0.1.0"];
const RELEASED = `${ROOT}/testdata/released`;
const SHARDS = ["shard-1.mbtiles", "shard-2.pmtiles", "shard-3"];

/** The bytes of each tile in a folder, by its path. */
function tilesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".png"));
  ok(paths.length > 0);
  return new Map(paths.map((path) => [path, Deno.readFileSync(`${folder}/${path}`)]));
}

testWithFolder("the files of every release are tried", () => {
  const folders = [...Deno.readDirSync(RELEASED)].filter(({ isDirectory }) => isDirectory);
  deepEqual(new Set(folders.map(({ name }) => name)), new Set(VERSIONS));
});

for (const version of VERSIONS) {
  const stored = (name) => `${RELEASED}/${version}/${name}`;

  testWithFolder(`a scene of ${version} gives the bytes of its picture`, async () => {
    deepEqual((await render(stored("scene.json"))).toPNG(), Deno.readFileSync(stored("scene.png")));
  });

  testWithFolder(`a coverage file of ${version} has its cells and no others`, async () => {
    const coverage = await DTEDCoverageManager.open({ coverageURL: stored("coverage.dat") });
    const cells = [0, 1, 2].map((level) => coverage.cells(level));
    deepEqual(cells, [[{ lat: 36, lon: -85 }, { lat: 36, lon: -84 }], [], []]);
  });

  testWithFolder(`an extract of ${version} has the heights and voids of its source`, async () => {
    const extract = await openElevation(stored("extract.tif"));
    const source = await openElevation(`${ROOT}/testdata/dted`);
    const postsPerDegree = 120;
    const posts = Array.from({ length: 16 }, (_, row) => 36.625 + row / postsPerDegree).flatMap((lat) =>
      Array.from({ length: 31 }, (_, column) => ({ lat, lon: -84.75 + column / postsPerDegree }))
    );
    const heightsOf = (grid) => posts.map((post) => elevationAt(grid, post, "nearest"));
    const heights = heightsOf(extract);
    ok(heights.some(Number.isNaN) && heights.some((height) => height > 0));
    deepEqual(heights, heightsOf(source));
  });

  testWithFolder(`shards of ${version}, one of each kind, merge into its whole set`, async (folder) => {
    await hypsoOutput(["merge", ...SHARDS.map(stored), "-o", `${folder}/merged`]);
    deepEqual(tilesIn(`${folder}/merged`), tilesIn(stored("whole")));
  });

  testWithFolder(`shards of ${version} do not merge while one is missing`, async (folder) => {
    for (const [i, missing] of SHARDS.entries()) {
      const others = SHARDS.filter((shard) => shard !== missing).map(stored);
      await rejects(mergeTiles(others, `${folder}/merged`), new RegExp(`without ${i + 1}\\b`));
    }
  });

  testWithFolder(`a whole set of ${version} opens with its description`, async (folder) => {
    const { written, tileJSON } = await mergeTiles([stored("whole")], `${folder}/copy.pmtiles`);
    equal(written, tilesIn(stored("whole")).size);
    const described = JSON.parse(Deno.readTextFileSync(stored("whole/tilejson.json")));
    for (const key of ["minzoom", "maxzoom", "bounds", "tileSize"]) deepEqual(tileJSON[key], described[key]);
  });
}
