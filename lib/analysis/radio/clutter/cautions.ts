// The ways in which a correction for clutter may mislead. Each is a clause, as the model's own cautions are.
import type { Terrain } from "../../../elevation/Terrain.ts";
import { type Clutter, CLUTTER_FREQUENCIES, isObstructing } from "./heightGain.ts";

/** How the caution for a place with no class begins. */
export const NO_LAND_COVER = "the land cover has no class";
/** The caution for heights that are those of treetops and roofs. */
export const SURFACE_MODEL =
  "the heights are a surface model that already holds trees and buildings, so clutter may count them twice";
const OTHER_FREQUENCY = "the clutter's loss is extrapolated, since ITU-R P.2108 gives it from 30 MHz to 3 GHz";

/** The cautions for some clutter that has caused a loss. */
export function clutterCautions(counted: readonly Clutter[], { metadata }: Terrain, frequency: number): string[] {
  const isInRange = frequency >= CLUTTER_FREQUENCIES.min && frequency <= CLUTTER_FREQUENCIES.max;
  const holdsTrees = metadata.isSurfaceModel || metadata.seemsSurfaceModel;
  return [
    ...holdsTrees && counted.some(isObstructing) ? [SURFACE_MODEL] : [],
    ...counted.length > 0 && !isInRange ? [OTHER_FREQUENCY] : [],
  ];
}

/** The caution for somewhere outside the land cover, or on its nodata. */
export function noLandCoverAt(where: string): string {
  return `${NO_LAND_COVER} at ${where}, so no clutter is counted there`;
}
