import { OptionError } from "../../base/OptionError.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { postSpacing } from "../profile.ts";

/** Refuses a radius that may hold no post. It was most likely meant in kilometres. */
export function checkRadius(radius: number, lattice: Lattice, lat: number): void {
  const spacing = postSpacing(lattice, lat);
  if (radius >= spacing) return;
  throw new OptionError(
    `Cannot look only ${radius} m: the posts are ${Math.round(spacing)} m apart; a length with no unit is metres`,
  );
}
