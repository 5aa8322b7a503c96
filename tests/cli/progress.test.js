import { deepEqual, equal, match, ok } from "node:assert/strict";
import { listenForHeartbeats } from "../../lib/base/listeners.ts";
import { ProgressMeter } from "../../lib/cli/ProgressMeter.ts";
import { parsePoints } from "../../lib/formats/csv/points.ts";
import { cropGrid, openElevation } from "../../mod.ts";
import { MOD, ROOT, testWithFolder } from "../support/harness.js";

function meterOn({ isRedrawn }) {
  const [clock, lines] = [{ time: 0 }, []];
  return {
    clock,
    lines,
    meter: new ProgressMeter({ isRedrawn, now: () => clock.time, show: (line) => lines.push(line) }),
  };
}

Deno.test("a log gets a line after two seconds, and then every five", () => {
  const { meter, clock, lines } = meterOn({ isRedrawn: false });
  const onProgress = meter.listener("Tracing");
  for (; clock.time <= 10_000; clock.time += 100) onProgress(clock.time, 10_000);
  clock.time = 65_000;
  meter.update();
  deepEqual(lines, ["Tracing 20%, 8 s left", "Tracing 70%, 3 s left", "Working, 1 min 5 s so far"]);
});

Deno.test("a terminal gets a bar, which keeps out of the way of results", () => {
  const { meter, clock, lines } = meterOn({ isRedrawn: true });
  const onProgress = meter.listener("Drawing");
  onProgress(0, 4);
  clock.time = 1500;
  onProgress(1, 4);
  meter.postpone();
  clock.time = 2000;
  onProgress(2, 4);
  deepEqual(lines, ["Drawing [######------------------] 25%, 5 s left"]);
});

testWithFolder("opening files, reading posts and parsing a table each have a heartbeat", async () => {
  let beats = 0;
  using _listening = listenForHeartbeats(() => beats++);
  const sample = await openElevation("builtin:sample");
  const jobs = [
    () => openElevation(`${ROOT}/testdata/dted`),
    () => cropGrid(sample),
    () => parsePoints(`lat,lon\n${"1,2\n".repeat(3000)}`, "points.csv"),
  ];
  for (const job of jobs) {
    beats = 0;
    await job();
    ok(beats > 0, String(job));
  }
});

testWithFolder("a slow command logs progress on standard error, and its results stay clean", async (folder) => {
  // Each look at this clock takes three seconds.
  Deno.writeTextFileSync(`${folder}/slow.js`, "let time = 0; performance.now = () => time += 3000;");
  const args = ["run", "-qA", "--preload", `${folder}/slow.js`, MOD, "info", `${ROOT}/testdata/dted`, "--json"];
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  equal(code, 0);
  ok(JSON.parse(new TextDecoder().decode(stdout)).bounds);
  match(new TextDecoder().decode(stderr), /^(progress: Working, .* so far\n)+$/);
});
