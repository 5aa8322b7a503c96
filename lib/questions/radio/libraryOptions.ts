// The public types of the options. The compiler keeps them in step with options.ts.
import type { MediumOptions } from "../../analysis/itm/medium.ts";
import type { AntennaOptions } from "../../analysis/radio/antenna.ts";
import type { RadioResult } from "../../analysis/radio/summary.ts";
import type { ClutterClass, ClutterRow } from "../../formats/landCover/legend.ts";
import type { Place } from "../../geo/parsePlace.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import type { RunOptions } from "../ask.ts";

/** One of several transmitters. */
export interface Transmitter extends AntennaOptions {
  /** Where it stands. */
  at: Place;
  /** What it is called in legends and reports. */
  name?: string;
  /** The antenna's height: metres, or text such as "100ft". */
  height?: number | string;
  /** What that height is measured from. By default, what the options say. */
  above?: HeightReference;
  /** The power into the cable: dBm, or text with a unit, such as "5W". */
  power?: number | string;
  /** The peak power radiated, over a dipole, in place of the power, the cable's loss and the gain. */
  erp?: number | string;
  /** The loss between the transmitter and its antenna, in dB. */
  cableLoss?: number | string;
  /** What surrounds it. */
  clutter?: ClutterClass;
}

/** What a link and a map both take. Lengths are metres, or text such as "100ft". */
export interface RadioOptions extends Omit<MediumOptions, "frequency">, Omit<AntennaOptions, "pattern">, RunOptions {
  /** The antenna's gains by direction, as {@link AntennaOptions} has them, or a file of them. */
  pattern?: AntennaOptions["pattern"] | string | URL;
  /** The metres above sea level up to which the ground is under water. By default, 0 if there is a sea floor. */
  waterLevel?: number | string;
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
  /** The peak power radiated, over a dipole, in place of the power, the cable's loss and the gain. */
  erp?: number | string;
  /** The decibels lost between the transmitter and its antenna. The default is 0. */
  cableLoss?: number | string;
  /** The receiving antenna's peak dBi. The default is 0, or its pattern's own peak. */
  targetGain?: number | string;
  /** Where it points: degrees clockwise from true north. */
  targetBearing?: number;
  /** The degrees between its half-power directions. It needs a bearing. */
  targetBeamWidth?: number;
  /** The degrees between its half-power directions above and below the beam. */
  targetVerticalBeamWidth?: number;
  /** The degrees by which it is turned down toward its bearing. */
  targetTilt?: number;
  /** Its gains by direction, or a file of them. */
  targetPattern?: AntennaOptions["pattern"] | string | URL;
  /** The decibels lost between it and the receiver. The default is 0. */
  targetCableLoss?: number | string;
  /** The least dBm that the receiver needs. The default is -100. */
  sensitivity?: number | string;
  /** What surrounds the transmitter, for the loss of ITU-R P.2108. By default, what any land cover says. */
  clutter?: ClutterClass;
  /** What surrounds the receiver. By default, what any land cover says. */
  targetClutter?: ClutterClass;
  /** ESA WorldCover, or other classes with a `clutterTable`: GeoTIFFs, folders of them or their URLs. */
  landCover?: string | URL | readonly (string | URL)[];
  /** Changes and additions to what the land cover's codes mean: a list, or a CSV file. */
  clutterTable?: readonly ClutterRow[] | string | URL;
  /** The decibels to add to every path's loss. The default is 0. */
  extraLoss?: number | string;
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
  /** Transmitters with their own heights, powers and antennas, besides any in `at`: a list, or a file of them. */
  sites?: readonly Transmitter[] | string | URL;
  /** How far from each to predict: up to 500 km. */
  radius: number | string;
  /** The default is "power". */
  result?: RadioResult;
  /** By default, as many as help. It changes no value. */
  threads?: number;
}
