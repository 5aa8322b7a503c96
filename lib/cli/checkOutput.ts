import { statIfPermitted } from "../base/files.ts";
import { extensionOf } from "../base/paths.ts";
import { levelInName } from "../dted/names.ts";
import type { Arguments } from "./Arguments.ts";

/** Refuses an output that would replace an input or an elevation file, and points out an output given without -o. */
export function checkOutput(args: Arguments): void {
  const output = args.text("output");
  if (output === undefined) {
    const picture = args.inputs.slice(1).find((path) => /^\.(png|jpe?g|webp)$/.test(extensionOf(path)));
    if (picture) throw args.misuse(`A picture is not an input: to write it, say -o ${picture}`);
  } else if (levelInName(output) !== undefined || extensionOf(output) === ".hgt") {
    throw args.misuse(`Cannot write "${output}": Hypso writes no DTED or HGT files; give another name`);
  } else if (isAmong(output, args.inputs)) {
    throw args.misuse(`Cannot write "${output}": it is also an input; give another name`);
  }
}

/** Whether a file is one of some others, under any name. */
function isAmong(path: string, others: readonly string[]): boolean {
  if (others.includes(path)) return true;
  const file = others.length ? statIfPermitted(path) : undefined;
  if (!file?.ino) return false;
  return others.map(statIfPermitted).some((other) => other?.ino === file.ino && other.dev === file.dev);
}
