import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import png from "imagescript/png/node.js";
import { assertSnapshot, comparePNGs, SnapshotError } from "../../lib/snapshot/testing.ts";
import { Canvas, decodeImage } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, ROOT, run, testWithFolder } from "../support/harness.js";

const sceneOf = (x) =>
  JSON.stringify({
    view: { size: [40, 30] },
    layers: [{ type: "rect", x, y: 5, width: 10, height: 10, fillColor: "red", lineWidth: 0 }],
  });
const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

function greyWith(...pixels) {
  const canvas = new Canvas(10, 10);
  canvas.clear("#808080");
  for (const [x, y, color] of pixels) canvas.setPixel(x, y, color);
  return canvas;
}

Deno.test("a comparison says how many pixels differ, by how much and where", async () => {
  const [golden, changed] = [greyWith().toPNG(), greyWith([2, 3, "#828080"], [7, 5, "#80808000"]).toPNG()];
  const { outcome, message, diff } = await comparePNGs(golden, changed);
  deepEqual([outcome, message], ["pixels", "2 pixels differ (2%), by up to 255 of 255, within x 2-7 and y 3-5"]);
  deepEqual([diff.getPixel(2, 3), diff.getPixel(0, 0)], [0xffff00c8, 0xffe0e0e0]);
  const passes = async (tolerance) => (await comparePNGs(golden, changed, tolerance)).passed;
  deepEqual([await passes({ channel: 2 }), await passes({ pixels: 1 }), await passes({ channel: 2, pixels: 1 })], [
    false,
    false,
    true,
  ]);
});

Deno.test("another encoding, another size and a broken golden image are told apart", async () => {
  const canvas = greyWith();
  const other = png.encode(new Uint8Array(canvas.data), { width: 10, height: 10, channels: 4, level: 1 });
  const outcomes = [other, new Canvas(9, 10).toPNG(), new Uint8Array(3)].map((golden) =>
    comparePNGs(golden, canvas.toPNG())
  );
  deepEqual((await Promise.all(outcomes)).map(({ outcome, passed }) => [outcome, passed]), [["encoding", false], [
    "size",
    false,
  ], ["unreadable", false]]);
  await rejects(
    assertSnapshot(canvas, other),
    (error) => error instanceof SnapshotError && /same pixels, other encoding/.test(error.message),
  );
  await assertSnapshot(canvas, other, { tolerance: {} });
});

testWithFolder("snapshot fails on a missing or changed picture, and updates only what differs", async (folder) => {
  const snapshot = (...options) => hypso(["snapshot", folder, ...options]);
  for (const name of ["a", "b"]) save(`${folder}/${name}.json`, sceneOf(5));
  save(`${folder}/route.json`, `{"type":"Point","coordinates":[0,0]}`);
  const missing = await snapshot();
  deepEqual([missing.code, missing.out.match(/there is no golden image/g).length], [1, 2]);
  match((await snapshot("--update")).out, /0 passed, 0 failed, 2 updated/);
  deepEqual([(await snapshot()).code, namesIn(folder)], [0, ["a.json", "a.png", "b.json", "b.png", "route.json"]]);

  const [golden, written] = [Deno.readFileSync(`${folder}/a.png`), Deno.statSync(`${folder}/b.png`).mtime];
  save(`${folder}/a.json`, sceneOf(6));
  save(`${folder}/old.png`, golden);
  const failed = await snapshot();
  match(failed.out, /FAILED +a: 20 pixels differ.*x 5-15 and y 5-14\nok +b\n.*\n1 passed, 1 failed\n$/);
  match(failed.err, /"old.png" has no scene/);
  deepEqual([failed.code, Deno.readFileSync(`${folder}/a.png`)], [1, golden]);
  equal((await decodeImage(`${folder}/a.actual.png`)).getPixel(15, 5), 0xffff0000);
  equal((await decodeImage(`${folder}/a.diff.png`)).getPixel(15, 5), 0xffff00c8);
  deepEqual([
    (await snapshot("--filter", "b")).code,
    (await snapshot("--filter", "z")).code,
    (await snapshot("--tolerance-pixels", 20)).code,
  ], [0, 1, 0]);
  match((await snapshot("--update")).out, /1 passed, 0 failed, 1 updated/);
  deepEqual([Deno.statSync(`${folder}/b.png`).mtime, namesIn(folder).length], [written, 6]);

  save(`${folder}/a.json`, "{");
  match((await snapshot()).out, /FAILED +a: Cannot read scene.*\nok +b/);
});

testWithFolder("snapshotTests registers a folder, through projections too", async (folder) => {
  save(`${folder}/golden/a.json`, sceneOf(5));
  const testing = new URL("../../lib/snapshot/testing.ts", import.meta.url);
  save(
    `${folder}/my.test.js`,
    `import { snapshotTests } from "${testing}"; snapshotTests("golden", { projections: ["utm", "llxy"] });`,
  );
  const test = (...args) =>
    run(Deno.execPath(), ["test", "-RW", "--no-check", "--config", `${ROOT}/deno.json`, "my.test.js", ...args], {
      cwd: folder,
    });
  match((await test()).out, /1 passed \| 2 failed/);
  equal((await test("--", "--update")).code, 0);
  match((await test()).out, /3 passed \| 0 failed/);
  deepEqual(namesIn(`${folder}/golden`), ["a.json", "a.llxy.png", "a.utm.png"]);
  save(`${folder}/golden/gone.png`, "");
  ok((await test()).out.includes("makes gone.png"));
});

testWithFolder("a failed assertion names the pictures that it left, or says how to get them", async (folder) => {
  save(`${folder}/a.png`, greyWith().toPNG());
  await rejects(assertSnapshot(greyWith([1, 1, "red"]), `${folder}/a.png`), /See ".*a.actual.png" and ".*a.diff.png"/);
  const testing = new URL("../../lib/snapshot/testing.ts", import.meta.url);
  save(
    `${folder}/check.js`,
    `import { assertSnapshot } from "${testing}"; await assertSnapshot(Deno.readFileSync("a.png"), "b.png");`,
  );
  const { err } = await run(Deno.execPath(), ["run", "-R", "--config", `${ROOT}/deno.json`, "check.js"], {
    cwd: folder,
  });
  match(err, /no golden image. To see it, run deno test -RW,/);
});
