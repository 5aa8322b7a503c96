import { checkPositive } from "../base/checks.ts";
import type { KeysOf } from "../base/optionKeys.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { checkPlace, type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import { toLatLon } from "../geo/parsePlace.ts";
import { clamp, RADIANS } from "../math/mod.ts";
import type { Chart } from "./geometry/chart.ts";
import type { LineType } from "./geometry/curves.ts";
import { type Frame, Proj, PROJ_KEYS, type ProjOptions } from "./Proj.ts";

const EARTH_RADIUS = Ellipsoid.WGS_84.radius;
/** The pixels in a metre of OpenMap's screen. */
export const DEFAULT_PIXELS_PER_METER = 3272;

/** What every projection of a planet takes. */
export interface GeoProjOptions extends ProjOptions {
  /** The radius of the sphere, in metres. The default is the Earth's, 6,378,137. */
  planetRadius?: number;
  /** The pixels in a metre of the screen, which give the scale its meaning. The default is 3272. */
  pixelsPerMeter?: number;
}

/** The keys of {@link GeoProjOptions}. */
export const GEO_PROJ_KEYS: KeysOf<GeoProjOptions> = { ...PROJ_KEYS, planetRadius: true, pixelsPerMeter: true };

/**
 * A projection of latitude and longitude on a planet. A subclass supplies `name`, `project`, `unproject`, `domain` and
 * `crs`, and overrides `isPlotable` if its domain hides some places.
 */
export abstract class GeoProj extends Proj {
  /** The latitude of the north pole, in radians. */
  static readonly NORTH_POLE: number = Math.PI / 2;
  /** The latitude of the south pole, in radians. */
  static readonly SOUTH_POLE: number = -Math.PI / 2;
  /** The longitude of the dateline, in radians. */
  static readonly DATELINE: number = Math.PI;

  #planetRadius: number;
  #pixelsPerMeter: number;

  /** Makes a view. */
  constructor(options: GeoProjOptions) {
    super(options);
    checkPlace("centre", toLatLon(options.center));
    this.#planetRadius = checkPositive("planet radius", options.planetRadius ?? EARTH_RADIUS);
    this.#pixelsPerMeter = checkPositive("pixels per metre", options.pixelsPerMeter ?? DEFAULT_PIXELS_PER_METER);
  }

  /** Brings a longitude in radians into -π to π. Both ends stay as they are. */
  static wrapLongitude(lon: number): number {
    return Math.abs(lon) <= Math.PI ? lon : wrapDegrees(lon / RADIANS) * RADIANS;
  }

  /** Brings a longitude in degrees into -180 to 180. */
  static wrapLongitudeDeg(lon: number): number {
    return wrapDegrees(lon);
  }

  /** Whether a type of line must be divided to be drawn. */
  static isComplicatedLineType(lineType: LineType): boolean {
    return lineType !== "straight";
  }

  /** The radius of the sphere, in metres. */
  get planetRadius(): number {
    return this.#planetRadius;
  }

  /** The pixels in a metre of the screen. */
  get pixelsPerMeter(): number {
    return this.#pixelsPerMeter;
  }

  /** The planet's radius in pixels at a scale of 1:1. */
  get planetPixelRadius(): number {
    return this.#planetRadius * this.#pixelsPerMeter;
  }

  /** The planet's circumference in pixels at a scale of 1:1. */
  get planetPixelCircumference(): number {
    return 2 * Math.PI * this.planetPixelRadius;
  }

  /** The meridian that runs straight up the map. */
  get referenceLon(): number {
    return this.center.lon;
  }

  /** Always degrees, whatever is set. */
  override get ucuom(): Length {
    return Length.DECIMAL_DEGREE;
  }

  /**
   * Changes the radius of the sphere. It moves no place in UTM and Lambert, which follow their `ellipsoid`, or in CADRG,
   * whose pixels are fixed angles.
   */
  setPlanetRadius(radius: number): void {
    this.#planetRadius = checkPositive("planet radius", radius);
    this.changed();
  }

  /** Changes the pixels in a metre of the screen. It moves no place in CADRG, whose pixels are fixed angles. */
  setPixelsPerMeter(pixels: number): void {
    this.#pixelsPerMeter = checkPositive("pixels per metre", pixels);
    this.changed();
  }

  /** Holds a latitude in radians within what the projection shows. */
  normalizeLatitude(lat: number): number {
    return clamp(lat, -this.maxLatitude() * RADIANS, this.maxLatitude() * RADIANS);
  }

  /** Holds a latitude in degrees within what the projection shows. */
  normalizeLatitudeDeg(lat: number): number {
    return clamp(lat, -this.maxLatitude(), this.maxLatitude());
  }

  /** Whether the projection can show a place. */
  override isPlotable(lat: number, lon: number): boolean {
    return Math.abs(lat) <= 90 && Number.isFinite(lon);
  }

  /** The highest latitude that the projection shows, in degrees. The default is 90. */
  protected maxLatitude(): number {
    return 90;
  }

  /** The pixels in a metre of the plane. */
  protected pixelsPerUnit(): number {
    return this.#pixelsPerMeter / this.scale;
  }

  /** From 1:1 to the scale at which the equator just spans the view. */
  protected scaleLimits(): [number, number] {
    return [1, this.planetPixelCircumference / this.width];
  }

  /** The options that would make this projection again. */
  protected override options(): GeoProjOptions {
    return { ...super.options(), planetRadius: this.#planetRadius, pixelsPerMeter: this.#pixelsPerMeter };
  }

  /** Gives a clone every setting of this projection. */
  protected override copyInto(copy: this): this {
    copy.#planetRadius = this.#planetRadius;
    copy.#pixelsPerMeter = this.#pixelsPerMeter;
    return super.copyInto(copy);
  }

  /** The radius of the sphere that circles are measured on. */
  protected sphereRadius(): number {
    return this.#planetRadius;
  }

  /** What clipping and resampling need to know. */
  protected override chart(): Chart {
    return { ...super.chart(), sphereRadius: this.sphereRadius() };
  }

  /** The nearest centre that the projection allows. */
  protected override holdCenter({ lat, lon }: LatLon): LatLon {
    return { lat: this.normalizeLatitudeDeg(lat), lon: wrapDegrees(lon) };
  }

  /** The longitude opposite the cut. */
  protected override middleLon(): number {
    return this.referenceLon;
  }

  /** Lays the plane on the screen. */
  protected override frame(): Frame {
    return { ...super.frame(), pixel: { x: Math.floor(this.width / 2), y: Math.floor(this.height / 2) } };
  }
}
