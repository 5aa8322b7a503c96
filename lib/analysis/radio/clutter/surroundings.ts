// Which clutter stands at a place: the class that the user names, or else that of the land cover.
import { DataError } from "../../../base/DataError.ts";
import type { LandCover } from "../../../formats/landCover/LandCover.ts";
import { type ClutterClass, type LegendRow, WORLD_COVER } from "../../../formats/landCover/legend.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { type Clutter, clutterOf } from "./heightGain.ts";

/** What links and maps take about the losses that the terrain does not cause. */
export interface ClutterOptions {
  /** Around each transmitter that names no class of its own. */
  readonly clutter?: ClutterClass;
  readonly targetClutter?: ClutterClass;
  /** For each end that has no class. */
  readonly landCover?: LandCover;
  /** Changes and additions to what WorldCover's codes mean. */
  readonly clutterTable?: readonly LegendRow[];
  /** The decibels that are added to every path's loss. */
  readonly extraLoss?: number;
}

/** The clutter at a place. It is undefined if no class is named, and no land cover has one there. */
export function clutterAt(
  place: LatLon,
  named: ClutterClass | undefined,
  options: ClutterOptions,
): Clutter | undefined {
  if (named) return clutterOf(named);
  return options.landCover && clutterOfCode(options.landCover.codeAt(place), options);
}

/** What a code of the land cover means. Some tools write 0 for nodata without declaring it. */
export function clutterOfCode(code: number, { landCover, clutterTable = [] }: ClutterOptions): Clutter | undefined {
  const hasCode = (row: LegendRow) => row.code === code;
  const row = clutterTable.findLast(hasCode) ?? WORLD_COVER.find(hasCode);
  if (row) return clutterOf(row.clutter, row.height);
  if (code <= 0) return undefined;
  const path = landCover!.name;
  throw new DataError(
    `Cannot use the land cover "${path}": its code ${code} is not one of ESA WorldCover's; ` +
      "say what it means in --clutter-table",
    { path },
  );
}
