// Chooses the posts on which a viewshed is worked out.
import { gridsInside } from "../../elevation/crop.ts";
import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf, finestLattice, latticeOver } from "../../elevation/lattice.ts";
import { boundsOfProjected } from "../../elevation/projectedGrid.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, intersects, lonSpan, padBounds, unionOf } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { hypot } from "../../math/mod.ts";
import { boxOn, type Frame, frameOver, outlineOf, ownFrame, postSize, rimOf, thinnedAtPole } from "../ground/Frame.ts";
import { checkRadius } from "../ground/checkRadius.ts";
import { checkPostCount, reachOf } from "../ground/HeightWindow.ts";
import { MAX_WEDGE_SPAN } from "./polarSweep.ts";

/** The posts that one window holds. */
export interface WindowPlan {
  readonly source: ElevationSource;
  /** Where sight is judged: on the own posts of the finest grid. */
  readonly frame: Frame;
  /** Where the result is given, in degrees. */
  readonly lattice: Lattice;
}

/** A window over the whole range, and finer ones inside it. */
export interface Layout {
  readonly base: WindowPlan;
  readonly insets: readonly WindowPlan[];
  readonly posts: number;
}

/** An inset reaches this many diagonals of the base's squares beyond its grids, so that the two meet on coarse ground. */
export const INSET_MARGIN = 3;

/** A single window is kept unless it has more posts than this, and so many times those of nested ones. */
const WORTH_NESTING = { posts: 4_000_000, saving: 2 };
/** Rows of DTED and its like are at least this many degrees apart. Such grids always share one window. */
const LEAST_CELL_STEP = 0.9 / 3600;
/** An inset is at least this many times as fine as the base. */
const LEAST_REFINEMENT = 2;

/** The circles that are looked over, and the box around them. */
interface Range {
  readonly places: readonly LatLon[];
  readonly radius: number;
  readonly bounds: Bounds;
}

/** Lays out the windows for some observers, and refuses a radius that holds too many posts, or none. */
export function layOut(source: Terrain, places: readonly LatLon[], radius: number): Layout {
  const { layout, lattice, bounds } = cheapestLayout(source, places, radius);
  checkPostCount(layout.posts, places, radius, (other) => postsInRange(source, places, other));
  checkRadius(radius, lattice, Math.max(-bounds.south, bounds.north));
  return layout;
}

/** How many posts `layOut` would give, however many that is. */
export function postsInRange(source: Terrain, places: readonly LatLon[], radius: number): number {
  return cheapestLayout(source, places, radius).layout.posts;
}

/** The layout, with the finest lattice in the range and the range's box. */
function cheapestLayout(source: Terrain, places: readonly LatLon[], radius: number) {
  const range = { places, radius, bounds: reachOf(places, radius) };
  const grids = gridsInside(source, range.bounds);
  const single = layoutOf(wholeWindow(source, grids, range, { mayShrink: true }), []);
  const [nested] = single.posts > WORTH_NESTING.posts ? nestedLayouts(source, grids, range) : [];
  const layout = nested && nested.posts * WORTH_NESTING.saving < single.posts ? nested : single;
  return { layout, lattice: single.base.lattice, bounds: range.bounds };
}

function layoutOf(base: WindowPlan, insets: readonly WindowPlan[]): Layout {
  const posts = [base, ...insets].reduce((sum, plan) => sum + postsOf(plan), 0);
  return { base, insets, posts };
}

/** Each way to part the grids into fine and coarse ones, the cheapest first. */
function nestedLayouts(source: Terrain, grids: readonly PostGrid[], range: Range): Layout[] {
  const steps = new Set(grids.filter((grid) => !grid.isBackdrop).map((grid) => grid.latStep));
  const layouts = [...steps].flatMap((step) => {
    const isFine = (grid: PostGrid) =>
      grid.latStep * LEAST_REFINEMENT < step && (grid.projected !== undefined || grid.latStep < LEAST_CELL_STEP);
    if (!grids.some(isFine)) return [];
    const coarse: ElevationSource = {
      footprints: source.footprints,
      gridsIn: (area) => source.gridsIn(area).filter((grid) => !isFine(grid)),
    };
    const base = wholeWindow(coarse, grids.filter((grid) => !isFine(grid)), range);
    if (!base.frame.projected && base.frame.columns * base.frame.lonStep > MAX_WEDGE_SPAN) return [];
    const { across, up } = postSize(base.frame);
    const margin = INSET_MARGIN * hypot(across, up);
    const clusters = clustersOf(grids.filter(isFine), INSET_MARGIN * base.lattice.latStep);
    return layoutOf(base, clusters.flatMap((cluster) => insetWindow(source, cluster, range, margin) ?? []));
  });
  return layouts.sort((a, b) => a.posts - b.posts);
}

/** The window over the whole range. If it `mayShrink`, it need only hold the grids. */
function wholeWindow(
  source: ElevationSource,
  grids: readonly PostGrid[],
  range: Range,
  { mayShrink = false } = {},
): WindowPlan {
  const lattice = latticeOver(finestLattice(grids), range.bounds);
  const own = ownFrame(grids);
  if (!own.projected) return { source, frame: lattice, lattice };
  const box = boxOfRange(own, range);
  if (!box) return { source, frame: lattice, lattice };
  const frame = frameOver(own, box);
  const whole = { source, frame, lattice: thinnedAtPole(lattice, range.bounds) };
  if (!mayShrink || postsOf(whole) <= WORTH_NESTING.posts || grids.some((grid) => grid.isBackdrop)) return whole;
  // A range that runs far past a survey costs only what the survey has.
  const { across, up } = postSize(frame);
  const held = insetWindow(source, grids, range, INSET_MARGIN * hypot(across, up));
  return held && postsOf(held) * WORTH_NESTING.saving < postsOf(whole) ? held : whole;
}

function postsOf({ frame }: WindowPlan): number {
  return frame.columns * frame.rows;
}

/** The window over the part of some neighbouring grids that is in range, if there is any. */
function insetWindow(
  source: ElevationSource,
  grids: readonly PostGrid[],
  range: Range,
  margin: number,
): WindowPlan | undefined {
  const own = ownFrame(grids);
  const held = boxOn(own, grids.flatMap((grid) => outlineOf(ownFrame([grid]))));
  const wanted = boxOfRange(own, range) ?? held;
  const box = {
    west: Math.max(held.west, wanted.west),
    south: Math.max(held.south, wanted.south),
    east: Math.min(held.east, wanted.east),
    north: Math.min(held.north, wanted.north),
  };
  if (!(box.west <= box.east && box.south <= box.north)) return undefined;
  const { across, up } = postSize(frameOver(own, box));
  const frame = frameOver(own, padBounds(box, margin / up * own.latStep, margin / across * own.lonStep));
  const bounds = frame.projected && boundsOfProjected({ ...frame.projected, grid: frame });
  return { source, frame, lattice: bounds ? thinnedAtPole(latticeOver(finestLattice(grids), bounds), bounds) : frame };
}

/** The box of the range in a frame's coordinates, unless its system cannot hold the range in one piece. */
function boxOfRange(own: Frame, { places, radius, bounds }: Range): Bounds | undefined {
  const isInDegrees = own.projected?.system.metersPerUnit === undefined;
  if (isInDegrees && lonSpan(bounds) > MAX_WEDGE_SPAN) return undefined;
  const box = boxOn(own, places.flatMap((place) => rimOf(place, radius)));
  return Object.values(box).every(Number.isFinite) ? box : undefined;
}

/** Groups grids whose boxes come within some degrees of each other. */
function clustersOf(grids: readonly PostGrid[], gap: number): PostGrid[][] {
  let clusters: { box: Bounds; grids: PostGrid[] }[] = [];
  for (const grid of grids) {
    let joined = { box: padBounds(extentOf(grid), gap, gap), grids: [grid] };
    for (let near; (near = clusters.find(({ box }) => intersects(box, joined.box)));) {
      const found = near;
      clusters = clusters.filter((cluster) => cluster !== found);
      joined = { box: unionOf([found.box, joined.box])!, grids: [...found.grids, ...joined.grids] };
    }
    clusters.push(joined);
  }
  return clusters.map((cluster) => cluster.grids);
}
