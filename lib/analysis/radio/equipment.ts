// The two ends of a path: their antennas, their masts and their budgets.
import { show } from "../../base/checks.ts";
import { blamingOption, OptionError } from "../../base/OptionError.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { ClutterClass } from "../../formats/landCover/legend.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { DIPOLE_GAIN } from "../../math/decibels.ts";
import { eyeLevel, type Height, readHeight } from "../curvature.ts";
import type { Water, WaterOptions } from "../ground/water.ts";
import { MEDIUM_KEYS, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { checkAntennaHeight } from "../itm/pathLoss.ts";
import { type Antenna, antennaOf, type AntennaOptions } from "./antenna.ts";
import type { ClutterOptions } from "./clutter/surroundings.ts";

/** A transmitter's antenna and what feeds it, in metres, dBm and decibels. */
interface Transmitting extends AntennaOptions {
  readonly height: number;
  readonly above: HeightReference;
  readonly power: number;
  /** The peak ERP, in place of the power, the cable's loss and the gain. */
  readonly erp?: number;
  readonly cableLoss: number;
}

/** A transmitter, with whatever it has of its own. */
export interface PlacedTransmitter extends Partial<Transmitting> {
  readonly at: LatLon;
  readonly name?: string;
  readonly clutter?: ClutterClass;
}

/** What a link and a map both take, in the same units. */
export interface Equipment extends Transmitting, MediumOptions, WaterOptions, ClutterOptions {
  readonly waterLevel?: number;
  /** What messages call the receiver, if it is a site with a name. */
  readonly targetName?: string;
  readonly targetHeight: number;
  readonly targetAbove: HeightReference;
  readonly targetGain?: number;
  readonly targetBearing?: number;
  readonly targetBeamWidth?: number;
  readonly targetVerticalBeamWidth?: number;
  readonly targetTilt?: number;
  readonly targetPattern?: AntennaOptions["pattern"];
  readonly targetCableLoss: number;
  readonly sensitivity: number;
}

/** The receiving end. */
export interface Receiver {
  readonly height: Height;
  readonly antenna: Antenna;
  /** The decibels gained from a signal that comes from an azimuth and an elevation, less the cable's loss. */
  gainToward(azimuth: number, elevation: number): number;
}

/** A transmitter that has been checked. */
export interface Sender {
  readonly at: LatLon;
  readonly name: string | undefined;
  readonly height: Height;
  readonly antenna: Antenna;
  /** The dBm that it radiates toward an azimuth and an elevation. */
  radiatedToward(azimuth: number, elevation: number): number;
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
  const height = blamingOption(
    "targetHeight",
    () => antennaHeight("receiving", options.targetHeight, options.targetAbove),
  );
  const described = {
    gain: options.targetGain,
    bearing: options.targetBearing,
    beamWidth: options.targetBeamWidth,
    verticalBeamWidth: options.targetVerticalBeamWidth,
    tilt: options.targetTilt,
    pattern: options.targetPattern,
  };
  const antenna = blamingReceiver(() =>
    antennaOf(described, options.onWarning, antennaName(options.targetName) ?? "the receiver's antenna")
  );
  return {
    height,
    antenna,
    gainToward: (azimuth, elevation) => antenna.gainToward(azimuth, elevation) - options.targetCableLoss,
  };
}

/** Lays a fault in an antenna's "bearing" on "targetBearing", and so on. */
function blamingReceiver(build: () => Antenna): Antenna {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof OptionError) || error.option === undefined) throw error;
    const option = `target${error.option.replace(/^./, (first) => first.toUpperCase())}`;
    throw new OptionError(error.message, { option, bound: error.bound });
  }
}

/** An antenna's height. The model's limits come first, since they are the narrower. */
function antennaHeight(which: string, meters: number, above: HeightReference = "ground"): Height {
  if (above === "ground") checkAntennaHeight(which, meters);
  return readHeight(`${which} antenna`, meters, above);
}

/** The options of a link whose receiver is a site, with the height, the antenna and the cable with which that sends. */
export function receivingAt<Options extends Equipment>(site: PlacedTransmitter, options: Options): Options {
  const { gain, bearing, beamWidth, verticalBeamWidth, tilt, pattern } = antennaAt(site, options);
  return {
    ...options,
    targetName: site.name,
    targetHeight: site.height ?? options.height,
    targetAbove: site.above ?? options.above,
    targetCableLoss: site.cableLoss ?? options.cableLoss,
    targetGain: gain,
    targetBearing: bearing,
    targetBeamWidth: beamWidth,
    targetVerticalBeamWidth: verticalBeamWidth,
    targetTilt: tilt,
    targetPattern: pattern,
  };
}

/** What messages call a site's antenna. It is the same at both ends, so that a network says each thing once. */
function antennaName(siteName: string | undefined): string | undefined {
  return siteName === undefined ? undefined : `the ${show(siteName)} antenna`;
}

/** A site's antenna, with the options standing in for whatever it does not say. */
function antennaAt(site: PlacedTransmitter, options: Equipment): AntennaOptions {
  const hasOwnShape = site.beamWidth !== undefined || site.pattern !== undefined;
  const { beamWidth, pattern } = hasOwnShape ? site : options;
  if (site.gain === undefined && site.pattern?.gain !== undefined && options.gain !== undefined) {
    options.onWarning?.(`The gain of ${options.gain} dBi is not used at sites whose own patterns state a gain`);
  }
  return {
    gain: site.gain ?? site.pattern?.gain ?? options.gain,
    bearing: site.bearing ?? options.bearing,
    beamWidth,
    verticalBeamWidth: site.verticalBeamWidth ?? (site.pattern?.vertical ? undefined : options.verticalBeamWidth),
    tilt: site.tilt ?? site.pattern?.tilt ?? options.tilt,
    pattern,
  };
}

/** A transmitter, with the options standing in for whatever it does not say. */
export function senderOf(site: PlacedTransmitter, options: Equipment): Sender {
  const described = antennaAt(site, options);
  if (site.erp !== undefined && site.power !== undefined) {
    throw new OptionError("Cannot use both a power and an ERP at one site: give one of them");
  }
  const erp = site.erp ?? (site.power === undefined ? options.erp : undefined);
  // An ERP holds the gain, so a pattern need not state one.
  if (erp !== undefined) described.gain ??= described.pattern?.gain ?? 0;
  const antenna = antennaOf(described, options.onWarning, antennaName(site.name));
  const fed = erp === undefined
    ? (site.power ?? options.power) - (site.cableLoss ?? options.cableLoss)
    : erp + DIPOLE_GAIN - antenna.peak;
  const height = blamingOption(
    site.height === undefined ? "height" : "sites",
    () => antennaHeight("transmitting", site.height ?? options.height, site.above ?? options.above),
  );
  return {
    at: site.at,
    name: site.name,
    height,
    antenna,
    radiatedToward: (azimuth, elevation) => fed + antenna.gainToward(azimuth, elevation),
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
