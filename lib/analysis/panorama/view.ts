import type { LatLon } from "../../geo/latLon.ts";
import type { Water } from "../ground/water.ts";

/** What a panorama looks at. Azimuth runs evenly across it, and the angle above the level evenly down it. */
export interface PanoramaView {
  /** `eye` is in metres above sea level. */
  readonly observer: LatLon & { readonly eye: number };
  /** The metres to which it looks. */
  readonly radius: number;
  /** The metres by which the ground falls away from a ray, for each square metre of distance. */
  readonly drop: number;
  /** The azimuth of the left edge of the first column. */
  readonly firstAzimuth: number;
  readonly degreesPerPixel: number;
  /** The angle of the top edge of the first row. */
  readonly topAngle: number;
  readonly verticalDegreesPerPixel: number;
  readonly width: number;
  readonly height: number;
  /** The water that covers low ground, as the skyline took it. */
  readonly water?: Water;
  /** Where the light comes from, in degrees. By default it comes from the left, whichever way one looks. */
  readonly light?: { readonly azimuth: number; readonly altitude: number };
}
