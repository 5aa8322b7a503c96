// Needs Linux, with GNU Parallel and util-linux.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { hypsoOutput, MOD, output, ROOT, run, testWithFolder } from "../support/harness.js";
import { contentsOf } from "../support/tiles.js";

const DTED = `${ROOT}/testdata/dted`;
const HYPSO = [Deno.execPath(), "run", "-qRW", MOD];

testWithFolder("shards under GNU Parallel make the whole, in one folder or merged", async (cwd) => {
  await hypsoOutput(["tiles", DTED, "--zoom", "7-11", "-o", "whole"], { cwd });
  for (const out of ["shared", "part{}.mbtiles"]) {
    await output("parallel", [
      "--halt",
      "now,fail=1",
      ...HYPSO,
      "tiles",
      DTED,
      "--zoom",
      "7-11",
      "--threads",
      1,
      "--shard",
      "{}/4",
      "-o",
      out,
      ":::",
      1,
      2,
      3,
      4,
    ], { cwd });
  }
  await hypsoOutput(["merge", ...[1, 2, 3, 4].map((n) => `part${n}.mbtiles`), "-o", "merged.pmtiles"], { cwd });
  for (const path of ["shared", "merged.pmtiles"]) {
    deepEqual(await contentsOf(`${cwd}/${path}`), await contentsOf(`${cwd}/whole`));
  }
});

/** Whether this user may mount a small disk that only one process sees. */
const mayMount = (await run("unshare", ["-rm", "mount", "-t", "tmpfs", "tmpfs", "/mnt"])).code === 0;

for (const out of ["tiles", "a.mbtiles", "a.pmtiles"]) {
  const test = mayMount ? testWithFolder : Deno.test.ignore;
  test(`a full disk is reported, and the run resumes when there is room (${out})`, async (cwd) => {
    const tiles = [...HYPSO, "tiles", DTED, "--zoom", "8-11", "-o"].join(" ");
    const script = `mkdir small; mount -t tmpfs -o size=3m tmpfs small
      ${tiles} small/${out}; echo "exit $?"; ls small
      mount -o remount,size=64m small; ${tiles} small/${out} --resume && cp -r small/${out} . && ${tiles} whole`;
    const { code, out: printed, err } = await run("unshare", ["-rm", "sh", "-c", script], { cwd });
    match(err, /^error: Cannot write ".*": the disk is full/);
    ok(code === 0 && printed.startsWith("exit 1") && !/\.\w+tiles$/m.test(printed), printed);
    deepEqual(await contentsOf(`${cwd}/${out}`), await contentsOf(`${cwd}/whole`));
  });
}

testWithFolder("on a terminal, a folder of cells needs just two questions", async (cwd) => {
  const command = `${Deno.execPath()} run ${MOD} render ${DTED} --georef`;
  const options = {
    args: ["-qec", command, "/dev/null"],
    cwd,
    stdin: "piped",
    stdout: "piped",
    env: { NO_COLOR: "1" },
  };
  const child = new Deno.Command("script", options).spawn();
  const keyboard = child.stdin.getWriter();
  let [screen, answered] = ["", 0];
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((screen += text).split("Allow? [").length - 1 <= answered) continue;
    answered++;
    // Deno ignores what was typed before it asked.
    await new Promise((resolve) => setTimeout(resolve, 300));
    await keyboard.write(new TextEncoder().encode("y\n"));
  }
  await keyboard.close();
  equal((await child.status).code, 0);
  deepEqual([answered, /Wrote map.png/.test(screen)], [2, true]);
});
