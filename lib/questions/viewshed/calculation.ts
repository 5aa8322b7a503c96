import { warnOfOwnValues } from "../ownValues.ts";
import { castViewshed } from "../../analysis/viewshed/castViewshed.ts";
import type { PlacedObserver } from "../../analysis/viewshed/options.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { askNow } from "../ask.ts";
import type { Calculation } from "../Question.ts";
import { VIEWSHED_OPTIONS, type ViewshedOptions, type ViewshedSettings } from "./options.ts";
import { Viewshed } from "./Viewshed.ts";

/** How a viewshed is worked out. */
export const VIEWSHED: Calculation<ViewshedSettings, Viewshed> = {
  name: "viewshed",
  options: VIEWSHED_OPTIONS,
  run(terrain, settings, context) {
    const { stated, onWarning, onProgress } = context;
    const observers = observersOf(settings);
    warnOfOwnValues(settings.observers, ["height"], settings, context);
    const hasTarget = stated.targetHeight !== undefined;
    const { posts, parts, summary } = castViewshed(terrain, {
      ...settings,
      observers,
      hasTarget,
      onWarning,
      onProgress,
    });
    return new Viewshed(posts, parts, summary, settings.targetAbove);
  },
};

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
