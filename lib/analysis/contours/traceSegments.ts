import { heartbeat } from "../../base/heartbeat.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { subLattice } from "../../elevation/lattice.ts";
import { heightOfLevel, levelFrom, type Levels } from "./levels.ts";
import { addSegments } from "./marchingSquares.ts";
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
