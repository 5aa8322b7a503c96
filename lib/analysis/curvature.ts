import { checkChoice, checkRange } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { formatNumber, parseFraction } from "../base/text.ts";
import type { LatLon } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { covers, elevationAt } from "../terrain/heights.ts";

/**
 * How much of the Earth's curvature a ray does not follow: "optical" (6/7), "radio" (3/4, the 4/3 Earth), "none" (1, no
 * refraction), "flat" (0), that coefficient itself from 0.4 to 1, or an effective Earth radius such as "K=2/3".
 */
export type Refraction = "optical" | "radio" | "none" | "flat" | `K=${string}` | number;

/** What a height is measured from. */
export type HeightReference = "ground" | "sea";

const COEFFICIENTS = { optical: 6 / 7, radio: 3 / 4, none: 1, flat: 0 };
const MEAN_RADIUS = 6_371_000;

/** The metres by which the ground falls away from a ray, for each square metre of distance. */
export function dropPerSquareMeter(refraction: Refraction = "optical"): number {
  return coefficientOf(refraction) / (2 * MEAN_RADIUS);
}

function coefficientOf(refraction: Refraction): number {
  if (typeof refraction === "number") {
    // Radio planners and surveyors each have a "k" of their own, and either would be taken for something else.
    if (refraction === 0 || (refraction >= 0.4 && refraction <= 1)) return refraction;
    throw new OptionError(
      `Cannot use refraction ${formatNumber(refraction, 3)}: a number is the share of the curvature, from 0.4 to 1. ` +
        `Write an effective Earth radius as K=4/3, and a surveyor's 0.13 as 0.87`,
    );
  }
  if (/^K ?=/i.test(refraction)) {
    return 1 / checkRange("effective Earth radius", parseFraction(refraction.split("=")[1]), 0.25, 1000);
  }
  return COEFFICIENTS[checkChoice("refraction", refraction, ["optical", "radio", "none", "flat"])];
}

/** Reads a height, and says whether it is above the ground. */
export function readHeight(
  name: string,
  height: number | string,
  reference: HeightReference = "ground",
): [number, boolean] {
  const isAboveGround = checkChoice("height reference", reference, ["ground", "sea"]) === "ground";
  return [checkRange(`${name} height`, Length.parse(height), isAboveGround ? 0 : -12_000, 1e6), isAboveGround];
}

/** The metres above sea level of an eye or a mast. `name` says which, for messages. */
export function eyeLevel(
  source: ElevationSource,
  name: string,
  at: LatLon,
  height: number | string,
  reference?: HeightReference,
): number {
  const [meters, isAboveGround] = readHeight(name, height, reference);
  const ground = elevationAt(source, at);
  const fail = (cause: string) =>
    new DataError(`Cannot place the ${name} at ${formatNumber(at.lat, 6)},${formatNumber(at.lon, 6)}: ${cause}`);
  // An aircraft needs no ground under it.
  if (Number.isNaN(ground) && (isAboveGround || name === "observer")) {
    throw fail(
      covers(source, at)
        ? "it is on a void; move it, or fill voids (--fill-voids)"
        : "it is outside the data; latitude comes first, and open sea needs --fill-sea",
    );
  }
  if (!isAboveGround && meters < ground) {
    throw fail(`${meters} m above sea level is under the ground, at ${formatNumber(ground, 1)} m`);
  }
  return isAboveGround ? ground + meters : meters;
}
