import { show } from "../../base/checks.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import { OMGrid } from "../../drawing/relief/OMGrid.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { covers, elevationAt } from "../../elevation/heights.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { eyeLevel, readHeight } from "../curvature.ts";
import { HeightWindow } from "../ground/HeightWindow.ts";
import { warnOfLowRays, type Water } from "../ground/water.ts";
import { type Eye, sightMemory } from "../kernels/mod.ts";
import { ResultGrid, type ResultOptions } from "../ResultGrid.ts";
import { Inset } from "./Inset.ts";
import { type Layout, layOut, type WindowPlan } from "./layout.ts";
import { type PlacedObserver, readViewshedOptions, type ViewshedOptions } from "./options.ts";
import { MAX_WEDGE_SPAN, polarSweep } from "./polarSweep.ts";
import { inDegrees, type ResultPosts, withInsets } from "./resultPosts.ts";
import { type Sweep, sweep } from "./sweep.ts";
import { sweepNested } from "./sweepNested.ts";
import { sumOfAreas, Tally } from "./Tally.ts";
import { Viewshed } from "./Viewshed.ts";

/** A viewshed with more posts than this reports progress within each observer. */
const MANY_POSTS = 2_000_000;
/** Reading takes about as long as this many sweeps, and laying out the result as this many. */
const SWEEPS = { reading: 1, finishing: 0.5 };
const WHITE = 0xffffffff;
const BLACK = 0xff000000;
const QUANTITIES = {
  "visible": "a viewshed",
  "count": "counts of observers",
  "least-height": "the least heights to be seen, in metres",
};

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
 * equal(seen.valueAt(36.6, -84.25), 1);
 * ok(seen.summary.area.share < 0.5);
 * ```
 */
export function viewshed(source: ElevationSource, options: ViewshedOptions): Viewshed {
  const terrain = Terrain.from(source);
  const { observers, result, target, ...range } = readViewshedOptions(options);
  const eyeOf = (observer: PlacedObserver, water?: Water) => eyeOfObserver(terrain, observer, options, water);
  // A misplaced observer is reported before the long reading.
  for (const observer of observers) eyeOf(observer);
  warnOfVoidsBelow(terrain, observers, options);
  const layout = layOut(terrain, observers.map(({ at }) => at), range.radius);
  const progressOf = layout.posts > MANY_POSTS ? stepwise(observers.length, options.onProgress) : undefined;

  return sightMemory.scoped(() => {
    const { base, insets } = readWindows(layout, options, progressOf?.(0, SWEEPS.reading));
    const tallies = [base, ...insets.map(({ window }) => window)].map((window) => new Tally(window, result, target));
    const placed = observers.map((observer, done) => {
      if (!progressOf) options.onProgress?.(done, observers.length);
      const { at, name } = observer;
      const eye = { ...range, height: eyeOf(observer, base.water) };
      sightMemory.scoped(() => {
        const sweeps = sweepAll(base, insets, at, eye, progressOf?.(SWEEPS.reading + done, 1));
        sweeps.forEach((each, i) => tallies[i].add(each));
      });
      return { lat: at.lat, lon: at.lon, eye: eye.height, ...name !== undefined && { name } };
    });
    progressOf?.(SWEEPS.reading + observers.length, SWEEPS.finishing)(0, 1);
    if (!base.water && tallies.some((tally) => tally.looksBelowSea)) warnOfLowRays(options);
    const found = tallies.map((tally) => tally.finish());
    const area = found.map((each) => each.area).reduce(sumOfAreas);
    const summary = { result, area, observers: placed, ...base.water && { waterLevel: base.water.level } };
    return new Viewshed(gridOf(layout, insets, found, QUANTITIES[result]), summary);
  });
}

function roleOf({ name }: PlacedObserver): string {
  return name === undefined ? "observer" : `observer ${show(name)}`;
}

function eyeOfObserver(
  source: Terrain,
  observer: PlacedObserver,
  options: ViewshedOptions,
  water?: Water,
): number {
  const { at, height = 2, above = options.above } = observer;
  // An altitude needs no ground, but a place outside the data is most likely a mistake.
  const needsGround = !covers(source, at);
  return eyeLevel(source, {
    role: roleOf(observer),
    at,
    height: readHeight("observer", height, above),
    water,
    needsGround,
  });
}

function warnOfVoidsBelow(
  source: Terrain,
  observers: readonly PlacedObserver[],
  options: ViewshedOptions,
): void {
  const aloft = observers.find(({ at }) => Number.isNaN(elevationAt(source, at)));
  if (!aloft) return;
  options.onWarning?.(
    `The ${roleOf(aloft)} is over a void, so all that it may see is unknown; fill voids (--fill-voids) for an estimate`,
  );
}

/** Gives the listener for a step of the work, by where it starts and how long it is, in sweeps. */
function stepwise(observers: number, onProgress?: ProgressListener) {
  const all = SWEEPS.reading + observers + SWEEPS.finishing;
  return onProgress &&
    ((start: number, length: number): ProgressListener => (done, total) =>
      onProgress(observers * (start + length * done / total) / all, observers));
}

function readWindows(layout: Layout, options: ViewshedOptions, onProgress?: ProgressListener) {
  let postsRead = 0;
  const read = ({ source, frame }: WindowPlan, within?: HeightWindow): HeightWindow => {
    const onRead = onProgress && ((columns: number) => onProgress(postsRead + columns * frame.rows, layout.posts));
    const window = new HeightWindow(source, frame, { ...options, within, onRead, keepsObstacles: true });
    postsRead += frame.columns * frame.rows;
    return window;
  };
  const base = read(layout.base);
  const insets: Inset[] = [];
  const isTaken = (post: number) => insets.some(({ owned }) => owned.has(post));
  for (const plan of layout.insets) insets.push(new Inset(read(plan, base), base, isTaken));
  return { base, insets };
}

function sweepAll(
  base: HeightWindow,
  insets: readonly Inset[],
  at: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): Sweep[] {
  if (insets.length > 0) return sweepNested(base, insets, at, eye, onProgress);
  const part = base.partAround(at, eye.radius);
  const isPolar = !part.projected && part.columns * part.lonStep > MAX_WEDGE_SPAN;
  return [(isPolar ? polarSweep : sweep)(base, part, at, eye, onProgress)];
}

/** The grid of the results of a base and its insets. */
function gridOf(
  layout: Layout,
  insets: readonly Inset[],
  found: readonly ResultPosts[],
  quantity: string,
): ResultOptions {
  const generator = OMGrid.colorGenerator(maskColor);
  const onLattice = ({ frame, lattice }: WindowPlan, posts: ResultPosts) => {
    const { data, status } = inDegrees(posts, frame, lattice);
    return { ...lattice, data, status, quantity, generator };
  };
  if (insets.length === 0) return onLattice(layout.base, found[0]);
  const parts = [layout.base, ...layout.insets].map((plan, i) => new ResultGrid(onLattice(plan, found[i]), undefined));
  return { ...onLattice(layout.base, withInsets(found[0], insets, found.slice(1))), parts };
}

/** White for ground that is seen, and black for hidden. */
export function maskColor(value: number): number {
  return value ? WHITE : BLACK;
}
