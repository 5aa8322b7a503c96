import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { testWithFolder } from "../support/harness.js";
import { isShownBy, runPage, withOutputs } from "./runPage.js";

const fence = (kind, body) => `\`\`\`${kind}\n${body}\n\`\`\`\n\n`;
const testWithBash = Deno.build.os === "windows" ? () => {} : testWithFolder;

Deno.test("an output must match, apart from durations and the lines left out", () => {
  ok(isShownBy("a\n…\nd (3ms)\n", "a\nb\nc\nd (41ms)\n"));
  ok(!isShownBy("a\n…\nd\n", "a\nd\ne\n"));
  ok(!isShownBy("512 m\n", "513 m\n"));
});

testWithBash("blocks share a folder, and a wrong output is found and rewritten", async (folder) => {
  const start = fence("json file=in/a.json", "[1]") + fence("sh", "cd in") + fence("sh untried", "false") +
    fence("sh fails", "false") + fence("sh", "cat a.json");
  const text = start + fence("text", "[2]");
  const { outputs } = await runPage("docs/page.md", text, folder);
  deepEqual(outputs.map(({ printed }) => printed), ["[1]\n"]);
  equal(withOutputs(text, outputs).text, start + fence("text", "[1]"));
});

for (
  const [fault, text, message] of [
    ["a command that fails", fence("sh", "false\ntrue"), /exited with 1/],
    ["a program that nothing runs", fence("ts file=a.ts", ""), /nothing runs a.ts/],
    ["a picture that nothing writes", "![](images/a.png)", /write 0 of that name/],
  ]
) {
  testWithBash(`a page with ${fault} is refused`, (folder) => rejects(runPage("docs/page.md", text, folder), message));
}
