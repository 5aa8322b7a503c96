import { CellCache } from "../dted/CellCache.ts";
import { isNamedAsSurfaceModel } from "../dted/names.ts";
import { type ElevationSource, hintsOf } from "../elevation/ElevationSource.ts";
import { joinMetadata, type TerrainMetadata } from "../elevation/metadata.ts";
import { Mosaic } from "../elevation/Mosaic.ts";
import {
  type ArchiveOptions,
  FILE_KEYS,
  type InputWithOptions,
  type SourceOptions,
} from "../elevation/sourceOptions.ts";
import { loadReadAhead, Terrain } from "../elevation/Terrain.ts";
import { statQuietly } from "../io/fileIdentity.ts";
import { leaveOut, noHeightsIn } from "./heights/readInput.ts";
import {
  checkInput,
  checkSourceOptions,
  type PlainInput,
  type ResolvedFile,
  type ResolvedInput,
  resolveInputs,
} from "./heights/resolveInputs.ts";
import type { Listing } from "./heights/search.ts";
import { sourcesOf } from "./heights/sourcesOf.ts";
import { namedSourceOf } from "./heights/table.ts";
import { type HeldWarnings, holdWarnings } from "./heights/warningsAboutFiles.ts";
import { SAMPLE } from "./sample.ts";

/** A file, folder or URL of heights, with or without options of its own; "builtin:sample"; or heights that are open. */
export type ElevationInput = string | URL | InputWithOptions | ElevationSource;

/** The sources of one input. */
export interface Opened {
  readonly sources: readonly ElevationSource[];
  readonly metadata?: TerrainMetadata;
}

/** An input whose headers were read in this run. */
export interface FreshlyOpened extends Opened {
  readonly metadata: TerrainMetadata;
  /** The files that are used, each with its own sources. */
  readonly usable: readonly (ResolvedFile & { readonly sources: readonly ElevationSource[] })[];
}

/** Opens some inputs as one surface. The package exports it through lib/api/openElevation.ts, which has examples. */
export async function openElevation(
  inputs: ElevationInput | readonly ElevationInput[],
  options: ArchiveOptions = {},
): Promise<Terrain> {
  const reading = checkSourceOptions(options);
  using held = holdWarnings(options.onWarning);
  const cache = new CellCache({ ...options, onWarning: held.onWarning });
  const { lenient } = cache.options;
  const given = [inputs].flat().map((input) => isOpen(input) ? input : checkInput(input));
  const named = given.flatMap((input) => isOpen(input) ? [] : [input]);

  const opened = await openInputs(given, reading, cache, held);
  const surface = await filled(opened.flatMap(({ sources }) => sources), reading, cache);
  const recipe = named.length === given.length ? { inputs: named, options: { ...reading, lenient } } : undefined;
  return new Terrain(surface.expect ? await fetchingAhead(surface, cache) : surface, joinMetadata(opened), recipe);
}

/** Opens each input, through an index if all are folders. */
async function openInputs(
  given: readonly (PlainInput | ElevationSource)[],
  reading: SourceOptions,
  cache: CellCache,
  held: HeldWarnings,
): Promise<Opened[]> {
  if (given.length === 0 || !given.every(isFolder)) {
    const fresh = await openAfresh(given, reading, cache);
    return given.map((input) => isOpen(input) ? { sources: [input], metadata: input.metadata } : fresh.shift()!);
  }
  const { listFolder, suitsIndex } = await import("./heights/search.ts");
  const listings = given.map(({ path }) => listFolder(path, cache));
  const index = suitsIndex(listings)
    ? await (await import("./heights/FolderIndex.ts")).FolderIndex.of(given, listings, reading, cache)
    : undefined;
  const indexed = await index?.open();
  if (indexed) return indexed;
  const warningsOfListing = held.soFar().length;
  const fresh = await openAfresh(given, reading, cache, listings);
  await index?.save(fresh, held.soFar().slice(warningsOfListing));
  return fresh;
}

function isFolder(input: PlainInput | ElevationSource): input is PlainInput {
  return !isOpen(input) && input.path !== SAMPLE && !namedSourceOf(input.path) &&
    statQuietly(input.path)?.isDirectory === true;
}

/** Reads the headers of the inputs that are not open yet, and opens those. */
async function openAfresh(
  given: readonly (PlainInput | ElevationSource)[],
  reading: SourceOptions,
  cache: CellCache,
  listings?: readonly Listing[],
): Promise<FreshlyOpened[]> {
  const { onWarning } = cache.options;
  const named = given.flatMap((input) => isOpen(input) ? [] : [input]);
  const inputs = named.map((input, i) => ({ input, cache, listing: listings?.[i] }));
  const { resolved, reports } = await resolveInputs(inputs, reading);
  for (const report of [...reports, ...missedByOpen(given.filter(isOpen), reading)]) onWarning?.(report);
  const files = resolved.flatMap(({ files }) => files);
  if (files.length > 1) {
    const { unitSteps } = await import("./heights/unitSteps.ts");
    for (const warning of unitSteps(files, "quick")) onWarning?.(warning);
  }
  const opened = [];
  for (const [i, { path }] of named.entries()) opened.push(await openResolved(path, resolved[i], cache));
  return opened;
}

/** A surface that jobs tell what they will read, and that can wait for the downloads of all its files. */
async function fetchingAhead(surface: ElevationSource, cache: CellCache): Promise<ElevationSource> {
  await loadReadAhead();
  return {
    ...hintsOf(surface),
    footprints: surface.footprints,
    gridsIn: (area) => surface.gridsIn(area),
    settled: async () => void await Promise.all([surface.settled?.(), cache.settled()]),
  };
}

/** Whether an input is heights that are already open. */
export function isOpen(input: ElevationInput): input is ElevationSource {
  return typeof input === "object" && input !== null && "gridsIn" in input;
}

/** Opens the files of an input, and leaves out those that cannot be used and need not be. */
export async function openResolved(
  path: string,
  { files, paths }: ResolvedInput,
  cache: CellCache,
): Promise<FreshlyOpened> {
  let usable = [];
  for (const each of files) {
    try {
      usable.push({ ...each, sources: await sourcesOf(each.file, each.meaning, cache) });
    } catch (error) {
      leaveOut(error, each.isDispensable, cache);
    }
  }
  if (usable.length === 0) throw noHeightsIn(path);
  if (usable.length > 1) {
    const strays = (await import("./heights/strayClasses.ts")).strayClasses(usable, cache.options.onWarning);
    usable = usable.filter(({ file }) => !strays.has(file));
  }
  const decisions = usable.map(({ file, meaning }) => ({ path: file.path, ...meaning.decisions }));
  const sources = usable.flatMap(({ sources }) => sources);
  const cells = usable.flatMap(({ file }) => file.kind === "cells" ? file.cells : []);
  const seemsSurfaceModel = [...paths, ...usable.map(({ file }) => file.path)].some(isNamedAsSurfaceModel);
  const metadata = joinMetadata([{ metadata: { files: paths, decisions, seemsSurfaceModel } }, ...cells]);
  return { sources, metadata, usable };
}

/** The mosaic of some sources, then the open sea around it, and then its voids filled. */
async function filled(
  sources: readonly ElevationSource[],
  { fillSea, fillVoids }: SourceOptions,
  { options }: CellCache,
): Promise<ElevationSource> {
  let mosaic = new Mosaic(sources);
  if (fillSea) {
    const { openSea } = await import("./heights/openSea.ts");
    mosaic = new Mosaic([...sources, await openSea(mosaic, options.onWarning)]);
  }
  return fillVoids ? (await import("../elevation/fillVoids.ts")).fillVoids(mosaic) : mosaic;
}

/** Reports on the options that come too late for heights that are open, unless they were opened with the same. */
function missedByOpen(sources: readonly ElevationSource[], reading: SourceOptions): string[] {
  const missed = FILE_KEYS.filter((key) =>
    reading[key] !== undefined && sources.some((source) => Terrain.from(source).recipe?.options[key] !== reading[key])
  );
  return missed.map((key) => `${key} does not apply to heights that are already open; give it with their files`);
}
