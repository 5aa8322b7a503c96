// The losses along one ray to receivers that stand among different clutter.
import { ANTENNA_HEIGHTS } from "../../itm/pathLoss.ts";
import type { Losses, RayEnds } from "../ray.ts";
import { type Clutter, heightGainLoss } from "./heightGain.ts";

/** The clutter at each of some points, as an index into a few kinds. */
export interface PointClutter {
  readonly kinds: readonly Clutter[];
  readonly indexes: Uint16Array;
}

/** One ray, and the receivers on it. */
export interface ClutteredRay {
  readonly frequency: number;
  readonly ends: RayEnds;
  /** The metres above sea level of the ground at each point of the ray. */
  readonly grounds: ArrayLike<number>;
  readonly points: Int32Array;
  readonly clutter: PointClutter;
  /** The model's losses to some of the points, between other ends. */
  lossesTo(points: Int32Array, ends: RayEnds): Losses;
}

/** Stands for the top of clutter that the receiver is not below. */
const NOT_RAISED = 0;

/** The model runs once for each height at which paths end, and each receiver's own correction is added. */
export function lossesAmongClutter(ray: ClutteredRay): Losses {
  const { ends, points } = ray;
  const { slotsByTop, corrections } = raiseReceivers(ray);
  const losses = new Float32Array(points.length);
  const cautions = new Uint16Array(points.length);
  for (const [top, slots] of slotsByTop) {
    const raised = top === NOT_RAISED ? ends : { ...ends, toHeight: top, isAloft: false };
    const found = ray.lossesTo(new Int32Array(slots.map((slot) => points[slot])), raised);
    for (let i = 0; i < slots.length; i++) {
      losses[slots[i]] = found.losses[i] + corrections[slots[i]];
      cautions[slots[i]] = found.cautions[i];
    }
  }
  return { losses, cautions };
}

/** The receivers by the height to which they are raised, and the decibels that each loses below it. */
function raiseReceivers({ frequency, ends, grounds, points, clutter: { kinds, indexes } }: ClutteredRay) {
  const slotsByTop = new Map<number, number[]>();
  const corrections = new Float64Array(points.length);
  const lossesByKind = ends.isAloft ? undefined : kinds.map((kind) => heightGainLoss(kind, ends.toHeight, frequency));
  for (let slot = 0; slot < points.length; slot++) {
    const kind = kinds[indexes[slot]];
    const height = ends.isAloft ? ends.toHeight - grounds[points[slot]] : ends.toHeight;
    // A receiver that is under the ground stays there, and has no loss.
    const isAmong = height >= ANTENNA_HEIGHTS.min && height < kind.height;
    if (isAmong) corrections[slot] = lossesByKind?.[indexes[slot]] ?? heightGainLoss(kind, height, frequency);
    const top = isAmong ? kind.height : NOT_RAISED;
    if (!slotsByTop.has(top)) slotsByTop.set(top, []);
    slotsByTop.get(top)!.push(slot);
  }
  return { slotsByTop, corrections };
}
