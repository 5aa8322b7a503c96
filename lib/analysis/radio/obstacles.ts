// The model takes heights at even steps, and a wall may stand between two of them. Links and maps both keep it so.
import { lerp } from "../../math/mod.ts";
import { type GroundPiece, isVoidPiece, summitOf } from "../ground/GroundPiece.ts";

/** Heights at even steps from a transmitter, which serve a receiver at any of their points. */
export interface ObstacleProfile {
  /** The ground at each point, on which an antenna there stands. */
  readonly grounds: Float64Array;
  /** The height of each point for a path that passes over it. */
  readonly tops: Float64Array;
  /**
   * For a receiver at each point, the height of the point before, which also stands for what lies between the two. At
   * point 1 it is the height halfway there, or NaN if nothing rises on the way.
   */
  readonly approaches: Float64Array;
  /** 1 at each point beside which a fine grid rises notably, and 0 at the others. */
  readonly crests: Uint8Array;
}

/** The antennas' metres above sea level. */
export interface Tips {
  readonly from: number;
  /** The receiver's, over ground of some height. */
  toOver(ground: number): number;
}

/** No edge is taken as nearer an antenna than this many metres. */
const NEAREST_EDGE = 1;
/** Ground that stands less than this many metres above the line between two points is only rounding. */
const LEAST_OBSTACLE = 1e-3;
/** Ground that rises this many metres within a step may be an edge. */
const NOTABLE_RISE = 1;

/** Adds the crests and the voids of the fine pieces of a walk to the ground at even steps along it. */
export function withObstacles(
  grounds: Float64Array,
  step: number,
  pieces: readonly GroundPiece[],
  tips: Tips,
): ObstacleProfile {
  const tops = grounds.slice();
  const approaches = new Float64Array(grounds.length).fill(-Infinity);
  const crests = new Uint8Array(grounds.length);
  const last = grounds.length - 1;
  for (const piece of pieces) {
    if (isVoidPiece(piece)) tops[Math.min(Math.floor(piece.from / step) + 1, last)] = NaN;
    if (!piece.fineGrid) continue;
    const { distance, height } = summitOf(piece);
    const before = Math.min(Math.floor(distance / step), last - 1);
    const after = before + 1;
    const past = distance - before * step;
    if (height > Math.min(grounds[before], grounds[after]) + NOTABLE_RISE) crests.fill(1, before, after + 1);
    // Only the excess is moved to a point, so that an even slope stays even.
    const excess = height - lerp(grounds[before], grounds[after], past / step);
    if (!(excess > LEAST_OBSTACLE)) continue;

    const nearest = past < step / 2 ? before : after;
    const isCrest = height > grounds[before] && height > grounds[after];
    if (nearest > 0) raise(tops, nearest, grounds[nearest] + excess, isCrest ? height : -Infinity);
    const toTip = tips.toOver(grounds[after]);
    if (before > 0) {
      raise(approaches, after, grounds[before] + excess, likeEdge(toTip, height, step - past, step));
      continue;
    }
    raise(tops, 1, grounds[1] + excess, likeEdge(tips.from, height, past, step));
    const nearerEdge = nearest === 0
      ? likeEdge(tips.from, height, past, step / 2)
      : likeEdge(toTip, height, step - past, step / 2);
    raise(approaches, 1, (grounds[0] + grounds[1]) / 2 + excess, nearerEdge);
  }
  if (approaches[1] === -Infinity) approaches[1] = NaN;
  for (let point = 2; point <= last; point++) approaches[point] = Math.max(approaches[point], tops[point - 1]);
  return { grounds, tops, approaches, crests };
}

/** A void stays a void. */
function raise(heights: Float64Array, point: number, height: number, otherHeight: number): void {
  heights[point] = Math.max(heights[point], height, otherHeight);
}

/**
 * The height that an edge above an antenna needs, when it is moved farther away, to cost as much. Its loss follows its
 * rise over the root of its distance.
 */
function likeEdge(tip: number, height: number, distance: number, movedTo: number): number {
  return height > tip ? tip + (height - tip) * Math.sqrt(movedTo / Math.max(NEAREST_EDGE, distance)) : -Infinity;
}

/** The heights of the path to a profile's last point, which is at least its third. */
export function wholePathOf({ grounds, tops, approaches }: ObstacleProfile): number[] {
  const last = grounds.length - 1;
  return [...tops.subarray(0, last - 1), approaches[last], grounds[last]];
}
