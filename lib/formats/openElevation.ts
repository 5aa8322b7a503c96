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
import { leaveOut, noHeightsIn } from "./heights/readInput.ts";
import { checkInput, checkSourceOptions, type ResolvedInput, resolveInputs } from "./heights/resolveInputs.ts";
import { sourcesOf } from "./heights/sourcesOf.ts";
import { holdWarnings } from "./heights/warningsAboutFiles.ts";

/** A file, folder or URL of heights, with or without options of its own; "builtin:sample"; or heights that are open. */
export type ElevationInput = string | URL | InputWithOptions | ElevationSource;

/** The sources of one input. */
interface Opened {
  readonly sources: readonly ElevationSource[];
  readonly metadata?: TerrainMetadata;
}

/** Opens some inputs as one surface. The package exports it through lib/api/openElevation.ts, which has examples. */
export async function openElevation(
  inputs: ElevationInput | readonly ElevationInput[],
  options: ArchiveOptions = {},
): Promise<Terrain> {
  const reading = checkSourceOptions(options);
  using held = holdWarnings(options.onWarning);
  const cache = new CellCache({ ...options, onWarning: held.onWarning });
  const { lenient, onWarning } = cache.options;
  const given = [inputs].flat().map((input) => isOpen(input) ? input : checkInput(input));
  const named = given.flatMap((input) => isOpen(input) ? [] : [input]);

  const { resolved, reports } = await resolveInputs(named.map((input) => ({ input, cache })), reading);
  for (const report of [...reports, ...missedByOpen(given.filter(isOpen), reading)]) onWarning?.(report);
  const files = resolved.flatMap(({ files }) => files);
  if (onWarning && files.length > 1) {
    const { unitSteps } = await import("./heights/unitSteps.ts");
    for (const warning of unitSteps(files, "quick")) onWarning(warning);
  }
  const opened: Opened[] = [];
  for (const input of given) {
    if (isOpen(input)) opened.push({ sources: [input], metadata: input.metadata });
    else opened.push(await openResolved(input.path, resolved.shift()!, cache));
  }

  const surface = await filled(opened.flatMap(({ sources }) => sources), reading, cache);
  const recipe = named.length === given.length ? { inputs: named, options: { ...reading, lenient } } : undefined;
  return new Terrain(surface.expect ? await fetchingAhead(surface, cache) : surface, joinMetadata(opened), recipe);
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
export async function openResolved(path: string, { files, paths }: ResolvedInput, cache: CellCache): Promise<Opened> {
  let usable = [];
  for (const { file, meaning, isDispensable } of files) {
    try {
      usable.push({ file, meaning, sources: await sourcesOf(file, meaning, cache) });
    } catch (error) {
      leaveOut(error, isDispensable, cache);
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
  return { sources, metadata: joinMetadata([{ metadata: { files: paths, decisions, seemsSurfaceModel } }, ...cells]) };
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
