import { atanh, hypot, RADIANS, sin, sinh } from "../math/mod.ts";
import type { Ellipsoid } from "./Ellipsoid.ts";
import { mercatorY } from "./sphere.ts";

/** The tangent of the conformal latitude, from that of the geodetic one. */
export function conformalTangent(tangent: number, { eccentricity }: Ellipsoid): number {
  const secant = hypot(1, tangent);
  const sigma = sinh(eccentricity * atanh(eccentricity * tangent / secant));
  return tangent * hypot(1, sigma) - sigma * secant;
}

/** The reverse of {@link conformalTangent}, by Newton's method, which needs two steps on the Earth. */
export function geodeticTangent(conformal: number, ellipsoid: Ellipsoid): number {
  const polar = 1 - ellipsoid.eccentricitySquared;
  let tangent = conformal / polar;
  if (Math.abs(tangent) > 1e100) return tangent;
  for (let i = 0; i < 6; i++) {
    const guess = conformalTangent(tangent, ellipsoid);
    const step = (conformal - guess) * (1 + polar * tangent * tangent) / (polar * hypot(1, guess) * hypot(1, tangent));
    tangent += step;
    if (Math.abs(step) < 1e-8 * (1 + Math.abs(tangent))) break;
  }
  return tangent;
}

/** The northing of a latitude on a Mercator map of the ellipsoid, in equatorial radii. */
export function isometricLatitude(lat: number, { eccentricity }: Ellipsoid): number {
  if (Math.abs(lat) === 90) return lat * Infinity;
  return mercatorY(lat) - eccentricity * atanh(eccentricity * sin(lat * RADIANS));
}
