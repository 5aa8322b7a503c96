// Runs the examples of the README and the manual as they are written. Needs bash and GNU Parallel.
import { equal, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { allPages, readPage } from "../docs/pages.js";
import { runPage } from "../docs/runPage.js";
import { ROOT, testWithFolder } from "../support/harness.js";

for (const page of allPages()) {
  testWithFolder(`the examples in ${page} run, and give the output and pictures that it shows`, async (folder) => {
    const { outputs, pictures } = await runPage(page, readPage(page), folder);
    const advice = `run deno task docs ${page}`;
    for (const { block, printed } of outputs) equal(block.body, printed, `line ${block.line}: ${advice}\n${printed}`);
    for (const [path, bytes] of pictures) {
      ok(Buffer.from(bytes).equals(Deno.readFileSync(`${ROOT}/${path}`)), `${path} differs: ${advice}`);
    }
  });
}
