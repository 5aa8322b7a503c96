// Room for the peaks' labels. It is found once for the whole turn, so that none jumps while the panorama is dragged.
import { turnBetween } from "./Panorama.js";

/** @typedef {import("./Panorama.js").Peak} Peak */
/** @typedef {{ peak: Peak, width: number, top: number }} Label */

export const LABEL_HEIGHT = 26;
const CLEARANCE = 4;
/** How far above its summit a label may end. */
const LIFTS = [12, 26, 42, 58, 74, 90];

/**
 * As many labels as have room, in the peaks' order. None covers another, or another's leader.
 * @param {Peak[]} peaks
 * @param {number} pixelsPerDegree
 * @param {(peak: Peak) => number} widthOf
 */
export function placeLabels(peaks, pixelsPerDegree, widthOf) {
  /** @type {Label[]} */
  const placed = [];
  for (const peak of peaks) {
    const width = widthOf(peak) + 2 * CLEARANCE;
    const candidates = LIFTS.map((lift) => ({ peak, width, top: Math.max(CLEARANCE, peak.y - lift - LABEL_HEIGHT) }));
    const free = candidates.find((label) => !placed.some((other) => collide(label, other, pixelsPerDegree)));
    if (free) placed.push(free);
  }
  return placed;
}

/**
 * @param {Label} one
 * @param {Label} other
 * @param {number} pixelsPerDegree
 */
function collide(one, other, pixelsPerDegree) {
  const apart = Math.abs(turnBetween(one.peak.azimuth, other.peak.azimuth)) * pixelsPerDegree;
  if (Math.abs(one.top - other.top) < LABEL_HEIGHT + CLEARANCE) return apart < (one.width + other.width) / 2;
  const lower = one.top > other.top ? one : other;
  return apart < lower.width / 2;
}
