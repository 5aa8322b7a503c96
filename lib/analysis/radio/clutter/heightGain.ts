// The height-gain correction of ITU-R P.2108, section 3.1. It is the loss of an antenna among clutter, compared with one
// at the clutter's top, and so is added to the loss of a path that ends at that top.
import type { ClutterClass } from "../../../formats/landCover/legend.ts";
import { decibelsOf } from "../../../math/decibels.ts";
import { atan, hypot, RADIANS } from "../../../math/mod.ts";

/** What stands around an antenna. It is plain data, and so can go to other threads. */
export interface Clutter {
  /** Its class. */
  readonly class: ClutterClass;
  /** The metres from the ground to its top. */
  readonly height: number;
}

/** The megahertz for which the method is made. */
export const CLUTTER_FREQUENCIES = { min: 30, max: 3000 };

/** The recommendation's representative heights, in metres. */
const HEIGHTS: Readonly<Record<ClutterClass, number>> = {
  "none": 0,
  "water": 10,
  "open": 10,
  "suburban": 10,
  "urban": 15,
  "forest": 15,
  "dense-urban": 20,
};
/** The recommendation's metres from an antenna to the clutter's edge. */
const STREET_WIDTH = 27;
/** The decibels of a knife edge that a ray just grazes. */
const GRAZING_LOSS = 6.03;

/** A class of clutter, by default at its usual height. */
export function clutterOf(name: ClutterClass, height: number = HEIGHTS[name]): Clutter {
  return { class: name, height: name === "none" ? 0 : height };
}

/** Whether a class is one of trees or buildings, and not of a bare surface. */
export function isObstructing({ class: name }: Clutter): boolean {
  return name !== "none" && name !== "water" && name !== "open";
}

/** The decibels that an antenna loses by standing below the top of some clutter. */
export function heightGainLoss(
  clutter: Clutter,
  antennaHeight: number,
  megahertz: number,
  streetWidth: number = STREET_WIDTH,
): number {
  const depth = clutter.height - antennaHeight;
  if (depth <= 0) return 0;
  const gigahertz = megahertz / 1000;
  if (!isObstructing(clutter)) return (21.8 + 6.2 * log10(gigahertz)) * log10(clutter.height / antennaHeight);
  const degreesToTop = atan(depth / streetWidth) / RADIANS;
  const nu = 0.342 * Math.sqrt(gigahertz * depth * degreesToTop);
  return 6.9 + 20 * log10(hypot(nu - 0.1, 1) + nu - 0.1) - GRAZING_LOSS;
}

function log10(value: number): number {
  return decibelsOf(value) / 10;
}
