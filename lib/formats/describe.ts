import { onceEach } from "../base/listeners.ts";
import { type ArchiveOptions, CellCache } from "../dted/CellCache.ts";
import { DTEDCoverageManager } from "../dted/DTEDCoverageManager.ts";
import { unionOf } from "../geo/bounds.ts";
import { boundsOfFeatures } from "./features/simplestyle.ts";
import { readShapes } from "./features/table.ts";
import { describeGrid, type HeightDescription } from "./heights/HeightFormat.ts";
import { heightFilesInArchive } from "./heights/search.ts";
import { HEIGHT_FORMATS } from "./heights/table.ts";
import { identifyInput } from "./inputs.ts";
import { openElevation } from "./openElevation.ts";
import { loadSample } from "./sample.ts";

/** What is known of an input. Which keys it has depends on its format. */
export type Description = HeightDescription & {
  path: string;
  warnings: string[];
  /** The elevation files in a folder. */
  files?: number;
  /** The DTED cells in a folder, by level. */
  levels?: Record<number, number>;
  features?: number;
};

/** Describes a file, after reading and checking all of it, or a folder, from its names. */
export async function describeInput(path: string, options: ArchiveOptions): Promise<Description> {
  const warnings: string[] = [];
  const facts = await factsOf(path, { ...options, onWarning: (message) => warnings.push(message) });
  return { path, ...facts, warnings };
}

async function factsOf(path: string, options: ArchiveOptions): Promise<Omit<Description, "path" | "warnings">> {
  const input = identifyInput(path);
  switch (input.kind) {
    case "sample":
      return describeGrid("built-in sample", await loadSample());
    case "folder":
      return await describeFolder(path, options);
    case "archive":
      return await describeArchive(path, options);
    case "heights":
      return await input.format.describe(path, new CellCache(options));
    case "shapes": {
      const { features } = await readShapes(path, options);
      return { format: input.format.name, bounds: boundsOfFeatures(features), features: features.length };
    }
  }
}

async function describeFolder(path: string, options: ArchiveOptions): Promise<Omit<Description, "path" | "warnings">> {
  // One bad file should not keep a folder from being described.
  const { footprints } = await openElevation(path, { ...options, lenient: true });
  const coverage = await DTEDCoverageManager.open({ paths: [path] });
  const levels = Object.fromEntries([0, 1, 2].map((level) => [level, coverage.cells(level).length]));
  return { format: "folder", bounds: unionOf(footprints), files: footprints.length, levels };
}

/** An archive with one file of heights is described as that file. */
async function describeArchive(path: string, options: ArchiveOptions): Promise<Omit<Description, "path" | "warnings">> {
  const onWarning = onceEach(options.onWarning);
  const cache = new CellCache({ ...options, onWarning });
  const files = await heightFilesInArchive(path, cache);
  if (files.length === 1) {
    return await HEIGHT_FORMATS.find((format) => format.isNamed(files[0]))!.describe(files[0], cache);
  }
  const { footprints } = await openElevation(path, { ...options, onWarning, lenient: true });
  return { format: "archive", bounds: unionOf(footprints), files: footprints.length };
}
