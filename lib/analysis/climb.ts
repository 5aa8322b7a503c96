// What it takes to walk a path. It is measured on the ground's own surface, so no step of a table has a say in it.
import type { Terrain } from "../elevation/Terrain.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { lerp } from "../math/mod.ts";
import { crestOf, type GroundPiece, heightOnPiece, isVoidPiece } from "./ground/GroundPiece.ts";
import { type Leg, walkGround } from "./ground/walkGround.ts";
import { flooded, waterFor } from "./ground/water.ts";

/** The stretch of a path whose ends differ most in height. */
export interface SteepestStretch extends LatLon {
  /** Its rise over its length: 0.25 is 25% uphill, and a descent is negative. */
  readonly gradient: number;
  /** The metres from the start of the path to its own start, which is at `lat` and `lon`. */
  readonly distance: number;
  /** Its metres on the map: 100, unless no unbroken stretch of the path is that long. */
  readonly length: number;
}

/** What can be said of a path that lacks some heights. The true figures are at least these. */
export interface PartialClimb {
  /** The metres of the path that have no heights. */
  readonly missing: number;
  /** The metres climbed where there are heights. */
  readonly ascent: number;
  /** The metres descended there. */
  readonly descent: number;
  /** The steepest stretch there, if there is any. */
  readonly steepest: SteepestStretch | null;
  /** The seconds that the whole path would take if the rest were level. */
  readonly walkingTime: number;
}

/** What it takes to walk a path. If any of it has no heights, the figures are null, and `partial` says what is known. */
export interface Climb {
  /** The metres on the map. */
  readonly length: number;
  /** The metres climbed in all. */
  readonly ascent: number | null;
  /** The metres descended in all. */
  readonly descent: number | null;
  /** The steepest stretch, up or down. A path of no length has none. */
  readonly steepest: SteepestStretch | null;
  /** The seconds that it takes, without rests. */
  readonly walkingTime: number | null;
  /** The rule that gives that time. */
  readonly walkingRule: "DIN 33466";
  /** The figures of the stretches that have heights, if others have none. */
  readonly partial?: PartialClimb;
}

/** Unbroken ground, as heights at rising distances from the start of the path. */
interface Run {
  readonly distances: number[];
  readonly heights: number[];
}

/** A leg, with the metres from the start of the path to its own start. */
interface PlacedLeg extends Leg {
  readonly start: number;
}

/** DIN 33466's metres in an hour. */
const PACE = { level: 4000, up: 300, down: 500 };
const SECONDS_PER_HOUR = 3600;
/** The metres over which steepness is measured. */
const STRETCH = 100;
/** A bump or a dip of fewer metres is passed over, or the roughness of lidar would add up to hills. */
const LEAST_BUMP = 0.5;
/** A curved piece of ground is cut into chords of this many metres, but into no more than so many. */
const CHORDS = { length: 5, most: 8 };
/** Fewer metres than this are rounding, as where a path ends on the very edge of the data. */
const NO_LENGTH = 1e-3;

/** Measures the parts of a path. The gaps between them count for nothing. */
export function measureClimb(
  terrain: Terrain,
  parts: readonly (readonly LatLon[])[],
  options: { readonly waterLevel?: number },
): Climb {
  const { runs, legs, length, missing } = groundOf(terrain, parts, options);
  const changes = runs.flatMap(({ heights }) => changesOf(turnsOf(heights)));
  const ascent = changes.reduce((sum, change) => sum + Math.max(0, change), 0);
  const descent = changes.reduce((sum, change) => sum + Math.max(0, -change), 0);
  const steepest = steepestOf(runs, legs);
  const known = { ascent, descent, steepest, walkingTime: walkingTimeOf(length, ascent, descent) };
  const walkingRule = "DIN 33466";
  if (missing === 0) return { length, ...known, walkingRule };
  const unknown = { ascent: null, descent: null, steepest: null, walkingTime: null };
  return { length, ...unknown, walkingRule, partial: { missing, ...known } };
}

/** The longer of the times for the distance and for the heights, and half of the shorter. */
function walkingTimeOf(length: number, ascent: number, descent: number): number {
  const level = length / PACE.level;
  const vertical = ascent / PACE.up + descent / PACE.down;
  return SECONDS_PER_HOUR * (Math.max(level, vertical) + Math.min(level, vertical) / 2);
}

function groundOf(terrain: Terrain, parts: readonly (readonly LatLon[])[], options: { readonly waterLevel?: number }) {
  const water = waterFor({ waterLevel: options.waterLevel }, () => false);
  const runs: Run[] = [];
  const legs: PlacedLeg[] = [];
  let length = 0;
  let missing = 0;
  for (const places of parts) {
    let run: Run | undefined;
    for (let i = 1; i < places.length; i++) {
      const leg = { ...Geodesic.between(places[i - 1], places[i]), start: length };
      for (const piece of flooded(walkGround(terrain, leg), leg, water)) {
        if (!isVoidPiece(piece)) {
          if (!run) runs.push(run = { distances: [length + piece.from], heights: [piece.start] });
          extend(run, piece, length);
        } else if (piece.to - piece.from > NO_LENGTH) {
          missing += piece.to - piece.from;
          run = undefined;
        }
      }
      legs.push(leg);
      length += leg.length;
    }
  }
  return { runs, legs, length, missing };
}

/** Adds the chords of a piece, one of which ends at its crest or its trough. */
function extend(run: Run, piece: GroundPiece, legStart: number): void {
  const { from, to, start, middle, end } = piece;
  if (!(to > from)) return;
  const count = Math.min(CHORDS.most, Math.ceil((to - from) / CHORDS.length));
  const ends = Array.from({ length: count }, (_, i) => lerp(from, to, (i + 1) / count));
  const turn = crestOf(piece) ?? crestOf({ from, to, start: -start, middle: -middle, end: -end });
  for (const distance of turn === undefined ? ends : [...ends, turn].sort((a, b) => a - b)) {
    run.distances.push(legStart + distance);
    run.heights.push(heightOnPiece(piece, distance));
  }
}

/** The first and last heights, and between them the tops and bottoms that are more than bumps. */
function turnsOf(heights: readonly number[]): number[] {
  const turns: number[] = [];
  for (const height of heights) {
    const goesOn = turns.length > 1 && (turns.at(-1)! - turns.at(-2)!) * (height - turns.at(-1)!) >= 0;
    if (goesOn) turns.pop();
    turns.push(height);
    while (turns.length >= 4 && holdsBump(turns.slice(-4))) turns.splice(-3, 2);
  }
  return turns;
}

/** Whether the middle two of four turns are a small step back on the way from the first to the last. */
function holdsBump([first, second, third, last]: readonly number[]): boolean {
  const step = Math.abs(third - second);
  return step < LEAST_BUMP && step <= Math.abs(second - first) && step <= Math.abs(last - third);
}

function changesOf(heights: readonly number[]): number[] {
  return heights.slice(1).map((height, i) => height - heights[i]);
}

function steepestOf(runs: readonly Run[], legs: readonly PlacedLeg[]): SteepestStretch | null {
  const longest = runs.reduce((most, { distances }) => Math.max(most, distances.at(-1)! - distances[0]), 0);
  const length = Math.min(STRETCH, longest);
  if (length < NO_LENGTH) return null;
  let best = { rise: 0, distance: NaN };
  for (const run of runs) {
    // Between chords the rise changes evenly, so the most is where the stretch starts or ends on a chord's end.
    for (const offset of [0, length]) {
      const [heightAtStart, heightAtEnd] = [follower(run), follower(run)];
      for (const knot of run.distances) {
        const distance = knot - offset;
        if (distance < run.distances[0] || distance + length > run.distances.at(-1)! + NO_LENGTH) continue;
        const rise = heightAtEnd(distance + length) - heightAtStart(distance);
        if (Number.isNaN(best.distance) || Math.abs(rise) > Math.abs(best.rise)) best = { rise, distance };
      }
    }
  }
  const { rise, distance } = best;
  const leg = legs.findLast(({ start }) => start <= distance)!;
  const { lat, lon } = leg.line.at(distance - leg.start);
  return { gradient: rise / length, distance, length, lat, lon: wrapDegrees(lon) };
}

/** Makes a function that gives a run's heights at distances that never go back. */
function follower({ distances, heights }: Run): (distance: number) => number {
  let next = 1;
  return (distance) => {
    while (next < distances.length - 1 && distances[next] < distance) next++;
    const span = distances[next] - distances[next - 1];
    return span > 0 ? lerp(heights[next - 1], heights[next], (distance - distances[next - 1]) / span) : heights[next];
  };
}
