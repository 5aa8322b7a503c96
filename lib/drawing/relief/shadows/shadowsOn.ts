// Sets up the shadows of one view.
import { shadowLength } from "../../../analysis/shadows/sweep.ts";
import { boundsOf } from "../../../elevation/lattice.ts";
import { heightSpread, unlessDamaged } from "../../../elevation/range.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import { type Bounds, boundsAt, centerOf, lonSpan, padBounds } from "../../../geo/bounds.ts";
import { Ellipsoid } from "../../../geo/Ellipsoid.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { RADIANS, sin, tan } from "../../../math/mod.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { Lighting, Shadows } from "../lighting.ts";
import { CastShadows } from "./CastShadows.ts";
import { LightFrame } from "./LightFrame.ts";
import { type Relief, ShadowLattice } from "./ShadowLattice.ts";

/** No ground stands more metres than this above any near it. */
const GREATEST_RELIEF = 9000;
/** Large terrain is only sampled for its highest ground, so shadows are sought for this much more of its relief. */
const RELIEF_MARGIN = 0.1;
/** Over terrain of up to this many degrees, a map's scale and its north hardly change. */
const SMALL_TERRAIN = 4;
/** A light straight overhead has no tangent. */
const HIGHEST_LIGHT = 89.999;

/** The shadows in a view of pixels. `area` is the ground that it shows. */
export function shadowsOn(terrain: Terrain, view: Projection, area: Bounds, light: Lighting): Shadows {
  const slope = tan(Math.min(light.altitude, HIGHEST_LIGHT) * RADIANS);
  const anchor = anchorOf(terrain, view, area);
  const frame = new LightFrame(view, anchor, light.azimuth, postSpacingAt(terrain, anchor));
  const lattice = new ShadowLattice(terrain, frame, slope, reliefAround(terrain, area, slope));
  return new CastShadows(frame, lattice, sin(light.altitude * RADIANS));
}

/** The middle of the terrain, so that all views of it share a lattice; but of wide terrain, the middle of the area. */
function anchorOf(terrain: Terrain, view: Projection, area: Bounds): LatLon {
  const bounds = boundsOf(terrain)!;
  const isSmall = Math.max(lonSpan(bounds), bounds.north - bounds.south) <= SMALL_TERRAIN;
  const middle = centerOf(isSmall ? bounds : area);
  return view.isPlotable(middle.lat, middle.lon) ? middle : view.center;
}

/** The metres between the rows of the finest posts at a place, or 0 if there are none. */
function postSpacingAt(terrain: Terrain, place: LatLon): number {
  let steps: number[] = [];
  unlessDamaged(() => {
    steps = terrain.gridsIn(boundsAt(place)).filter((grid) => !grid.isBackdrop).map((grid) => grid.latStep);
  });
  return steps.length ? Math.min(...steps) * Ellipsoid.WGS_84.metersPerDegree(place.lat).north : 0;
}

/** The range of the heights in an area, and in all the ground that could shade it. */
function reliefAround(terrain: Terrain, area: Bounds, slope: number): Relief {
  const reach = shadowLength(GREATEST_RELIEF, slope);
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(Math.max(-area.south, area.north));
  const { min, max } = heightSpread(terrain, padBounds(area, reach / north, Math.min(180, reach / Math.abs(east))));
  const margin = RELIEF_MARGIN * (max - min);
  // The open sea around the data is not in the spread.
  return { min: Math.min(0, min - margin), max: max + margin };
}
