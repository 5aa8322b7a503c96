import { cpSync } from "node:fs";
import { save } from "../support/cells.js";
import { output, ROOT, testWithFolder } from "../support/harness.js";
import { assertWorks, deno } from "../support/package.js";

/** Copies what a clone would hold into a folder. */
function copyProject(folder) {
  for (const name of ["mod.ts", "deno.json", "deno.lock", "README.md", "LICENSE", "lib"]) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  return folder;
}

testWithFolder("the package works from a git clone, and once installed", async (folder) => {
  const origin = copyProject(`${folder}/origin`);
  for (
    const args of [["init", "-q"], ["add", "."], [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.org",
      "commit",
      "-qm",
      "All",
    ]]
  ) {
    await output("git", args, { cwd: origin });
  }
  await output("git", ["clone", "-q", `file://${origin}`, "clone"], { cwd: folder });
  const [mod, flags] = [`${folder}/clone/mod.ts`, ["--config", `${folder}/clone/deno.json`]];
  const command = [Deno.execPath(), "run", "-qRW", mod];
  await assertWorks(`${folder}/empty`, {
    specifier: "../clone/mod.ts",
    testing: "../clone/lib/snapshot/testing.ts",
    command,
    flags,
  });
  await deno(["install", "-g", "-RWN", "--root", folder, "--name", "hypso", "--config", "deno.json", "mod.ts"], {
    cwd: `${folder}/clone`,
  });
  const env = {
    PATH: `${Deno.execPath().replace(/[\\/][^\\/]*$/, "")}${Deno.build.os === "windows" ? ";" : ":"}${
      Deno.env.get("PATH")
    }`,
  };
  await assertWorks(`${folder}/other`, {
    command: [`${folder}/bin/hypso${Deno.build.os === "windows" ? ".cmd" : ""}`],
    env,
  });
});

testWithFolder("the package works from the tarball of deno pack", async (folder) => {
  await deno(["pack", "--allow-dirty", "--output", `${folder}/hypso.tgz`], { cwd: copyProject(`${folder}/source`) });
  const cwd = `${folder}/app`;
  save(`${cwd}/package.json`, `{"type":"module"}`);
  await output(
    Deno.build.os === "windows" ? "npm.cmd" : "npm",
    ["install", "--no-audit", "--no-fund", "../hypso.tgz"],
    { cwd },
  );
  const command = [Deno.execPath(), "run", "-qRW", "node_modules/@hypso/hypso/mod.js"];
  await assertWorks(cwd, { specifier: "@hypso/hypso", testing: "@hypso/hypso/testing", command });
});
