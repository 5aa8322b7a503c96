// The most that one request may ask of a clearance.
import { homeOf } from "../../analysis/clearance/path/flownPath.ts";
import { postSpacing } from "../../analysis/profile.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route } from "../../formats/features/Route.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import type { ClearanceSettings } from "./options.ts";

/** Ten times as many as a profile may have, since they are not sent. */
const POSTS_ALONG = 10 * LIMITS.points;
/** Metres. Whatever lies under a longer route, probing for it would be slow. */
const LENGTH = 5_000_000;
/** The spacing of the posts is looked up this often, in metres. */
const PROBE_STEP = 1000;

/** Refuses a route that has too many points, or too much ground under and beside it. */
export function checkWork(terrain: Terrain, settings: ClearanceSettings): void {
  const route = settings.waypoints as Route;
  const waypoints = route.parts.flat();
  checkLimit("number of waypoints", waypoints.length, LIMITS.points, "split the route");
  if (waypoints.length === 0) return;
  const places = [homeOf(route, settings), ...waypoints];
  const legs = places.slice(1).map((place, i) => Geodesic.between(places[i], place));
  const length = legs.reduce((sum, leg) => sum + leg.length, 0);
  checkLimit("route's length in metres", length, LENGTH, "split the route");

  const posts = { along: 0, beside: 0 };
  for (const { line, length } of legs) {
    const probes = Math.ceil(length / PROBE_STEP);
    for (let i = 0; i < probes; i++) {
      const spacing = spacingAt(terrain, line.at(length * (i + 0.5) / probes));
      const along = length / probes / spacing;
      posts.along += along;
      posts.beside += along * 2 * settings.corridor / spacing;
    }
  }
  const endRadius = settings.corridor / spacingAt(terrain, waypoints[0]);
  const inRoundEnds = Math.PI * endRadius * endRadius;
  checkLimit("number of posts along the route", posts.along, POSTS_ALONG, "split the route");
  checkLimit("number of posts in the corridor", posts.beside + inRoundEnds, LIMITS.posts, "give a narrower corridor");
}

/** The metres between the best posts at a place, or Infinity where there are none. */
function spacingAt(terrain: Terrain, place: LatLon): number {
  const [grid] = terrain.gridsIn(boundsAt(place));
  return grid ? postSpacing(grid, place.lat) : Infinity;
}
