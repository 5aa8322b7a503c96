// The two ends of a path: their antennas, their masts and their budgets.
import type { Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { eyeLevel, type Height, readHeight } from "../curvature.ts";
import type { Water, WaterOptions } from "../ground/water.ts";
import { MEDIUM_KEYS, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { checkAntennaHeight } from "../itm/pathLoss.ts";
import { antennaOf, type AntennaOptions } from "./antenna.ts";

/** A transmitter's antenna and what feeds it, in metres, dBm and decibels. */
interface Transmitting extends AntennaOptions {
  readonly height: number;
  readonly above: HeightReference;
  readonly power: number;
  readonly cableLoss: number;
}

/** A transmitter, with whatever it has of its own. */
export interface PlacedTransmitter extends Partial<Transmitting> {
  readonly at: LatLon;
  readonly name?: string;
}

/** What a link and a map both take, in the same units. */
export interface Equipment extends Transmitting, MediumOptions, WaterOptions {
  readonly waterLevel?: number;
  readonly targetHeight: number;
  readonly targetAbove: HeightReference;
  readonly targetGain: number;
  readonly targetCableLoss: number;
  readonly sensitivity: number;
}

/** The receiving end. */
export interface Receiver {
  readonly height: Height;
  /** The decibels gained from its antenna to its input. */
  readonly gain: number;
}

/** A transmitter that has been checked. */
export interface Sender {
  readonly at: LatLon;
  readonly name: string | undefined;
  readonly height: Height;
  /** The dBm that it radiates toward an azimuth. */
  radiatedToward(azimuth: number): number;
}

/** The metres between a profile's points are the posts' own, but within these. The model was made for about 90. */
export const STEP_LIMITS = { min: 25, max: 250 };

/** The options of the model alone, once they are checked. They are plain data, and so can go to other threads. */
export function mediumIn(options: Equipment): MediumOptions {
  const medium = { ...Object.fromEntries(MEDIUM_KEYS.map((key) => [key, options[key]])), frequency: options.frequency };
  mediumOf(medium);
  return medium;
}

/** The receiver that some options describe. */
export function receiverOf(options: Equipment): Receiver {
  const height = readHeight("receiving antenna", options.targetHeight, options.targetAbove);
  if (height.reference === "ground") checkAntennaHeight("receiving", height.meters);
  return { height, gain: options.targetGain - options.targetCableLoss };
}

/** A transmitter, with the options standing in for whatever it does not say. */
export function senderOf(site: PlacedTransmitter, options: Equipment): Sender {
  const { gain = options.gain, bearing = options.bearing, power = options.power } = site;
  const hasOwnShape = site.beamWidth !== undefined || site.pattern !== undefined;
  const { beamWidth, pattern } = hasOwnShape ? site : options;
  const gainToward = antennaOf({ gain, bearing, beamWidth, pattern }, options.onWarning);
  const fed = power - (site.cableLoss ?? options.cableLoss);
  const height = readHeight("transmitting antenna", site.height ?? options.height, site.above ?? options.above);
  if (height.reference === "ground") checkAntennaHeight("transmitting", height.meters);
  return {
    at: site.at,
    name: site.name,
    height,
    radiatedToward: (azimuth) => fed + gainToward(azimuth),
  };
}

/** The metres above sea level of the ground under an antenna, and the antenna's above that. */
export function mastOf(
  source: Terrain,
  role: string,
  { at, height }: { at: LatLon; height: Height },
  water?: Water,
): { ground: number; height: number } {
  const ground = eyeLevel(source, { role, at, height: { meters: 0, reference: "ground" }, water });
  if (height.reference === "ground") return { ground, height: height.meters };
  const meters = eyeLevel(source, { role, at, height, water }) - ground;
  return { ground, height: checkAntennaHeight(`${role}'s`, Number(meters.toFixed(3))) };
}
