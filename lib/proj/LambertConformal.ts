import { checkFinite, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { geodeticTangent, isometricLatitude } from "../geo/conformal.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { TABULATED_LATITUDE } from "../geo/sphere.ts";
import type { Point } from "../image/geometry.ts";
import { atan, atan2, clamp, cos, exp, hypot, log, RADIANS, sin, sinh, withoutMinusZero } from "../math/mod.ts";
import { tabulate } from "../math/tabulate.ts";
import type { Domain } from "./geometry/chart.ts";
import { sphereRadiusOf } from "./geometry/radius.ts";
import { GEO_PROJ_KEYS, GeoProj, type GeoProjOptions } from "./GeoProj.ts";
import type { Frame } from "./Proj.ts";

/** The cone of a {@link LambertConformal} projection. Whatever is left out suits the view. */
export interface ConeOptions {
  /** The meridian that runs straight up the map. */
  centralMeridian?: number;
  /** The two latitudes at which the scale is true. They may be equal, but not opposite. */
  parallels?: readonly [number, number];
  /** The latitude of the origin of the coordinates. */
  referenceLat?: number;
  /** The origin's easting in metres. The default is 0. */
  falseEasting?: number;
  /** The origin's northing in metres. The default is 0. */
  falseNorthing?: number;
  /** The figure of the Earth, or its name. The default is WGS 84. */
  ellipsoid?: Ellipsoid | string;
}

/** What {@link LambertConformal} takes. */
export interface LambertConformalOptions extends GeoProjOptions, ConeOptions {}

/** The far pole is infinitely far away, so the map ends at this latitude on its side. */
const FAR_LIMIT = 89;
/** Lets the edge count as on the map, despite rounding. */
const EDGE_SLACK = 1e-9;
const MAX_PARALLEL = 89.999;
// The degrees within which two parallels count as opposite, and as equal.
const OPPOSITE_PARALLELS = 1e-4;
const EQUAL_PARALLELS = 1e-6;
// Parallels that are chosen for a view: their least mean, the highest of them, and how far they lie from the mean.
const LOWEST_MIDDLE = 0.5;
const HIGHEST_DEFAULT = 89;
const MAX_SPREAD = 15;

const LAMBERT_KEYS: KeysOf<LambertConformalOptions> = {
  ...GEO_PROJ_KEYS,
  centralMeridian: true,
  parallels: true,
  referenceLat: true,
  falseEasting: true,
  falseNorthing: true,
  ellipsoid: true,
};

/** Lambert's conformal conic projection of an ellipsoid, with two standard parallels. */
export class LambertConformal extends GeoProj {
  /** The kind of projection. */
  readonly name: string = "Lambert Conformal";
  /** The meridian that runs straight up the map. */
  readonly centralMeridian: number;
  /** The two latitudes at which the scale is true. */
  readonly parallels: readonly [number, number];
  /** The latitude of the origin of the coordinates. */
  readonly referenceLat: number;
  /** The origin's easting in metres. */
  readonly falseEasting: number;
  /** The origin's northing in metres. */
  readonly falseNorthing: number;
  /** The figure of the Earth. */
  readonly ellipsoid: Ellipsoid;
  /** The share of a turn that the unrolled cone fills; negative if its apex is over the south pole. */
  readonly #cone: number;
  readonly #equatorRadius: number;
  readonly #apexNorthing: number;
  readonly #radiusAt = tabulate((lat) => this.#exactRadiusAt(lat), TABULATED_LATITUDE);

  /** Makes a view. */
  constructor(options: LambertConformalOptions) {
    if (new.target === LambertConformal) warnOfUnknownKeys("LambertConformal", options, LAMBERT_KEYS);
    super(options);
    const { centralMeridian = this.center.lon, parallels = this.#parallelsForView() } = options;
    this.centralMeridian = wrapDegrees(checkFinite("central meridian", centralMeridian));
    const first = parallels[0];
    const second = parallels[1];
    this.parallels = [first, second];
    for (const parallel of this.parallels) checkRange("standard parallel", parallel, -MAX_PARALLEL, MAX_PARALLEL);
    if (Math.abs(first + second) < OPPOSITE_PARALLELS) {
      throw new OptionError(`Cannot use parallels ${first} and ${second}: they cancel and leave no cone; use Mercator`);
    }
    this.referenceLat = checkRange("reference latitude", options.referenceLat ?? this.center.lat, -90, 90);
    this.falseEasting = checkFinite("false easting", options.falseEasting ?? 0);
    this.falseNorthing = checkFinite("false northing", options.falseNorthing ?? 0);
    const ellipsoid = Ellipsoid.named(options.ellipsoid ?? Ellipsoid.WGS_84);
    this.ellipsoid = ellipsoid;

    const [radius1, radius2] = this.parallels.map((lat) => ellipsoid.metersPerDegree(lat).east / RADIANS);
    const [psi1, psi2] = this.parallels.map((lat) => isometricLatitude(lat, ellipsoid));
    const isTangent = Math.abs(first - second) < EQUAL_PARALLELS;
    this.#cone = isTangent ? sin(first * RADIANS) : log(radius1 / radius2) / (psi2 - psi1);
    this.#equatorRadius = radius1 / this.#cone * exp(this.#cone * psi1);
    this.#apexNorthing = this.falseNorthing + this.#radiusAt(this.referenceLat);
  }

  /** The central meridian. */
  override get referenceLon(): number {
    return this.centralMeridian;
  }

  /** Whether a place is clear of the far pole. */
  override isPlotable(lat: number, lon: number): boolean {
    return super.isPlotable(lat, lon) && lat * Math.sign(this.#cone) >= -FAR_LIMIT;
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    const radius = this.#radiusAt(lat);
    const angle = this.#cone * (lon - this.centralMeridian) * RADIANS;
    return { x: this.falseEasting + radius * sin(angle), y: this.#apexNorthing - radius * cos(angle) };
  }

  /** The place at a point of the plane, or null off the map. */
  protected unproject(x: number, y: number): LatLon | null {
    const sign = Math.sign(this.#cone);
    const across = (x - this.falseEasting) * sign;
    const down = (this.#apexNorthing - y) * sign;
    const turn = atan2(across, withoutMinusZero(down)) / this.#cone / RADIANS;
    const psi = -log(hypot(across, down) / Math.abs(this.#equatorRadius)) / this.#cone;
    const lat = atan(geodeticTangent(sinh(psi), this.ellipsoid)) / RADIANS;
    if (Math.abs(turn) > 180 + EDGE_SLACK || lat * sign < -FAR_LIMIT - EDGE_SLACK) return null;
    return { lat, lon: wrapDegrees(this.centralMeridian + turn) };
  }

  /** The part of the world that the projection shows. */
  protected domain(): Domain {
    const [south, north] = this.#cone > 0 ? [-FAR_LIMIT, 90] : [-90, FAR_LIMIT];
    return { kind: "sheet", middle: this.centralMeridian, south, north };
  }

  /** Lays the plane on the screen. */
  protected override frame(): Frame {
    return { ...super.frame(), pixel: { x: this.width / 2, y: this.height / 2 } };
  }

  /** The radius of the sphere that stands for the ellipsoid. */
  protected override sphereRadius(): number {
    return sphereRadiusOf(this.ellipsoid);
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    const { parallels, ellipsoid } = this;
    const figure = ellipsoid === Ellipsoid.WGS_84
      ? "+datum=WGS84"
      : `+a=${ellipsoid.radius} +rf=${ellipsoid.inverseFlattening}`;
    return `+proj=lcc +lat_1=${parallels[0]} +lat_2=${parallels[1]} +lat_0=${this.referenceLat} ` +
      `+lon_0=${this.centralMeridian} +x_0=${this.falseEasting} +y_0=${this.falseNorthing} ${figure}`;
  }

  /** The options that would make this projection again. */
  protected override options(): LambertConformalOptions {
    const { centralMeridian, parallels, referenceLat, falseEasting, falseNorthing, ellipsoid } = this;
    return { ...super.options(), centralMeridian, parallels, referenceLat, falseEasting, falseNorthing, ellipsoid };
  }

  #exactRadiusAt(lat: number): number {
    lat = this.#cone > 0 ? clamp(lat, -FAR_LIMIT, 90) : clamp(lat, -90, FAR_LIMIT);
    return this.#equatorRadius * exp(-this.#cone * isometricLatitude(lat, this.ellipsoid));
  }

  /** Parallels a sixth of the way in from the top and bottom of the view, kept off the poles and from cancelling. */
  #parallelsForView(): [number, number] {
    const middle = (this.center.lat < 0 ? -1 : 1) * clamp(Math.abs(this.center.lat), LOWEST_MIDDLE, HIGHEST_DEFAULT);
    const third = this.height / 3 * this.scale / this.planetPixelRadius / RADIANS;
    const apart = Math.min(third, MAX_SPREAD, HIGHEST_DEFAULT - Math.abs(middle));
    return [middle - apart, middle + apart];
  }
}
