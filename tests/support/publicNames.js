// Lists what programs and scripts can depend on, in groups of names. It goes in only by the package's entry points, so
// it does not matter where things lie in lib/.
import { pathToFileURL } from "node:url";
import { output, ROOT } from "./harness.js";

/** The names of every release so far. */
export const RELEASED_NAMES = `${ROOT}/testdata/released/names.json`;

const PROTECTED = " (protected)";
const SOME_TILE = "/0/0/0.png";

/** The stored groups, each a list of names. */
export function readReleasedNames() {
  const stored = JSON.parse(Deno.readTextFileSync(RELEASED_NAMES));
  return Object.fromEntries(Object.entries(stored).map(([group, names]) => [group, names.split(" ")]));
}

/** The names in `before` that `after` lacks, as "GROUP: NAME". A protected member may become public. */
export function lostNames(before, after) {
  return Object.entries(before).flatMap(([group, names]) => {
    const kept = new Set([...after[group] ?? [], ...after[group.replace(PROTECTED, "")] ?? []]);
    return names.filter((name) => !kept.has(name)).map((name) => `${group}: ${name}`);
  });
}

/** The exports of the package in a folder, and the members of each, inherited ones too, as the compiler sees them. */
export async function libraryNames(root) {
  const tools = `${ROOT}/tests/tools`;
  const args = ["run", "-qA", "--config", `${tools}/deno.tools.json`, `${tools}/listDeclaredNames.js`, root];
  const groups = JSON.parse(await output(Deno.execPath(), args));
  const { exports } = JSON.parse(Deno.readTextFileSync(`${root}/deno.json`));
  for (const [entry, file] of Object.entries(exports)) {
    groups[`export ${entry} at run time`] = Object.keys(await import(pathToFileURL(`${root}/${file}`).href));
  }
  return groups;
}

/** The commands and their flags, from the help, which is made of the same tables as the parser. */
export async function commandNames(root) {
  const help = (...words) => output(Deno.execPath(), ["run", "-q", `${root}/mod.ts`, ...words, "--help"]);
  const commands = (await help()).match(/(?<=^ {2})[a-z-]+(?= {2})/gm);
  const groups = { "command line": commands };
  for (const command of commands) {
    groups[`command ${command}`] = (await help(command)).match(/(?<=^ {2})--?[a-z][\w-]*/gm);
  }
  return groups;
}

/** Those of some paths that the server answers. A server cannot list its routes, so it is asked. */
export async function routeNames(root, paths) {
  const { createTileHandler } = await import(pathToFileURL(`${root}/mod.ts`).href);
  const scene = { layers: [{ type: "terrain", source: "builtin:sample" }] };
  using handler = await createTileHandler(scene, { threads: 1 });
  const routes = [];
  for (const path of new Set([SOME_TILE, ...paths])) {
    const { status } = await handler(new Request(`http://localhost${path}`));
    // 400 is a route that wants a query.
    if (status === 200 || status === 400) routes.push(path);
  }
  return { routes };
}
