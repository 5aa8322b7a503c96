import { OptionError } from "../base/OptionError.ts";
import { type Bounds, centerOf, lonSpan, padBounds } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { clamp, lerp } from "../math/mod.ts";
import type { ProjectionName } from "./viewOptions.ts";

/** Lambert's cone and a UTM zone are fitted to no more degrees than this. */
const WIDEST_SPAN = 120;
/** How far past the equator a cone is followed, since it flares without end toward the far pole. */
const CONE_OVERSHOOT = 20;
/** Mercator is fitted up to this latitude, as web maps are. */
const MERCATOR_EDGE = 85;
/** Data wholly beyond this latitude would be left a sliver, or nothing, by that edge. */
const POLAR = 80;

/** The centre from which a projection shows a box best. */
export function middleOf(name: ProjectionName, bounds: Bounds): LatLon {
  // Nothing wraps on a plane.
  if (name === "cartesian") return { lat: centerOf(bounds).lat, lon: bounds.west + lonSpan(bounds) / 2 };
  // A globe shows a ring around a pole best from above that pole.
  const isGlobe = name === "orthographic" || name === "gnomonic";
  const isRing = lonSpan(bounds) > 270 && bounds.south * bounds.north > 0;
  return isGlobe && isRing ? { lat: Math.sign(bounds.north) * 90, lon: 0 } : centerOf(bounds);
}

/** The part of a box that is worth fitting, in projections that run to infinity. `isAsked` if the user gave the box. */
export function showable(name: ProjectionName, bounds: Bounds, isAsked: boolean): Bounds {
  checkLatitudes(name, bounds);
  // Nothing wraps on a plane, so data on both sides of the dateline lie at its two ends.
  if (name === "cartesian" && !isAsked && bounds.west > bounds.east) return { ...bounds, west: -180, east: 180 };
  let { south, north } = bounds;
  if (name === "mercator" && !isAsked && south < POLAR && north > -POLAR) {
    south = Math.max(south, -MERCATOR_EDGE);
    north = Math.min(north, MERCATOR_EDGE);
  }
  if (name === "lambert" && north - south > WIDEST_SPAN) {
    if (south + north < 0) north = Math.min(north, CONE_OVERSHOOT);
    else south = Math.max(south, -CONE_OVERSHOOT);
  }
  const excess = name === "utm" ? Math.max(0, lonSpan(bounds) - WIDEST_SPAN) : 0;
  return padBounds({ ...bounds, south, north }, 0, -excess / 2);
}

function checkLatitudes(name: ProjectionName, { south, north }: Bounds): void {
  if (name === "cadrg" && (south >= 80 || north <= -80)) {
    throw new OptionError("Cannot show that area in CADRG, which ends at 80°: use orthographic");
  }
  if (name === "mercator" && (south >= 89.4 || north <= -89.4)) {
    throw new OptionError("Cannot show that area in Mercator, which never reaches a pole: use orthographic");
  }
}

/** Standard parallels a sixth of the way in from each edge, which must not cancel. */
export function parallelsFor({ south, north }: Bounds): [number, number] {
  const first = clamp(lerp(south, north, 1 / 6), -89, 89);
  const second = clamp(lerp(south, north, 5 / 6), -89, 89);
  return Math.abs(first + second) < 1 ? [first + 1, second + 1] : [first, second];
}
