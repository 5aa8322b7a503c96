import type { ClutterClass } from "../../formats/landCover/legend.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { EndClutter } from "./clutter/ends.ts";

/** Every result of a map. */
export const RADIO_RESULTS: readonly RadioResult[] = ["power", "loss", "best-site", "field"];

/** What each post of a radio map says: the dBm received, the path's loss in dB, the best site's number, or dBµV/m. */
export type RadioResult = "power" | "loss" | "best-site" | "field";

/** The ground in range that has heights, in square kilometres. */
export interface RadioArea {
  /** Where the signal is at least the sensitivity. */
  readonly covered: number;
  /** Where it is less. */
  readonly uncovered: number;
  /** Where a void, or a path for which the model has no value, leaves that open. */
  readonly unknown: number;
  /** The covered share of all three, from 0 to 1. */
  readonly share: number;
}

/** What a radio map says besides its posts. */
export interface RadioSummary {
  /** What each post holds. */
  readonly result: RadioResult;
  /** In metres. */
  readonly radius: number;
  /** The least dBm that counts as covered. */
  readonly sensitivity: number;
  /** On a map of the field, the dBµV/m that give the receiver that much along its beam. */
  readonly neededField?: number;
  /** The ground that is covered, and that is not. */
  readonly area: RadioArea;
  /** Each transmitter in order, with its antenna's metres above the ground and the km² that it covers best. */
  readonly sites: readonly (LatLon & {
    readonly height: number;
    readonly covered: number;
    readonly name?: string;
    /** The true azimuth at which its antenna is strongest, if that has a beam. */
    readonly bearing?: number;
    readonly clutter?: EndClutter;
  })[];
  /** The class of clutter at every receiver, or "land-cover" if each has that of its place. */
  readonly targetClutter?: ClutterClass | "land-cover";
  /** The decibels that were added to every loss by choice, if any were. */
  readonly extraLoss?: number;
  /** The model's warnings, each with the share of the paths that earn it. */
  readonly warnings: readonly string[];
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
}
