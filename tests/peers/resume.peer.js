import { deepEqual, equal, match, ok } from "node:assert/strict";
import { listFiles } from "../../lib/io/files.ts";
import { writeTiles } from "../../mod.ts";
import { hypso, MOD, ROOT, testWithFolder } from "../support/harness.js";
import { contentsOf } from "../support/tiles.js";

const DTED = `${ROOT}/testdata/dted`;
const KINDS = ["", ".mbtiles", ".pmtiles"];

for (const kind of KINDS) {
  const args = (path) => ["tiles", DTED, "--zoom", "8-12", "--threads", "1", "-o", path];

  testWithFolder(
    `a killed run leaves nothing broken, and resumes to the same tiles (${kind || "folder"})`,
    async (folder) => {
      const [path, whole] = [`${folder}/out/killed${kind}`, `${folder}/whole${kind}`];
      Deno.mkdirSync(`${folder}/out`);
      await hypso(args(whole));
      const child = new Deno.Command(Deno.execPath(), { args: ["run", "-qA", MOD, ...args(path)] }).spawn();
      const bytesSoFar = () =>
        listFiles(`${folder}/out`).filter((file) => !file.endsWith("journal")).reduce(
          (sum, file) => sum + Deno.statSync(file).size,
          0,
        );
      while (bytesSoFar() < 3e6) await new Promise((resolve) => setTimeout(resolve, 5));
      child.kill("SIGKILL");
      ok(!(await child.status).success);
      if (kind) ok(!listFiles(`${folder}/out`).includes(path));
      else {for (const file of listFiles(path)) {
          deepEqual(Deno.readFileSync(file), Deno.readFileSync(file.replace(path, whole)));
        }}

      match((await hypso([...args(path), "--style", "slope", "--resume"])).err, /other inputs or options/);
      let first;
      const scene = { view: {}, layers: [{ type: "terrain", source: [DTED] }] };
      await writeTiles(scene, path, {
        zoom: [8, 12],
        resume: true,
        onProgress: (done) => first ??= done,
      });
      ok(first > 32, `it began again at tile ${first}`);
      deepEqual(await contentsOf(path), await contentsOf(whole));
      equal([...Deno.readDirSync(`${folder}/out`)].length, 1);
    },
  );
}
