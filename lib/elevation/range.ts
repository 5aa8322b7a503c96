import { isDamage } from "../base/DownloadError.ts";
import { type Bounds, boundsAt, centerOf, intersects, lonSpan, overlapOf, padBounds } from "../geo/bounds.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { columnPartOf } from "./gridHeight.ts";
import { extremesOf } from "./kernels/gather.ts";
import { expectPosts, extentOf, postsOver, subLattice } from "./lattice.ts";
import { boxOnOwnLattice } from "./projectedGrid.ts";
import { isWorldwide } from "./worldwide.ts";

/** How the heights of some terrain are spread. */
export interface HeightSpread {
  readonly min: number;
  readonly max: number;
  /** A sorted sample of the heights above sea level. */
  readonly land?: Float32Array;
  /** Whether enough of it lies deeper than any land to show that it has the sea floor. */
  readonly hasSeaFloor?: boolean;
}

/** Up to this many posts are all read; of more, an even sample. */
const MAX_POSTS = 16e6;
/** An overview with this many posts stands for its grid. */
const LEAST_OVERVIEW_POSTS = 200_000;
const MAX_FOOTPRINTS = 256;
/** Columns are sampled in runs, since they are read in runs. */
const RUN = 64;
const SAMPLE_SIZE = 8000;
/** The shore of the Dead Sea is at about -440 m. */
const LOWEST_LAND = -500;
/** The share of the sample that must lie deeper to count as a sea floor: one in this many. */
const SEA_FLOOR_ONE_IN = 100;
/** A footprint is shrunk by this many degrees, so that one that only touches an area is left out. */
const EDGE_SLACK = 1e-6;
/** A narrower footprint cannot be shrunk. */
const MIN_SHRUNK_SPAN = 1e-5;

/** Of a grid that must be fetched, no copy with more posts than this is surveyed whole. */
const MAX_FETCHED_POSTS = 4e6;
/** A world-wide source is not surveyed over more square degrees than this. */
const MAX_FETCHED_AREA = 400;
/** Roughly how the Earth's land is spread, from the coast to Everest. */
const EARTH: HeightSpread = {
  min: 0,
  max: 8849,
  land: Float32Array.of(30, 100, 180, 280, 400, 550, 800, 1200, 2000, 3200),
};

/** The spread of the grids that reach into an area; all 0 if there are none. Damaged files are left out. */
export function heightSpread(source: ElevationSource, area: Bounds): HeightSpread {
  const coversWorld = source.footprints.some(isWorldwide);
  if (coversWorld && lonSpan(area) * (area.north - area.south) > MAX_FETCHED_AREA) return EARTH;
  const isFetched = coversWorld || source.expect !== undefined;
  const found = coversWorld ? source.gridsIn(shrunk(area)) : gridsToSurvey(source, area, isFetched);
  const grids = found.filter((grid) => !grid.isBackdrop).flatMap((grid) => postsToSurvey(grid, area) ?? []);
  for (const grid of grids) expectPosts(grid, extentOf(grid), 0);
  // A download that fails now may succeed when it is drawn, and must not change the colours in silence.
  const attempt = isFetched ? (operation: () => void) => operation() : unlessDamaged;
  const posts = grids.reduce((sum, grid) => sum + grid.columns * grid.rows, 0);
  const everyRun = Math.ceil(posts / MAX_POSTS);
  const stride = Math.ceil(Math.sqrt(posts / everyRun / SAMPLE_SIZE));
  const sample: number[] = [];
  let min = Infinity;
  let max = -Infinity;
  for (const grid of grids) {
    attempt(() => {
      const extremes = extremesOf(surveyColumns(grid, everyRun, stride, sample), grid.rows);
      min = Math.min(min, extremes.min);
      max = Math.max(max, extremes.max);
    });
  }
  if (min > max) return { min: 0, max: 0 };
  const land = new Float32Array(sample.filter((height) => height > 0)).sort();
  const depths = sample.filter((height) => height < LOWEST_LAND);
  return { min, max, land, hasSeaFloor: depths.length > sample.length / SEA_FLOOR_ONE_IN };
}

/** The grids that reach into an area, or an even sample of them. A lone file counts wherever the area is. */
function gridsToSurvey(source: ElevationSource, area: Bounds, isFetched: boolean): PostGrid[] {
  const { footprints } = source;
  const touched = footprints.length === 1 ? footprints : footprints.filter((box) => intersects(shrunk(box), area));
  const every = Math.ceil(touched.length / MAX_FOOTPRINTS);
  const middles = touched.filter((_, i) => i % every === 0).map((box) => boundsAt(centerOf(box)));
  for (const middle of middles) source.expect?.(middle);
  const grids = new Set<PostGrid>();
  for (const middle of middles) {
    const add = () => source.gridsIn(middle).forEach((grid) => grids.add(grid));
    if (isFetched) add();
    else unlessDamaged(add);
  }
  return [...grids];
}

function shrunk(box: Bounds): Bounds {
  return lonSpan(box) > MIN_SHRUNK_SPAN ? padBounds(box, -EDGE_SLACK, -EDGE_SLACK) : box;
}

/** A grid's small overview. A large grid that must be fetched, and has none, counts only with its part in an area. */
function postsToSurvey(grid: PostGrid, area: Bounds): PostGrid | undefined {
  const whole = standIn(grid);
  return whole.expect && whole.columns * whole.rows > MAX_FETCHED_POSTS ? partInView(grid, area) : whole;
}

/** The coarsest copy of a grid that can stand for some share of it. */
function standIn(grid: PostGrid, share = 1): PostGrid {
  const own = grid.projected?.grid ?? grid;
  return own.overviews?.findLast(({ columns, rows }) => share * columns * rows >= LEAST_OVERVIEW_POSTS) ?? own;
}

/** The posts of a grid that are in an area, from the coarsest copy that has enough of them there. */
function partInView(grid: PostGrid, area: Bounds): PostGrid | undefined {
  const extent = extentOf(grid);
  const shared = overlapOf(extent, area);
  if (!shared) return undefined;
  const sizeOf = (box: Bounds) => lonSpan(box) * (box.north - box.south);
  const copy = standIn(grid, sizeOf(shared) / sizeOf(extent));
  const box = grid.projected ? boxOnOwnLattice(grid.projected, shared) : shared;
  const [part] = box ? postsOver(copy, box, 0) : [];
  if (!part) return undefined;
  const { firstColumn, firstRow, columns, rows } = part;
  return {
    ...subLattice(copy, firstColumn, firstRow, columns, rows),
    column: (index) => columnPartOf(copy, firstColumn + index, firstRow, rows),
    expect: () => copy.expect?.(part),
  };
}

/** Runs an operation that samples cells. The error of a damaged one comes again, to be reported, if it is drawn. */
export function unlessDamaged(operation: () => void): void {
  try {
    operation();
  } catch (error) {
    if (!isDamage(error)) throw error;
  }
}

/** The columns in one run out of `everyRun`. As they pass, every `stride`th post each way joins `sample`. */
function* surveyColumns(grid: PostGrid, everyRun: number, stride: number, sample: number[]) {
  const middleRun = Math.min(everyRun, Math.ceil(grid.columns / RUN)) >> 1;
  let seen = 0;
  for (let x = 0; x < grid.columns; x++) {
    if (Math.floor(x / RUN) % everyRun !== middleRun) continue;
    const column = grid.column(x);
    yield column;
    if (seen % stride === 0) sampleColumn(column, stride, sample);
    seen++;
  }
}

function sampleColumn(column: ArrayLike<number>, stride: number, sample: number[]): void {
  for (let y = stride >> 1; y < column.length; y += stride) {
    if (column[y] > NULL_POST) sample.push(column[y]);
  }
}
