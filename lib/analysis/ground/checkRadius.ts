import { type Bound, OptionError } from "../../base/OptionError.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { postSpacing } from "../profile.ts";

/** A radius that is suggested has no more digits than a message prints. */
const SUGGESTED_DIGITS = 3;

/**
 * A round radius that fits, near the largest below one that does not; 0 if there is none. Each is tried, since posts
 * do not grow with the square of the radius where fine and coarse heights meet.
 */
export function largestRadius(tooFar: number, fits: (radius: number) => boolean): number {
  let [low, high] = [0, tooFar];
  while (true) {
    const middle = Math.floor(Number(((low + high) / 2).toPrecision(SUGGESTED_DIGITS)));
    if (middle <= low || middle >= high) return low;
    if (fits(middle)) low = middle;
    else high = middle;
  }
}

/** Refuses a radius that may hold no post. It was most likely meant in kilometres. */
export function checkRadius(radius: number, lattice: Lattice, lat: number): void {
  const spacing = postSpacing(lattice, lat);
  if (radius >= spacing) return;
  const bound: Bound = { side: "least", amount: Math.ceil(spacing), reason: "the heights there are that far apart" };
  throw new OptionError(
    `Cannot look only ${radius} m: the posts are ${Math.ceil(spacing)} m apart; a length with no unit is metres`,
    { option: "radius", bound },
  );
}
