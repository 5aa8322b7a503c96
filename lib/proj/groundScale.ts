import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { wrapDegrees } from "../geo/latLon.ts";
import { arcBetween } from "../geo/sphere.ts";
import { hypot } from "../math/mod.ts";
import type { Projection } from "./Projection.ts";

/** The metres of ground in a pixel at the middle of a view, along its x axis. */
export function metersPerPixel(projection: Projection): number {
  const { x, y } = projection.forward(projection.center.lat, projection.center.lon);
  const [a, b] = [projection.inverse(x + 0.01, y + 0.01), projection.inverse(x + 0.02, y + 0.01)];
  if (!a || !b) return projection.scale / 3272;
  if (Math.abs(a.lat) > 89.9) return 100 * Ellipsoid.WGS_84.metersPerDegree(90).north * arcBetween(a, b);
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(a.lat);
  return 100 * hypot(wrapDegrees(b.lon - a.lon) * east, (b.lat - a.lat) * north);
}
