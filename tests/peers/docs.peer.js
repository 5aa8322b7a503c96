// Runs the shell examples of the README and the manual as they are written. Needs a POSIX shell and GNU Parallel.
import { equal, ok } from "node:assert/strict";
import { MOD, output, ROOT, run, testWithFolder } from "../support/harness.js";

const PAGES = ["README.md", ...[...Deno.readDirSync(`${ROOT}/docs`)].map(({ name }) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"));
/** Blocks that need a download or a cluster. */
const NEEDS_MORE = /curl |SLURM/;

function examplesIn(text) {
  const blocks = [...text.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block);
  const lines = blocks.filter((block) => !NEEDS_MORE.test(block)).flatMap((block) =>
    block.replaceAll("\\\n", "").split("\n")
  );
  // The server never ends, and has tests of its own.
  return lines.filter((line) => /^(.*\| |parallel )?hypso (?!serve)/.test(line));
}

for (const page of PAGES) {
  const text = Deno.readTextFileSync(`${ROOT}/${page}`);
  const examples = examplesIn(text);
  if (examples.length > 0) {
    testWithFolder(`the commands in ${page} run`, async (cwd) => {
      await output("cp", ["-r", `${ROOT}/testdata`, cwd]);
      Deno.writeTextFileSync(`${cwd}/hypso`, `#!/bin/sh\nexec "${Deno.execPath()}" run -q -RW "${MOD}" "$@"\n`, {
        mode: 0o755,
      });
      for (const line of examples) {
        const { code, err } = await run("sh", ["-c", line], { cwd, env: { PATH: `${cwd}:${Deno.env.get("PATH")}` } });
        equal(code, 0, `${line}\n${err}`);
      }
    });
  }

  Deno.test(`the links in ${page} lead somewhere`, () => {
    for (const [, target] of text.matchAll(/\]\((?!https?:)([^)]+)\)/g)) {
      const url = new URL(target, `file://${ROOT}/${page}`);
      ok(Deno.statSync(url).isFile, target);
      if (!url.hash) continue;
      const headings = [...Deno.readTextFileSync(url).matchAll(/^#+ (.*)/gm)];
      const anchors = headings.map(([, words]) =>
        `#${words.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")}`
      );
      ok(anchors.includes(url.hash), target);
    }
  });
}
