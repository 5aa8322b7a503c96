import type { ProgressListener } from "../../base/listeners.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { modulo } from "../../math/mod.ts";
import type { Refraction } from "../curvature.ts";
import type { WaterOptions } from "../ground/water.ts";

/** What each post of a viewshed says: whether anyone sees it, how many do, or how high a target must be to be seen. */
export type ViewshedResult = "visible" | "count" | "least-height";

/** Every result. */
export const VIEWSHED_RESULTS: readonly ViewshedResult[] = ["visible", "count", "least-height"];

/** An observer. What it leaves out is as for the whole viewshed. */
export interface PlacedObserver {
  readonly at: LatLon;
  readonly height?: number | string;
  readonly above?: HeightReference;
  readonly name?: string;
}

/** What a viewshed is cast with. Lengths are metres. */
export interface CastOptions extends WaterOptions {
  readonly observers: readonly PlacedObserver[];
  readonly radius: number;
  readonly innerRadius: number;
  readonly sector?: readonly [from: number, to: number];
  readonly height: number;
  readonly above: HeightReference;
  readonly targetHeight: number;
  readonly targetAbove: HeightReference;
  /** Whether a target's height was stated. Least heights need none. */
  readonly hasTarget: boolean;
  readonly refraction: Refraction;
  readonly result: ViewshedResult;
  /** Hears how many of the observers are done. Over millions of posts, that grows by fractions. */
  readonly onProgress?: ProgressListener;
}

/** How much ground is in range, in square kilometres, by whether a target there is seen. */
export interface ViewshedArea {
  /** Seen by some observer. */
  readonly seen: number;
  /** Seen by none. */
  readonly hidden: number;
  /** Behind a void. Voids themselves are not counted. */
  readonly unknown: number;
  /** The share of all three that is seen, from 0 to 1. */
  readonly share: number;
}

/** What a viewshed says besides its posts. */
export interface ViewshedSummary {
  /** What each post holds. */
  readonly result: ViewshedResult;
  /** Where the target is seen, and where not. For least heights with no target's height, where the ground is. */
  readonly area: ViewshedArea;
  /**
   * With the result "count": for each count that occurs, from 0 up, the km² that exactly so many observers see and their
   * share of the ground in range. Ground whose count a void leaves open is in none.
   */
  readonly counts?: readonly { readonly count: number; readonly area: number; readonly share: number }[];
  /** Each observer, with its eye in metres above sea level. */
  readonly observers: readonly (LatLon & { readonly eye: number; readonly name?: string })[];
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
}

/** The first azimuth of a sector, and the degrees that it spans. */
export function sectorOf([from, to]: readonly [number, number] = [0, 360]): { start: number; extent: number } {
  return { start: from, extent: modulo(to - from, 360) || 360 };
}
