import { type Climb, measureClimb } from "../../analysis/climb.ts";
import { type LineOfSight, traceSight } from "../../analysis/lineOfSight.ts";
import { type NamedWaypoint, namedWaypoints } from "../../analysis/namedWaypoints.ts";
import { type ProfilePoint, traceProfile } from "../../analysis/profile.ts";
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { LatLonPoint } from "../../geo/LatLonPoint.ts";
import type { Place } from "../../geo/parsePlace.ts";
import type { Settings } from "../../options/Option.ts";
import { askNow } from "../ask.ts";
import type { Calculation, Context } from "../Question.ts";
import {
  PROFILE_OPTIONS,
  type ProfileOptions,
  type ProfileSettings,
  RAY,
  SAMPLING,
  SIGHT_OPTIONS,
  type SightOptions,
} from "./options.ts";

/** What it takes to walk a path, and the named places on it. */
export interface ProfileSummary extends Climb {
  /** The route's named points, and those of its file's other named points that are within 50 m of it, in order. */
  readonly waypoints: readonly NamedWaypoint[];
}

/** The heights along a path, and the line of sight over them if one was asked for. */
export type ProfileResult = LineOfSight | ProfileSummary & { readonly points: readonly ProfilePoint[] };

type Path = readonly (Place | Waypoint)[] | Pick<Route, "parts" | "landmarks">;

/** How a profile is worked out. */
export const PROFILE: Calculation<ProfileSettings, ProfileResult> = {
  name: "profile",
  options: PROFILE_OPTIONS,
  modes: { sight: { noun: "A line of sight", chosenBy: Object.keys(RAY) }, ground: { noun: "A profile" } },
  run(terrain, settings, context) {
    if (context.mode === "sight") return runSight(terrain, settings, context);
    const points = traceProfile(terrain, pathOf(settings), { ...settings, onProgress: context.onProgress });
    return { ...summaryOf(terrain, settings.waypoints ?? [settings.from!, settings.to!], settings), points };
  },
};

/** A result's line of sight, if it has one. */
export function sightIn(result: ProfileResult): LineOfSight | undefined {
  return "verdict" in result ? result : undefined;
}

/**
 * The heights along the shortest way through some places, in steps no longer than the spacing of the posts, or than
 * `step`. Every place given is one of the points, and so, with no `step`, is each crest of lidar or of a projected grid.
 * With `waterLevel`, lower ground is at that level. A route is followed part by part, and the gaps between its parts
 * add no distance.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, profile } from "@hypso/hypso";
 *
 * const points = profile(await openElevation("builtin:sample"), ["36.5,-84.3", "36.7,-84.3"]);
 * equal(Math.round(points.at(-1)!.distance), 22194);
 * ```
 */
export function profile(
  source: ElevationSource,
  path: readonly Place[] | Pick<Route, "parts">,
  options: ProfileOptions = {},
): ProfilePoint[] {
  const alongPath: Calculation<Settings<typeof SAMPLING>, ProfilePoint[]> = {
    name: PROFILE.name,
    options: SAMPLING,
    run: (terrain, settings, { onProgress, crs }) =>
      traceProfile(terrain, partsOf(crs?.readRoute(path) ?? path), { ...settings, onProgress }),
  };
  return askNow(alongPath, source, options);
}

/**
 * The ascent, the descent, the steepest 100 m and the walking time along a path, and where its named waypoints are.
 * They are measured on the ground itself, and not on a profile's points. If some of the path has no heights, they are
 * null, and `partial` holds what is known.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, profileSummary } from "@hypso/hypso";
 *
 * const walk = profileSummary(await openElevation("builtin:sample"), ["36.586,-84.267", "36.6,-84.24"]);
 * equal(walk.descent! > walk.ascent!, true);
 * equal(walk.steepest!.length, 100);
 * ```
 */
export function profileSummary(
  source: ElevationSource,
  path: readonly (Place | Waypoint)[] | Pick<Route, "parts" | "landmarks">,
  options: Omit<ProfileOptions, "step"> = {},
): ProfileSummary {
  const table = { waterLevel: SAMPLING.waterLevel };
  const alongPath: Calculation<Settings<typeof table>, ProfileSummary> = {
    name: "profileSummary",
    options: table,
    run(terrain, settings) {
      const legs = partsOf(path).flatMap((part) => part.slice(1).map((end, i) => Geodesic.between(part[i], end)));
      readAhead(terrain)?.lines(legs);
      return summaryOf(terrain, path, settings);
    },
  };
  return askNow(alongPath, source, options);
}

function summaryOf(terrain: Terrain, path: Path, settings: { readonly waterLevel?: number }): ProfileSummary {
  const parts = partsOf(path);
  const { landmarks } = path as Partial<Route>;
  return { ...measureClimb(terrain, parts, settings), waypoints: namedWaypoints({ parts, landmarks }) };
}

/**
 * Says whether two places see each other over the curved Earth.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lineOfSight, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const ends = { from: "36.5,-84.35", to: "36.65,-84.15" };
 * equal(lineOfSight(hills, ends).verdict, "hidden");
 * equal(lineOfSight(hills, { ...ends, fromHeight: "3000ft", toHeight: "3000ft" }).verdict, "visible");
 * ```
 */
export function lineOfSight(source: ElevationSource, options: SightOptions): LineOfSight {
  return askNow({ name: "lineOfSight", options: SIGHT_OPTIONS, run: runSight }, source, options);
}

function runSight(terrain: Terrain, settings: ProfileSettings, { onWarning, onProgress }: Context): LineOfSight {
  const places = pathOf(settings).flat();
  if (places.length > 2) throw new OptionError(`A line of sight joins two places, but the line has ${places.length}`);
  const [from, to] = places;
  return traceSight(terrain, { ...settings, from, to, onWarning, onProgress });
}

/** The parts of the route, or else the one line between the ends. */
function pathOf({ waypoints, from, to }: ProfileSettings): Waypoint[][] {
  return partsOf(waypoints ?? [from!, to!]);
}

function partsOf(path: Path): Waypoint[][] {
  const given = (path as Partial<Route> | undefined)?.parts;
  const parts: readonly unknown[] = Array.isArray(given) && given.length > 0 ? given : [path];
  return parts.map((part) => {
    if (Array.isArray(part) && part.length >= 2) return part.map(waypointOf);
    throw new OptionError(`Cannot make a profile of ${show(part)}: give a list of at least 2 places`);
  });
}

function waypointOf(place: Place | Waypoint): Waypoint {
  const point = LatLonPoint.from(place);
  const { name } = place as Waypoint;
  return typeof name === "string" ? { lat: point.lat, lon: point.lon, name } : point;
}
