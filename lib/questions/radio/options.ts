import { CLIMATE_NAMES } from "../../analysis/itm/climates.ts";
import { MEDIUM_RANGES, POLARIZATIONS, USUAL_MEDIUM } from "../../analysis/itm/medium.ts";
import { RADIO_RESULTS } from "../../analysis/radio/summary.ts";
import { parseLoss, parseSensitivity } from "../../analysis/radio/units.ts";
import type { RadioStyle } from "../../drawing/overlays/radio.ts";
import type { ClassStyle } from "../../drawing/overlays/valueClasses.ts";
import { inGroup, type Option, type Settings } from "../../options/Option.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import type { RunOptions } from "../ask.ts";
import { LIMITS } from "../limits.ts";
import { ABOVE, OPACITY, WATER_LEVEL } from "../sharedOptions.ts";
import { CLUTTER_OPTIONS } from "./clutterOptions.ts";
import type { RadioLinkOptions, RadioMapOptions, Transmitter } from "./libraryOptions.ts";

/** A link refuses these, since it is then unclear which of the two is wanted. */
const OF_MAPS = { appliesTo: { modes: ["map"] }, isStrict: true } as const;

const CABLE_LOSS = {
  kind: "decibels",
  default: 0,
  range: [0, 200],
  server: true,
  parse: (value: string | number) => parseLoss("cable loss", value),
} as const;

const PERCENTAGE = { kind: "percent", default: USUAL_MEDIUM.percentage, server: true } as const;

/** What each site may also have of its own. */
const TRANSMITTING = {
  height: { kind: "length", label: "Height", help: "The antenna's height", default: 10, isCommon: true, server: true },
  above: { ...ABOVE, label: "Above", help: "What that height is measured from" },
  power: {
    kind: "power",
    label: "Power",
    help: "The power into the cable, such as 5W, 25mW or 30dBm",
    default: 30,
    appliesTo: { unless: { erp: true } },
    isCommon: true,
    server: true,
  },
  erp: {
    kind: "power",
    label: "ERP",
    help: "The peak power radiated, over a dipole, in place of the power, the cable's loss and the gain",
    server: true,
  },
  gain: {
    kind: "decibels",
    label: "Gain",
    help: "The antenna's peak gain; also 3dBd. The default is 0, or a pattern's own peak",
    placeholder: "DBI",
    unit: "dBi",
    server: true,
  },
  cableLoss: { ...CABLE_LOSS, label: "Cable loss", help: "The loss between the transmitter and its antenna" },
  bearing: {
    kind: "angle",
    label: "Bearing",
    help: "Where the antenna points, clockwise from true north",
    range: [-360, 360],
    server: true,
  },
  beamWidth: {
    kind: "angle",
    label: "Beam width",
    help: "The angle between the antenna's half-power directions",
    range: [0, 360],
    server: true,
  },
  verticalBeamWidth: {
    kind: "angle",
    label: "Vertical beam width",
    help: "The angle between its half-power directions above and below the beam",
    range: [0, 180],
    server: true,
  },
  tilt: {
    kind: "angle",
    label: "Tilt",
    help: "How far the antenna is turned down toward its bearing; its back rises",
    range: [-90, 90],
    server: true,
  },
  pattern: {
    kind: "file",
    label: "Pattern",
    help: "The antenna's gain in each direction, as a table, .msi, .ant, or .az with its .el",
    rows: "pairs",
    server: { upload: true },
    async read(path, { lenient, onWarning }) {
      const { readPatternFile } = await import("../../formats/antennaPattern.ts");
      return await readPatternFile(path, { lenient, onWarning });
    },
  },
} as const satisfies Record<string, Option>;

const SITE_FIELDS = {
  at: { kind: "place", label: "Place", help: "Where it stands", required: true, heightOption: "height" },
  name: { kind: "text", label: "Name", help: "For messages and maps" },
  ...TRANSMITTING,
  clutter: CLUTTER_OPTIONS.clutter,
} satisfies Record<keyof Transmitter, Option>;

const TRANSMITTER = inGroup("Transmitter", {
  at: {
    kind: "places",
    label: "Transmitter",
    help: "Its place; also degrees-minutes-seconds, UTM or MGRS. For a map it may be repeated",
    required: { or: "sites" },
    heightOption: "height",
    isCommon: true,
    server: { limit: LIMITS.sites },
  },
  sites: {
    ...OF_MAPS,
    kind: "file",
    label: "Sites",
    help: "A table or a file of points, with a name, height, power or antenna for any of them",
    rows: SITE_FIELDS,
    allowsOtherKeys: true,
    async read(path, { values, ...options }) {
      const { readTransmitters } = await import("./sitesFile.ts");
      return await readTransmitters(path, { ...options, above: values.above as HeightReference | undefined });
    },
  },
  frequency: {
    kind: "frequency",
    label: "Frequency",
    help: "The frequency, such as 868 or 2.4GHz",
    required: true,
    range: MEDIUM_RANGES.frequency,
    isCommon: true,
    server: true,
  },
  ...TRANSMITTING,
});

const RECEIVER = inGroup("Receiver", {
  to: {
    kind: "place",
    label: "Receiver",
    help: "Its place, for one link",
    heightOption: "targetHeight",
    only: ["command", "library"],
    appliesTo: { modes: ["link"] },
    isCommon: true,
    server: true,
  },
  radius: {
    ...OF_MAPS,
    kind: "length",
    label: "Radius",
    help: "How far to map",
    required: { or: "to" },
    range: [1, 500_000],
    isCommon: true,
    server: { limit: LIMITS.radius, isCheckedWithData: true },
  },
  targetHeight: {
    kind: "length",
    label: "Receiver's height",
    help: "The antenna's height",
    default: 2,
    isCommon: true,
    server: true,
  },
  targetAbove: { ...ABOVE, label: "Receiver above", help: "What that height is measured from" },
  targetGain: {
    kind: "decibels",
    label: "Receiver's gain",
    help: TRANSMITTING.gain.help,
    placeholder: "DBI",
    unit: "dBi",
    server: true,
  },
  targetBearing: { ...TRANSMITTING.bearing, label: "Receiver's bearing" },
  targetBeamWidth: { ...TRANSMITTING.beamWidth, label: "Receiver's beam width" },
  targetVerticalBeamWidth: { ...TRANSMITTING.verticalBeamWidth, label: "Receiver's vertical beam width" },
  targetTilt: { ...TRANSMITTING.tilt, label: "Receiver's tilt" },
  targetPattern: { ...TRANSMITTING.pattern, label: "Receiver's pattern" },
  targetCableLoss: {
    ...CABLE_LOSS,
    label: "Receiver's cable loss",
    help: "The loss between the antenna and the receiver",
  },
  sensitivity: {
    kind: "power",
    label: "Sensitivity",
    help: "The least power that it needs; also 0.5uV",
    placeholder: "DBM",
    default: -100,
    isCommon: true,
    server: true,
    parse: parseSensitivity,
  },
});

const MODEL = inGroup("Model", {
  polarization: {
    kind: "choice",
    label: "Polarization",
    help: "The polarization of both antennas",
    choices: POLARIZATIONS,
    default: USUAL_MEDIUM.polarization,
    server: true,
  },
  climate: {
    kind: "choice",
    label: "Climate",
    help: "The radio climate",
    choices: CLIMATE_NAMES,
    default: USUAL_MEDIUM.climate,
    server: true,
  },
  refractivity: {
    kind: "number",
    label: "Refractivity",
    help: "The air's N-units at sea level",
    default: USUAL_MEDIUM.refractivity,
    range: MEDIUM_RANGES.refractivity,
    server: true,
  },
  permittivity: {
    kind: "number",
    label: "Permittivity",
    help: "The ground's relative permittivity",
    default: USUAL_MEDIUM.permittivity,
    range: MEDIUM_RANGES.permittivity,
    server: true,
  },
  conductivity: {
    kind: "number",
    label: "Conductivity",
    help: "The ground's conductivity",
    placeholder: "S/M",
    unit: "S/m",
    default: USUAL_MEDIUM.conductivity,
    server: true,
  },
  time: { ...PERCENTAGE, label: "Time", help: "The share of the time for which the signal is at least so strong" },
  location: { ...PERCENTAGE, label: "Locations", help: "The share of like places at which it is so strong" },
  situation: { ...PERCENTAGE, label: "Situations", help: "The confidence" },
  waterLevel: WATER_LEVEL,
});

const OUTPUT = inGroup("Output", {
  result: {
    ...OF_MAPS,
    kind: "choice",
    label: "Result",
    help: "What a map holds: the power received, the path's loss, the strongest site, or the field in dBµV/m",
    choices: RADIO_RESULTS,
    default: "power",
    server: true,
  },
  look: {
    kind: "choice",
    label: "Look",
    help: "A colour at each post, or smooth edges with stripes on unknown ground and an arrow along each beam",
    choices: ["plain", "smooth"],
    default: "plain",
    only: ["layer"],
  },
  threads: {
    kind: "number",
    label: "Threads",
    help: "The threads that work on a map; the default is as many as help. It changes no value",
    only: ["command", "library"],
    appliesTo: { modes: ["map"] },
  },
});

/** The options of a link or a map. The compiler keeps them in step with the public types. */
export const RADIO_OPTIONS = {
  ...TRANSMITTER,
  ...RECEIVER,
  ...CLUTTER_OPTIONS,
  ...MODEL,
  ...OUTPUT,
  opacity: OPACITY,
} satisfies Record<
  Exclude<keyof RadioLinkOptions | keyof RadioMapOptions, keyof RunOptions> | keyof RadioStyle | keyof ClassStyle,
  Option
>;

/** Those options once they are read. */
export type RadioSettings = Settings<typeof RADIO_OPTIONS>;
