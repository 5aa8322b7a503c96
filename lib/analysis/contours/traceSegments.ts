import { heartbeat, type ProgressListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { subLattice } from "../../elevation/lattice.ts";
import { heightOfLevel, levelFrom, type Levels } from "./levels.ts";
import { SegmentJoiner } from "./SegmentJoiner.ts";
import type { TracedSurvey } from "./TracedSurvey.ts";

/** A window on the lattice of a survey, with its first column and row there. */
interface Part {
  readonly survey: TracedSurvey;
  readonly window: Lattice;
  readonly west: number;
  readonly south: number;
}

/** The segments of one level in each survey. */
export type Segments = Map<TracedSurvey, SegmentJoiner>;

/** Takes a square's column and row, the heights of its corners as `addSegments` takes them, and their range. */
type SquareVisitor = (x: number, y: number, corners: Float64Array, low: number, high: number) => void;

/** The squares along a side of a part. */
const TILE = 1200;
const MAX_SEGMENTS = 15_000_000;
/** A job that reaches this many segments has them all counted before it goes on. Small jobs are spared the count. */
const COUNT_AT = 50_000;

/** The corners of a square of posts, anticlockwise from the south-west. Side i runs from corner i to the next. */
const CORNER_X = [0, 1, 1, 0, 0];
const CORNER_Y = [0, 0, 1, 1, 0];

/** The segments of every level, by its index. */
export function traceSegments(
  surveys: readonly TracedSurvey[],
  levels: Levels,
  onProgress?: ProgressListener,
): Map<number, Segments> {
  const parts = surveys.flatMap((survey) => [...partsOf(survey)]);
  const traced = new Map<number, Segments>();
  const joinerOf = (index: number, survey: TracedSurvey): SegmentJoiner => {
    if (!traced.has(index)) traced.set(index, new Map());
    const segments = traced.get(index)!;
    if (!segments.has(survey)) segments.set(survey, new SegmentJoiner());
    return segments.get(survey)!;
  };
  let count = 0;
  for (const [done, part] of parts.entries()) {
    const { survey, window } = part;
    visitSlopingSquares(survey.read(window), part, (x, y, corners, low, high) => {
      for (let index = levelFrom(levels, low);; index++) {
        const level = heightOfLevel(levels, index);
        if (!(level < high)) return;
        if (level < low) continue;
        count++;
        if (count === COUNT_AT) checkSegmentCount(parts, levels);
        addSegments(joinerOf(index, survey), survey.lattice.rows, x, y, corners, level);
      }
    });
    onProgress?.(done + 1, parts.length);
  }
  return traced;
}

/** Visits each square of a part that is not flat and has no void. */
function visitSlopingSquares(posts: ArrayLike<number>, { window, west, south }: Part, visit: SquareVisitor): void {
  const { columns, rows } = window;
  const corners = new Float64Array(5);
  for (let x = 0; x < columns - 1; x++) {
    heartbeat();
    for (let y = 0; y < rows - 1; y++) {
      const at = x * rows + y;
      const southWest = posts[at];
      const southEast = posts[at + rows];
      const northEast = posts[at + rows + 1];
      const northWest = posts[at + 1];
      const low = Math.min(southWest, southEast, northEast, northWest);
      const high = Math.max(southWest, southEast, northEast, northWest);
      if (!(low < high)) continue;
      corners[0] = southWest;
      corners[1] = southEast;
      corners[2] = northEast;
      corners[3] = northWest;
      corners[4] = southWest;
      visit(west + x, south + y, corners, low, high);
    }
  }
}

/** The parts in which a survey is read, but for those that have no heights. Neighbours share their edge. */
function* partsOf(survey: TracedSurvey): Generator<Part> {
  const { lattice } = survey;
  for (let west = 0; west < lattice.columns - 1; west += TILE) {
    heartbeat();
    for (let south = 0; south < lattice.rows - 1; south += TILE) {
      const columns = Math.min(TILE + 1, lattice.columns - west);
      const rows = Math.min(TILE + 1, lattice.rows - south);
      const window = subLattice(lattice, west, south, columns, rows);
      if (survey.reaches(window)) yield { survey, window, west, south };
    }
  }
}

/** Fails if there would be too many segments. Counting them stores none, and is far quicker than tracing them. */
function checkSegmentCount(parts: readonly Part[], levels: Levels): void {
  let count = 0;
  for (const { survey, window } of parts) {
    count += countSegments(survey.read(window), window.rows, levels);
    if (count <= MAX_SEGMENTS) continue;
    throw new OptionError(
      `Cannot trace over ${groupDigits(MAX_SEGMENTS)} segments: take a larger interval or a smaller box`,
    );
  }
}

/** The levels that cross each square of some posts, summed. */
function countSegments(posts: ArrayLike<number>, rows: number, levels: Levels): number {
  let count = 0;
  for (let start = 0; start + rows < posts.length; start += rows) {
    for (let at = start; at < start + rows - 1; at++) {
      const low = Math.min(posts[at], posts[at + 1], posts[at + rows], posts[at + rows + 1]);
      const high = Math.max(posts[at], posts[at + 1], posts[at + rows], posts[at + rows + 1]);
      if (low < high) count += levelFrom(levels, high) - levelFrom(levels, low);
    }
  }
  return count;
}

/**
 * Marching squares: a line enters by a side that falls through the level, and leaves by one that rises through it.
 * `z` has the heights of the corners of the square at (x, y), anticlockwise from the south-west, and then the first again.
 */
export function addSegments(
  joiner: SegmentJoiner,
  rows: number,
  x: number,
  y: number,
  z: Float64Array,
  level: number,
): void {
  const vertexOn = (side: number): number => {
    const t = (level - z[side]) / (z[side + 1] - z[side]);
    const x0 = x + CORNER_X[side];
    const y0 = y + CORNER_Y[side];
    const x1 = x + CORNER_X[side + 1];
    const y1 = y + CORNER_Y[side + 1];
    // The two squares that share a side give it one key: its south-western post, and whether it runs north.
    const key = (Math.min(x0, x1) * rows + Math.min(y0, y1)) * 2 + side % 2;
    return joiner.vertex(key, x0 + t * (x1 - x0), y0 + t * (y1 - y0));
  };
  // At a saddle, the height of the middle says which corners belong together.
  const turn = (z[0] + z[1] + z[2] + z[3]) / 4 > level ? 1 : 3;
  for (let side = 0; side < 4; side++) {
    if (!(z[side] > level && z[side + 1] <= level)) continue;
    let exit = (side + turn) % 4;
    while (!(z[exit] <= level && z[exit + 1] > level)) exit = (exit + turn) % 4;
    joiner.link(vertexOn(side), vertexOn(exit));
  }
}
