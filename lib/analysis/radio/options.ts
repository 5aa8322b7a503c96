import { checkRange } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { LatLonPoint } from "../../geo/LatLonPoint.ts";
import { eyeLevel, type Height, readHeight } from "../curvature.ts";
import type { Water } from "../ground/water.ts";
import { MEDIUM_KEYS, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { checkAntennaHeight } from "../itm/pathLoss.ts";
import { antennaOf } from "./antenna.ts";
import type { RadioOptions } from "./radio.ts";
import type { RadioResult } from "./RadioMap.ts";
import type { Transmitter } from "./sitesFile.ts";
import { doubtOfPower, parseDecibels, parseLoss, parseMegahertz, parsePower, parseSensitivity } from "./units.ts";

/** A transmitter that has been checked. */
export interface Sender {
  readonly at: LatLon;
  readonly name: string | undefined;
  readonly height: Height;
  /** The dBm that it radiates toward an azimuth. */
  radiatedToward(azimuth: number): number;
}

/** Every result of a map. */
export const RADIO_RESULTS: readonly RadioResult[] = ["power", "loss", "best-site"];

/** The keys that a link and a map both take. */
export const RADIO_KEYS = [
  ...MEDIUM_KEYS,
  "at",
  "height",
  "above",
  "targetHeight",
  "targetAbove",
  "power",
  "cableLoss",
  "gain",
  "bearing",
  "beamWidth",
  "pattern",
  "targetGain",
  "targetCableLoss",
  "sensitivity",
  "waterLevel",
  "onWarning",
] as const;

/** The metres between a profile's points are the posts' own, but within these. The model was made for about 90. */
export const STEP_LIMITS = { min: 25, max: 250 };

/** Checks what does not depend on the transmitter. */
export function readRadioOptions(options: RadioOptions) {
  if (options.frequency === undefined) {
    throw new OptionError("Cannot predict a signal without its frequency (--frequency)");
  }
  const given = Object.fromEntries(MEDIUM_KEYS.map((key) => [key, options[key]]));
  const medium = { ...given, frequency: parseMegahertz(options.frequency) } as MediumOptions;
  mediumOf(medium);
  const target = readHeight("receiving antenna", options.targetHeight ?? 2, options.targetAbove);
  if (target.reference === "ground") checkAntennaHeight("receiving", target.meters);
  return {
    medium,
    target,
    /** The decibels from the receiving antenna to the receiver. */
    receiverGain: parseDecibels("target gain", options.targetGain ?? 0) - cableLossOf(options.targetCableLoss),
    sensitivity: parseSensitivity(options.sensitivity ?? -100),
  };
}

/** A transmitter, with the options standing in for whatever it does not say. */
export function senderOf(site: Transmitter, options: RadioOptions, onWarning?: WarningListener): Sender {
  const { gain = options.gain, bearing = options.bearing, power = options.power ?? "1W" } = site;
  const hasOwnShape = site.beamWidth !== undefined || site.pattern !== undefined;
  const { beamWidth, pattern } = hasOwnShape ? site : options;
  const gainToward = antennaOf({ gain, bearing, beamWidth, pattern }, onWarning);
  const doubt = doubtOfPower(power);
  if (doubt) onWarning?.(doubt);
  const fed = parsePower(power) - cableLossOf(site.cableLoss ?? options.cableLoss);
  const height = readHeight("transmitting antenna", site.height ?? options.height ?? 10, site.above ?? options.above);
  if (height.reference === "ground") checkAntennaHeight("transmitting", height.meters);
  return {
    at: LatLonPoint.from(site.at),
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

function cableLossOf(loss: number | string = 0): number {
  return checkRange("cable loss in dB", parseLoss("cable loss", loss), 0, 200);
}
