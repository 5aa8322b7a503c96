import { checkChoice, checkFinite, checkKeys, checkRange } from "../../base/checks.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { LatLonPoint, type Place } from "../../geo/LatLonPoint.ts";
import { Length } from "../../geo/Length.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { modulo } from "../../math/mod.ts";
import { dropPerSquareMeter, readHeight, type Refraction } from "../curvature.ts";
import type { WaterOptions } from "../ground/water.ts";
import { warnOfOwnValues } from "../ownValues.ts";

/** What each post of a viewshed says: whether anyone sees it, how many do, or how high a target must be to be seen. */
export type ViewshedResult = "visible" | "count" | "least-height";

/** One of several observers. */
export interface Observer {
  /** Where it stands. */
  at: Place;
  /** By default, the height in the viewshed's options. */
  height?: number | string;
  /** What its height is measured from. By default, what the viewshed's options say. */
  above?: HeightReference;
  /** For messages and maps. */
  name?: string;
}

/** What {@link viewshed} takes. Lengths are metres, or text such as "15km". */
export interface ViewshedOptions extends WaterOptions {
  /** The observer, or a list of them. */
  at?: Place | readonly Place[];
  /** Observers with their own heights and names, besides any in `at`. */
  observers?: readonly Observer[];
  /** How far to look: up to 500 km, and 160 million posts. */
  radius: number | string;
  /** The observer's height. The default is 2 m. */
  height?: number | string;
  /** What that height is measured from. The default is "ground". */
  above?: HeightReference;
  /** The height of what is looked for. The default is 0. */
  targetHeight?: number | string;
  /** What that height, or a least height, is measured from. The default is "ground". */
  targetAbove?: HeightReference;
  /** Nearer places are out of range, though they still hide what lies behind them. The default is 0. */
  innerRadius?: number | string;
  /** The azimuths from which and to which to look, clockwise. By default, all round. */
  sector?: readonly [from: number, to: number];
  /** The default is "optical". */
  refraction?: Refraction;
  /** The default is "visible". */
  result?: ViewshedResult;
  /** Hears how many of the observers are done. Over millions of posts, that grows by fractions. */
  onProgress?: ProgressListener;
}

/** An observer that has been checked. */
export type PlacedObserver = Omit<Observer, "at"> & { readonly at: LatLon };

/** Every result. */
export const VIEWSHED_RESULTS: readonly ViewshedResult[] = ["visible", "count", "least-height"];

const KEYS = [
  "at",
  "observers",
  "radius",
  "height",
  "above",
  "targetHeight",
  "targetAbove",
  "innerRadius",
  "sector",
  "refraction",
  "result",
  "waterLevel",
  "onWarning",
  "onProgress",
] as const;
const MAX_RADIUS = 500_000;
const MAX_OBSERVERS = 10_000;

/** Checks the options, and reads their lengths and places. */
export function readViewshedOptions(options: ViewshedOptions) {
  checkKeys(options, KEYS);
  const observers = observersOf(options);
  warnOfOwnValues(options.observers ?? [], options, ["height"]);
  const radius = checkRange("radius in metres", Length.parse(options.radius), 1, MAX_RADIUS);
  return {
    observers,
    radius,
    innerRadius: checkRange("inner radius in metres", Length.parse(options.innerRadius ?? 0), 0, radius),
    target: readHeight("target", options.targetHeight ?? 0, options.targetAbove),
    sector: sectorOf(options.sector),
    drop: dropPerSquareMeter(options.refraction),
    result: checkChoice("result", options.result ?? "visible", VIEWSHED_RESULTS),
  };
}

/** The first azimuth of a sector, and the degrees that it spans. */
export function sectorOf([from, to]: readonly [number, number] = [0, 360]): { start: number; extent: number } {
  return { start: checkFinite("azimuth", from), extent: modulo(checkFinite("azimuth", to) - from, 360) || 360 };
}

function observersOf({ at, observers = [], height }: ViewshedOptions): PlacedObserver[] {
  const all: Observer[] = [...placesOf(at).map((place) => ({ at: place })), ...observers];
  if (all.length === 0) throw new OptionError("Cannot make a viewshed with no observer: give at, or observers");
  checkRange("number of observers", all.length, 1, MAX_OBSERVERS);
  return all.map((observer) => {
    checkKeys(observer, ["at", "height", "above", "name"]);
    return { ...observer, at: LatLonPoint.from(observer.at), height: observer.height ?? height };
  });
}

/** One place or a list of them, as a list. */
export function placesOf(at: ViewshedOptions["at"]): readonly Place[] {
  if (at === undefined) return [];
  // A pair of numbers is one place.
  return Array.isArray(at) && typeof at[0] !== "number" ? at : [at as Place];
}
