import { commonPath, folderOf, within } from "../base/paths.ts";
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
  const reads = [
    ...inputs.filter((path) => path !== SAMPLE && !/^(https?|copernicus):/.test(path)).map(sceneFolder),
    ...folders,
  ];
  for (const [name, paths] of [["read", reads], ["write", folders]] as const) {
    const undecided = paths.filter(isUndecided(name));
    if (undecided.length === 0) continue;
    const common = commonPath(undecided.map((path) => within(Deno.cwd(), path)));
    for (const path of common === undefined ? undecided : [common]) Deno.permissions.requestSync({ name, path });
  }
}

/** A scene brings the files beside it. */
function sceneFolder(path: string): string {
  return /\.json$/i.test(path) ? folderOf(path) : path;
}
