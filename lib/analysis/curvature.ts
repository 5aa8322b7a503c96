import { checkChoice, checkRange } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { formatNumber } from "../base/text.ts";
import { boundsAt, intersects } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { elevationAt } from "../terrain/heights.ts";

/**
 * How much of the Earth's curvature a ray does not follow: "optical" (6/7), "radio" (3/4, the 4/3 Earth), "none" (1, no
 * refraction), "flat" (0), or that coefficient itself.
 */
export type Refraction = "optical" | "radio" | "none" | "flat" | number;

/** What a height is measured from. */
export type HeightReference = "ground" | "sea";

const COEFFICIENTS = { optical: 6 / 7, radio: 3 / 4, none: 1, flat: 0 };
const MEAN_RADIUS = 6_371_000;

/** The metres by which the ground falls away from a ray, for each square metre of distance. */
export function dropPerSquareMeter(refraction: Refraction = "optical"): number {
  const coefficient = typeof refraction === "number"
    ? checkRange("refraction", refraction, -2, 3)
    : COEFFICIENTS[checkChoice("refraction", refraction, ["optical", "radio", "none", "flat"])];
  return coefficient / (2 * MEAN_RADIUS);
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
    const isCovered = source.footprints.some((footprint) => intersects(footprint, boundsAt(at)));
    throw fail(
      isCovered
        ? "it is on a void; move it, or fill voids (--fill-voids)"
        : "it is outside the data; latitude comes first",
    );
  }
  if (!isAboveGround && meters < ground) {
    throw fail(`${meters} m above sea level is under the ground, at ${formatNumber(ground, 1)} m`);
  }
  return isAboveGround ? ground + meters : meters;
}
