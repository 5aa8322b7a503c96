import { OptionError } from "../base/OptionError.ts";
import { type Bounds, centerOf, lonSpan, padBounds } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { Box } from "../image/geometry.ts";
import { clamp, lerp } from "../math/mod.ts";
import { pixelExtentOf } from "../proj/geometry/extent.ts";
import type { Projection } from "../proj/Projection.ts";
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

/** What a projection is fitted to, and how. */
export interface Fit {
  /** Asking for its class would load those classes for every map. */
  readonly name: ProjectionName;
  readonly bounds: Bounds;
  /** The projection as it will be seen: itself, or a rotation of it. */
  readonly turned: Projection;
  /** Whether the centre was given, and so stays. */
  readonly keepsCenter: boolean;
  /** Whether the box covers the view, and not just lies within it. */
  readonly fills: boolean;
}

/** Moving the centre changes the extent in most projections, so the fit is repeated. */
const ROUNDS = 4;
const SETTLED = 1e-6;
const GLOBES: readonly ProjectionName[] = ["orthographic", "gnomonic"];
/** A whole globe needs room for the line around it. */
const GLOBE_MARGIN = 1.02;
/** CADRG's scale moves in steps, so it is nudged until the box is within the tolerance. */
const CADRG_NUDGE = 1.005;
const CADRG_TOLERANCE = 1.002;
const MAX_NUDGES = 200;

/** Sets the scale of a projection, and perhaps its centre, so that it shows a box. */
export function zoomToFit(projection: Projection, fit: Fit): void {
  const zoomOut = (factor: number) => projection.setScale(projection.scale * factor);
  for (let round = 0; round < ROUNDS; round++) {
    const zoom = zoomNeeded(projection, fit) || 1;
    zoomOut(zoom);
    if (!fit.keepsCenter) recenter(fit.turned, pixelExtentOf(fit.turned, fit.bounds));
    if (round > 0 && Math.abs(zoom - 1) < SETTLED) break;
  }
  if (GLOBES.includes(fit.name) && lonSpan(fit.bounds) > 180) zoomOut(GLOBE_MARGIN);
  if (fit.name !== "cadrg") return;
  for (let i = 0; i < MAX_NUDGES && zoomNeeded(projection, fit) > CADRG_TOLERANCE; i++) zoomOut(CADRG_NUDGE);
}

/** How many times too large the box is for the view. */
function zoomNeeded({ width, height }: Projection, { bounds, turned, keepsCenter, fills }: Fit): number {
  const excess = (start: number, size: number, side: number): number => {
    if (!keepsCenter) return size / side;
    const reach = Math.max(side / 2 - start, start + size - side / 2);
    return 2 * reach / side;
  };
  const box = pixelExtentOf(turned, bounds);
  const across = excess(box.left, box.width, width);
  const down = excess(box.top, box.height, height);
  return fills ? Math.min(across, down) : Math.max(across, down);
}

/** Moves the centre so that a box of pixels lies in the middle of the view. */
function recenter(projection: Projection, box: Box): void {
  const now = projection.forward(projection.center.lat, projection.center.lon);
  const dx = box.left + (box.width - projection.width) / 2;
  const dy = box.top + (box.height - projection.height) / 2;
  const place = projection.inverse(now.x + dx, now.y + dy);
  if (place) projection.setCenter(place);
}
