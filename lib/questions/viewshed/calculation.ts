import { warnOfOwnValues } from "../ownValues.ts";
import { type Cast, castViewshed } from "../../analysis/viewshed/castViewshed.ts";
import { postsInRange } from "../../analysis/viewshed/layout.ts";
import type { CastOptions, PlacedObserver } from "../../analysis/viewshed/options.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { covers } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { askNow } from "../ask.ts";
import type { Calculation, Context } from "../Question.ts";
import { VIEWSHED_OPTIONS, type ViewshedOptions, type ViewshedSettings } from "./options.ts";
import { Viewshed } from "./Viewshed.ts";

/** With more posts than this, the memory that a thread gives back is worth the time that it takes to start. */
const THREAD_FROM_POSTS = 30_000_000;

/** How a viewshed is worked out. */
export const VIEWSHED: Calculation<ViewshedSettings, Viewshed> = {
  name: "viewshed",
  options: VIEWSHED_OPTIONS,
  run: (terrain, settings, context) => viewshedOf(castViewshed(terrain, castOptions(settings, context)), settings),
};

/** The same result, for an output that needs memory of its own. A large one is cast on a thread, which then ends. */
export async function runLeavingRoom(
  terrain: Terrain,
  settings: ViewshedSettings,
  context: Context,
): Promise<Viewshed> {
  const options = castOptions(settings, context);
  // Remote heights stay with the thread that fetches them.
  const recipe = readAhead(terrain) ? undefined : terrain.recipe;
  const cast = recipe && isLarge(terrain, options) &&
    await (await import("./castWork.ts")).castOnThread(recipe, options);
  return viewshedOf(cast || castViewshed(terrain, options), settings);
}

function isLarge(terrain: Terrain, { observers, radius }: CastOptions): boolean {
  const places = observers.map(({ at }) => at);
  // The cast refuses these, and says why.
  if (places.length === 0 || !places.every((place) => covers(terrain, place))) return false;
  return postsInRange(terrain, places, radius) > THREAD_FROM_POSTS;
}

function castOptions(settings: ViewshedSettings, context: Context): CastOptions {
  const { stated, onWarning, onProgress } = context;
  warnOfOwnValues(settings.observers, ["height"], settings, context);
  const hasTarget = stated.targetHeight !== undefined;
  return { ...settings, observers: observersOf(settings), hasTarget, onWarning, onProgress };
}

function viewshedOf({ posts, parts, summary }: Cast, { targetAbove }: ViewshedSettings): Viewshed {
  return new Viewshed(posts, parts, summary, targetAbove);
}

/** All the observers that some settings name. */
export function observersOf({ at = [], observers = [] }: ViewshedSettings): PlacedObserver[] {
  return [...at.map((place) => ({ at: place })), ...observers];
}

/**
 * Finds what one or several observers see. It is judged on the source's own posts. By default each is 1 where some observer
 * sees it, 0 where none does, and NaN where it is out of range or unknown. Ground behind a void is unknown, unless known
 * ground hides it anyway.
 *
 * @example
 * ```ts
 * import { equal, ok } from "node:assert/strict";
 * import { openElevation, viewshed } from "@hypso/hypso";
 *
 * const seen = viewshed(await openElevation("builtin:sample"), { at: "36.6,-84.25", height: 30, radius: "5km" });
 * equal(seen.valueAt("36.6,-84.25"), 1);
 * ok(seen.summary.area.share < 0.5);
 * equal(seen.toFeatures()[0].geometry.type, "MultiPolygon");
 * ```
 */
export function viewshed(source: ElevationSource, options: ViewshedOptions): Viewshed {
  return askNow(VIEWSHED, source, options);
}
