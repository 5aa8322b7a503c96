import { equal, ok } from "node:assert/strict";
import { COMMANDS } from "../../lib/cli/main.ts";
import { flagOf } from "../../lib/options/wording.ts";
import { QUESTIONS } from "../../lib/questions/table.ts";
import { testWithFolder } from "../support/harness.js";
import { readPage } from "./pages.js";
import { GENERATED } from "./reference/table.js";

for (const [page, generate] of Object.entries(GENERATED)) {
  testWithFolder(
    `${page} is current`,
    async () => equal(readPage(page), await generate(), `run deno task docs ${page}`),
  );
}

testWithFolder("the reference names every option of every command, and every question", async () => {
  const commands = readPage("docs/reference/commands.md");
  for (const [name, [, load]] of Object.entries(COMMANDS)) {
    ok(commands.includes(`\n## ${name}\n`), name);
    for (const [key, { kind }] of Object.entries((await load()).command.options)) {
      ok(kind === "route" || new RegExp(`^\\| \`${flagOf(key)}[ \`]`, "m").test(commands), `${name} ${key}`);
    }
  }
  for (const name of Object.keys(QUESTIONS)) ok(readPage("docs/reference/http.md").includes(name), name);
});
