import type { LatLon } from "../../../geo/latLon.ts";

/** A summit that is in sight. */
export interface HorizonPeak extends LatLon {
  /** Its name, if one was given. */
  readonly name?: string;
  /** Degrees clockwise from true north. */
  readonly azimuth: number;
  /** Degrees above the level. */
  readonly angle: number;
  /** Metres from the observer. */
  readonly distance: number;
  /** Metres above sea level. */
  readonly elevation: number;
  /** The metres by which it stands above the pass to higher ground, if that was measured. */
  readonly prominence?: number;
}

/** How many of the peaks that were named are not listed, for each reason. */
export interface UnseenPeaks {
  /** Other ground hides them. */
  readonly hidden: number;
  /** They are beyond the radius, outside the sector, or under the observer's feet. */
  readonly outOfRange: number;
  /** They are in range, but on a void or outside the data. */
  readonly withoutHeights: number;
}
