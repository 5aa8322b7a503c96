// The readers of heights are loaded at the first call, so importing Hypso stays quick.
import type { ArchiveOptions } from "../elevation/sourceOptions.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import type { CheckOptions } from "../formats/check/checkFiles.ts";
import type { CheckResult } from "../formats/check/Findings.ts";
import type { ElevationInput } from "../formats/openElevation.ts";

/**
 * Opens any mix of DTED cells, SRTM .hgt tiles, GeoTIFFs, ESRI grids, and folders and archives of them as one seamless
 * surface, in metres above sea level. Heights are read as they are needed, through a bounded cache.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { elevationAt, openElevation } from "@hypso/hypso";
 *
 * const source = await openElevation("builtin:sample");
 * equal(elevationAt(source, { lat: 0, lon: 0 }), NaN);
 *
 * const inFeet = await openElevation([{ path: "builtin:sample", sourceUnit: "ft" }], { fillVoids: true });
 * equal(inFeet.metadata.decisions[0].unit.value, "ft");
 * ```
 */
export async function openElevation(
  inputs: ElevationInput | readonly ElevationInput[],
  options: ArchiveOptions = {},
): Promise<Terrain> {
  // The caller may change its list and its options while the readers load.
  const given = { inputs: [inputs].flat(), options: { ...options } };
  const readers = await import("../formats/openElevation.ts");
  return await readers.openElevation(given.inputs, given.options);
}

/**
 * Reads all of some files, folders, zipped packs and tile sets, as `hypso info --check` does. Damage is not thrown: the
 * result lists every file and tile that has any.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { checkFiles } from "@hypso/hypso";
 *
 * const { files, damaged } = await checkFiles("testdata/dted");
 * deepEqual([files, damaged], [2, []]);
 * ```
 */
export async function checkFiles(
  inputs: string | URL | readonly (string | URL)[],
  options: CheckOptions = {},
): Promise<CheckResult> {
  const given = { inputs: [inputs].flat(), options: { ...options } };
  const checker = await import("../formats/check/checkFiles.ts");
  return await checker.checkFiles(given.inputs, given.options);
}
