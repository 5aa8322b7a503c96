// One file may be reached twice: by its name, to give it options, and through its folder. It has only one meaning.
import { FILE_KEYS } from "../../elevation/sourceOptions.ts";
import { identityAt } from "../../io/fileIdentity.ts";
import type { Case } from "./decide.ts";

/** Gives every copy of a raster the options of all the inputs that reach it. Those given by its own name win. */
export function withSharedOptions(cases: readonly Case[]): readonly Case[] {
  if (!cases.some(hasOwnOptions)) return cases;
  const rasters = cases.filter(({ file }) => file.kind === "raster");
  const shared = new Map<Case, Case["input"]>();
  for (const copies of Map.groupBy(rasters, ({ file }) => identityAt(file.path) ?? file.path).values()) {
    const speakers = copies.filter(hasOwnOptions).sort((a, b) => Number(isNamed(a)) - Number(isNamed(b)));
    if (speakers.length === 0) continue;
    const inputs = speakers.map(({ input }) => input);
    const input = inputs.length === 1 ? inputs[0] : Object.assign({}, ...inputs);
    for (const copy of copies) shared.set(copy, input);
  }
  return cases.map((each) => ({ ...each, input: shared.get(each) ?? each.input }));
}

/** Reports on named cells with options that a folder also holds. A folder's cells are one set, and share none. */
export function unsharedOptions(cases: readonly Case[], pathsOfInputs: readonly (readonly string[])[]): string[] {
  const named = cases.filter((each) => each.file.kind === "cells" && isNamed(each) && hasOwnOptions(each));
  if (named.length === 0) return [];
  const copies = Map.groupBy(pathsOfInputs.flat(), identityAt);
  return named.flatMap(({ file: { path } }) => {
    const identity = identityAt(path);
    if (identity === undefined || (copies.get(identity)?.length ?? 0) < 2) return [];
    return [`"${path}" is also in another input, where its own options do not apply; of the two, the later wins`];
  });
}

function hasOwnOptions({ input }: Case): boolean {
  return FILE_KEYS.some((key) => input[key] !== undefined);
}

function isNamed({ file, input }: Case): boolean {
  return file.path === input.path;
}
