import { equal, match } from "node:assert/strict";
import { Canvas } from "../../mod.ts";
import config from "../../deno.json" with { type: "json" };
import { save } from "../support/cells.js";
import { ROOT, run, testWithFolder } from "../support/harness.js";

const TESTING = new URL(`../../${config.exports["./testing"]}`, import.meta.url);
const SCENE = JSON.stringify({ view: { size: [10, 10] }, layers: [{ type: "point", x: -50, y: -50 }] });
const WHOLE_FOLDER = `snapshotTests("golden");`;

function asserting(path) {
  return `Deno.test("by hand", () => assertSnapshot(${SCENE}, ${path}));`;
}

/** Runs test files on a folder that has a scene with its picture, and own.png, which has no scene. */
function runTests(folder, files, flags = []) {
  save(`${folder}/golden/a.json`, SCENE);
  for (const name of ["a", "own"]) save(`${folder}/golden/${name}.png`, new Canvas(10, 10).toPNG());
  for (const [name, body] of Object.entries(files)) {
    save(`${folder}/${name}`, `import { assertSnapshot, snapshotTests } from "${TESTING}";\n${body}`);
  }
  const args = ["test", "-R", "--no-check", "--config", `${ROOT}/deno.json`, ...flags, "."];
  return run(Deno.execPath(), args, { cwd: folder });
}

const CLAIMED = {
  "after snapshotTests, as in the manual": { files: { "a.test.js": WHOLE_FOLDER + asserting(`"golden/own.png"`) } },
  "under a computed name": { files: { "a.test.js": WHOLE_FOLDER + asserting(`"./golden/own" + ".png"`) } },
  "in another test file": {
    files: { "a.test.js": WHOLE_FOLDER, "more/b_test.js": asserting(`"golden/own.png"`) },
  },
  "in a test that a filter skips": {
    files: { "a.test.js": WHOLE_FOLDER + asserting(`"golden/own.png"`) },
    flags: ["--filter", "golden"],
  },
};

for (const [where, { files, flags }] of Object.entries(CLAIMED)) {
  testWithFolder(`a picture that assertSnapshot checks ${where} is no orphan`, async (folder) => {
    const { code, out, err } = await runTests(folder, files, flags);
    match(out, /every golden image has a scene \.\.\. ok/, out + err);
    equal(code, 0, out + err);
  });
}

testWithFolder("a picture that nothing checks is an orphan beside one that is checked", async (folder) => {
  save(`${folder}/golden/wn.png`, "");
  const { code, out } = await runTests(folder, { "a.test.js": WHOLE_FOLDER + asserting(`"golden/own.png"`) });
  match(out, /No scene in "golden" makes wn\.png, and no test names them/);
  equal(code, 1);
});
