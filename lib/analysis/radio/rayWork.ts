// The part of a radio map that other threads can do: the losses along a fan of rays.
import { offerToParent, type Work } from "../../io/JobWorker.ts";
import { mediumOf, type MediumOptions } from "../itm/medium.ts";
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
}

/** Makes the function that does one fan. A ray is never shared out, so its losses are the same on any thread. */
export function fanSolver(options: MediumOptions): (fan: Fan) => Losses {
  const medium = mediumOf(options);
  return ({ heights, pathEnds, pointsEach, step, ends, starts, points }) => {
    const losses = new Float32Array(points.length);
    const cautions = new Uint16Array(points.length);
    for (let index = 0; index < starts.length - 1; index++) {
      const profile = new Float64Array(heights.subarray(index * pointsEach, (index + 1) * pointsEach));
      const found = new RadioRay(medium, profile, step, ends, pathEnds?.[index]).lossesTo(
        points.subarray(starts[index], starts[index + 1]),
      );
      losses.set(found.losses, starts[index]);
      cautions.set(found.cautions, starts[index]);
    }
    return { losses, cautions };
  };
}

/** That work, for other threads. */
export const RAY_WORK: Work<MediumOptions, Fan, Losses> = {
  url: import.meta.url,
  name: "hypso-radio",
  prepare: (options) => Promise.resolve(fanSolver(options)),
  buffersOf: ({ losses, cautions }) => [losses.buffer, cautions.buffer],
};

offerToParent(RAY_WORK);
