// Works out what the command's two lists of imports should hold. "Start-up" in docs/contributing/architecture.md says why.
import { posix } from "node:path";

/** The folder of the lists, to which all paths here are relative. */
export const CLI = new URL("../../lib/cli/", import.meta.url);

/** Each list, what it is for, and the files whose imports it gathers. A later list leaves out what an earlier one has. */
const LISTS = [
  {
    file: "preloadHeights.ts",
    job: "reading heights and writing a file",
    roots: ["main.ts", "Command.ts", "permissions.ts", "../requests/readingOptions.ts", "../io/OutputFile.ts"],
  },
  { file: "preloadMaps.ts", job: "drawing a map", roots: ["commands/render.ts"] },
];

/** The files that import a list, and so cannot be in one. */
const IMPORTERS = ["main.ts", "commands/render.ts"];
const VALUE_IMPORT = /^(?:import|export) (?!type )[^;"]*from "(\.[^"]+\.ts)"/gm;

/** Some files, and all that they execute by importing values. */
function executedBy(roots) {
  const paths = new Set(roots);
  for (const path of paths) {
    for (const [, target] of Deno.readTextFileSync(new URL(path, CLI)).matchAll(VALUE_IMPORT)) {
      paths.add(posix.relative("/lib/cli", posix.join("/lib/cli", posix.dirname(path), target)));
    }
  }
  return [...paths];
}

/** Each list, with the specifiers that belong in it. */
export function preloads() {
  const taken = new Set(IMPORTERS);
  return LISTS.map(({ file, job, roots }) => {
    const paths = executedBy(roots).filter((path) => !taken.has(path));
    for (const path of paths) taken.add(path);
    return { file, job, specifiers: paths.map((path) => path.startsWith("../") ? path : `./${path}`).sort() };
  });
}
