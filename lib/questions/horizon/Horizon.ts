// What the horizon question gives.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HorizonSun } from "./HorizonSun.ts";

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

/** What {@link horizon} gives. */
export interface Horizon {
  /** The place, with its eye and its ground in metres above sea level. */
  readonly observer: LatLon & { readonly eye: number; readonly ground: number };
  /** The metres within which the ground was searched. */
  readonly radius: number;
  /** The azimuths from which and to which it runs, clockwise, unless it goes all round. */
  readonly sector?: readonly [from: number, to: number];
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
  /** The skyline, clockwise from north or from the start of the sector. */
  readonly horizon: readonly HorizonPoint[];
  /** The peaks in sight. */
  readonly peaks: readonly HorizonPeak[];
  /** The direct sun, if a date was given. */
  readonly sun?: HorizonSun;
}
