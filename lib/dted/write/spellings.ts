import { OptionError } from "../../base/OptionError.ts";
import { statIfExists, withFile } from "../../io/files.ts";
import { runtime } from "../../io/runtime.ts";

/**
 * Finds where a cell such as "w116/n33.dt1" belongs in a tree. Discs spell it W116/N33.DT1, and writing the other
 * spelling beside that would leave two versions of the cell.
 */
export function spellingsIn(tree: string): (name: string) => string {
  const listings = new Map<string, string[]>();

  function pathsLike(folder: string, name: string): string[] {
    if (!listings.has(folder)) listings.set(folder, namesIn(folder));
    return listings.get(folder)!.filter((each) => each.toLowerCase() === name).map((each) => `${folder}/${each}`);
  }

  return (name) => {
    const [column, file] = name.split("/");
    const folders = pathsLike(tree, column);
    const [path, twin] = folders.flatMap((folder) => pathsLike(folder, file));
    if (twin) throw new OptionError(`Cannot write "${path}": "${twin}" is the same cell; remove one of them`);
    return path ?? `${folders[0] ?? `${tree}/${column}`}/${file}`;
  };
}

function namesIn(folder: string): string[] {
  if (!statIfExists(folder)?.isDirectory) return [];
  return withFile("read", folder, () => Array.from(runtime.readDirSync(folder), ({ name }) => name).sort());
}
