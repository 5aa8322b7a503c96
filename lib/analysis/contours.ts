import { checkKeys, checkRange } from "../base/checks.ts";
import { heartbeat } from "../base/heartbeat.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import type { ElevationSource, Lattice } from "../elevation/ElevationSource.ts";
import { boundsOf, subLattice } from "../elevation/lattice.ts";
import { Terrain } from "../elevation/Terrain.ts";
import { type Bounds, checkBounds } from "../geo/bounds.ts";
import type { Feature } from "../geo/Feature.ts";
import { Length } from "../geo/Length.ts";
import { withoutMinusZero } from "../math/mod.ts";
import { SegmentJoiner } from "./SegmentJoiner.ts";
import { joinPieces, type Piece } from "./tracing/joinPieces.ts";
import { TracedSurvey, type Vertex } from "./tracing/TracedSurvey.ts";
import { uncoveredPieces } from "./tracing/uncovered.ts";

/** What {@link contours} takes. */
export interface ContourOptions {
  /** The metres between levels, or a length such as "100ft". */
  interval: number | string;
  /** A height that is one of the levels. The default is 0. */
  base?: number | string;
  /** The box to trace. By default, all of the source. */
  bounds?: Bounds;
  /** Hears how far the tracing has come. */
  onProgress?: ProgressListener;
}

/** One contour as a GeoJSON feature, with higher ground on its left. It has several parts only where the dateline cuts it. */
export interface ContourFeature extends Feature {
  /** Always "Feature". */
  readonly type: "Feature";
  /** Its height in metres. */
  readonly properties: { readonly elevation: number };
  /** Longitudes and latitudes. */
  readonly geometry:
    | { readonly type: "LineString"; readonly coordinates: [number, number][] }
    | { readonly type: "MultiLineString"; readonly coordinates: [number, number][][] };
}

/** The heights that have contours, in metres. */
interface Levels {
  readonly interval: number;
  readonly base: number;
}

/** A window on the lattice of a survey, with its first column and row there. */
interface Part {
  readonly survey: TracedSurvey;
  readonly window: Lattice;
  readonly west: number;
  readonly south: number;
}

/** The segments of one level in each survey. */
type Segments = Map<TracedSurvey, SegmentJoiner>;

/** Takes a square's column and row, the heights of its corners in the order of `CORNER_X`, and their range. */
type SquareVisitor = (x: number, y: number, corners: Float64Array, low: number, high: number) => void;

/** The squares along a side of a part. */
const TILE = 1200;
/** The share of an interval by which rounding may move a level. */
const LEVEL_SLACK = 1e-9;
/** Keeps a segment that runs along 180° E from moving to 180° W. */
const DATELINE_BIAS = 1e-15;
const MAX_SEGMENTS = 15_000_000;
/** A job that reaches this many segments has them all counted before it goes on. Small jobs are spared the count. */
const COUNT_AT = 50_000;
/** The corners of a square of posts, anticlockwise from the south-west. Side i runs from corner i to the next. */
const CORNER_X = [0, 1, 1, 0, 0];
const CORNER_Y = [0, 0, 1, 1, 0];

/** Reads the interval between contours. */
export function readInterval(interval: number | string): number {
  return checkRange("contour interval in metres", Length.parse(interval), 0.01, 100_000);
}

/** Whether an interval is written in feet. */
export function isInFeet(interval: number | string): boolean {
  return Length.named(String(interval).replace(/^[\d\s.+-]+/, "")) === Length.FEET;
}

/**
 * Traces contours through the posts, joined across the borders of cells, and stopping at voids. In a mix, each survey
 * is traced on its own posts, wherever no better one has heights.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { contours, openElevation } from "@hypso/hypso";
 *
 * const { features } = contours(await openElevation("builtin:sample"), { interval: 500 });
 * equal(features[0].properties.elevation, 500);
 * ```
 */
export function contours(
  source: ElevationSource,
  options: ContourOptions,
): { type: "FeatureCollection"; features: ContourFeature[] } {
  return { type: "FeatureCollection", features: [...traceContours(Terrain.from(source), options)] };
}

/** The contours one by one, from the lowest level up. */
export function* traceContours(source: Terrain, options: ContourOptions): Generator<ContourFeature> {
  checkKeys(options, ["interval", "base", "bounds", "onProgress"]);
  const interval = readInterval(options.interval);
  const base = Length.parse(options.base ?? 0);
  const bounds = options.bounds ? checkBounds("bounds", options.bounds) : boundsOf(source);
  if (!bounds) return;
  const surveys = TracedSurvey.allIn(source, bounds, options.bounds !== undefined);
  const levels = { interval, base };
  const traced = traceSegments(surveys.flatMap((survey) => [...partsOf(survey)]), levels, options.onProgress);
  for (const [index, segments] of [...traced].sort((a, b) => a[0] - b[0])) {
    for (const line of linesOf(segments, surveys.length > 1)) yield featureOf(line, heightOfLevel(levels, index));
  }
}

/** The lines of one level, in longitudes and latitudes. */
function* linesOf(segments: Segments, isMix: boolean): Generator<Vertex[]> {
  const pieces: Piece[] = [];
  for (const [survey, joiner] of segments) {
    for (const traced of joiner.lines()) {
      heartbeat();
      const places = survey.placesOf(traced);
      if (!isMix) yield places;
      else for (const line of uncoveredPieces(places, survey)) pieces.push({ line, survey });
    }
  }
  yield* joinPieces(pieces);
}

/** The height of a level, rounded to a micrometre. Level 0 is the base. */
function heightOfLevel({ interval, base }: Levels, index: number): number {
  return withoutMinusZero(Math.round((base + index * interval) * 1e6) / 1e6);
}

/** The index of the first level at or above a height. */
function levelFrom({ interval, base }: Levels, height: number): number {
  return Math.ceil((height - base) / interval - LEVEL_SLACK);
}

/** The segments of every level, by its index. */
function traceSegments(parts: readonly Part[], levels: Levels, onProgress?: ProgressListener): Map<number, Segments> {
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
  const corners = new Float64Array(CORNER_X.length);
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

/** Marching squares: a line enters by a side that falls through the level, and leaves by one that rises through it. */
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

function featureOf(line: readonly Vertex[], elevation: number): ContourFeature {
  const round = (degrees: number) => withoutMinusZero(Math.round(degrees * 1e7) / 1e7);
  const places = line.map((place) => place.map(round));
  const parts: [number, number][][] = [];
  // A new part starts wherever the middle of a segment is on another turn of the Earth.
  let lastTurn = NaN;
  for (let i = 1; i < places.length; i++) {
    const turn = 360 * Math.round((places[i - 1][0] + places[i][0]) / 720 - DATELINE_BIAS);
    const shifted = ([lon, lat]: number[]): [number, number] => [turn ? round(lon - turn) : lon, lat];
    if (turn !== lastTurn) parts.push([shifted(places[i - 1])]);
    parts[parts.length - 1].push(shifted(places[i]));
    lastTurn = turn;
  }
  const geometry = parts.length === 1
    ? { type: "LineString" as const, coordinates: parts[0] }
    : { type: "MultiLineString" as const, coordinates: parts };
  return { type: "Feature", properties: { elevation }, geometry };
}
