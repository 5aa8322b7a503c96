// A large cell that is shown post for post is read in strips. Every picture must equal the one drawn from its cache.
import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { openElevation, render, renderToFile } from "../../mod.ts";
import { sameBytes } from "../../lib/base/bytes.ts";
import { join, makeParts, save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

/** At this latitude a level 2 cell has only 601 columns. */
const CELL = { lat: 80, lon: 20, level: 2 };
const hills = (_lat, _lon, column, row) => Math.round(300 * Math.sin(column / 17) * Math.cos(row / 41) + row / 9);

/** A source's cells, with a count of the columns that were read past their cache, or with no way to do that. */
function watched(source, { hasStrips }) {
  const seen = { columns: 0 };
  const copies = new Map();
  const copyOf = (cell) => {
    const { west, south, lonStep, latStep, columns, rows } = cell;
    const readOnce = (posts) => (seen.columns += posts.columns, cell.readOnce(posts));
    const column = (index) => cell.column(index);
    return { west, south, lonStep, latStep, columns, rows, column, ...hasStrips && { readOnce } };
  };
  const gridsIn = (area) =>
    source.gridsIn(area).map((cell) => copies.get(cell) ?? copies.set(cell, copyOf(cell)).get(cell));
  return { seen, source: { footprints: source.footprints, gridsIn } };
}

/** Draws a file both ways, and gives how many columns were read in strips. */
async function compare(folder, terrain, { name, style, view, background, ...options }) {
  const ways = [true, false].map((hasStrips) => watched(terrain, { hasStrips }));
  const files = [];
  for (const { source } of ways) {
    const scene = { view: { size: "native", ...view }, background, layers: [{ type: "terrain", source, style }] };
    if (name) await renderToFile(scene, `${folder}/${name}`, options);
    files.push(name ? Deno.readFileSync(`${folder}/${name}`) : (await render(scene, { bandHeight: 4096 })).data);
  }
  ok(sameBytes(...files), `${name} in the style ${style}`);
  return ways[0].seen.columns;
}

const JOBS = [
  { name: "a.png", style: "hillshade" },
  { name: "a.tif", style: "hillshade", values: true },
  { name: "a.tif", style: "slope", values: true },
  { name: "a.tif", style: "color", values: true },
  // Relief looks for the sea, in posts beyond each block.
  { style: "relief" },
];

testWithFolder("a large cell gives the same pictures and values from strips as from its cache", async (folder) => {
  const coast = (...place) => Math.max(0, hills(...place));
  const terrain = await openElevation(saveCell(folder, { ...CELL, height: coast }));
  for (const job of JOBS) {
    const columns = await compare(folder, terrain, job);
    ok(columns >= 601 && columns < 660, `${job.style} read ${columns} columns in strips`);
  }
  const bbox = [20.01, 80.004, 20.995, 80.99];
  for (const job of JOBS.slice(0, 2)) ok(await compare(folder, terrain, { ...job, view: { bbox } }) > 0);
});

testWithFolder("voids, missing columns and a neighbour leave a large cell's pictures as they are", async (folder) => {
  const holed = (lat, lon, column, row) => column === 590 && row === 7 ? NaN : hills(lat, lon, column, row);
  const { headers, records } = makeParts({ ...CELL, height: holed });
  const whole = save(`${folder}/whole.dt2`, join(headers, records));
  const partial = save(`${folder}/partial.dt2`, join(headers, records.slice(100, 500)));
  for (const path of [whole, partial]) {
    const terrain = await openElevation(path, { onWarning() {} });
    for (const job of JOBS.slice(0, 2)) ok(await compare(folder, terrain, job) > 0);
    for (const background of ["white", "red"]) ok(await compare(folder, terrain, { ...JOBS[0], background }) > 0);
  }
  const pair = await openElevation([whole, saveCell(folder, { ...CELL, lon: 21, height: hills })]);
  const bbox = [20, 80, 20.995, 81];
  equal(await compare(folder, pair, { ...JOBS[1], view: { bbox } }), 0);
});

testWithFolder(
  "a damaged column of a large cell leaves no picture, and a sound cell reports progress",
  async (folder) => {
    const { headers, records } = makeParts({ ...CELL, height: hills });
    const sceneOf = (source) => ({
      view: { size: "native" },
      layers: [{ type: "terrain", source, style: "hillshade" }],
    });
    const sound = save(`${folder}/in/sound.dt2`, join(headers, records));
    records[600][100] ^= 1;
    const damaged = save(`${folder}/in/damaged.dt2`, join(headers, records));
    for (const { name, values } of JOBS.slice(0, 2)) {
      await rejects(renderToFile(sceneOf(damaged), `${folder}/${name}`, { values }), /column 600 has checksum/);
      deepEqual([...Deno.readDirSync(folder)].map((entry) => entry.name), ["in"]);
      const heard = [];
      await renderToFile(sceneOf(sound), `${folder}/in/${name}`, { values, onProgress: (done) => heard.push(done) });
      deepEqual(heard, heard.toSorted((a, b) => a - b));
      equal(heard.at(-1), 3601);
    }
  },
);
