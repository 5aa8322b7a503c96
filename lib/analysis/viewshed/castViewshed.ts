import { checkRange, show } from "../../base/checks.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { covers, elevationAt } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { dropPerSquareMeter, eyeLevel, type Height, readHeight } from "../curvature.ts";
import type { Frame } from "../ground/Frame.ts";
import { HeightWindow, reachOf } from "../ground/HeightWindow.ts";
import { warnOfLowRays, type Water } from "../ground/water.ts";
import { type Eye, sightMemory } from "../kernels/mod.ts";
import type { ResultPostGrid } from "../resultStatus.ts";
import { Inset } from "./Inset.ts";
import { type Layout, layOut, type WindowPlan } from "./layout.ts";
import { type CastOptions, type PlacedObserver, sectorOf, type ViewshedSummary } from "./options.ts";
import { type PackedPosts, unpackValues } from "./packedPosts.ts";
import { MAX_WEDGE_SPAN, polarSweep } from "./polarSweep.ts";
import { inDegrees, type ResultPosts, spread, withInsets } from "./resultPosts.ts";
import { sweep, sweepInto } from "./sweep.ts";
import { sweepNested } from "./sweepNested.ts";
import { areasOfCounts, type Counts, sumOfAreas, Tally } from "./Tally.ts";

/** A viewshed with more posts than this reports progress within each observer. */
const MANY_POSTS = 2_000_000;
/** Reading takes about as long as this many sweeps, and laying out the result as this many. */
const SWEEPS = { reading: 1, finishing: 0.5 };
const MAX_OBSERVERS = 10_000;

/** A viewshed's numbers. Where fine surveys lie within coarser ground, `parts` has each at its own spacing. */
export interface Cast {
  readonly posts: ResultPostGrid & ResultPosts;
  readonly parts: readonly ResultPostGrid[];
  readonly summary: ViewshedSummary;
}

/** Finds what some observers see, on the terrain's own posts. */
export function castViewshed(terrain: Terrain, options: CastOptions): Cast {
  const { observers, result, targetAbove } = options;
  checkRange("number of observers", observers.length, 1, MAX_OBSERVERS);
  const range = rangeOf(options);
  const target = targetOf(options);
  const eyeOf = (observer: PlacedObserver, water?: Water) => eyeOfObserver(terrain, observer, options, water);
  const places = observers.map(({ at }) => at);
  expectRange(terrain, places, range.radius);
  // A misplaced observer is reported before the long reading.
  for (const observer of observers) eyeOf(observer);
  warnOfVoidsBelow(terrain, observers, options);
  const layout = layOut(terrain, places, range.radius);
  const progressOf = layout.posts > MANY_POSTS ? stepwise(observers.length, options.onProgress) : undefined;

  return sightMemory.scoped(() => {
    const { base, insets } = readWindows(layout, options, progressOf?.(0, SWEEPS.reading));
    const tallies = [base, ...insets.map(({ window }) => window)].map((window) =>
      new Tally(window, result, target, targetAbove, observers.length)
    );
    const placed = observers.map((observer, done) => {
      if (!progressOf) options.onProgress?.(done, observers.length);
      const { at, name } = observer;
      const eye = { ...range, height: eyeOf(observer, base.water) };
      sightMemory.scoped(() => sweepAll(base, insets, tallies, at, eye, progressOf?.(SWEEPS.reading + done, 1)));
      return { lat: at.lat, lon: at.lon, eye: eye.height, ...name !== undefined && { name } };
    });
    progressOf?.(SWEEPS.reading + observers.length, SWEEPS.finishing)(0, 1);
    if (!base.water && tallies.some((tally) => tally.looksBelowSea)) warnOfLowRays(options);
    const found = tallies.map((tally) => tally.finish());
    const area = found.map((each) => each.area).reduce(sumOfAreas);
    const windows = found.map(({ packed }, i) => countsOn([layout.base, ...layout.insets][i].frame, packed));
    const summary = {
      result,
      area,
      ...result === "count" && { counts: areasOfCounts(windows, area) },
      observers: placed,
      ...base.water && { waterLevel: base.water.level },
    };
    return { ...gridsOf(layout, insets, found), summary };
  });
}

function countsOn(frame: Frame, packed: PackedPosts): Counts {
  const counts = new Float32Array(frame.rows);
  return { frame, column: (index) => unpackValues(packed, index, 0, counts) };
}

/** Hints at the posts in range, unless an observer is outside the data, which is about to be refused. */
function expectRange(terrain: Terrain, places: readonly LatLon[], radius: number): void {
  const ahead = readAhead(terrain);
  if (!ahead) return;
  ahead.open(reachOf(places, radius));
  if (!places.every((place) => covers(terrain, place))) return;
  const { base, insets } = layOut(terrain, places, radius);
  for (const { frame } of [base, ...insets]) ahead.posts(frame, frame.projected);
}

function rangeOf({ radius, innerRadius, sector, refraction }: CastOptions): Omit<Eye, "height"> {
  blamingOption("innerRadius", () => checkRange("inner radius in metres", innerRadius, 0, radius));
  return { radius, innerRadius, sector: sectorOf(sector), drop: dropPerSquareMeter(refraction) };
}

/** What the areas are counted for. Least heights need no target, and one at sea level would be mostly underground. */
function targetOf({ result, hasTarget, targetHeight, targetAbove }: CastOptions): Height {
  if (result === "least-height" && !hasTarget) return { meters: 0, reference: "ground" };
  return blamingOption("targetHeight", () => readHeight("target", targetHeight, targetAbove));
}

function roleOf({ name }: PlacedObserver): string {
  return name === undefined ? "observer" : `observer ${show(name)}`;
}

function eyeOfObserver(
  source: Terrain,
  observer: PlacedObserver,
  options: CastOptions,
  water?: Water,
): number {
  const { at, height = options.height, above = options.above } = observer;
  const option = observer.height === undefined ? "height" : "observers";
  // An altitude needs no ground, but a place outside the data is most likely a mistake.
  const needsGround = !covers(source, at);
  return eyeLevel(source, {
    role: roleOf(observer),
    at,
    height: blamingOption(option, () => readHeight("observer", height, above)),
    water,
    needsGround,
  });
}

function warnOfVoidsBelow(
  source: Terrain,
  observers: readonly PlacedObserver[],
  options: CastOptions,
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

function readWindows(layout: Layout, options: CastOptions, onProgress?: ProgressListener) {
  // Only wedges on one window read 16-bit heights.
  const mayShorten = layout.insets.length === 0 && !isPolar(layout.base.frame);
  let postsRead = 0;
  const read = ({ source, frame }: WindowPlan, within?: HeightWindow): HeightWindow => {
    const onRead = onProgress && ((columns: number) => onProgress(postsRead + columns * frame.rows, layout.posts));
    const window = new HeightWindow(source, frame, { ...options, within, onRead, mayShorten, keepsObstacles: true });
    postsRead += frame.columns * frame.rows;
    return window;
  };
  const base = read(layout.base);
  const insets: Inset[] = [];
  const isTaken = (post: number) => insets.some(({ owned }) => owned.has(post));
  for (const plan of layout.insets) insets.push(new Inset(read(plan, base), base, isTaken));
  return { base, insets };
}

function isPolar(frame: Frame): boolean {
  return !frame.projected && frame.columns * frame.lonStep > MAX_WEDGE_SPAN;
}

/** Adds what one observer sees to the tally of each window. */
function sweepAll(
  base: HeightWindow,
  insets: readonly Inset[],
  tallies: readonly Tally[],
  at: LatLon,
  eye: Eye,
  onProgress?: ProgressListener,
): void {
  if (insets.length > 0) {
    return sweepNested(base, insets, at, eye, onProgress).forEach((each, i) => tallies[i].addNeeds(each));
  }
  const [tally] = tallies;
  const target = tally.kernelTarget;
  const part = base.partAround(at, eye.radius);
  if (isPolar(part)) tally.addNeeds(polarSweep(base, part, at, eye, onProgress));
  else if (target) tally.addVerdicts(part, target, (output) => sweepInto(output, base, part, at, eye, onProgress));
  else tally.addNeeds(sweep(base, part, at, eye, onProgress));
}

/** The results of a base and its insets, together and apart. */
function gridsOf(layout: Layout, insets: readonly Inset[], found: readonly ResultPosts[]): Omit<Cast, "summary"> {
  const onLattice = ({ frame, lattice }: WindowPlan, posts: ResultPosts) => {
    const { data, status, packed } = inDegrees(posts, frame, lattice);
    return { ...lattice, data, status, ...packed && { packed } };
  };
  if (insets.length === 0) return { posts: onLattice(layout.base, found[0]), parts: [] };
  const filled = found.map(spread);
  const parts = [layout.base, ...layout.insets].map((plan, i) => onLattice(plan, filled[i]));
  return { posts: onLattice(layout.base, withInsets(filled[0], insets, filled.slice(1))), parts };
}
