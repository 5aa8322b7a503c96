// One profile from a transmitter, and the losses to its points.
import type { ObstacleProfile } from "./obstacles.ts";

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

/** A profile from a transmitter, with a receiver at any of its points. */
export interface Ray {
  readonly heights: Float32Array | Float64Array;
  readonly step: number;
  readonly ends: RayEnds;
  /** How each path ends, if the heights include obstacles. */
  readonly obstacles?: PathEnds;
}
