// Where the sun stands, and when it shines on a place. The orbit follows Meeus's Astronomical Algorithms (chapters 12,
// 22 and 25), with the pulls of Venus, Jupiter and the moon from his Astronomical Formulae for Calculators.
import { DAY, dayIn, HOUR, midnightInUTC, SECOND, type TimeSpan } from "../base/time.ts";
import { asin, atan2, clamp, cos, hypot, modulo, pow, RADIANS, sin, tan } from "../math/mod.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";
import { localDirection } from "./sphere.ts";

/** The centre of the sun's disc as seen from a place, in degrees. */
export interface SunPosition {
  /** Clockwise from true north. */
  azimuth: number;
  /** Above the level, as it would be without air. */
  altitude: number;
  /** Above the level, as it is seen: lifted by refraction. */
  apparentAltitude: number;
}

const J2000 = Date.UTC(2000, 0, 1, 12);
const CENTURY = 36525 * DAY;
/** How far uniform time is ahead of UTC in the 2020s. A minute's error moves the sun by 0.0007°. */
const DELTA_T = 69 * SECOND;
const ABERRATION = 0.00569;
const PARALLAX = 0.00244;
/** The true altitude at which the formula for refraction peaks. Below it, the formula means nothing. */
const LOWEST_REFRACTED = -1.9;

const sine = (degrees: number) => sin(modulo(degrees, 360) * RADIANS);
const cosine = (degrees: number) => cos(modulo(degrees, 360) * RADIANS);

/** The sun's true longitude on the ecliptic, in degrees, at `t` centuries from J2000. */
function eclipticLongitude(t: number): number {
  const meanLongitude = 280.46646 + t * (36000.76983 + t * 0.0003032);
  const anomaly = 357.52911 + t * (35999.05029 - t * 0.0001537);
  const equationOfCentre = (1.914602 - t * (0.004817 + t * 0.000014)) * sine(anomaly) +
    (0.019993 - t * 0.000101) * sine(2 * anomaly) + 0.000289 * sine(3 * anomaly);
  return meanLongitude + equationOfCentre + perturbations(t + 1);
}

/** What other bodies add to the sun's longitude, in degrees, at `t` centuries from 1900. */
function perturbations(t: number): number {
  const venus = 0.00134 * cosine(153.23 + 22518.7541 * t) + 0.00154 * cosine(216.57 + 45037.5082 * t);
  const jupiter = 0.002 * cosine(312.69 + 32964.3577 * t);
  const moon = 0.00179 * sine(350.74 + 445267.1142 * t);
  const longPeriod = 0.00178 * sine(231.19 + 20.2 * t);
  return venus + jupiter + moon + longPeriod;
}

/** The place that has the sun straight overhead at a moment (milliseconds since 1970, UTC). */
export function subsolarPoint(time: number): LatLon {
  const t = (time + DELTA_T - J2000) / CENTURY;
  const moonsNode = 125.04 - 1934.136 * t;
  const nutation = -0.00478 * sine(moonsNode);
  const obliquity = 23.439291 - 0.0130042 * t + 0.00256 * cosine(moonsNode);
  const longitude = eclipticLongitude(t) + nutation - ABERRATION;
  const rightAscension = atan2(cosine(obliquity) * sine(longitude), cosine(longitude)) / RADIANS;
  const declination = asin(sine(obliquity) * sine(longitude)) / RADIANS;
  const meanSiderealTime = 280.46061837 + 360.98564736629 * (time - J2000) / DAY + 0.000387933 * t * t;
  const siderealTime = modulo(meanSiderealTime + nutation * cosine(obliquity), 360);
  return { lat: declination, lon: wrapDegrees(rightAscension - siderealTime) };
}

/** The sun at a moment (milliseconds since 1970, UTC) from a place, `elevation` metres above the sea. */
export function sunPosition(time: number, place: LatLon, elevation = 0): SunPosition {
  return sunSeenFrom(place, subsolarPoint(time), elevation);
}

/** As `sunPosition`, for many places at one moment, whose `subsolarPoint` is found once. */
export function sunSeenFrom(place: LatLon, subsolar: LatLon, elevation = 0): SunPosition {
  const { east, north, up } = localDirection(place, subsolar);
  const level = hypot(east, north);
  const altitude = atan2(up, level) / RADIANS - PARALLAX * level;
  return {
    azimuth: modulo(atan2(east, north) / RADIANS, 360),
    altitude,
    apparentAltitude: altitude + refraction(altitude, elevation),
  };
}

/** Degrees by which the air lifts the sun: Sæmundsson's formula, thinned with height as the standard atmosphere is. */
function refraction(altitude: number, elevation: number): number {
  const angle = Math.max(altitude, LOWEST_REFRACTED);
  const arcMinutes = Math.max(0, 1.02 / tan((angle + 10.3 / (angle + 5.11)) * RADIANS));
  const density = pow(1 - clamp(elevation, -500, 40000) / 44331, 4.256);
  return density * arcMinutes / 60;
}

/**
 * The rule for direct sun, wherever it is asked: the sun shines over ground that is seen at a lower angle than this, in
 * degrees. The centre of its disc counts, not the upper limb, so a shadow ends in the middle of its soft edge.
 */
export function shiningAngle(sun: SunPosition): number {
  return sun.apparentAltitude;
}

/**
 * The day that a date means at a place. With a zone, it runs between that zone's midnights. With none, it runs between
 * the place's own midnights, to the nearest hour, since the day of UTC would cut the daylight in two far from Greenwich.
 */
export function dayAt(place: LatLon, date: string, zone?: string): TimeSpan {
  if (zone !== undefined) return dayIn(date, zone);
  const start = midnightInUTC(date) - Math.round(wrapDegrees(place.lon) / 15) * HOUR;
  return { start, end: start + DAY };
}
