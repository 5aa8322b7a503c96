import { lerp } from "../../math/mod.ts";
import { effectiveRadius, surfaceRefractivity } from "../itm/atmosphere.ts";
import { CAUTIONS, cautionsOf } from "../itm/cautions.ts";
import { type Geometry, geometryOf } from "../itm/geometry.ts";
import type { Medium } from "../itm/medium.ts";
import { ANTENNA_HEIGHTS } from "../itm/pathLoss.ts";
import { Profile } from "../itm/Profile.ts";
import { lossesOver } from "./kernels/mod.ts";
import { withCrestLoss } from "./knifeEdges.ts";
import type { ObstacleProfile } from "./obstacles.ts";
import { handedOver, HANDOVER_START, MODEL_RANGE, shortRangeLoss } from "./shortRange.ts";

/** The antennas at the ends of a ray, in metres. */
export interface RayEnds {
  /** Above the ground. */
  readonly fromHeight: number;
  readonly toHeight: number;
  /** Whether the receiver's height is above sea level, and not above the ground. */
  readonly isAloft: boolean;
}

/** For each of some points, its loss or NaN, and the flags of its cautions. */
export interface Losses {
  readonly losses: Float32Array;
  readonly cautions: Uint16Array;
}

/** What a path ends with, in place of a profile's last two heights. */
export type PathEnds = Omit<ObstacleProfile, "tops">;

/** The irregularity changes slowly, so it is measured each time that the distance has grown by this factor. */
const RUNG_GROWTH = 1.15;
/** A point that stands this many metres above the middle of its neighbours is an obstacle. */
const NOTABLE_BULGE = 1;
/** Below this irregularity in metres, one obstacle changes it abruptly, and the loss with it. */
const LEVEL_IRREGULARITY = 15;

/** The losses from a transmitter to the points of one profile. They share its sums, its horizons and its irregularity. */
export class RadioRay {
  readonly #medium: Medium;
  readonly #profile: Profile;
  readonly #ends: RayEnds;
  /** How each path ends, if the profile's heights include obstacles. */
  readonly #obstacles: PathEnds | undefined;
  /** From this point on, each path over level ground has its own irregularity measured. */
  readonly #firstObstacle: number;
  /** The last point before any void. */
  readonly #reach: number;
  /** For a receiver at each point, the inner point that looks highest from each end. */
  readonly #fromHorizons: Int32Array;
  readonly #toHorizons: Int32Array;
  /** The irregularity of the way to each point, where that has been found. */
  readonly #irregularities: Float64Array;
  /** The points at which it is measured. */
  readonly #rungs: number[] = [];

  constructor(medium: Medium, heights: Float64Array, step: number, ends: RayEnds, obstacles?: PathEnds) {
    this.#obstacles = obstacles;
    this.#medium = medium;
    this.#profile = new Profile(heights, step);
    this.#ends = ends;
    let known = 0;
    while (known < heights.length && !Number.isNaN(heights[known])) known++;
    this.#reach = known - 1;
    this.#firstObstacle = obstacles ? firstObstacleOf(obstacles) : Infinity;
    this.#fromHorizons = new Int32Array(heights.length);
    this.#toHorizons = new Int32Array(heights.length);
    this.#irregularities = new Float64Array(heights.length).fill(NaN);
    this.#findHorizons();
    for (let rung = Math.ceil(MODEL_RANGE / step); rung < this.#reach; rung = Math.ceil(rung * RUNG_GROWTH)) {
      this.#rungs.push(rung);
    }
    this.#rungs.push(this.#reach);
  }

  /** The losses to some points. One is NaN behind a void, or where the model has no value. */
  lossesTo(points: Int32Array): Losses {
    const { step } = this.#profile;
    const found = { losses: new Float32Array(points.length).fill(NaN), cautions: new Uint16Array(points.length) };
    const paths: Geometry[] = [];
    const slots: number[] = [];
    const nearSlots: number[] = [];
    for (let slot = 0; slot < points.length; slot++) {
      const last = points[slot];
      const toHeight = this.#heightAt(last);
      if (last > this.#reach) continue;
      if (!(toHeight >= ANTENNA_HEIGHTS.min && toHeight <= ANTENNA_HEIGHTS.max)) {
        found.cautions[slot] = CAUTIONS.noReceiver.flag;
        continue;
      }
      const isNear = last * step < MODEL_RANGE;
      if (isNear) nearSlots.push(slot);
      if (last * step <= HANDOVER_START) continue;
      paths.push(this.#geometryTo(last, isNear ? undefined : this.#irregularityTo(last)));
      slots.push(slot);
    }
    this.#model(paths, slots, found);
    for (const slot of nearSlots) {
      const last = points[slot];
      found.losses[slot] = handedOver(last * step, this.#shortRangeLossTo(last), found.losses[slot]);
      found.cautions[slot] = 0;
    }
    return found;
  }

  #shortRangeLossTo(last: number): number {
    const { heights, step } = this.#profile;
    const toHeight = this.#heightAt(last);
    const { fromHeight } = this.#ends;
    const halfway = this.#obstacles?.approaches[1] ?? NaN;
    if (last === 1 && !Number.isNaN(halfway)) {
      const halves = new Profile(Float64Array.of(heights[0], halfway, this.#groundAt(1)), step / 2);
      return shortRangeLoss(this.#medium, halves, { last: 2, fromHeight, toHeight });
    }
    const span = { last, fromHeight, toHeight };
    return this.#endingAt(last, () => shortRangeLoss(this.#medium, this.#profile, span));
  }

  /** Measures the path to a point. Its receiver stands on the ground, and not on an obstacle that is near the point. */
  #endingAt<Measure>(last: number, measure: () => Measure): Measure {
    if (!this.#obstacles || last === 0) return measure();
    const { grounds, approaches } = this.#obstacles;
    const profile = this.#profile;
    const topBefore = profile.heights[last - 1];
    const top = profile.heights[last];
    profile.setEnd(last, last > 1 ? approaches[last] : topBefore, grounds[last]);
    const measured = measure();
    profile.setEnd(last, topBefore, top);
    return measured;
  }

  #groundAt(point: number): number {
    return (this.#obstacles?.grounds ?? this.#profile.heights)[point];
  }

  #model(paths: readonly Geometry[], slots: readonly number[], found: Losses): void {
    const losses = lossesOver(this.#medium, paths);
    for (let i = 0; i < paths.length; i++) {
      const cautions = cautionsOf(this.#medium, paths[i]) | (Number.isNaN(losses[i]) ? CAUTIONS.noValue.flag : 0);
      found.cautions[slots[i]] = cautions;
      if (!(cautions & CAUTIONS.thinAir.flag)) found.losses[slots[i]] = losses[i];
    }
  }

  #heightAt(point: number): number {
    const { toHeight, isAloft } = this.#ends;
    return isAloft ? toHeight - this.#groundAt(point) : toHeight;
  }

  #geometryTo(last: number, irregularity?: number): Geometry {
    const span = {
      last,
      fromHeight: this.#ends.fromHeight,
      toHeight: Math.max(ANTENNA_HEIGHTS.min, this.#heightAt(last)),
      fromHorizon: this.#fromHorizons[last],
      toHorizon: this.#toHorizons[last],
    };
    return this.#endingAt(last, () => {
      const geometry = geometryOf(this.#medium, this.#profile, span, irregularity);
      if (!this.#obstacles) return geometry;
      return withCrestLoss(geometry, this.#medium.frequency, this.#profile, span, this.#obstacles.crests);
    });
  }

  #irregularityTo(last: number): number {
    const rungs = this.#rungs;
    let index = rungs.length - 1;
    while (rungs[index] > last) index--;
    const below = rungs[index];
    if (below === last) return this.#measured(last);
    const above = rungs[index + 1];
    const isLevel = Math.min(this.#measured(below), this.#measured(above)) < LEVEL_IRREGULARITY;
    if (isLevel && above >= this.#firstObstacle) return this.#measured(last);
    return lerp(this.#measured(below), this.#measured(above), (last - below) / (above - below));
  }

  #measured(rung: number): number {
    if (Number.isNaN(this.#irregularities[rung])) this.#irregularities[rung] = this.#geometryTo(rung).irregularity;
    return this.#irregularities[rung];
  }

  /**
   * Once the Earth's bulge is taken off the heights, rays are straight. The transmitter's horizon is then the steepest
   * point so far, and the receiver's is on the upper hull of the points before it.
   */
  #findHorizons(): void {
    const { heights, step } = this.#profile;
    const refractivity = surfaceRefractivity(
      this.#medium.seaLevelRefractivity,
      this.#profile.middleHeight(this.#reach),
    );
    const drop = step * step / (2 * effectiveRadius(refractivity));
    const levels = new Float64Array(heights.length);
    for (let point = 0; point < levels.length; point++) levels[point] = heights[point] - drop * point * point;
    const tip = levels[0] + this.#ends.fromHeight;
    const hull = new Int32Array(heights.length);
    let size = 0;
    let steepest = 1;
    for (let last = 2; last <= this.#reach; last++) {
      const inner = last - 1;
      if ((levels[inner] - tip) * steepest > (levels[steepest] - tip) * inner) steepest = inner;
      while (size > 1 && isUnder(levels, hull[size - 2], hull[size - 1], inner, levels[inner])) size--;
      hull[size++] = inner;
      this.#fromHorizons[last] = steepest;
      const eye = this.#groundAt(last) - drop * last * last + this.#heightAt(last);
      const tangent = tangentOn(levels, hull, size, last, eye);
      this.#toHorizons[last] = tangent;
      if (!this.#obstacles) continue;
      // What stands just before the receiver is higher on this path than on those that pass it.
      const approach = this.#obstacles.approaches[last] - drop * inner * inner;
      if ((approach - tip) * steepest > (levels[steepest] - tip) * inner) this.#fromHorizons[last] = inner;
      if ((approach - eye) * (last - tangent) > levels[tangent] - eye) this.#toHorizons[last] = inner;
    }
  }
}

/** The first point that is approached over a notable obstacle. */
function firstObstacleOf({ grounds, approaches }: PathEnds): number {
  for (let point = 2; point < grounds.length; point++) {
    const bulge = approaches[point] - (grounds[point - 2] + grounds[point]) / 2;
    if (bulge > NOTABLE_BULGE) return point;
  }
  return Infinity;
}

/** Whether a point is no higher than the line from an earlier one to a level at a later one. */
function isUnder(levels: Float64Array, earlier: number, point: number, later: number, level: number): boolean {
  return (levels[point] - levels[earlier]) * (later - earlier) <= (level - levels[earlier]) * (point - earlier);
}

/** The point of a hull that looks highest from a level past its end. */
function tangentOn(levels: Float64Array, hull: Int32Array, size: number, eye: number, level: number): number {
  let low = 0;
  let high = size - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (isUnder(levels, hull[middle - 1], hull[middle], eye, level)) high = middle - 1;
    else low = middle;
  }
  return hull[low];
}
