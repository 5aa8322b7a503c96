import { atanhSeries } from "../math/exponentials.ts";
import { hypot, RADIANS, sin } from "../math/mod.ts";
import type { Ellipsoid } from "./Ellipsoid.ts";
import { mercatorY } from "./sphere.ts";

/** A tangent this large is a pole's, and would soon overflow when squared. */
const POLAR_TANGENT = 1e100;
const MAX_STEPS = 6;
/** Each step doubles the digits, so one this small leaves no error. */
const LAST_STEP = 1e-8;

/** e atanh(e sin φ): how far the ellipsoid's Mercator northing falls short of the sphere's. */
function shortfall(sine: number, { eccentricitySquared }: Ellipsoid): number {
  const z = eccentricitySquared * sine * sine;
  return eccentricitySquared * sine * (1 + z * atanhSeries(z));
}

/** The tangent of the conformal latitude, times the cosine of the geodetic one, which keeps it finite at a pole. */
export function conformalRise(sine: number, ellipsoid: Ellipsoid): number {
  // The shortfall is under 0.02, so a few terms give its hyperbolic cosine and sine.
  const t = shortfall(sine, ellipsoid);
  const z = t * t;
  return sine * (1 + z * (1 / 2 + z * (1 / 24 + z * (1 / 720)))) -
    t * (1 + z * (1 / 6 + z * (1 / 120 + z * (1 / 5040))));
}

/** The tangent of the geodetic latitude from that of the conformal one, by Newton's method. The Earth needs two steps. */
export function geodeticTangent(conformal: number, ellipsoid: Ellipsoid): number {
  const polar = 1 - ellipsoid.eccentricitySquared;
  let tangent = conformal / polar;
  if (Math.abs(tangent) > POLAR_TANGENT) return tangent;
  for (let i = 0; i < MAX_STEPS; i++) {
    const secant = hypot(1, tangent);
    const guess = conformalRise(tangent / secant, ellipsoid) * secant;
    const step = (conformal - guess) * (1 + polar * tangent * tangent) / (polar * hypot(1, guess) * secant);
    tangent += step;
    if (Math.abs(step) < LAST_STEP * (1 + Math.abs(tangent))) break;
  }
  return tangent;
}

/** The northing of a latitude on a Mercator map of the ellipsoid, in equatorial radii. */
export function isometricLatitude(lat: number, ellipsoid: Ellipsoid): number {
  return Math.abs(lat) === 90 ? lat * Infinity : mercatorY(lat) - shortfall(sin(lat * RADIANS), ellipsoid);
}
