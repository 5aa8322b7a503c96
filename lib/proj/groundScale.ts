import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { wrapDegrees } from "../geo/latLon.ts";
import { arcBetween } from "../geo/sphere.ts";
import { hypot } from "../math/mod.ts";
import { DEFAULT_PIXELS_PER_METER } from "./GeoProj.ts";
import type { Projection } from "./Projection.ts";

/** The ground is measured over a small part of a pixel. */
const STEPS_PER_PIXEL = 100;
const STEP = 1 / STEPS_PER_PIXEL;
/** Past this latitude, a difference of longitude is no measure of distance. */
const NEAR_POLE = 89.9;

/** The metres of ground in a pixel at the middle of a view, along its x axis. */
export function metersPerPixel(projection: Projection): number {
  const { x, y } = projection.forward(projection.center.lat, projection.center.lon);
  const a = projection.inverse(x + STEP, y + STEP);
  const b = projection.inverse(x + 2 * STEP, y + STEP);
  if (!a || !b) return projection.scale / DEFAULT_PIXELS_PER_METER;
  if (Math.abs(a.lat) > NEAR_POLE) {
    return STEPS_PER_PIXEL * Ellipsoid.WGS_84.metersPerDegree(90).north * arcBetween(a, b);
  }
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(a.lat);
  return STEPS_PER_PIXEL * hypot(wrapDegrees(b.lon - a.lon) * east, (b.lat - a.lat) * north);
}
