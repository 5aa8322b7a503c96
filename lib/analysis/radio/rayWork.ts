// The part of a radio map that other threads can do: the losses along a fan of rays.
import { offerToParent, type Work } from "../../io/JobWorker.ts";
import { CAUTIONS } from "../itm/cautions.ts";
import { type Medium, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { Profile } from "../itm/Profile.ts";
import { lossesAmongClutter, type PointClutter } from "./clutter/rayLosses.ts";
import { modelLosses } from "./kernels/mod.ts";
import type { Losses, PathEnds, Ray, RayEnds } from "./ray.ts";
import { handedOver, MODEL_RANGE, shortRangeLoss } from "./shortRange.ts";

/** Some rays from one transmitter, and the points on them that are wanted. */
export interface Fan {
  /** The heights along each ray in turn. */
  readonly heights: Float32Array;
  /** For each ray that passes over a fine grid, what its paths end with. */
  readonly pathEnds?: readonly (PathEnds | undefined)[];
  readonly pointsEach: number;
  readonly step: number;
  readonly ends: RayEnds;
  /** Where in `points` each ray's own begin, and where the last ray's end. */
  readonly starts: Int32Array;
  readonly points: Int32Array;
  /** The clutter at each of those points, if receivers have any. */
  readonly clutter?: PointClutter;
}

/** Makes the function that does one fan. A ray is never shared out, so its losses are the same on any thread. */
export function fanSolver(options: MediumOptions): (fan: Fan) => Losses {
  const medium = mediumOf(options);
  return (fan) => {
    const { starts, points } = fan;
    const losses = new Float32Array(points.length);
    const cautions = new Uint16Array(points.length);
    for (let index = 0; index < starts.length - 1; index++) {
      const found = solveRay(medium, fan, index);
      losses.set(found.losses, starts[index]);
      cautions.set(found.cautions, starts[index]);
    }
    return { losses, cautions };
  };
}

function solveRay(medium: Medium, fan: Fan, index: number): Losses {
  const { heights, pointsEach, step, ends, starts, clutter } = fan;
  const profile = heights.subarray(index * pointsEach, (index + 1) * pointsEach);
  const pathEnds = fan.pathEnds?.[index];
  const points = fan.points.subarray(starts[index], starts[index + 1]);
  const lossesTo = (wanted: Int32Array, between: RayEnds) =>
    lossesAlong(medium, { heights: profile, step, ends: between, obstacles: pathEnds }, wanted);
  if (!clutter) return lossesTo(points, ends);
  return lossesAmongClutter({
    frequency: medium.frequency,
    ends,
    grounds: pathEnds?.grounds ?? profile,
    points,
    clutter: { ...clutter, indexes: clutter.indexes.subarray(starts[index], starts[index + 1]) },
    lossesTo,
  });
}

/** The losses to some points of a ray. One is NaN behind a void, or where the model has no value. */
export function lossesAlong(medium: Medium, ray: Ray, points: Int32Array): Losses {
  const found = modelLosses(medium, ray, points);
  for (const slot of slotsAtShortRange(points, ray.step)) {
    const distance = points[slot] * ray.step;
    if (found.cautions[slot] === CAUTIONS.noReceiver.flag) continue;
    const heights = new Float64Array(ray.heights.subarray(0, points[slot] + 1));
    if (heights.includes(NaN)) continue;
    found.losses[slot] = handedOver(distance, shortRangeLossOver(medium, ray, heights), found.losses[slot]);
    found.cautions[slot] = 0;
  }
  return found;
}

/** This is a function of its own so that the engine optimises only this loop, and not the long formulas around it. */
function slotsAtShortRange(points: Int32Array, step: number): number[] {
  const slots = [];
  for (let slot = 0; slot < points.length; slot++) if (points[slot] * step < MODEL_RANGE) slots.push(slot);
  return slots;
}

/** The loss over a copy of a ray's first heights. Its receiver stands on the ground, and not on an obstacle near it. */
function shortRangeLossOver(medium: Medium, { step, ends, obstacles }: Ray, heights: Float64Array): number {
  const last = heights.length - 1;
  if (obstacles && last > 0) heights[last] = obstacles.grounds[last];
  if (obstacles && last > 1) heights[last - 1] = obstacles.approaches[last];
  const { fromHeight } = ends;
  const toHeight = ends.isAloft ? ends.toHeight - (obstacles?.grounds ?? heights)[last] : ends.toHeight;
  const halfway = obstacles?.approaches[1] ?? NaN;
  if (last === 1 && !Number.isNaN(halfway)) {
    const halves = new Profile(Float64Array.of(heights[0], halfway, heights[1]), step / 2);
    return shortRangeLoss(medium, halves, { last: 2, fromHeight, toHeight });
  }
  return shortRangeLoss(medium, new Profile(heights, step), { last, fromHeight, toHeight });
}

/** The work of `fanSolver`, for other threads. */
export const RAY_WORK: Work<MediumOptions, Fan, Losses> = {
  url: import.meta.url,
  name: "hypso-radio",
  prepare: (options) => Promise.resolve(fanSolver(options)),
  buffersOf: ({ losses, cautions }) => [losses.buffer, cautions.buffer],
};

offerToParent(RAY_WORK);
