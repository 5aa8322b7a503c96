import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { toLatLon } from "../geo/parsePlace.ts";
import { arcBetween } from "../geo/sphere.ts";
import { UTMGrid, utmZoneOf } from "../geo/UTMGrid.ts";
import { UTM_KEYS, type UTMOptions } from "../geo/UTMPoint.ts";
import type { Point } from "../image/geometry.ts";
import { atan2, clamp, cos, RADIANS, sin } from "../math/mod.ts";
import type { Domain } from "./geometry/chart.ts";
import { sphereRadiusOf } from "./geometry/radius.ts";
import { GEO_PROJ_KEYS, GeoProj, type GeoProjOptions } from "./GeoProj.ts";

/** What {@link UTMProjection} takes. The zone and hemisphere default to those of the centre. */
export interface UTMProjectionOptions extends GeoProjOptions, UTMOptions {}

/** The map reaches this many degrees from the central meridian; the series fail soon after. */
const REACH = 75;
/** A centre beyond the map is held this many degrees out, just inside its edge. */
const HELD_REACH = REACH - 1e-6;
// The EPSG code of a zone on WGS 84 is its number plus one of these.
const EPSG_NORTH = 32600;
const EPSG_SOUTH = 32700;

const UTM_PROJECTION_KEYS: KeysOf<UTMProjectionOptions> = { ...GEO_PROJ_KEYS, ...UTM_KEYS };

/**
 * One zone of Universal Transverse Mercator, kept for every place, in the zone or not. The centre is held on the
 * map, which reaches 75° from the zone; `setZone` brings a farther one within reach.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { UTMProjection } from "@hypso/hypso";
 *
 * const map = new UTMProjection({ center: { lat: 28.3, lon: -16.6 }, scale: 500_000, width: 800, height: 600 });
 * equal(map.zone, 28);
 * equal(map.getGCTForProjection().forward(0, -15).x, 500_000);
 * ```
 */
export class UTMProjection extends GeoProj {
  /** The kind of projection. */
  readonly name: string = "UTM";
  #grid: UTMGrid;

  /** Makes a view. */
  constructor(options: UTMProjectionOptions) {
    if (new.target === UTMProjection) warnOfUnknownKeys("UTMProjection", options, UTM_PROJECTION_KEYS);
    super(options);
    const center = toLatLon(options.center);
    const { zone = utmZoneOf(center), northern = center.lat >= 0 } = options;
    this.#grid = new UTMGrid(zone, northern, Ellipsoid.named(options.ellipsoid ?? Ellipsoid.WGS_84));
  }

  /** From 1 to 60. */
  get zone(): number {
    return this.#grid.zone;
  }

  /** Whether northings count from the equator. */
  get northern(): boolean {
    return this.#grid.northern;
  }

  /** The figure of the Earth. */
  get ellipsoid(): Ellipsoid {
    return this.#grid.ellipsoid;
  }

  /** The zone's central meridian. */
  override get referenceLon(): number {
    return this.#grid.centralMeridian;
  }

  /** The place at the first pixel. */
  override get upperLeft(): LatLon {
    return this.inverse(0, 0) ?? super.upperLeft;
  }

  /** The place at the last pixel. */
  override get lowerRight(): LatLon {
    return this.inverse(this.width - 1, this.height - 1) ?? super.lowerRight;
  }

  /** The place at a pixel position, or null beyond the map, which reaches 75° from the central meridian. */
  override inverse(x: number, y: number): LatLon | null {
    const place = super.inverse(x, y);
    return place && this.isPlotable(place.lat, place.lon) ? place : null;
  }

  /** Whether a place is within 75° of the central meridian at the latitude of the view. */
  override isPlotable(lat: number, lon: number): boolean {
    const middle = { lat: this.center.lat, lon: this.referenceLon };
    const isClose = Math.abs(lat - middle.lat) + Math.abs(lon - middle.lon) < REACH;
    return super.isPlotable(lat, lon) && (isClose || arcBetween(middle, { lat, lon }) <= REACH);
  }

  /** Changes the zone. */
  setZone(zone: number): void {
    this.#useGrid(zone, this.northern, this.ellipsoid);
  }

  /** Changes the hemisphere. */
  setNorthern(northern: boolean): void {
    this.#useGrid(this.zone, northern, this.ellipsoid);
  }

  /** Changes the figure of the Earth. */
  setEllipsoid(ellipsoid: Ellipsoid | string): void {
    this.#useGrid(this.zone, this.northern, Ellipsoid.named(ellipsoid));
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    return this.#grid.forward(clamp(lat, -90, 90), lon);
  }

  /** The place at a point of the plane, or null off the map. */
  protected unproject(x: number, y: number): LatLon | null {
    return this.#grid.inverse(x, y);
  }

  /** The part of the world that the projection shows. */
  protected domain(): Domain {
    return { kind: "cap", center: { lat: this.center.lat, lon: this.referenceLon }, radius: REACH };
  }

  /** The radius of the sphere that stands for the ellipsoid. */
  protected override sphereRadius(): number {
    return sphereRadiusOf(this.ellipsoid);
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    const { zone, northern, ellipsoid } = this;
    if (ellipsoid === Ellipsoid.WGS_84) return `EPSG:${(northern ? EPSG_NORTH : EPSG_SOUTH) + zone}`;
    const hemisphere = northern ? "" : " +south";
    return `+proj=utm +zone=${zone}${hemisphere} +a=${ellipsoid.radius} +rf=${ellipsoid.inverseFlattening}`;
  }

  /** The options that would make this projection again. */
  protected override options(): UTMProjectionOptions {
    return { ...super.options(), zone: this.zone, northern: this.northern, ellipsoid: this.ellipsoid };
  }

  /** Gives a clone every setting of this projection. */
  protected override copyInto(copy: this): this {
    copy.#grid = this.#grid;
    return super.copyInto(copy);
  }

  /** The nearest centre that the projection allows. */
  protected override holdCenter(asked: LatLon): LatLon {
    const center = super.holdCenter(asked);
    const { lat } = center;
    if (arcBetween({ lat, lon: this.referenceLon }, center) <= REACH) return center;
    // Two places on one parallel are an arc apart whose half has the sine cos(latitude) × sin(half their turn).
    const sine = sin(HELD_REACH / 2 * RADIANS) / cos(lat * RADIANS);
    const turn = 2 * atan2(sine, Math.sqrt(1 - sine * sine)) / RADIANS;
    const side = Math.sign(wrapDegrees(center.lon - this.referenceLon));
    return { lat, lon: wrapDegrees(this.referenceLon + side * turn) };
  }

  #useGrid(zone: number, northern: boolean, ellipsoid: Ellipsoid): void {
    this.#grid = new UTMGrid(zone, northern, ellipsoid);
    this.changed();
  }
}
