import type { ProgressListener } from "../../base/listeners.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import type { Place } from "../../geo/LatLonPoint.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import type { WaterOptions } from "../ground/water.ts";
import type { RadioMode } from "../itm/loss.ts";
import type { MediumOptions } from "../itm/medium.ts";
import type { LineOfSight } from "../lineOfSight.ts";
import type { AntennaOptions } from "./antenna.ts";
import type { RadioMap, RadioResult } from "./RadioMap.ts";
import type { Transmitter } from "./sitesFile.ts";

/** What a link and a map both take. Lengths are metres, or text such as "100ft". */
export interface RadioOptions extends Omit<MediumOptions, "frequency">, AntennaOptions, WaterOptions {
  /** In megahertz, or text such as "2.4GHz"; from 20 MHz to 20 GHz. */
  frequency: number | string;
  /** The transmitting antenna's height. The default is 10 m. */
  height?: number | string;
  /** What that height is measured from. The default is "ground". */
  above?: HeightReference;
  /** The receiving antenna's height. The default is 2 m. */
  targetHeight?: number | string;
  /** What that height is measured from. The default is "ground". */
  targetAbove?: HeightReference;
  /** The transmitter's dBm, or text such as "5W". The default is 1 W. */
  power?: number | string;
  /** The decibels lost between the transmitter and its antenna. The default is 0. */
  cableLoss?: number | string;
  /** The receiving antenna's dBi. The default is 0. */
  targetGain?: number | string;
  /** The decibels lost between it and the receiver. The default is 0. */
  targetCableLoss?: number | string;
  /** The least dBm that the receiver needs. The default is -100. */
  sensitivity?: number | string;
}

/** What {@link radio} takes for one link. */
export interface RadioLinkOptions extends RadioOptions {
  /** The transmitter. */
  at: Place;
  /** The receiver. */
  to: Place;
}

/** What {@link radio} takes for a map. */
export interface RadioMapOptions extends RadioOptions {
  /** The transmitter, or a list of like ones. */
  at?: Place | readonly Place[];
  /** Transmitters with their own heights, powers and antennas, besides any in `at`. */
  sites?: readonly Transmitter[];
  /** How far from each to predict: up to 500 km. */
  radius: number | string;
  /** The default is "power". */
  result?: RadioResult;
  /** By default, as many as help. It changes no value. */
  threads?: number;
  /** Hears how many of the rays are done. */
  onProgress?: ProgressListener;
}

/** A link's budget. What is not known, as behind a void, is NaN. */
export interface RadioLink {
  /** In metres. */
  readonly distance: number;
  /** The receiver's degrees clockwise from north, as seen from the transmitter. */
  readonly azimuth: number;
  /** The path's loss in decibels. */
  readonly loss: number;
  /** What it would be in empty space. */
  readonly freeSpaceLoss: number;
  /** The dBm radiated toward the receiver, with the antenna's gain: the EIRP. */
  readonly radiated: number;
  /** The dBm at the receiver's input. */
  readonly received: number;
  /** The least dBm that the receiver needs. */
  readonly sensitivity: number;
  /** The decibels by which it gets more than that. */
  readonly margin: number;
  /** How the loss was found. */
  readonly mode: RadioMode;
  /** The ways in which the path is outside what the model was made for. */
  readonly warnings: readonly string[];
  /** The line of sight and its Fresnel zone, with radio refraction. */
  readonly sight: LineOfSight;
}

/**
 * Predicts one link by the Longley-Rice model. Buildings and trees are not modelled.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { openElevation, radio } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const link = await radio(hills, { at: "36.586,-84.267", to: "36.6,-84.17", frequency: 868, power: "25mW" });
 * ok(link.margin > 0);
 * ```
 */
export async function radio(source: ElevationSource, options: RadioLinkOptions): Promise<RadioLink>;
/** Predicts the signal at every post within a radius of one or several transmitters. */
export async function radio(source: ElevationSource, options: RadioMapOptions): Promise<RadioMap>;
export async function radio(
  source: ElevationSource,
  options: RadioLinkOptions | RadioMapOptions,
): Promise<RadioLink | RadioMap> {
  const terrain = Terrain.from(source);
  if ("to" in options) return await (await import("./link.ts")).radioLink(terrain, options);
  return await (await import("./coverage.ts")).radioCoverage(terrain, options);
}
