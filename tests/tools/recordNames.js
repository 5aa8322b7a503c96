// Adds the public names of this tree, or of a release unpacked in FOLDER, to the stored list. It never takes one out.
//   deno run -A tests/tools/recordNames.js [FOLDER]
import { readdirSync } from "node:fs";
import { ROOT } from "../support/harness.js";
import { commandNames, libraryNames, readReleasedNames, RELEASED_NAMES, routeNames } from "../support/publicNames.js";

/** Every string in the source that could be a route. */
function possibleRoutes(root) {
  const sources = readdirSync(`${root}/lib`, { recursive: true }).filter((file) => file.endsWith(".ts"));
  return sources.flatMap((file) => Deno.readTextFileSync(`${root}/lib/${file}`).match(/(?<=")\/[\w.-]*(?=")/g) ?? []);
}

const root = Deno.realPathSync(Deno.args[0] ?? ROOT).replaceAll("\\", "/");
const stored = readReleasedNames();
const found = {
  ...await libraryNames(root),
  ...await commandNames(root),
  ...await routeNames(root, possibleRoutes(root)),
};

const lines = {};
for (const group of Object.keys({ ...stored, ...found }).sort()) {
  const names = new Set([...stored[group] ?? [], ...found[group] ?? []]);
  lines[group] = [...names].sort().join(" ");
  const added = names.difference(new Set(stored[group]));
  if (added.size) console.log(`${group}: ${[...added].join(" ")}`);
}
Deno.writeTextFileSync(RELEASED_NAMES, `${JSON.stringify(lines, null, 2)}\n`);
