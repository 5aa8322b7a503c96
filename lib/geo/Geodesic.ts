import { OptionError } from "../base/OptionError.ts";
import { atan2, cos, hypot, RADIANS, sin } from "../math/mod.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";

const FLATTENING = 1 / Ellipsoid.WGS_84.inverseFlattening;
const POLAR_RADIUS = Ellipsoid.WGS_84.polarRadius;
const SECOND_ECCENTRICITY_SQUARED = Ellipsoid.WGS_84.eccentricitySquared / (1 - Ellipsoid.WGS_84.eccentricitySquared);
/** Only places that are nearly opposite fail to settle in this many rounds. */
const MAX_ROUNDS = 200;
const SETTLED_RADIANS = 1e-13;
/** Each round gains nearly three digits of the arc. */
const ARC_ROUNDS = 4;

/** The sine and cosine of the latitude on the auxiliary sphere. */
function reducedLatitude(lat: number): [number, number] {
  const y = (1 - FLATTENING) * sin(lat * RADIANS);
  const x = cos(lat * RADIANS);
  return [y / hypot(x, y), x / hypot(x, y)];
}

/** The shortest way over the WGS 84 ellipsoid from a place at an azimuth, by Vincenty's series (1975). */
export class Geodesic {
  readonly #start: LatLon;
  readonly #sinLat: number;
  readonly #cosLat: number;
  readonly #sinAzimuth: number;
  readonly #cosAzimuth: number;
  /** The arc from where the line crosses the equator to its start. */
  readonly #startArc: number;
  /** The sine of its azimuth at the equator. */
  readonly #sinNode: number;
  readonly #metersPerArc: number;
  /** Vincenty's B, which scales the difference between arc and distance. */
  readonly #b: number;

  /** The azimuth is in degrees clockwise from north. */
  constructor(start: LatLon, azimuth: number) {
    this.#start = start;
    [this.#sinLat, this.#cosLat] = reducedLatitude(start.lat);
    this.#sinAzimuth = sin(azimuth * RADIANS);
    this.#cosAzimuth = cos(azimuth * RADIANS);
    this.#startArc = atan2(this.#sinLat, this.#cosLat * this.#cosAzimuth);
    this.#sinNode = this.#cosLat * this.#sinAzimuth;
    const u = (1 - this.#sinNode * this.#sinNode) * SECOND_ECCENTRICITY_SQUARED;
    this.#metersPerArc = POLAR_RADIUS * (1 + u / 16384 * (4096 + u * (u * (320 - 175 * u) - 768)));
    this.#b = u / 1024 * (256 + u * (u * (74 - 47 * u) - 128));
  }

  /** The line between two places, with its length in metres and its azimuth at the first. */
  static between(from: LatLon, to: LatLon): { line: Geodesic; length: number; azimuth: number } {
    const [sinFrom, cosFrom] = reducedLatitude(from.lat);
    const [sinTo, cosTo] = reducedLatitude(to.lat);
    const turn = wrapDegrees(to.lon - from.lon) * RADIANS;
    let sphereTurn = turn;
    for (let i = 0; i < MAX_ROUNDS; i++) {
      const east = cosTo * sin(sphereTurn);
      const north = cosFrom * sinTo - sinFrom * cosTo * cos(sphereTurn);
      const arc = atan2(hypot(east, north), sinFrom * sinTo + cosFrom * cosTo * cos(sphereTurn));
      const azimuth = atan2(east, north) / RADIANS;
      const line = new Geodesic(from, azimuth);
      const next = turn + line.#longitudeLag(arc);
      if (Math.abs(next - sphereTurn) < SETTLED_RADIANS) {
        return { line, length: line.#metersPerArc * (arc - line.#arcExcess(arc)), azimuth };
      }
      sphereTurn = next;
    }
    throw new OptionError(
      `Cannot find the way from ${from.lat},${from.lon} to ${to.lat},${to.lon}: they are nearly opposite each other ` +
        `on the Earth; add a place between them`,
    );
  }

  /** The place some metres along the line. Its longitude is within about 180° of the start's. */
  at(distance: number): LatLon {
    const arc = this.#arcAt(distance);
    const sinArc = sin(arc);
    const cosArc = cos(arc);
    const east = sinArc * this.#sinAzimuth;
    const along = this.#cosLat * cosArc - this.#sinLat * sinArc * this.#cosAzimuth;
    const height = this.#sinLat * cosArc + this.#cosLat * sinArc * this.#cosAzimuth;
    return {
      lat: atan2(height, (1 - FLATTENING) * hypot(east, along)) / RADIANS,
      lon: this.#start.lon + (atan2(east, along) - this.#longitudeLag(arc)) / RADIANS,
    };
  }

  /** The degrees clockwise from north in which it runs, some metres along. */
  azimuthAt(distance: number): number {
    const arc = this.#arcAt(distance);
    return atan2(this.#sinNode, this.#cosLat * cos(arc) * this.#cosAzimuth - this.#sinLat * sin(arc)) / RADIANS;
  }

  #arcAt(distance: number): number {
    const rough = distance / this.#metersPerArc;
    let arc = rough;
    for (let i = 0; i < ARC_ROUNDS && distance !== 0; i++) {
      const next = rough + this.#arcExcess(arc);
      if (next === arc) break;
      arc = next;
    }
    return arc;
  }

  /** Vincenty's Δσ: by how much an arc on the auxiliary sphere exceeds its share of the distance. */
  #arcExcess(arc: number): number {
    const b = this.#b;
    const mid = cos(2 * this.#startArc + arc);
    const sine = sin(arc);
    const third = b / 6 * mid * (4 * sine * sine - 3) * (4 * mid * mid - 3);
    return b * sine * (mid + b / 4 * (cos(arc) * (2 * mid * mid - 1) - third));
  }

  /** The radians by which longitude on the ellipsoid falls behind that on the auxiliary sphere. */
  #longitudeLag(arc: number): number {
    const cosNodeSquared = 1 - this.#sinNode * this.#sinNode;
    const c = FLATTENING / 16 * cosNodeSquared * (4 + FLATTENING * (4 - 3 * cosNodeSquared));
    const mid = cos(2 * this.#startArc + arc);
    return (1 - c) * FLATTENING * this.#sinNode * (arc + c * sin(arc) * (mid + c * cos(arc) * (2 * mid * mid - 1)));
  }
}
