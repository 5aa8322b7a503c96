// The World Magnetic Model 2025, by NOAA's National Centers for Environmental Information and the British Geological
// Survey (https://doi.org/10.25921/aqfd-sd83). Its coefficients are U.S. government material, and not under copyright.
import { atan2, cos, hypot, RADIANS, sin } from "../math/mod.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import type { LatLon } from "./latLon.ts";

/** The level part of the Earth's magnetic field, which is what turns a compass. */
export interface MagneticField {
  /** The degrees from true north to magnetic north, positive to the east. */
  readonly declination: number;
  /** The degrees that the declination gains in a year. */
  readonly yearlyChange: number;
  /** The horizontal intensity, in nanoteslas. */
  readonly intensity: number;
  /** The model's standard error in the declination, in degrees. */
  readonly uncertainty: number;
}

/** The model holds from the start of its first year to the end of its last. */
export const MODEL = { name: "World Magnetic Model 2025", firstYear: 2025, lastYear: 2029 } as const;

const REFERENCE_RADIUS = 6_371_200;
const MAX_DEGREE = 12;
/** NOAA's model of the error: a part in degrees, and a part in degree-nanoteslas that grows as the field weakens. */
const ERROR = { fixed: 0.26, overIntensity: 5417 };

/** The field at a place, in a year with its fraction, and at some metres above the ellipsoid. */
export function magneticFieldAt(place: LatLon, year: number, height = 0): MagneticField {
  const { north, east } = levelField(place, year, height);
  // The coefficients change at a steady rate, and so do the field's components.
  const next = levelField(place, year + 1, height);
  const intensity = hypot(north, east);
  return {
    declination: atan2(east, north) / RADIANS,
    yearlyChange: (north * next.east - east * next.north) / (intensity * intensity) / RADIANS,
    intensity,
    uncertainty: hypot(ERROR.fixed, ERROR.overIntensity / intensity),
  };
}

/** The sum of the spherical harmonics, in nanoteslas towards true north and east. */
function levelField({ lat, lon }: LatLon, year: number, height: number): { north: number; east: number } {
  const { radius, latitude } = geocentric(lat * RADIANS, height);
  const { values, slopes } = legendreFunctions(latitude);
  const ratio = REFERENCE_RADIUS / radius;
  const elapsed = year - MODEL.firstYear;
  let [north, east, down] = [0, 0, 0];
  let falloff = ratio * ratio;
  for (const [n, m, firstG, firstH, yearlyG, yearlyH] of COEFFICIENTS) {
    if (m === 0) falloff *= ratio;
    const [g, h] = [firstG + elapsed * yearlyG, firstH + elapsed * yearlyH];
    const [cosine, sine] = [cos(m * lon * RADIANS), sin(m * lon * RADIANS)];
    north -= falloff * (g * cosine + h * sine) * slopes[n][m];
    east += falloff * m * (g * sine - h * cosine) * values[n][m];
    down -= falloff * (n + 1) * (g * cosine + h * sine) * values[n][m];
  }
  // The ellipsoid's level is tilted from the sphere's.
  const tilt = latitude - lat * RADIANS;
  return { north: north * cos(tilt) - down * sin(tilt), east: east / cos(latitude) };
}

/** The distance from the Earth's centre, and the latitude as seen from there. Angles are in radians. */
function geocentric(lat: number, height: number): { radius: number; latitude: number } {
  const { radius, eccentricitySquared } = Ellipsoid.WGS_84;
  const primeVertical = radius / Math.sqrt(1 - eccentricitySquared * sin(lat) * sin(lat));
  const fromAxis = (primeVertical + height) * cos(lat);
  const fromEquator = (primeVertical * (1 - eccentricitySquared) + height) * sin(lat);
  return { radius: hypot(fromAxis, fromEquator), latitude: atan2(fromEquator, fromAxis) };
}

/** Schmidt's semi-normalised Legendre functions and their derivatives by latitude, by degree and then order. */
function legendreFunctions(latitude: number): { values: number[][]; slopes: number[][] } {
  const [sine, cosine] = [sin(latitude), cos(latitude)];
  const values = [[1], [sine, cosine]];
  const slopes = [[0], [cosine, -sine]];
  for (let n = 2; n <= MAX_DEGREE; n++) {
    values[n] = [];
    slopes[n] = [];
    for (let m = 0; m < n; m++) {
      const divisor = Math.sqrt(n * n - m * m);
      const ofLast = (2 * n - 1) / divisor;
      const ofEarlier = Math.sqrt((n - 1) * (n - 1) - m * m) / divisor;
      values[n][m] = ofLast * sine * values[n - 1][m] - ofEarlier * (values[n - 2][m] ?? 0);
      slopes[n][m] = ofLast * (sine * slopes[n - 1][m] + cosine * values[n - 1][m]) -
        ofEarlier * (slopes[n - 2][m] ?? 0);
    }
    const ofDiagonal = Math.sqrt(1 - 1 / (2 * n));
    values[n][n] = ofDiagonal * cosine * values[n - 1][n - 1];
    slopes[n][n] = ofDiagonal * (cosine * slopes[n - 1][n - 1] - sine * values[n - 1][n - 1]);
  }
  return { values, slopes };
}

/** The rows of NOAA's WMM.COF: degree, order, g and h in nanoteslas, and the yearly changes of g and h. */
const COEFFICIENTS: readonly (readonly number[])[] = [
  [1, 0, -29351.8, 0, 12, 0],
  [1, 1, -1410.8, 4545.4, 9.7, -21.5],
  [2, 0, -2556.6, 0, -11.6, 0],
  [2, 1, 2951.1, -3133.6, -5.2, -27.7],
  [2, 2, 1649.3, -815.1, -8, -12.1],
  [3, 0, 1361, 0, -1.3, 0],
  [3, 1, -2404.1, -56.6, -4.2, 4],
  [3, 2, 1243.8, 237.5, 0.4, -0.3],
  [3, 3, 453.6, -549.5, -15.6, -4.1],
  [4, 0, 895, 0, -1.6, 0],
  [4, 1, 799.5, 278.6, -2.4, -1.1],
  [4, 2, 55.7, -133.9, -6, 4.1],
  [4, 3, -281.1, 212, 5.6, 1.6],
  [4, 4, 12.1, -375.6, -7, -4.4],
  [5, 0, -233.2, 0, 0.6, 0],
  [5, 1, 368.9, 45.4, 1.4, -0.5],
  [5, 2, 187.2, 220.2, 0, 2.2],
  [5, 3, -138.7, -122.9, 0.6, 0.4],
  [5, 4, -142, 43, 2.2, 1.7],
  [5, 5, 20.9, 106.1, 0.9, 1.9],
  [6, 0, 64.4, 0, -0.2, 0],
  [6, 1, 63.8, -18.4, -0.4, 0.3],
  [6, 2, 76.9, 16.8, 0.9, -1.6],
  [6, 3, -115.7, 48.8, 1.2, -0.4],
  [6, 4, -40.9, -59.8, -0.9, 0.9],
  [6, 5, 14.9, 10.9, 0.3, 0.7],
  [6, 6, -60.7, 72.7, 0.9, 0.9],
  [7, 0, 79.5, 0, 0, 0],
  [7, 1, -77, -48.9, -0.1, 0.6],
  [7, 2, -8.8, -14.4, -0.1, 0.5],
  [7, 3, 59.3, -1, 0.5, -0.8],
  [7, 4, 15.8, 23.4, -0.1, 0],
  [7, 5, 2.5, -7.4, -0.8, -1],
  [7, 6, -11.1, -25.1, -0.8, 0.6],
  [7, 7, 14.2, -2.3, 0.8, -0.2],
  [8, 0, 23.2, 0, -0.1, 0],
  [8, 1, 10.8, 7.1, 0.2, -0.2],
  [8, 2, -17.5, -12.6, 0, 0.5],
  [8, 3, 2, 11.4, 0.5, -0.4],
  [8, 4, -21.7, -9.7, -0.1, 0.4],
  [8, 5, 16.9, 12.7, 0.3, -0.5],
  [8, 6, 15, 0.7, 0.2, -0.6],
  [8, 7, -16.8, -5.2, 0, 0.3],
  [8, 8, 0.9, 3.9, 0.2, 0.2],
  [9, 0, 4.6, 0, 0, 0],
  [9, 1, 7.8, -24.8, -0.1, -0.3],
  [9, 2, 3, 12.2, 0.1, 0.3],
  [9, 3, -0.2, 8.3, 0.3, -0.3],
  [9, 4, -2.5, -3.3, -0.3, 0.3],
  [9, 5, -13.1, -5.2, 0, 0.2],
  [9, 6, 2.4, 7.2, 0.3, -0.1],
  [9, 7, 8.6, -0.6, -0.1, -0.2],
  [9, 8, -8.7, 0.8, 0.1, 0.4],
  [9, 9, -12.9, 10, -0.1, 0.1],
  [10, 0, -1.3, 0, 0.1, 0],
  [10, 1, -6.4, 3.3, 0, 0],
  [10, 2, 0.2, 0, 0.1, 0],
  [10, 3, 2, 2.4, 0.1, -0.2],
  [10, 4, -1, 5.3, 0, 0.1],
  [10, 5, -0.6, -9.1, -0.3, -0.1],
  [10, 6, -0.9, 0.4, 0, 0.1],
  [10, 7, 1.5, -4.2, -0.1, 0],
  [10, 8, 0.9, -3.8, -0.1, -0.1],
  [10, 9, -2.7, 0.9, 0, 0.2],
  [10, 10, -3.9, -9.1, 0, 0],
  [11, 0, 2.9, 0, 0, 0],
  [11, 1, -1.5, 0, 0, 0],
  [11, 2, -2.5, 2.9, 0, 0.1],
  [11, 3, 2.4, -0.6, 0, 0],
  [11, 4, -0.6, 0.2, 0, 0.1],
  [11, 5, -0.1, 0.5, -0.1, 0],
  [11, 6, -0.6, -0.3, 0, 0],
  [11, 7, -0.1, -1.2, 0, 0.1],
  [11, 8, 1.1, -1.7, -0.1, 0],
  [11, 9, -1, -2.9, -0.1, 0],
  [11, 10, -0.2, -1.8, -0.1, 0],
  [11, 11, 2.6, -2.3, -0.1, 0],
  [12, 0, -2, 0, 0, 0],
  [12, 1, -0.2, -1.3, 0, 0],
  [12, 2, 0.3, 0.7, 0, 0],
  [12, 3, 1.2, 1, 0, -0.1],
  [12, 4, -1.3, -1.4, 0, 0.1],
  [12, 5, 0.6, 0, 0, 0],
  [12, 6, 0.6, 0.6, 0.1, 0],
  [12, 7, 0.5, -0.1, 0, 0],
  [12, 8, -0.1, 0.8, 0, 0],
  [12, 9, -0.4, 0.1, 0, 0],
  [12, 10, -0.2, -1, -0.1, 0],
  [12, 11, -1.3, 0.1, 0, 0],
  [12, 12, -0.7, 0.2, -0.1, -0.1],
];
