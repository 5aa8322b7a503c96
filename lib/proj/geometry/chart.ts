import type { LatLon } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";

/** The part of the Earth that a projection shows, when it is cut along one meridian and laid flat. */
export interface Sheet {
  readonly kind: "sheet";
  /** The longitude opposite the cut. */
  readonly middle: number;
  readonly south: number;
  readonly north: number;
}

/** The part of the Earth that a projection shows, when it is all that lies within some degrees of a place. */
export interface Cap {
  readonly kind: "cap";
  readonly center: LatLon;
  readonly radius: number;
}

/** What a projection shows. A plane has no edges, and nothing on it wraps. */
export type Domain = Sheet | Cap | { readonly kind: "plane" };

/** All that clipping and resampling need to know of a projection. */
export interface Chart {
  readonly domain: Domain;
  readonly width: number;
  readonly height: number;
  /** Projects without wrapping the longitude, so that the two sides of a sheet's cut stay apart. */
  toPixel(place: LatLon): Point;
}
