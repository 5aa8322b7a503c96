import { checkInteger } from "../base/checks.ts";
import { atanhSeries } from "../math/exponentials.ts";
import { atan, atan2, clamp, cos, exp, hypot, log, RADIANS, sin, sinh } from "../math/mod.ts";
import { conformalRise, geodeticTangent } from "./conformal.ts";
import type { Ellipsoid } from "./Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";

// Krüger's series to the sixth power of the third flattening n (Karney 2011). Row j starts at n to the power j + 1.
const TO_GRID = [
  [1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288, 7891 / 37800],
  [13 / 48, -3 / 5, 557 / 1440, 281 / 630, -1983433 / 1935360],
  [61 / 240, -103 / 140, 15061 / 26880, 167603 / 181440],
  [49561 / 161280, -179 / 168, 6601661 / 7257600],
  [34729 / 80640, -3418889 / 1995840],
  [212378941 / 319334400],
];
const FROM_GRID = [
  [1 / 2, -2 / 3, 37 / 96, -1 / 360, -81 / 512, 96199 / 604800],
  [1 / 48, 1 / 15, -437 / 1440, 46 / 105, -1118711 / 3870720],
  [17 / 480, -37 / 840, -209 / 4480, 5569 / 90720],
  [4397 / 161280, -11 / 504, -830251 / 7257600],
  [4583 / 161280, -108847 / 3991680],
  [20648693 / 638668800],
];
/** The series diverge past this easting on the unit sphere, about 81° from the central meridian. */
const MAX_ETA = 2.6;
const MAX_GROWTH = exp(2 * MAX_ETA);
const SCALE_ON_MERIDIAN = 0.9996;
const FALSE_EASTING = 500_000;
const SOUTHERN_FALSE_NORTHING = 10_000_000;
/** Stands for a divisor of zero, on the equator a quarter turn from the zone. */
const NEARLY_ZERO = 1e-300;
/** The greatest square that `atanhSeries` is given. */
const ATANH_SERIES_REACH = 0.029;

/** The zone that a place lies in, with the exceptions for Norway and Svalbard. */
export function utmZoneOf({ lat, lon }: LatLon): number {
  lon = wrapDegrees(lon);
  const isNorway = lat >= 56 && lat < 64 && lon >= 3 && lon < 12;
  if (isNorway) return 32;
  // Svalbard has only the odd zones from 31 to 37, each widened to take half of its neighbours.
  const isSvalbard = lat >= 72 && lat <= 84 && lon >= 0 && lon < 42;
  if (isSvalbard) return 31 + 2 * Math.floor((lon + 3) / 12);
  return Math.min(60, Math.floor((lon + 180) / 6) + 1);
}

/** The transverse Mercator formulas of one UTM zone. */
export class UTMGrid {
  /** From 1 to 60. */
  readonly zone: number;
  /** Whether northings count from the equator. */
  readonly northern: boolean;
  /** The figure of the Earth. */
  readonly ellipsoid: Ellipsoid;
  /** The longitude of the zone's middle. */
  readonly centralMeridian: number;
  readonly #metersPerRadian: number;
  readonly #toGrid: number[];
  readonly #fromGrid: number[];

  /** Prepares the series for an ellipsoid. */
  constructor(zone: number, northern: boolean, ellipsoid: Ellipsoid) {
    this.zone = checkInteger("UTM zone", zone, 1, 60);
    this.northern = northern;
    this.ellipsoid = ellipsoid;
    this.centralMeridian = 6 * zone - 183;
    const n = 1 / (2 * ellipsoid.inverseFlattening - 1);
    this.#metersPerRadian = SCALE_ON_MERIDIAN * ellipsoid.radius / (1 + n) *
      (1 + n * n * (1 / 4 + n * n * (1 / 64 + n * n / 256)));
    const evaluate = (row: number[], j: number) =>
      [...Array(j + 1).fill(0), ...row].reduceRight((sum, c) => sum * n + c);
    this.#toGrid = inPowersOfCosine(TO_GRID.map(evaluate));
    this.#fromGrid = inPowersOfCosine(FROM_GRID.map((row, j) => -evaluate(row, j)));
  }

  /** The easting (x) and northing (y) of a place. */
  forward(lat: number, lon: number): { x: number; y: number } {
    const turn = (lon - this.centralMeridian) * RADIANS;
    // The place on the conformal sphere, as a vector toward the pole, the central meridian, and the east.
    const sine = sin(lat * RADIANS);
    const level = cos(lat * RADIANS);
    const up = conformalRise(sine, this.ellipsoid);
    const along = level * cos(turn);
    const east = level * sin(turn);
    const inPlane = up * up + along * along || NEARLY_ZERO;
    const length = Math.sqrt(inPlane + east * east);
    const grown = clamp((length + east) * (length + east) / inPlane, 1 / MAX_GROWTH, MAX_GROWTH);
    const sines = sumOfSines(this.#toGrid, 2 * up * along / inPlane, (along * along - up * up) / inPlane, grown);
    // Near the zone, both angles can be had from small ones, for which a short series does.
    const aside = east / length;
    const z = aside * aside;
    const x = sines.x + (z < ATANH_SERIES_REACH ? aside + aside * z * atanhSeries(z) : log(grown) / 2);
    const y = sines.y + lat * RADIANS + atan2(up * level - along * sine, along * level + up * sine);
    return {
      x: FALSE_EASTING + this.#metersPerRadian * x,
      y: (this.northern ? 0 : SOUTHERN_FALSE_NORTHING) + this.#metersPerRadian * y,
    };
  }

  /** The place at an easting and northing, or null beyond the reach of the series. */
  inverse(easting: number, northing: number): LatLon | null {
    const xi = (northing - (this.northern ? 0 : SOUTHERN_FALSE_NORTHING)) / this.#metersPerRadian;
    const eta = (easting - FALSE_EASTING) / this.#metersPerRadian;
    if (!(Math.abs(eta) < MAX_ETA && Math.abs(xi) <= Math.PI)) return null;
    const sines = sumOfSines(this.#fromGrid, sin(2 * xi), cos(2 * xi), exp(2 * eta));
    const x = eta + sines.x;
    const y = xi + sines.y;
    const across = sinh(x);
    const along = cos(y);
    return {
      lat: atan(geodeticTangent(sin(y) / hypot(across, along), this.ellipsoid)) / RADIANS,
      lon: wrapDegrees(this.centralMeridian + atan2(across, along) / RADIANS),
    };
  }
}

/** The polynomial P, lowest power first, for which Σ cⱼ sin 2jz = sin 2z × P(cos 2z). */
function inPowersOfCosine([c1, c2, c3, c4, c5, c6]: number[]): number[] {
  return [c1 - c3 + c5, 2 * c2 - 4 * c4 + 6 * c6, 4 * c3 - 12 * c5, 8 * c4 - 32 * c6, 16 * c5, 32 * c6];
}

/** sin 2z × P(cos 2z) for z = ξ + iη, from sin 2ξ, cos 2ξ and exp 2η. x is the imaginary part. */
function sumOfSines(p: number[], sine: number, cosine: number, grown: number): { x: number; y: number } {
  const sineH = (grown - 1 / grown) / 2;
  const cosineH = (grown + 1 / grown) / 2;
  const real = cosine * cosineH;
  const imaginary = -sine * sineH;
  // Dividing P by the real quadratic whose root is cos 2z leaves a line with the same value there.
  const twice = 2 * real;
  const square = real * real + imaginary * imaginary;
  const q4 = p[4] + twice * p[5];
  const q3 = p[3] - square * p[5] + twice * q4;
  const q2 = p[2] - square * q4 + twice * q3;
  const slope = p[1] - square * q3 + twice * q2;
  const a = p[0] - square * q2 + slope * real;
  const b = slope * imaginary;
  return { x: sine * cosineH * b + cosine * sineH * a, y: sine * cosineH * a - cosine * sineH * b };
}
