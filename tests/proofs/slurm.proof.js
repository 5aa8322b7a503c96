// Needs Linux and root, with Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
import { deepEqual, equal, ok } from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { save, saveCell } from "../support/cells.js";
import { hypsoOutput, MOD, output, ROOT, testWithFolder } from "../support/harness.js";
import { contentsOf } from "../support/tiles.js";

const NAMESPACES = ["--net", "--uts", "--pid", "--mount-proc", "--fork", "--kill-child"];
/** The task that is killed. */
const VICTIM = 5;
/** The seconds after which the cluster gives up. */
const PATIENCE = 400;

/**
 * The command that the tasks find. It freezes the victim's first try once that has saved some tiles, so that the kill
 * comes in mid-run. The low priority keeps Hypso from finishing before it is seen.
 */
const LAUNCHER = `#!/bin/sh
hypso() { exec nice -n 19 "${Deno.execPath()}" run -qRW "${MOD}" "$@"; }
[ "$SLURM_ARRAY_TASK_ID" = ${VICTIM} ] && [ -z "$SLURM_RESTART_COUNT" ] || hypso "$@"
hypso "$@" &
until [ -n "$(find . -maxdepth 1 -name part${VICTIM}.mbtiles.part -size +40k)" ]; do :; done
kill -STOP $!
touch frozen
wait
`;

function documentedRecipe() {
  const blocks = Deno.readTextFileSync(`${ROOT}/docs/reference/outputs.md`).matchAll(/```sh untried\n(.*?)```/gs);
  return Array.from(blocks, ([, text]) => text).find((text) => text.includes("#SBATCH"));
}

function countTiles(path) {
  using database = new DatabaseSync(path);
  return database.prepare("SELECT count(*) AS count FROM tiles").get().count;
}

testWithFolder("the documented Slurm array makes the whole, though a task is killed and requeued", async (cwd) => {
  const recipe = documentedRecipe();
  const tasks = Number(recipe.match(/--array=1-(\d+)/)[1]);
  const zoom = recipe.match(/--zoom (\S+)/)[1];
  const height = (lat, lon) => 900 + 700 * Math.sin(9 * lat) * Math.cos(7 * lon);
  for (const lat of [44, 45, 46]) {
    for (const lon of [6, 7, 8]) saveCell(`${cwd}/dted`, { lat, lon, height });
  }
  await hypsoOutput(["tiles", "dted", "--zoom", zoom, "-o", "whole.pmtiles"], { cwd });

  save(`${cwd}/job.sh`, recipe);
  Deno.chmodSync(save(`${cwd}/bin/hypso`, LAUNCHER), 0o755);
  // Munge wants every user to be able to reach its socket.
  Deno.chmodSync(cwd, 0o755);
  const env = { VICTIM: String(VICTIM), PATIENCE: String(PATIENCE) };
  await output("unshare", [...NAMESPACES, "bash", "-E", `${import.meta.dirname}/cluster.sh`], { cwd, env });

  const saved = countTiles(`${cwd}/killed/part${VICTIM}.mbtiles.part`);
  const share = countTiles(`${cwd}/part${VICTIM}.mbtiles`);
  ok(saved > 0 && saved < share, `the task was killed with ${saved} of its ${share} tiles`);
  const states = Deno.readTextFileSync(`${cwd}/cluster/jobs.txt`).match(/(?<=JobState=)\w+/g);
  equal(states.filter((state) => state === "COMPLETED").length, tasks);
  equal(states.length, tasks + 1, "one task ran twice");

  const parts = Array.from({ length: tasks }, (_, i) => `part${i + 1}.mbtiles`);
  await hypsoOutput(["merge", ...parts, "-o", "merged.pmtiles"], { cwd });
  const whole = await contentsOf(`${cwd}/whole.pmtiles`);
  ok(whole.length > 5 * tasks);
  deepEqual(await contentsOf(`${cwd}/merged.pmtiles`), whole);
  await output("cmp", ["merged.pmtiles", "whole.pmtiles"], { cwd });
});
