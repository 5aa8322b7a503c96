import { folderOf, within } from "../base/paths.ts";
import { SAMPLE } from "../formats/sample.ts";

/**
 * On a terminal, asks once to read the folder that holds all the paths, and once to write the output's folder, so that
 * Deno does not ask file by file. A refusal shows later, as an error that names the flag.
 */
export function askAhead(inputs: readonly string[], outputs: readonly (string | undefined)[] = []): void {
  const isUndecided = (name: "read" | "write") => (path: string) =>
    Deno.permissions.querySync({ name, path }).state === "prompt";
  // An output is written beside its name and then renamed, which needs both permissions for its folder.
  const folders = outputs.flatMap((path) => path === undefined || path === "-" ? [] : [folderOf(path)]);
  const reads = [...inputs.filter((path) => path !== SAMPLE && !/^https?:/.test(path)).map(sceneFolder), ...folders];
  for (const [name, paths] of [["read", reads], ["write", folders]] as const) {
    const undecided = paths.filter(isUndecided(name));
    if (undecided.length) Deno.permissions.requestSync({ name, path: commonPath(undecided) });
  }
}

/** A scene brings the files beside it. */
function sceneFolder(path: string): string {
  return /\.json$/i.test(path) ? folderOf(path) : path;
}

function commonPath(paths: readonly string[]): string {
  const [first, ...rest] = paths.map((path) => {
    const parts: string[] = [];
    for (const part of within(Deno.cwd(), path).split(/[\\/]/)) {
      if (part === "..") parts.pop();
      else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
    }
    return parts;
  });
  const differs = first.findIndex((part, i) => rest.some((other) => other[i] !== part));
  return first.slice(0, differs < 0 ? undefined : differs).join("/") || "/";
}
