import { Geodesic } from "../../../geo/Geodesic.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { modulo } from "../../../math/mod.ts";
import { sectorOf } from "../../viewshed/options.ts";
import type { Sighting, Skyline } from "../Skyline.ts";

/** The azimuths from which and to which one looks, unless all round. */
export type Sector = readonly [number, number] | undefined;

/** A summit's top ends this many metres below it. */
const TOP_DEPTH = 50;
/** The reach of a top is crossed in this many steps. */
const TOP_STEPS = 8;
/** A broad top goes on for this many, so long as it keeps falling. */
const BROAD_TOP_STEPS = 24;
/** A summit that lies lower behind its brow than this slope, half a degree, would be labelled on the hillside. */
const MOST_COVER = 0.0087;
/** The observer stands on a summit that is nearer than this many metres. */
const UNDERFOOT = 100;

/** Whether a summit is within the radius and the sector, and not under the observer's feet. */
export function isInRange({ azimuth, distance }: Sighting, radius: number, sector: Sector): boolean {
  const { start, extent } = sectorOf(sector);
  return distance >= UNDERFOOT && distance <= radius && modulo(azimuth - start, 360) <= extent;
}

/** Whether a summit shows, or the near side of its top does: from below, a rounded top hides its own highest point. */
export function isTopInSight(skyline: Skyline, summit: LatLon, reach: number): boolean {
  if (skyline.isVisible(summit)) return true;
  const { azimuth, distance, elevation } = skyline.sight(summit);
  if (!skyline.isVisible(summit, elevation + MOST_COVER * distance)) return false;
  const line = new Geodesic(skyline.observer, azimuth);
  const step = Math.min(reach / TOP_STEPS, distance / 2 / BROAD_TOP_STEPS);
  let brow: LatLon | undefined;
  let leastDepth = 0;
  for (let i = 1; i <= BROAD_TOP_STEPS; i++) {
    const place = line.at(distance - i * step);
    const depth = elevation - skyline.sight(place).elevation;
    if (!(depth >= leastDepth && depth <= TOP_DEPTH)) break;
    if (i >= TOP_STEPS) leastDepth = depth;
    brow = place;
  }
  return brow !== undefined && skyline.isVisible(brow);
}
