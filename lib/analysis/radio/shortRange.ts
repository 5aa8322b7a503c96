// Longley-Rice begins at 1 km. Nearer, the loss is that of rays over the real ground, which gives way to it by degrees.
import { hypot, lerp, sin } from "../../math/mod.ts";
import { freeSpaceLoss, lg } from "../itm/decibels.ts";
import type { Span } from "../itm/geometry.ts";
import type { Medium } from "../itm/medium.ts";
import type { Profile } from "../itm/Profile.ts";
import { diffractionLoss } from "./knifeEdges.ts";

/** The metres from which the model is used alone. */
export const MODEL_RANGE = 1000;
/** The metres up to which it has no part. */
const HANDOVER_START = 500;

/** No two antennas are taken as nearer than this many metres, where the formula for free space fails. */
const NEAREST = 1;
/** At this lag in radians, the direct and the reflected ray together are as strong as the direct one alone. */
const BREAK_EVEN_LAG = Math.PI / 3;

/** The loss over a short span: free space along the slant, and the greater of the ground's and the obstacles' losses. */
export function shortRangeLoss(medium: Medium, profile: Profile, span: Span): number {
  const { heights, step } = profile;
  const { last, fromHeight, toHeight } = span;
  const slant = Math.max(NEAREST, hypot(last * step, heights[last] + toHeight - heights[0] - fromHeight));
  // Both measure the ground's intrusion into the Fresnel zone, so their sum would count it twice.
  const excess = Math.max(reflectionLoss(medium, profile, span), diffractionLoss(medium.frequency, profile, span));
  return freeSpaceLoss(medium.frequency, slant) + excess;
}

/** The loss at some metres within the model's range. Where the model has no value, there is nothing to meet. */
export function handedOver(distance: number, shortRange: number, model: number): number {
  if (distance <= HANDOVER_START || Number.isNaN(model)) return shortRange;
  return lerp(shortRange, model, (distance - HANDOVER_START) / (MODEL_RANGE - HANDOVER_START));
}

/**
 * The decibels by which a ray reflected from the ground's trend cancels the direct one. Nearer than that begins, the two
 * make lobes whose places no terrain data can tell, and free space stands for them.
 */
function reflectionLoss({ waveNumber, impedance }: Medium, profile: Profile, span: Span): number {
  const { last, fromHeight, toHeight } = span;
  if (last === 0) return 0;
  // The surface wave makes an antenna on the ground act as if it were this high.
  const leastHeight = 1 / (waveNumber * impedance.modulus);
  const effectiveHeight = (point: number, height: number) =>
    hypot(height + Math.max(0, profile.heights[point] - profile.trendAt(point, 0, last)), leastHeight);
  const lag = 2 * waveNumber * effectiveHeight(0, fromHeight) * effectiveHeight(last, toHeight) / (last * profile.step);
  return lag < BREAK_EVEN_LAG ? -20 * lg(2 * sin(lag / 2)) : 0;
}
