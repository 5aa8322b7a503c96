import { checkFinite, checkInteger } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import { checkPlace, type LatLon } from "./latLon.ts";
import { UTMGrid, utmZoneOf } from "./UTMGrid.ts";

/** Which UTM grid to use. */
export interface UTMOptions {
  /** From 1 to 60. By default, the zone of the place. */
  zone?: number;
  /** Whether northings count from the equator. By default, whether the place is in the north. */
  northern?: boolean;
  /** The figure of the Earth, or its name. The default is WGS 84. */
  ellipsoid?: Ellipsoid | string;
}

/** The keys of {@link UTMOptions}. */
export const UTM_KEYS: KeysOf<UTMOptions> = { zone: true, northern: true, ellipsoid: true };

const POINT_KEYS: KeysOf<ConstructorParameters<typeof UTMPoint>[0]> = {
  zone: true,
  northern: true,
  easting: true,
  northing: true,
};

/**
 * A place in Universal Transverse Mercator coordinates.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { UTMPoint } from "@hypso/hypso";
 *
 * equal(UTMPoint.fromLatLon({ lat: 0, lon: 3 }).toString(), "31 north 500000 0");
 * ```
 */
export class UTMPoint {
  /** From 1 to 60. */
  readonly zone: number;
  /** Whether the northing counts from the equator, and not from 10,000 km south of it. */
  readonly northern: boolean;
  /** Metres east. */
  readonly easting: number;
  /** Metres north. */
  readonly northing: number;

  /** Makes a point from its coordinates. */
  constructor(point: { zone: number; northern: boolean; easting: number; northing: number }) {
    if (new.target === UTMPoint) warnOfUnknownKeys("UTMPoint", point, POINT_KEYS);
    this.zone = checkInteger("UTM zone", point.zone, 1, 60);
    this.northern = point.northern;
    this.easting = checkFinite("easting", point.easting);
    this.northing = checkFinite("northing", point.northing);
  }

  /** Converts a place. The zones of Norway and Svalbard have their special widths. */
  static fromLatLon(place: LatLon, options: UTMOptions = {}): UTMPoint {
    checkPlace("place", place);
    warnOfUnknownKeys("UTMPoint.fromLatLon", options, UTM_KEYS);
    const { zone = utmZoneOf(place), northern = place.lat >= 0, ellipsoid = Ellipsoid.WGS_84 } = options;
    const { x, y } = new UTMGrid(zone, northern, Ellipsoid.named(ellipsoid)).forward(place.lat, place.lon);
    return new UTMPoint({ zone, northern, easting: x, northing: y });
  }

  /** Converts to latitude and longitude. */
  toLatLon(ellipsoid: Ellipsoid | string = Ellipsoid.WGS_84): LatLon {
    const grid = new UTMGrid(this.zone, this.northern, Ellipsoid.named(ellipsoid));
    const place = grid.inverse(this.easting, this.northing);
    if (place) return place;
    throw new OptionError(`Cannot convert UTM point ${this}: it is too far from its zone`);
  }

  /** The point to the nearest metre, in a form that {@link LatLonPoint.parse} reads. */
  toString(): string {
    return `${this.zone} ${this.northern ? "north" : "south"} ${Math.round(this.easting)} ${Math.round(this.northing)}`;
  }
}
