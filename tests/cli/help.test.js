import { equal, match, ok } from "node:assert/strict";
import { EXAMPLE_PLACES } from "../../lib/cli/help.ts";
import { COMMANDS } from "../../lib/cli/main.ts";
import { decodeImage } from "../../mod.ts";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

/** The words of each example in some help, as a shell would part them. */
function examplesIn(help) {
  const lines = help.match(/(?<=^ {2}hypso ).*/gm);
  return lines.map((line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")));
}

function savePlaces(cwd) {
  Deno.writeTextFileSync(`${cwd}/places.csv`, EXAMPLE_PLACES.join("\n"));
}

testWithFolder("the overview lists every command, and its examples run", async (cwd) => {
  const overview = await hypsoOutput(["--help"]);
  for (const name of Object.keys(COMMANDS)) ok(overview.includes(`\n  ${name} `), name);
  for (const words of examplesIn(overview)) await hypsoOutput(words, { cwd });
});

/** The sample has posts 92 m apart and fills a tenth of its cell, so these warnings about it are right. */
const TRUE_OF_SAMPLE = /warning: (Caution: posts are up to 92 m apart|"\S+" is 90\.\d% void)/g;

for (const name of Object.keys(COMMANDS)) {
  testWithFolder(`the help of ${name} leads with examples that work`, async (cwd) => {
    const help = await hypsoOutput([name, "--help"]);
    ok(help.indexOf("\nExamples:") < help.search(/^ {2}-/m));
    const examples = examplesIn(help).filter(([command]) => command === name);
    ok(examples.length > 0);
    for (const flag of examples.flat().filter((word) => word.startsWith("--"))) ok(help.includes(`  ${flag} `), flag);
    // A server runs until it is interrupted.
    if (name === "serve") return;

    savePlaces(cwd);
    if (name === "snapshot") {
      Deno.mkdirSync(`${cwd}/golden`);
      Deno.writeTextFileSync(`${cwd}/golden/hills.json`, help.match(/\{"layers".*\}/)[0]);
    }
    for (const words of examplesIn(help)) {
      const { code, err } = await hypso(words, { cwd });
      ok(code === 0 && !err.replace(TRUE_OF_SAMPLE, "").includes("warning:"), `${words.join(" ")}: ${err}`);
    }
  });
}

testWithFolder("a chart has the size that help states", async (cwd) => {
  savePlaces(cwd);
  for (const name of ["profile", "clearance", "radio"]) {
    const help = await hypsoOutput([name, "--help"]);
    const words = examplesIn(help).find((each) => each.at(-1).endsWith(".png"));
    await hypsoOutput(words, { cwd });
    const { width, height } = await decodeImage(`${cwd}/${words.at(-1)}`);
    ok(help.includes(`${width}x${height}`), `${name} draws ${width}x${height}`);
  }
});

testWithFolder("an option whose only effect is to turn a chart into a map says so", async (cwd) => {
  savePlaces(cwd);
  const warningOf = async (...words) =>
    (await hypso(["clearance", "builtin:sample", "places.csv", "--size", "320", ...words], { cwd })).err;
  match(
    await warningOf("--legend", "-o", "a.png"),
    /--legend has no effect.*except that it turns the chart into a map/,
  );
  equal((await warningOf("--legend", "--map", "-o", "a.png")).includes("except"), false);
});
