// From inputs and options to files with their meanings. Opening terrain and describing it both start here.
import { checkChoice, checkInteger, checkKeys, nearest, show } from "../../base/checks.ts";
import { NETWORK_KEYS, networkOptionsIn } from "../../base/networkOptions.ts";
import { OptionError } from "../../base/OptionError.ts";
import { pathOf, withoutKeys } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import {
  FILE_KEYS,
  type FileOptions,
  type InputWithOptions,
  isInputWithOptions,
  MAX_SOURCE_ZOOM,
  SOURCE_ENCODINGS,
  SOURCE_KEYS,
  SOURCE_UNITS,
  type SourceOptions,
  sourceOptionsIn,
} from "../../elevation/sourceOptions.ts";
import { VERTICAL_DATUMS } from "../../geo/verticalReference.ts";
import { identityAt } from "../../io/fileIdentity.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";
import { type Case, decide, type Meaning } from "./decide.ts";
import { type Found, reachInput, readInput } from "./readInput.ts";
import type { Listing } from "./search.ts";

/** Keys that no everyday word is near, as "outline" is to "offline". */
const LONG_KEYS = SOURCE_KEYS.filter((key) => /[A-Z]/.test(key));

/** An input whose options have been checked. */
export type PlainInput = InputWithOptions & { path: string };

/** A file, and what its samples are taken to mean. */
export interface ResolvedFile extends Found {
  readonly meaning: Meaning;
  /** The options that it has besides those for all inputs. */
  readonly own: FileOptions;
}

/** An input, with all that is known of it before a height is read. */
export interface ResolvedInput {
  readonly files: readonly ResolvedFile[];
  /** The files on disk that were looked at. */
  readonly paths: readonly string[];
}

interface Member {
  readonly file: HeightFile;
  readonly input: InputWithOptions & { path: string };
}

/** Reads the headers of some inputs, each through its cache, and decides what they mean. */
export async function resolveInputs(
  inputs: readonly { input: PlainInput; cache: CellCache; listing?: Listing }[],
  common: SourceOptions,
): Promise<{ resolved: ResolvedInput[]; reports: string[] }> {
  const contents = [];
  const reached: { file: Found["file"]; input: PlainInput }[] = [];
  // Every URL starts to open before the first is waited for.
  await Promise.all(inputs.map(({ input, cache }) => reachInput(input.path, cache)));
  for (const { input: given, cache, listing } of inputs) {
    const { found, paths } = await readInput(given.path, cache, { ...common, ...given }, listing);
    const input = { ...given, path: withoutKeys(given.path) };
    contents.push({ found, paths });
    for (const { file } of found) reached.push({ file, input });
  }
  const cases: Case[] = [];
  for (const { file, input } of withSharedOptions(withMemberOptions(reached))) {
    const options = { ...common, ...input };
    const askedSystem = file.kind === "raster" && options.sourceCrs !== undefined
      ? await (await import("./askedSystem.ts")).askedSystem(options.sourceCrs, options, file)
      : undefined;
    cases.push({ file, input, askedSystem });
  }
  const { meanings, reports } = decide(cases, common);
  const decided = new Map(cases.map(({ file, input }, i) => [file, { meaning: meanings[i], own: input }]));
  const resolved = contents.map(({ found, paths }) => ({
    paths,
    files: found.map((each) => ({ ...each, ...decided.get(each.file)! })),
  }));
  const unshared = unsharedOptions(cases, contents.map(({ paths }) => paths));
  const led = contents.map(({ paths }, i) => ({ input: inputs[i].input.path, paths }));
  const mayBeIdle = [...NETWORK_KEYS, "sourceEncoding", "sourceZoom"].some((key) => key in common);
  const idle = mayBeIdle ? (await import("./idleOptions.ts")).idleOptions(led, common) : [];
  return { resolved, reports: [...reports, ...unshared, ...idle] };
}

/** A path, or a path with options, in one form. */
export function checkInput(input: string | URL | InputWithOptions): PlainInput {
  if (typeof input === "string" || input instanceof URL) return { path: pathOf(input) };
  if (isInputWithOptions(input) && (typeof input.path === "string" || input.path instanceof URL)) {
    const options = checkSourceOptions(checkKeys(input, ["path", "files", ...FILE_KEYS]));
    const members = Object.entries(input.files ?? {})
      .map(([name, own]) => [name, checkSourceOptions(checkKeys(own, FILE_KEYS))]);
    return { path: pathOf(input.path), ...options, ...input.files && { files: Object.fromEntries(members) } };
  }
  if (ArrayBuffer.isView(input) || input instanceof ArrayBuffer) {
    throw new OptionError("Cannot open bytes as heights: save them and give the path, or use DTEDFrame.parse for DTED");
  }
  throw new OptionError(`Cannot use ${show(input)} as heights: give a path, { path, sourceUnit, … } or open heights`);
}

/** The options of reading among some keys, if each has a possible value. */
export function checkSourceOptions(keys: SourceOptions): SourceOptions {
  // Programs may share one object of options among several calls, so only a key that looks mistyped is refused.
  for (const key of Object.keys(keys)) {
    const isKnown = key === "source" || (SOURCE_KEYS as readonly string[]).includes(key);
    const meant = isKnown ? undefined : nearest(key, LONG_KEYS);
    if (meant) throw new OptionError(`Unknown option ${show(key)}: did you mean "${meant}"?`);
  }
  const { sourceCrs, sourceUnit, sourceAbove, sourceEncoding, sourceZoom } = keys;
  if (sourceCrs !== undefined && typeof sourceCrs !== "string") {
    throw new OptionError(`Cannot use sourceCrs ${show(sourceCrs)}: give text, such as "EPSG:32633"`);
  }
  return sourceOptionsIn({
    ...keys,
    ...networkOptionsIn(keys),
    sourceEncoding: sourceEncoding === undefined
      ? undefined
      : checkChoice("sourceEncoding", sourceEncoding, SOURCE_ENCODINGS),
    sourceZoom: sourceZoom === undefined ? undefined : checkInteger("source zoom", sourceZoom, 0, MAX_SOURCE_ZOOM),
    sourceUnit: sourceUnit === undefined ? undefined : checkChoice("sourceUnit", sourceUnit, SOURCE_UNITS),
    sourceAbove: sourceAbove === undefined ? undefined : checkChoice("sourceAbove", sourceAbove, VERTICAL_DATUMS),
  });
}

// Options that belong to one file, even one within a folder or an archive, as in --source-unit b.tif=ft.

/** Gives each raster that its input's `files` name those options too. A name must fit exactly one. */
function withMemberOptions(members: readonly Member[]): Member[] {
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
function withSharedOptions(cases: readonly Case[]): readonly Case[] {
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
function unsharedOptions(cases: readonly Case[], pathsOfInputs: readonly (readonly string[])[]): string[] {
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
