import { deepEqual, equal, ok } from "node:assert/strict";
import { save } from "../support/cells.js";
import { MOD, ROOT, testWithFolder } from "../support/harness.js";

const IS_WINDOWS = Deno.build.os === "windows";
const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

function start(args, options) {
  return new Deno.Command(Deno.execPath(), { args: ["run", "-q", ...args], stdin: "null", ...options }).spawn();
}

/** The exit code of a command whose readers have gone before it starts. */
async function codeWithClosedPipes(args, cwd) {
  const child = start(["-RW", MOD, ...args], { cwd, stdout: "piped", stderr: "piped" });
  await Promise.all([child.stdout.cancel(), child.stderr.cancel()]);
  return (await child.status).code;
}

testWithFolder("a failed snapshot exits with 1 into a closed pipe, and still reports", async (cwd) => {
  save(`${cwd}/a.json`, JSON.stringify({ view: { size: 10, bbox: [0, 0, 1, 1] }, layers: [] }));
  equal(await codeWithClosedPipes(["snapshot", ".", "--report", "report.html"], cwd), 1);
  ok(namesIn(cwd).includes("report.html"));
});

testWithFolder("a warning that nobody hears does not stop a picture", async (cwd) => {
  equal(await codeWithClosedPipes(["render", "--size", "99", "--title", "山"], cwd), 0);
  deepEqual(namesIn(cwd), ["map.png"]);
});

testWithFolder("wrong usage exits with 2 into a closed pipe", async (cwd) => {
  equal(await codeWithClosedPipes(["render", "--nonsense"], cwd), 2);
});

testWithFolder("a picture that its reader did not want is no failure", async (cwd) => {
  equal(await codeWithClosedPipes(["render", "--size", "99", "-o", "-"], cwd), 0);
});

function hasDraft(folder) {
  return [...Deno.readDirSync(folder)].some(({ name, isDirectory }) =>
    isDirectory ? hasDraft(`${folder}/${name}`) : name.endsWith(".part")
  );
}

/** Starts a program, sends it a signal once it has a draft, and gives how it ended. */
async function interrupt(args, cwd, signal) {
  const child = start(args, { cwd });
  let hasEnded = false;
  child.status.then(() => hasEnded = true);
  while (!hasEnded && !hasDraft(cwd)) {
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  child.kill(signal);
  return await child.status;
}

testWithFolder("Ctrl-C in a large render leaves the old picture and nothing else", async (cwd) => {
  if (IS_WINDOWS) return;
  save(`${cwd}/map.png`, "old");
  const { code } = await interrupt(["-RW", MOD, "render", "--size", "30000", "--threads", "1"], cwd, "SIGINT");
  deepEqual([code, namesIn(cwd), Deno.readTextFileSync(`${cwd}/map.png`)], [130, ["map.png"], "old"]);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  testWithFolder(`${signal} ends synchronous work, and removes its draft`, async (cwd) => {
    if (IS_WINDOWS) return;
    save(
      `${cwd}/busy.js`,
      `import { cleanUpOnInterrupt } from "file://${ROOT}/lib/io/interrupts.ts";
       import { OutputFile } from "file://${ROOT}/lib/io/OutputFile.ts";
       cleanUpOnInterrupt();
       new OutputFile("out").write(new Uint8Array(17 << 20));
       while (performance.now() < 30_000);`,
    );
    const status = await interrupt(["-A", "busy.js"], cwd, signal);
    deepEqual([status.signal, namesIn(cwd)], [signal, ["busy.js"]]);
  });
}

testWithFolder("Ctrl-C while DTED is written leaves no cell and no folder", async (cwd) => {
  if (IS_WINDOWS) return;
  const rows = "1 2 3\n".repeat(3);
  save(`${cwd}/in.asc`, `ncols 3\nnrows 3\nxllcenter 0\nyllcenter 0\ncellsize 5\n${rows}`);
  const args = ["-RW", MOD, "extract", "in.asc", "--source-crs", "EPSG:4326", "--dted", "1", "-o", "new/cells"];
  const { code } = await interrupt(args, cwd, "SIGINT");
  deepEqual([code, namesIn(cwd)], [130, ["in.asc"]]);
});
