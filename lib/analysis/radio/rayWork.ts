// The part of a radio map that other threads can do: the losses along a fan of rays.
import { offerToParent, type Work } from "../../io/JobWorker.ts";
import { type Medium, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { lossesAmongClutter, type PointClutter } from "./clutter/rayLosses.ts";
import { type Losses, type PathEnds, RadioRay, type RayEnds } from "./RadioRay.ts";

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
  const profile = new Float64Array(heights.subarray(index * pointsEach, (index + 1) * pointsEach));
  const pathEnds = fan.pathEnds?.[index];
  const points = fan.points.subarray(starts[index], starts[index + 1]);
  const lossesTo = (wanted: Int32Array, between: RayEnds) =>
    new RadioRay(medium, profile, step, between, pathEnds).lossesTo(wanted);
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

/** That work, for other threads. */
export const RAY_WORK: Work<MediumOptions, Fan, Losses> = {
  url: import.meta.url,
  name: "hypso-radio",
  prepare: (options) => Promise.resolve(fanSolver(options)),
  buffersOf: ({ losses, cautions }) => [losses.buffer, cautions.buffer],
};

offerToParent(RAY_WORK);
