import { checkFinite } from "../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { atan2, cos, hypot, RADIANS, sin } from "../math/mod.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";

/** The seven numbers of a position-vector Helmert shift from a datum to WGS 84, as in PROJ's `towgs84`. */
export interface HelmertShift {
  /** Metres along X, Y and Z. */
  readonly translation: readonly [number, number, number];
  /** Arc seconds about X, Y and Z. The default is none. */
  readonly rotation?: readonly [number, number, number];
  /** Parts per million. The default is 0. */
  readonly scale?: number;
}

type Vector = readonly [number, number, number];

const ARC_SECOND = RADIANS / 3600;

const SHIFT_KEYS: KeysOf<HelmertShift> = { translation: true, rotation: true, scale: true };

/** A geodetic datum: an ellipsoid, and where it sits relative to WGS 84. */
export class Datum {
  /** European Datum 1950, with the shift that OpenMap uses. */
  static readonly ED50: Datum = new Datum("ED50", "International", {
    translation: [-90.365, -101.13, -123.384],
    rotation: [1.614e-6 / ARC_SECOND, 0.373e-6 / ARC_SECOND, 4.334e-6 / ARC_SECOND],
    scale: 1.994,
  });

  /** World Geodetic System 1972, the datum of early DTED. */
  static readonly WGS_72: Datum = new Datum("WGS 72", "WGS 72", {
    translation: [0, 0, 4.5],
    rotation: [0, 0, 0.554],
    scale: 0.2263,
  });

  /** What it is called. */
  readonly name: string;
  /** Its figure of the Earth. */
  readonly ellipsoid: Ellipsoid;
  /** The shift from it to WGS 84. */
  readonly shift: Required<HelmertShift>;

  /** Defines a datum. */
  constructor(name: string, ellipsoid: Ellipsoid | string, shift: HelmertShift) {
    if (new.target === Datum) warnOfUnknownKeys("Datum", shift, SHIFT_KEYS);
    const { translation, rotation = [0, 0, 0], scale = 0 } = shift;
    for (const value of [...translation, ...rotation, scale]) checkFinite("Helmert parameter", value);
    this.name = name;
    this.ellipsoid = Ellipsoid.named(ellipsoid);
    this.shift = { translation, rotation, scale };
  }

  /** The WGS 84 coordinates of a place on this datum's ellipsoid. */
  toWGS84(place: LatLon): LatLon {
    const [dx, dy, dz] = this.shift.translation;
    const [x, y, z] = this.#turn(toGeocentric(place, this.ellipsoid, 0), 1);
    return fromGeocentric([x + dx, y + dy, z + dz], Ellipsoid.WGS_84, place.lon);
  }

  /** The reverse of {@link toWGS84}. */
  fromWGS84(place: LatLon): LatLon {
    const [dx, dy, dz] = this.shift.translation;
    const shifted = (height: number): Vector => {
      const [x, y, z] = toGeocentric(place, Ellipsoid.WGS_84, height);
      return this.#turn([x - dx, y - dy, z - dz], -1);
    };
    // The two ellipsoids lie up to a few hundred metres apart, and the way back must start from this one's surface.
    const [x, y, z] = shifted(0);
    const { radius, polarRadius } = this.ellipsoid;
    const above = (hypot(hypot(x, y) / radius, z / polarRadius) - 1) * radius;
    return fromGeocentric(shifted(-above), this.ellipsoid, place.lon);
  }

  /** Rotates and scales, or with a sign of -1 undoes that. */
  #turn([x, y, z]: Vector, sign: number): Vector {
    const [rx, ry, rz] = this.shift.rotation.map((seconds) => sign * seconds * ARC_SECOND);
    const k = 1 + sign * this.shift.scale * 1e-6;
    return [k * (x - rz * y + ry * z), k * (rz * x + y - rx * z), k * (rx * y - ry * x + z)];
  }
}

function toGeocentric({ lat, lon }: LatLon, { radius, eccentricitySquared }: Ellipsoid, height: number): Vector {
  const sine = sin(lat * RADIANS);
  const normal = radius / Math.sqrt(1 - eccentricitySquared * sine * sine);
  const fromAxis = (normal + height) * cos(lat * RADIANS);
  return [
    fromAxis * cos(lon * RADIANS),
    fromAxis * sin(lon * RADIANS),
    (normal * (1 - eccentricitySquared) + height) * sine,
  ];
}

/** Bowring's formula, exact to a micrometre near the surface. The longitude stays on the same turn as `nearLon`. */
function fromGeocentric([x, y, z]: Vector, ellipsoid: Ellipsoid, nearLon: number): LatLon {
  const { radius: a, polarRadius: b, eccentricitySquared: e2 } = ellipsoid;
  const fromAxis = hypot(x, y);
  const length = hypot(z * a, fromAxis * b);
  const s = z * a / length;
  const c = fromAxis * b / length;
  return {
    lat: atan2(z + e2 / (1 - e2) * b * s * s * s, fromAxis - e2 * a * c * c * c) / RADIANS,
    lon: nearLon + wrapDegrees(atan2(y, x) / RADIANS - nearLon),
  };
}
