import { checkChoice, checkInteger, checkKeys } from "../base/checks.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { extensionOf, pathOf, withoutTrailingSlash } from "../base/paths.ts";
import type { WrittenCell } from "../dted/write/writeTree.ts";
import { type ArchiveOptions, SOURCE_KEYS } from "../elevation/sourceOptions.ts";
import { areaToTake } from "../elevation/worldwide.ts";
import type { ElevationInput } from "../formats/openElevation.ts";
import { WORLD } from "../geo/bounds.ts";
import { statIfPermitted } from "../io/files.ts";
import { asOneRun } from "../io/runs.ts";
import { type BBox, toBounds } from "./viewOptions.ts";

/** How to write a DTED tree, and how to read the files that it is made from. */
export interface WriteDTEDOptions extends ArchiveOptions {
  /** 0, 1 or 2, for rows that are 30, 3 or 1 arc seconds apart, or a list of these. */
  level: number | readonly number[];
  /** What a post takes from the ground around it. The default is the mean; "max" never lowers a peak. */
  resample?: "mean" | "max";
  /** The box to take, snapped outward to posts. The rest of its cells is void. */
  bbox?: BBox;
  /** Whether cells that exist, or the zip archive, may be replaced. */
  overwrite?: boolean;
  /** Hears how many posts are done. */
  onProgress?: ProgressListener;
}

const WRITING_KEYS = ["level", "resample", "bbox", "overwrite", "onProgress"] as const;
const READING_KEYS = ["lenient", "onWarning", "cacheBytes"] as const;

/**
 * Writes any heights as a standard tree of DTED cells, such as `w116/n33.dt1`, in a folder or, if its name ends in
 * `.zip`, in a zip archive. All the cells appear, or none.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { writeDTED } from "@hypso/hypso";
 *
 * const folder = await Deno.makeTempDir();
 * const [cell] = await writeDTED("builtin:sample", folder, { level: 0, resample: "max" });
 * ok(cell.path.endsWith("w085/n36.dt0"));
 * const pack = await writeDTED("builtin:sample", `${folder}/pack.zip`, { level: [0, 1] });
 * ok(pack.length === 2 && pack[1].voidPercent > 50);
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function writeDTED(
  inputs: ElevationInput | readonly ElevationInput[],
  folder: string | URL,
  options: WriteDTEDOptions,
): Promise<WrittenCell[]> {
  const known = checkKeys({ ...options }, [...WRITING_KEYS, ...SOURCE_KEYS, ...READING_KEYS]);
  const { level, resample = "mean", bbox, overwrite = false, onProgress, ...reading } = known;
  const job = {
    folder: withoutTrailingSlash(pathOf(folder)),
    levels: checkLevels(level),
    resample: checkChoice("resample", resample, ["mean", "max"]),
    bounds: bbox && toBounds(bbox),
    overwrite,
    onProgress,
    onWarning: reading.onWarning,
  };
  const { openElevation } = await import("../formats/openElevation.ts");
  const { writeTree, writeZippedTree } = await import("../dted/write/writeTree.ts");
  const write = isZipOutput(pathOf(folder)) ? writeZippedTree : writeTree;
  return await asOneRun(async () => {
    const source = await openElevation(inputs, reading);
    source.noteFiles();
    return await write({ ...job, source, bounds: areaToTake(source, job.bounds) ?? WORLD });
  }, reading.onWarning);
}

/** Whether an output is a zip archive, and not a folder that is named like one. */
export function isZipOutput(path: string): boolean {
  return path === withoutTrailingSlash(path) && extensionOf(path) === ".zip" && !statIfPermitted(path)?.isDirectory;
}

/** Each of some levels once, in rising order. */
export function checkLevels(given: number | readonly number[]): number[] {
  const levels = [given].flat().map((level) => checkInteger("DTED level", level, 0, 2));
  if (levels.length === 0) throw new OptionError("Cannot write DTED of no level: give 0, 1 or 2, or several of them");
  return [...new Set(levels)].sort();
}
