import type { LatLon } from "../../geo/latLon.ts";
import type { Length } from "../../geo/Length.ts";
import type { Point } from "../../image/geometry.ts";

/** The part of the Earth that a projection shows, when it is cut along one meridian and laid flat. */
export interface Sheet {
  /** Always "sheet". */
  readonly kind: "sheet";
  /** The longitude opposite the cut. */
  readonly middle: number;
  /** The latitude of the southern edge. */
  readonly south: number;
  /** The latitude of the northern edge. */
  readonly north: number;
}

/** The part of the Earth that a projection shows, when it is all that lies within some degrees of a place. */
export interface Cap {
  /** Always "cap". */
  readonly kind: "cap";
  /** The place in its middle. */
  readonly center: LatLon;
  /** The degrees of arc from there to the rim. */
  readonly radius: number;
}

/** A flat world, which has no edges and on which nothing wraps. */
export interface Plane {
  /** Always "plane". */
  readonly kind: "plane";
  /** The unit of its coordinates, if it is known. */
  readonly unit?: Length;
}

/** What a projection shows. */
export type Domain = Sheet | Cap | Plane;

/** All that clipping and resampling need to know of a projection. */
export interface Chart {
  /** What the projection shows. */
  readonly domain: Domain;
  /** Pixels across the view. */
  readonly width: number;
  /** Pixels down the view. */
  readonly height: number;
  /** The metres in the radius of the sphere that circles are measured on. The default is the Earth's. */
  readonly sphereRadius?: number;
  /** For a map that shrinks by steps and not in proportion: rising scales, between which it never grows. */
  readonly scaleStops?: readonly number[];
  /** Projects without wrapping the longitude, so that the two sides of a sheet's cut stay apart. */
  toPixel(place: LatLon): Point;
}
