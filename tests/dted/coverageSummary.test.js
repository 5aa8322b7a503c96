import { deepEqual, equal, match, ok } from "node:assert/strict";
import { DTEDCoverageManager } from "../../mod.ts";
import { save } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

/** Opens the coverage of one cell, which must succeed, and gives the last warning. */
async function scanInto(folder, coverageFile) {
  save(`${folder}/dted/w080/n43.dt0`, "");
  let warning;
  const onWarning = (message) => warning = message;
  const coverage = await DTEDCoverageManager.open({ paths: [`${folder}/dted`], coverageFile, onWarning });
  ok(coverage.has(0, 43.5, -79.5));
  return warning;
}

for (
  const [name, bytes] of Object.entries({
    "notes.txt": new TextEncoder().encode("my notes"),
    "N00E000.hgt": new Uint8Array(2 * 121 * 121),
    "zeros.raw": new Uint8Array(200_000),
  })
) {
  testWithFolder(`a scan does not replace ${name}`, async (folder) => {
    const path = save(`${folder}/${name}`, bytes);
    match(await scanInto(folder, path), /not saved: .* another kind of file/);
    deepEqual(Deno.readFileSync(path), bytes);
  });
}

testWithFolder("a scan replaces a summary that was cut short", async (folder) => {
  const path = save(`${folder}/coverage.dat`, new Uint8Array(1000));
  await scanInto(folder, path);
  equal(Deno.statSync(path).size, 194_400);
});

testWithFolder("a scan that cannot be saved is still returned", async (folder) => {
  match(await scanInto(folder, `${folder}/no/coverage.dat`), /not saved.*its folder does not exist/);
});
