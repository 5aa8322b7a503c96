// The Irregular Terrain Model of NTIA's Institute for Telecommunication Sciences, point to point. It follows Hufford's
// "The ITS Irregular Terrain Model, version 1.2.2: The Algorithm", with the numbers of NTIA's version 1.4.
import { checkKeys, checkPositive, checkRange } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { parseFrequency } from "../../base/text.ts";
import { NULL_POST } from "../../elevation/ElevationSource.ts";
import { splitLength } from "../../geo/Length.ts";
import { CAUTIONS, cautionsOf, describeCautions } from "./cautions.ts";
import { type Geometry, geometryOf, horizonPointsOf } from "./geometry.ts";
import { lossOver, type RadioMode } from "./loss.ts";
import { type Medium, MEDIUM_KEYS, mediumOf, type MediumOptions } from "./medium.ts";
import { Profile } from "./Profile.ts";

/** What {@link pathLoss} takes. */
export interface PathLossOptions extends Omit<MediumOptions, "frequency"> {
  /** Megahertz, from 20 to 20,000, or a text such as "2.4GHz". */
  frequency: number | string;
  /** The ground's metres above sea level, at even steps from the transmitter to the receiver. */
  heights: ArrayLike<number>;
  /** The metres from one height to the next. Like the antennas' heights, it may be a text such as "100ft". */
  step: number | string;
  /** The transmitting antenna's metres above the ground, from 0.5 to 3,000. */
  fromHeight: number | string;
  /** The receiving antenna's. */
  toHeight: number | string;
}

/** What the model says of a path. */
export interface PathLoss {
  /** The basic transmission loss in decibels, between isotropic antennas; NaN if it is not known. */
  readonly loss: number;
  /** Which part of the model applies. It goes by distance, so a path over a mountain may be "line-of-sight". */
  readonly mode: RadioMode;
  /** The ways in which the path is outside what the model was made for. */
  readonly warnings: string[];
}

/** The metres above the ground between which an antenna must be. */
export const ANTENNA_HEIGHTS = { min: 0.5, max: 3000 };

/**
 * The loss along a profile, by the Longley-Rice model of NTIA/ITS. Buildings, trees and rain are not modelled. A void
 * among the heights makes it unknown.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { pathLoss } from "@hypso/hypso";
 *
 * const heights = Array.from({ length: 334 }, (_, i) => 300 + 20 * Math.sin(i / 23) + 5 * Math.cos(i / 7));
 * const { loss, mode } = pathLoss({ heights, step: 90, fromHeight: 13, toHeight: 2, frequency: 900 });
 * equal(`${loss.toFixed(1)} dB by ${mode}`, "157.6 dB by diffraction");
 * ```
 */
export function pathLoss(options: PathLossOptions): PathLoss {
  checkKeys(options, ["heights", "step", "fromHeight", "toHeight", ...MEDIUM_KEYS]);
  const frequency = typeof options.frequency === "string" ? parseFrequency(options.frequency) : options.frequency;
  const medium = mediumOf({ ...options, frequency });
  const fromHeight = checkAntennaHeight("transmitting", metersOf(options.fromHeight));
  const toHeight = checkAntennaHeight("receiving", metersOf(options.toHeight));
  const profile = new Profile(checkHeights(options.heights), checkPositive("step", metersOf(options.step)));
  if (profile.heights.some(Number.isNaN)) return lossOverVoid();
  const span = { last: profile.heights.length - 1, fromHeight, toHeight };
  const geometry = geometryOf(medium, profile, { ...span, ...horizonPointsOf(medium, profile, span) });
  return lossWithCautions(medium, geometry);
}

/** What is said of a path that crosses a void. */
export function lossOverVoid(): PathLoss {
  return { loss: NaN, mode: "unknown", warnings: ["the path crosses a void"] };
}

/** The model's loss over a path, with its warnings. It refuses air that is too thin. */
export function lossWithCautions(medium: Medium, geometry: Geometry): PathLoss {
  const cautions = cautionsOf(medium, geometry);
  if (cautions & CAUTIONS.thinAir.flag) throw new OptionError(`Cannot use the model here: ${CAUTIONS.thinAir.text}`);
  const { loss, mode } = lossOver(medium, geometry);
  return { loss, mode, warnings: describeCautions(Number.isNaN(loss) ? cautions | CAUTIONS.noValue.flag : cautions) };
}

/** Returns an antenna's metres above the ground, if the model takes them. */
export function checkAntennaHeight(which: string, meters: number): number {
  return checkRange(`${which} antenna's metres above the ground`, meters, ANTENNA_HEIGHTS.min, ANTENNA_HEIGHTS.max);
}

function metersOf(length: number | string): number {
  if (typeof length !== "string") return length;
  const { amount, unit } = splitLength(length);
  return unit.toMeters(amount);
}

/** Returns a profile's heights with NaN for each void, if all are heights on Earth. */
export function checkHeights(given: ArrayLike<number>): Float64Array {
  if (!(given?.length >= 2)) throw new OptionError("Cannot find a path's loss from fewer than 2 heights");
  const heights = new Float64Array(given.length);
  for (let i = 0; i < heights.length; i++) {
    const height = given[i];
    // JSON has null for a void, and DTED has -32767.
    const isVoid = height === null || Number.isNaN(height) || height === NULL_POST;
    heights[i] = isVoid ? NaN : checkRange("height", height, -12_000, 9000);
  }
  return heights;
}
