import { show } from "../../base/checks.ts";
import { OMGrid } from "../../drawing/relief/OMGrid.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { eyeLevel, readHeight } from "../curvature.ts";
import { HeightWindow, type WindowPart } from "../ground/HeightWindow.ts";
import { warnOfLowRays, type Water } from "../ground/water.ts";
import { type Eye, sightMemory } from "../kernels/mod.ts";
import { type PlacedObserver, readViewshedOptions, type ViewshedOptions } from "./options.ts";
import { MAX_WEDGE_SPAN, polarSweep } from "./polarSweep.ts";
import { sweep } from "./sweep.ts";
import { Tally } from "./Tally.ts";
import { Viewshed } from "./Viewshed.ts";

const WHITE = 0xffffffff;
const BLACK = 0xff000000;
const QUANTITIES = {
  "visible": "a viewshed",
  "count": "counts of observers",
  "least-height": "the least heights to be seen, in metres",
};

/**
 * Finds what one or several observers see. The grid has the source's own posts. By default each is 1 where some observer
 * sees it, 0 where none does, and NaN where it is out of range or unknown. Ground behind a void is unknown, unless known
 * ground hides it anyway.
 *
 * @example
 * ```ts
 * import { equal, ok } from "node:assert/strict";
 * import { openElevation, viewshed } from "@hypso/hypso";
 *
 * const seen = viewshed(await openElevation("builtin:sample"), { at: "36.6,-84.25", height: 30, radius: "5km" });
 * equal(seen.valueAt(36.6, -84.25), 1);
 * ok(seen.summary.area.share < 0.5);
 * ```
 */
export function viewshed(source: ElevationSource, options: ViewshedOptions): Viewshed {
  const { observers, result, target, ...range } = readViewshedOptions(options);
  const eyeOf = ({ at, height = 2, above = options.above, name }: PlacedObserver, water?: Water): number => {
    const role = name === undefined ? "observer" : `observer ${show(name)}`;
    return eyeLevel(source, {
      role,
      at,
      height: readHeight("observer", height, above),
      water,
      needsGround: true,
    });
  };
  // A misplaced observer is reported before the long reading.
  for (const observer of observers) eyeOf(observer);

  return sightMemory.scoped(() => {
    const field = new HeightWindow(source, observers.map(({ at }) => at), range.radius, options);
    const tally = new Tally(field, result, target);
    const placed = observers.map((observer, done) => {
      options.onProgress?.(done, observers.length);
      const { at, name } = observer;
      const eye = eyeOf(observer, field.water);
      const window = field.windowAround(at, range.radius);
      sightMemory.scoped(() => tally.add(window, sweepAnywhere(field, window, at, { ...range, height: eye })));
      return { lat: at.lat, lon: at.lon, eye, ...name !== undefined && { name } };
    });
    if (!field.water && tally.looksBelowSea) warnOfLowRays(options);
    const { area, ...posts } = tally.finish();
    const generator = OMGrid.colorGenerator(maskColor);
    const summary = { result, area, observers: placed, ...field.water && { waterLevel: field.water.level } };
    return new Viewshed({ ...field.lattice, ...posts, quantity: QUANTITIES[result], generator }, summary);
  });
}

/** White for ground that is seen, and black for hidden. */
export function maskColor(value: number): number {
  return value ? WHITE : BLACK;
}

function sweepAnywhere(field: HeightWindow, window: WindowPart, at: LatLon, eye: Eye): number {
  if (window.columns * window.lonStep > MAX_WEDGE_SPAN) return polarSweep(field, window, at, eye);
  return sweep(field, window, at, eye);
}
