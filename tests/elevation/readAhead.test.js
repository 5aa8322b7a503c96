// Every job says what it will read before it reads, and not much more.
import { deepEqual, equal, ok } from "node:assert/strict";
import * as hypso from "../../mod.ts";
import { correctedGrid, withEachGrid } from "../../lib/elevation/correctedGrid.ts";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { boundsOfProjected, projectedGrid, unitsPerDegreeOf } from "../../lib/elevation/projectedGrid.ts";
import { sourceOfGrids } from "../../lib/elevation/surfaces.ts";
import { testWithFolder } from "../support/harness.js";
import { UTM } from "../support/utmTile.js";

const BLOCK = 16;
const SIDE = 1024;
const AT = "46.1,16.1";
const ENDS = { from: "46.02,16.02", to: "46.18,16.18" };
const BOUNDS = { west: 16.06, south: 46.06, east: 16.12, north: 46.12 };

/** Notes the blocks that are hinted at and read. A wait is the read of a block that was hinted at since the last one. */
class Recorder {
  hinted = new Set();
  read = new Set();
  unforeseen = new Set();
  waits = 0;
  #pending = new Set();

  grid(name, lattice, overviews) {
    const blocksOf = function* (firstColumn, columns, firstRow, rows) {
      for (let x = Math.floor(firstColumn / BLOCK); x * BLOCK < firstColumn + columns; x++) {
        for (let y = Math.floor(firstRow / BLOCK); y * BLOCK < firstRow + rows; y++) yield `${name} ${x},${y}`;
      }
    };
    const scale = SIDE / lattice.rows;
    const columnPart = (x, firstRow, rows) => {
      for (const block of blocksOf(x, 1, firstRow, rows)) this.#note(block);
      const across = Math.sin(x * scale / 40);
      return new Float32Array(rows).map((_, y) => 500 + 200 * across * Math.cos((firstRow + y) * scale / 50));
    };
    const expect = ({ firstColumn, firstRow, columns, rows }) => {
      ok(Math.min(firstColumn, firstRow) >= 0 && firstColumn + columns <= lattice.columns, "columns are inside");
      ok(Math.min(columns, rows) > 0 && firstRow + rows <= lattice.rows, "rows are inside");
      for (const block of blocksOf(firstColumn, columns, firstRow, rows)) {
        if (!this.hinted.has(block)) this.#pending.add(block);
        this.hinted.add(block);
      }
    };
    const column = (x) => columnPart(x, 0, lattice.rows);
    return { ...lattice, hasRim: true, overviews, columnPart, column, post: (x, y) => columnPart(x, y, 1)[0], expect };
  }

  #note(block) {
    if (this.#pending.has(block)) {
      this.waits++;
      this.#pending.clear();
    }
    this.read.add(block);
    if (!this.hinted.has(block)) this.unforeseen.add(block);
  }
}

function pyramid(recorder, name, west, south, span, columns = SIDE) {
  const latticeOf = (factor) => {
    const step = span / SIDE * factor;
    const size = { columns: columns / factor, rows: SIDE / factor };
    return { west: west + step / 2, south: south + step / 2, lonStep: step, latStep: step, ...size };
  };
  const overviews = [2, 4].map((factor) => recorder.grid(`${name}/${factor}`, latticeOf(factor)));
  return recorder.grid(name, latticeOf(1), overviews);
}

const sourceOf = (grid) => ({ ...sourceOfGrids([grid]), expect() {} });
const inDegrees = (recorder) => sourceOf(pyramid(recorder, "grid", 16, 46, 0.2));

const TERRAINS = {
  "one grid": (recorder) => hypso.openElevation(inDegrees(recorder)),
  "two tiles with filled voids": (recorder) =>
    hypso.openElevation([16, 16.1].map((west) => sourceOf(pyramid(recorder, west, west, 46, 0.2, SIDE / 2))), {
      fillVoids: true,
    }),
  "a corrected grid": (recorder) =>
    hypso.openElevation(
      withEachGrid(inDegrees(recorder), (grid) => correctedGrid(grid, () => () => {}, new LRUCache(1e9))),
    ),
  "a grid in UTM": (recorder) => {
    const system = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
    const units = unitsPerDegreeOf(system);
    const grid = pyramid(recorder, "utm", 573_000 / units, 5_093_000 / units, 25_600 / units);
    const posts = { system, grid, unitsPerDegree: units };
    return hypso.openElevation(sourceOf(projectedGrid(posts, boundsOfProjected(posts))));
  },
};

const sceneOf = (source, view, ...layers) => ({
  view: { bbox: Object.values(BOUNDS), size: 300, ...view },
  layers: [{ type: "terrain", source, style: "hillshade" }, ...layers],
});

const JOBS = {
  places: (terrain) => hypso.elevationsAt(terrain, [AT, ENDS.from, ENDS.to]),
  profile: (terrain) => hypso.profile(terrain, [ENDS.from, AT, "46.15,16.03"]),
  sight: (terrain) => hypso.lineOfSight(terrain, ENDS),
  link: (terrain) => hypso.radio(terrain, { at: ENDS.from, to: ENDS.to, frequency: 868 }),
  clearance: (terrain) =>
    hypso.clearance(terrain, [ENDS.from, ENDS.to], { altitude: 900, above: "sea", corridor: 400 }),
  viewshed: (terrain) => hypso.viewshed(terrain, { at: AT, radius: "3km" }),
  coverage: (terrain) => hypso.radio(terrain, { at: AT, radius: "1500m", frequency: 868, threads: 1 }),
  contours: (terrain) => hypso.contours(terrain, { interval: 200, bounds: BOUNDS }),
  crop: (terrain) => hypso.cropGrid(terrain, { bounds: BOUNDS }),
  extract: (terrain, folder) => hypso.extractToFile(terrain, `${folder}/a.tif`, { bounds: BOUNDS }),
  map: (terrain) => hypso.render(sceneOf(terrain)),
  "map with shadows"(terrain) {
    const { view, layers: [layer] } = sceneOf(terrain);
    return hypso.render({ view, layers: [{ ...layer, altitude: 10, shadows: true }] });
  },
  "avalanche map"(terrain) {
    const { view, layers: [layer] } = sceneOf(terrain);
    return hypso.render({ view, layers: [{ ...layer, style: "avalanche" }] }, { onWarning() {} });
  },
  "native map": (terrain) => hypso.render(sceneOf(terrain, { size: "native" })),
  "map of lines": (terrain) =>
    hypso.render(sceneOf(terrain, {}, { type: "contours", interval: 100 }, { type: "peaks" })),
  values: (terrain, folder) => hypso.renderToFile(sceneOf(terrain), `${folder}/b.tif`, { values: true }),
  tiles: (terrain, folder) => hypso.writeTiles(sceneOf(terrain), `${folder}/tiles`, { zoom: [12, 13] }),
};

for (const [name, open] of Object.entries(TERRAINS)) {
  testWithFolder(`every job on ${name} foresees its reads, all at once`, async (folder) => {
    const faults = [];
    for (const [job, run] of Object.entries(JOBS)) {
      const recorder = new Recorder();
      await run(await open(recorder), folder);
      const { hinted, read, unforeseen, waits } = recorder;
      if (unforeseen.size > 0) faults.push(`${job}: ${unforeseen.size} of ${read.size} blocks were not foreseen`);
      // Shadows must know the relief before they know how far to read.
      if (waits > (job === "map with shadows" ? 2 : 1) || waits === 0) faults.push(`${job}: ${waits} waits`);
      if (hinted.size > 2.5 * read.size + 8) faults.push(`${job}: ${hinted.size} blocks were hinted, for ${read.size}`);
    }
    deepEqual(faults, []);
  });
}

testWithFolder("a small map in colour asks only for overviews", async () => {
  const recorder = new Recorder();
  await hypso.render({
    view: { size: 100 },
    layers: [{ type: "terrain", source: await TERRAINS["one grid"](recorder) }],
  });
  equal(recorder.unforeseen.size, 0);
  deepEqual(new Set([...recorder.hinted].map((block) => block.split(" ")[0])), new Set(["grid/2", "grid/4"]));
});

testWithFolder("the range of a large grid with no overviews comes from the part in view", async () => {
  const recorder = new Recorder();
  const grid = recorder.grid("grid", { west: 16, south: 46, lonStep: 2e-4, latStep: 2e-4, columns: 4096, rows: 4096 });
  const source = await hypso.openElevation(sourceOf(grid));
  await hypso.render({ view: { bbox: Object.values(BOUNDS), size: 100 }, layers: [{ type: "terrain", source }] });
  equal(recorder.unforeseen.size, 0);
  ok(recorder.hinted.size < 0.02 * (4096 / BLOCK) ** 2);
});
