// Options that belong to one file, even one within a folder or an archive, as in --source-unit b.tif=ft.
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { FILE_KEYS, type InputWithOptions } from "../../elevation/sourceOptions.ts";
import { identityAt } from "../../io/fileIdentity.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";
import type { Case } from "./decide.ts";

interface Member {
  readonly file: HeightFile;
  readonly input: InputWithOptions & { path: string };
}

/** Gives each raster that its input's `files` name those options too. A name must fit exactly one. */
export function withMemberOptions(members: readonly Member[]): Member[] {
  const result = [...members];
  for (const name of new Set(members.flatMap(({ input }) => Object.keys(input.files ?? {})))) {
    const named = members.filter(({ file, input }) => input.files?.[name] && hasName(file, name));
    checkOnlyOne(name, new Set(named.map(({ file }) => file.path)));
    for (const member of named) {
      const index = members.indexOf(member);
      const { file, input } = result[index];
      result[index] = { file, input: { ...input, ...input.files![name], path: file.path } };
    }
  }
  return result;
}

function hasName({ kind, path }: HeightFile, name: string): boolean {
  const rooted = (text: string) => `/${text}`.replace(/[\\/]+/g, "/");
  return kind === "raster" && rooted(path).endsWith(rooted(name));
}

function checkOnlyOne(name: string, paths: ReadonlySet<string>): void {
  if (paths.size === 1) return;
  const [first, second] = paths;
  const cause = paths.size > 1
    ? `both "${first}" and "${second}" have that name; give more of its path`
    : "it is not an input of heights, nor a GeoTIFF or an ESRI grid that is used from one";
  throw new OptionError(`Cannot give options of reading to ${show(name)}: ${cause}`);
}

/**
 * Gives every copy of a raster the options of all the inputs that reach it. Those given by its own name win. One file may
 * be reached twice, by its name and through its folder, and it has only one meaning.
 */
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
