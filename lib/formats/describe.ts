import { isURL, withoutKeys } from "../base/paths.ts";
import { CellCache } from "../dted/CellCache.ts";
import { cellsIn, markCells, SUMMARY_BYTES, SUMMARY_LEVELS } from "../dted/coverageSummary.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import type { TerrainMetadata } from "../elevation/metadata.ts";
import type { ArchiveOptions, InputWithOptions } from "../elevation/sourceOptions.ts";
import { isWorldwide } from "../elevation/worldwide.ts";
import { unionOf, WORLD } from "../geo/bounds.ts";
import { fetchInput } from "../io/fetchedFiles.ts";
import { boundsOfFeatures } from "./features/simplestyle.ts";
import { readShapes } from "./features/table.ts";
import { describeGrid, type HeightDescription, spacingOf } from "./heights/HeightFormat.ts";
import { reachInput } from "./heights/readInput.ts";
import {
  checkInput,
  checkSourceOptions,
  type ResolvedFile,
  type ResolvedInput,
  resolveInputs,
} from "./heights/resolveInputs.ts";
import { unitSteps } from "./heights/unitSteps.ts";
import { saidOnce } from "./heights/warningsAboutFiles.ts";
import { identifyInput } from "./inputs.ts";
import { openResolved } from "./openElevation.ts";
import type { PlaceReading } from "./placement/NationalGrid.ts";

/** What is known of an input. Which keys it has depends on its format. */
export type Description = HeightDescription & Pick<TerrainMetadata, "credits" | "isSurfaceModel"> & {
  path: string;
  warnings: string[];
  /** The elevation files in a folder. */
  files?: number;
  /** How each of them is read. */
  decisions?: TerrainMetadata["decisions"];
  /** The DTED cells in a folder, by level. */
  levels?: Record<number, number>;
  features?: number;
  /** Whether only names and headers were read, so that damage may have been missed. */
  headersOnly?: true;
};

type Facts = Omit<Description, "path" | "warnings">;

/**
 * Describes files, after reading and checking all of each, and folders, from their names and headers. They are decided
 * together, as when they are opened. `onWarning` hears of the options and of steps between tiles. Each input has a
 * list of its own for the rest.
 */
export async function describeInputs(
  inputs: readonly (string | InputWithOptions)[],
  { crs, ...options }: ArchiveOptions & PlaceReading,
): Promise<Description[]> {
  const reached = await Promise.all(
    inputs.map(checkInput).map(async (input) => {
      const warnings: string[] = [];
      // One bad file should not keep a folder from being described.
      const lenient = options.lenient || (!isURL(input.path) && identifyInput(input.path).kind === "folder");
      const cache = new CellCache({ ...options, lenient, onWarning: (message) => warnings.push(message) });
      return { input, path: await reachInput(input.path, cache), warnings, cache };
    }),
  );
  const entries = reached.map((entry) => ({ ...entry, identity: identifyInput(entry.path, entry.cache.files) }));
  const heights = entries.filter(({ identity }) => identity.kind !== "shapes");
  const { resolved, reports } = await resolveInputs(heights, checkSourceOptions(options));
  const steps = unitSteps(resolved.flatMap(({ files }) => files), "thorough");
  for (const report of [...reports, ...steps]) options.onWarning?.(report);

  const descriptions: Description[] = [];
  for (const { input, path, identity, warnings, cache } of entries) {
    const facts = identity.kind === "shapes"
      ? await describeShapes(await fetchInput(input.path, options), identity.format.name, { ...cache.options, crs })
      : await describeHeights(path, identity.kind, resolved.shift()!, cache);
    descriptions.push({ path: withoutKeys(path), ...facts, warnings: saidOnce(warnings) });
  }
  return descriptions;
}

async function describeShapes(path: string, format: string, options: PlaceReading): Promise<Facts> {
  const { features } = await readShapes(path, options);
  return { format, bounds: boundsOfFeatures(features), features: features.length };
}

/** An archive with one file of heights is described as that file. */
async function describeHeights(path: string, kind: string, input: ResolvedInput, cache: CellCache): Promise<Facts> {
  const files = input.files.map((each) => ({ ...each, isDispensable: input.files.length > 1 || kind === "folder" }));
  const { sources, metadata } = await openResolved(path, { ...input, files }, cache);
  if (kind !== "folder" && files.length === 1 && sources.length === 1) return await describeFile(files[0], cache);
  const footprints = sources.flatMap((source) => source.footprints);
  const facts = {
    format: kind,
    bounds: unionOf(footprints),
    files: footprints.length,
    decisions: metadata?.decisions,
    headersOnly: true as const,
  };
  if (kind !== "folder") return facts;
  return { ...facts, levels: countCells(path) };
}

/** Its heights are in metres, above whatever they are measured from. */
async function describeFile({ file, format, meaning }: ResolvedFile, cache: CellCache): Promise<Facts> {
  const name = format?.name ?? "built-in sample";
  if (file.kind === "cells" && file.summary) {
    return {
      format: file.summary(),
      bounds: unionOf(file.cells[0].footprints),
      ...meaning.decisions,
      headersOnly: true,
    };
  }
  if (file.kind === "raster") {
    const { describeRaster } = await import("./heights/describeRaster.ts");
    return { format: name, ...describeRaster(file, meaning, cache) };
  }
  const stored = await format?.describeCell?.(file.path, cache) ?? describeSource(name, file.cells[0]);
  const [min, max] = [stored.min, stored.max].map((value) => value && value * meaning.rule.scale);
  return { ...stored, min, max, ...meaning.decisions };
}

/** A world-wide source is described without reading any of it. */
function describeSource(format: string, source: ElevationSource): Facts {
  const [footprint] = source.footprints;
  const { credits, isSurfaceModel } = source.metadata ?? {};
  const terms = { ...credits && { credits }, ...isSurfaceModel && { isSurfaceModel } };
  if (!isWorldwide(footprint)) return { ...describeGrid(format, source), ...terms };
  const lattice = {
    west: 0,
    south: 0,
    lonStep: footprint.usualStep,
    latStep: footprint.usualStep,
    columns: 1,
    rows: 1,
  };
  return { format, bounds: WORLD, spacing: spacingOf(lattice), ...terms };
}

/** The number of DTED cells in a folder, by level. */
function countCells(folder: string): Record<number, number> {
  const summary = new Uint8Array(SUMMARY_BYTES);
  markCells(summary, [folder]);
  return Object.fromEntries(SUMMARY_LEVELS.map((level) => [level, cellsIn(summary, level).length]));
}
