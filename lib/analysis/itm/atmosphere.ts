// The air bends rays toward the ground, as if the Earth were larger.
import { quickExp } from "../../math/quick.ts";

/** The metres over which the refractivity falls by e. */
const SCALE_HEIGHT = 9460;
/** The true Earth's, for each metre. */
const EARTH_CURVATURE = 157e-9;

/** The refractivity at ground that is some metres above sea level. */
export function surfaceRefractivity(atSeaLevel: number, meters: number): number {
  return atSeaLevel * quickExp(-meters / SCALE_HEIGHT);
}

/** The metres of the radius of an Earth over which rays would be straight. */
export function effectiveRadius(refractivity: number): number {
  return 1 / (EARTH_CURVATURE * (1 - 0.04665 * quickExp(refractivity / 179.3)));
}
