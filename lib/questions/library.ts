// The library's asynchronous questions. Each loads its definition when it is called, so importing Hypso stays quick.
import type { Clearance } from "../analysis/clearance/clearance.ts";
import type { Survey } from "../analysis/clearance/survey.ts";
import type { RadioLink } from "../analysis/radio/link.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import type { Route, Waypoint } from "../formats/features/Route.ts";
import type { Place } from "../geo/parsePlace.ts";
import type { Canvas } from "../image/Canvas.ts";
import { ask } from "./ask.ts";
import type { ClearanceOptions, ClearanceSettings } from "./clearance/options.ts";
import type { MissionOptions, PlannedMission } from "./clearance/planMission.ts";
import type { SpotHeight } from "./elevation/calculation.ts";
import type { ElevationOptions } from "./elevation/options.ts";
import type { PanoramaOptions } from "./horizon/askForPanorama.ts";
import type { Horizon } from "./horizon/Horizon.ts";
import type { HorizonOptions } from "./horizon/options.ts";
import type { Network } from "./network/Network.ts";
import type { RadioNetworkOptions } from "./network/options.ts";
import type { RadioLinkOptions, RadioMapOptions } from "./radio/libraryOptions.ts";
import type { RadioMap } from "./radio/RadioMap.ts";
import type { SunOptions } from "./sun/options.ts";
import type { SunMap } from "./sun/SunMap.ts";

/**
 * Gives the height of the ground at each of some places, in their order, as the elevation command does. For plain
 * metres above the sea without waiting, use {@link elevationAt} or {@link elevationsAt}.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { elevation, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const [inside, outside] = await elevation(hills, { at: ["36.6N 84.25W", [0, 0]], unit: "ft" });
 * equal(Math.round(inside.elevation ?? 0), 1683);
 * equal(outside.elevation, null);
 * ```
 */
export async function elevation(source: ElevationSource, options: ElevationOptions): Promise<SpotHeight[]> {
  const { ELEVATION } = await import("./elevation/calculation.ts");
  const run = async (...job: Parameters<typeof ELEVATION.run>) => {
    const { lats, lons, heights } = await ELEVATION.run(...job);
    const [, , { crs }] = job;
    return Array.from(heights, (height, i) => {
      const place = { lat: lats[i], lon: lons[i] };
      return { ...place, ...crs?.coordinatesOf(place), elevation: Number.isNaN(height) ? null : height };
    });
  };
  return await ask({ ...ELEVATION, run }, source, options);
}

/**
 * Finds how close a route comes to the ground under and beside it. The heights hold no masts, wires or trees.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { clearance, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const route = ["36.55,-84.33", "36.65,-84.2"];
 * const found = await clearance(hills, route, { corridor: "1km", altitude: "3000ft", above: "sea", margin: 150 });
 * equal(found.verdict, "conflict");
 * ```
 */
export async function clearance(
  source: ElevationSource,
  route: Route | readonly (Place | Waypoint)[],
  options: ClearanceOptions = {},
): Promise<Clearance> {
  const { CLEARANCE } = await import("./clearance/calculation.ts");
  const run: typeof CLEARANCE.run = (terrain, settings, context) =>
    CLEARANCE.run(terrain, { ...settings, waypoints: (context.crs?.readRoute(route) ?? route) as Route }, context);
  const survey = await ask<ClearanceSettings, Survey>({ ...CLEARANCE, run }, source, options);
  return survey.summary;
}

/**
 * Makes a mission's file from a route or a mission, reads it back, and checks that. With `follow`, it plans
 * the altitudes first. A mission that is written in its own format keeps its other commands.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, planMission } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const route = ["36.55,-84.33", "36.56,-84.31"];
 * const { text, clearance } = await planMission(hills, route, { format: "plan", follow: 60, maxClimb: "25%" });
 * equal(JSON.parse(text).fileType, "Plan");
 * equal(clearance.verdict, "clear");
 * ```
 */
export async function planMission(
  source: ElevationSource,
  route: Route | readonly (Place | Waypoint)[],
  options: MissionOptions = {},
): Promise<PlannedMission> {
  return await (await import("./clearance/planMission.ts")).askForMission(source, route as Route, options);
}

/**
 * Predicts one link by the Longley-Rice model. Buildings and trees are not modelled.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { openElevation, radio } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const link = await radio(hills, { at: "36.586,-84.267", to: "36.6,-84.17", frequency: 868, power: "25mW" });
 * ok(link.margin > 0);
 * ```
 */
export async function radio(source: ElevationSource, options: RadioLinkOptions): Promise<RadioLink>;
/** Predicts the signal at every post within a radius of one or several transmitters. */
export async function radio(source: ElevationSource, options: RadioMapOptions): Promise<RadioMap>;
export async function radio(
  source: ElevationSource,
  options: RadioLinkOptions | RadioMapOptions,
): Promise<RadioLink | RadioMap> {
  const { RADIO } = await import("./radio/calculation.ts");
  return await ask(RADIO, source, options);
}

/**
 * Predicts every link between some sites, both ways, and finds the groups that reach each other.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { network, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const sites = [{ name: "Ridge", at: "36.586,-84.267", height: 20 }, { name: "Farm", at: "36.6,-84.17" }];
 * const { groups } = await network(hills, { sites, frequency: 868, power: "25mW", sensitivity: -130 });
 * deepEqual(groups, [["Ridge", "Farm"]]);
 * ```
 */
export async function network(source: ElevationSource, options: RadioNetworkOptions): Promise<Network> {
  const { NETWORK } = await import("./network/calculation.ts");
  return (await ask(NETWORK, source, options)).toJSON();
}

/**
 * Finds the skyline around a place, on the surface and with the refraction of lines of sight.
 *
 * @example
 * ```ts
 * import { deepEqual, ok } from "node:assert/strict";
 * import { horizon, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const view = await horizon(hills, { at: "36.6,-84.25", radius: "5km", step: 90 });
 * deepEqual(view.horizon.map(({ azimuth }) => azimuth), [0, 90, 180, 270]);
 * ok(view.horizon.every(({ complete }) => complete));
 * ```
 */
export async function horizon(source: ElevationSource, options: HorizonOptions): Promise<Horizon> {
  const { HORIZON, horizonOf } = await import("./horizon/calculation.ts");
  return horizonOf(await ask(HORIZON, source, options));
}

/**
 * Draws the view from a place, with a compass, labels on its peaks and, for a date, the sun's path. It has the pixels
 * that the horizon command writes.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { openElevation, panorama } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const picture = await panorama(hills, { at: "36.6,-84.25", radius: "5km", sector: [180, 300], size: [600, 240] });
 * equal(picture.width, 600);
 * ```
 */
export async function panorama(source: ElevationSource, options: PanoramaOptions): Promise<Canvas> {
  return await (await import("./horizon/askForPanorama.ts")).askForPanorama(source, options);
}

/**
 * Finds the hours of direct sun on a day at each post of an area. Ground around the area casts shadows into it.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { openElevation, sun } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const winter = await sun(hills, { date: "2026-12-21", at: "36.586,-84.267", radius: "2km" });
 * ok(winter.valueAt("36.586,-84.267") > winter.summary.hours.mean);
 * ```
 */
export async function sun(source: ElevationSource, options: SunOptions): Promise<SunMap> {
  const { SUN } = await import("./sun/calculation.ts");
  return await ask(SUN, source, options);
}
