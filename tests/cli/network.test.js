import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { parseByteSize } from "../../lib/base/networkOptions.ts";
import { missingCell } from "../../lib/elevation/heights.ts";
import { listFiles } from "../../lib/io/files.ts";
import { JobWorker } from "../../lib/io/JobWorker.ts";
import { asOneRun } from "../../lib/io/runs.ts";
import { createTileHandler, elevationAt, openElevation, render } from "../../mod.ts";
import { makeCell, save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { hypso, hypsoOutput, output, testWithFolder } from "../support/harness.js";

const FILES = { "/n10.dt0": makeCell({ height: (lat, lon) => 3 * lat + lon }) };

Deno.test("sizes are read as people write them", () => {
  const sizes = { "2GB": 2e9, "500 mb": 5e8, "1,5G": 1.5e9, "1.5KiB": 1536, "0": 0, "12B": 12 };
  for (const [text, bytes] of Object.entries(sizes)) equal(parseByteSize(text), bytes);
  for (const text of ["", "GB", "-1MB", "1,500MB", "2 gallons", "1..2"]) equal(parseByteSize(text), undefined, text);
});

Deno.test("a missing cell is named by its south-west corner", async () => {
  const sample = await openElevation("builtin:sample");
  equal(missingCell(sample, { lat: -0.5, lon: -70.2 }), "cell S01W071 is missing, and copernicus:30 has it");
  match(missingCell(sample, { lat: 90, lon: 180 }), /^cell N89W180 /);
  match(missingCell(sample, { lat: 36.01, lon: -84.99 }), /^that part of cell N36W085 /);
  const recipe = { inputs: [{ path: "copernicus:30" }] };
  equal(missingCell({ footprints: [], recipe }, { lat: 45, lon: 7 }), "cell N45E007 is missing");
});

Deno.test("options that no input can use are reported, and impossible ones are refused", async () => {
  const useless = {
    cache: "c",
    offline: true,
    maxDownload: 0,
    mirror: "http://127.0.0.1",
    followUrls: true,
    sourceZoom: 0,
    sourceEncoding: "terrarium",
  };
  for (const [key, value] of Object.entries(useless)) {
    const warnings = [];
    await openElevation("builtin:sample", { [key]: value, onWarning: (text) => warnings.push(text) });
    match(warnings.join(), /has no effect on "builtin:sample"/, key);
    await rejects(openElevation("builtin:sample", { [key]: -1 }), { name: "OptionError" });
  }
  await openElevation("builtin:sample", { outline: true, error: 1 });
});

testWithFolder("the cache is in the usual folder, or else under the current one, and can be cleared", async (cwd) => {
  await using server = await faultyServer(FILES);
  // Deno's own cache would move with the home folder.
  const { denoDir } = JSON.parse(await output(Deno.execPath(), ["info", "--json"], { cwd }));
  const env = { DENO_DIR: denoDir, HOME: `${cwd}/home`, LOCALAPPDATA: `${cwd}/home`, XDG_CACHE_HOME: "relative" };
  const job = ["render", `${server.url}/n10.dt0?key=SECRET`, "--size", "300x600", "--threads", 2, "-o", "a.png"];
  const { err } = await hypso(job, { cwd, env, flags: ["-RWN"] });
  equal(err.match(/Downloads are kept in "\.hypso-cache"/g)?.length, 1, err);
  ok(listFiles(`${cwd}/.hypso-cache`).length > 0);

  const installed = { cwd, env, flags: ["-RWN", "--allow-env=HOME,XDG_CACHE_HOME,LOCALAPPDATA"] };
  equal((await hypso(job, installed)).code, 0);
  const { folder, bytes, urls, limit } = JSON.parse((await hypso(["cache", "--json"], installed)).out);
  ok(folder.startsWith(`${cwd}/home`) && bytes >= FILES["/n10.dt0"].length && urls > 0 && limit === 5e9);
  for (const path of listFiles(folder)) ok(!(path + Deno.readTextFileSync(path)).includes("SECRET"));
  const cleared = await hypsoOutput(["cache", "--clear", "--limit", "1GB", "--json"], { cwd, env });
  deepEqual(JSON.parse(cleared), { folder, bytes: 0, urls: 0, indexes: 0, limit: 1e9 });
});

testWithFolder("a job's options reach every layer and thread, and come before a scene's", async (cwd) => {
  await using server = await faultyServer(FILES);
  const layer = { type: "contours", interval: 50, source: `${server.url}/n10.dt0`, cache: "own", offline: false };
  const scene = `${cwd}/maps/a.json`;
  save(scene, JSON.stringify({ view: { size: [200, 600] }, layers: [{ type: "group", layers: [layer] }] }));
  const { data } = await render(scene);
  Deno.renameSync(`${cwd}/maps/own`, `${cwd}/moved`);
  await server.log();
  deepEqual((await render(scene, { cache: `${cwd}/moved`, offline: true, threads: 2 })).data, data);
  for (const name of ["a.png", "a.pdf", "a.kmz"]) {
    await hypsoOutput(["render", scene, "--cache", "moved", "--offline", "--threads", 2, "-o", name], { cwd });
  }
  await hypsoOutput(["tiles", scene, "--cache", "moved", "--offline", "--zoom", "8", "--threads", 2, "-o", "t"], {
    cwd,
  });
  deepEqual(await server.log(), []);
  deepEqual(listFiles(`${cwd}/maps`), [scene]);
});

testWithFolder(
  "a server keeps to its options of the network, shows none, and takes none from a request",
  async (cwd) => {
    await using server = await faultyServer(FILES);
    const cache = `${cwd}/private`;
    const scene = { layers: [{ type: "terrain", source: `${server.url}/n10.dt0` }] };
    await render(scene, { cache });
    await server.log();
    const handler = await createTileHandler(scene, { cache, offline: true, threads: 1 });
    const ask = (path) => handler(new Request(`http://127.0.0.1${path}`));
    try {
      for (const path of ["/viewshed.json", "/viewshed.png", "/view/viewshed"]) {
        const reply = await ask(`${path}?at=10.5,20.5&radius=5km`);
        const text = await reply.text();
        ok(reply.ok && !text.includes("private"), text.slice(0, 200));
      }
      for (
        const option of ["cache", "offline", "max-download", "mirror", "follow-urls", "source-zoom", "source-encoding"]
      ) {
        equal((await ask(`/elevation?at=10.5,20.5&${option}=1`)).status, 400, option);
        equal((await ask(`/viewshed.json?at=10.5,20.5&radius=5km&${option}=1`)).status, 400, option);
      }
      deepEqual(await server.log(), []);
    } finally {
      await handler.close();
    }
  },
);

testWithFolder(
  "a worker reads the version that its parent found, though the file has since changed",
  (cache) =>
    asOneRun(async () => {
      await using server = await faultyServer(FILES);
      const source = `${server.url}/n10.dt0`;
      const terrain = await openElevation(source, { cache });
      const height = elevationAt(terrain, { lat: 10.5, lon: 20.5 });
      await server.set({ files: { "/n10.dt0": makeCell({ height: () => 7 }) } });
      const url = `${cache}/work.js`;
      save(
        url,
        `
    import { offerToParent } from "${import.meta.resolve("../../lib/io/JobWorker.ts")}";
    import { elevationAt, openElevation } from "${import.meta.resolve("../../mod.ts")}";
    const prepare = ({ source, cache }) => async (place) => elevationAt(await openElevation(source, { cache }), place);
    offerToParent({ name: "height", prepare, buffersOf: () => [] });`,
      );
      using workers = JobWorker.start({ url: pathToFileURL(url).href, name: "height" }, { source, cache }, 1);
      equal(await workers[0].run({ lat: 10.5, lon: 20.5 }), height);
      equal(elevationAt(terrain, { lat: 10.5, lon: 20.5 }), 3 * 10.5 + 20.5);
    }),
);
