import { checkFinite, checkPositive, checkRange } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { blamingOption, OptionError } from "../../base/OptionError.ts";
import { formatNumber } from "../../base/text.ts";
import type { AntennaPattern } from "../../formats/antennaPattern.ts";
import { atan2, cos, hypot, modulo, RADIANS, sin } from "../../math/mod.ts";
import { type Shape, shapeOf, signedAngle } from "./cuts.ts";
import { parseDecibels } from "./units.ts";

/** An antenna's gain, and how it varies with direction. With only a gain, it is the same in every direction. */
export interface AntennaOptions {
  /** The peak gain: dBi, or text such as "6dBd". The default is 0, or a pattern's own peak. */
  gain?: number | string;
  /** Where the beam, or the pattern's azimuth 0, points: degrees clockwise from true north. */
  bearing?: number;
  /** The degrees between the beam's two half-power directions. It needs a bearing. */
  beamWidth?: number;
  /** The degrees between the half-power directions above and below the beam. */
  verticalBeamWidth?: number;
  /** The degrees by which the antenna is turned down toward its bearing, so that its back rises. */
  tilt?: number;
  /** Gains by direction. They are dBi, unless `gain` is given: then they are shifted so that their peak is that gain. */
  pattern?: AntennaPattern;
}

/** An antenna that has been checked, for sending or receiving. */
export interface Antenna {
  /** In dBi. */
  readonly peak: number;
  /** Whether its gain depends on the elevation. If not, any elevation will do, even NaN. */
  readonly hasVerticalPattern: boolean;
  /** Whether its gain is the same in every direction. */
  readonly isIsotropic: boolean;
  /** Its dBi toward a true azimuth, and an elevation above the level, in degrees. */
  gainToward(azimuth: number, elevation: number): number;
}

/** The loss in dB at one beam width from the bearing, which makes it 3 dB at the beam's edge. */
const BEAM_FALL = 12;
const FRONT_TO_BACK = 25;
/** A pattern whose peak is this near to 0 dB was probably measured against its own peak. */
const RELATIVE_PEAK = 0.1;
/** Gains that are this near in dB differ only by rounding. */
const SAME_GAIN = 0.2;

/** The antenna that some options describe. `whose` names it in messages, as in "the receiver's antenna". */
export function antennaOf(options: AntennaOptions, onWarning?: WarningListener, whose = "the antenna"): Antenna {
  checkAntenna(options, whose);
  const { bearing = 0, beamWidth, verticalBeamWidth, pattern } = options;
  const warn = (cause: string) => onWarning?.(`${whose.replace(/^t/, "T")}${cause}`);
  const shape = pattern === undefined ? beamOf(options) : narrowed(shapeOf(pattern), verticalBeamWidth);
  const peak = peakOf(options, shape, warn);
  const shift = peak - shape.peak;
  const hasVerticalPattern = verticalBeamWidth !== undefined || pattern?.vertical !== undefined;
  const tilt = tiltOf(options, warn);
  if (tilt !== 0 && !hasVerticalPattern) {
    warn("'s tilt is not used; give a vertical beam width, or a pattern with a vertical cut");
  }
  const gainAt = tilted(shape, hasVerticalPattern ? tilt : 0, pattern?.tiltAzimuth ?? 0);
  return {
    peak,
    hasVerticalPattern,
    isIsotropic: !hasVerticalPattern && beamWidth === undefined && pattern === undefined,
    gainToward: (azimuth, elevation) => gainAt(azimuth - bearing, elevation) + shift,
  };
}

function checkAntenna({ bearing, beamWidth, verticalBeamWidth, tilt, pattern }: AntennaOptions, whose: string): void {
  const refuse = (option: keyof AntennaOptions, what: string, advice: string) => {
    throw new OptionError(`Cannot use ${what}: for ${whose}, give ${advice}`, { option });
  };
  const hasBeam = beamWidth !== undefined;
  const hasVerticalBeam = verticalBeamWidth !== undefined;
  if (bearing !== undefined) checkRange("bearing", bearing, -360, 360);
  if (tilt !== undefined) checkRange("tilt", tilt, -90, 90);
  if (hasBeam) blamingOption("beamWidth", () => checkWidth("beam width", beamWidth, 360));
  if (hasVerticalBeam) {
    blamingOption("verticalBeamWidth", () => checkWidth("vertical beam width", verticalBeamWidth, 180));
  }
  if (pattern !== undefined && hasBeam) refuse("beamWidth", "both a beam width and a pattern", "one of them");
  if (pattern?.vertical && hasVerticalBeam) {
    refuse("verticalBeamWidth", "both a vertical beam width and a pattern with a vertical cut", "one of them");
  }
  if (pattern !== undefined) return;
  if (hasBeam && bearing === undefined) refuse("bearing", "a beam width alone", "the beam's bearing too");
  if (tilt && hasVerticalBeam && bearing === undefined) {
    refuse("bearing", "a tilt with no bearing", "the bearing toward which it leans");
  }
  if (bearing !== undefined && !hasBeam && !hasVerticalBeam) {
    refuse("beamWidth", "a bearing alone", "a beam width or a pattern too");
  }
}

function checkWidth(name: string, degrees: number, most: number): void {
  checkRange(name, checkPositive(name, degrees), 0, most);
}

function beamLoss(offset: number, width: number | undefined): number {
  if (width === undefined) return 0;
  const widths = offset / width;
  return Math.min(BEAM_FALL * widths * widths, FRONT_TO_BACK);
}

function beamOf({ beamWidth, verticalBeamWidth }: AntennaOptions): Shape {
  return {
    peak: 0,
    gainAt: (azimuth, elevation) =>
      -Math.min(beamLoss(signedAngle(azimuth), beamWidth) + beamLoss(elevation, verticalBeamWidth), FRONT_TO_BACK),
  };
}

function narrowed(shape: Shape, verticalBeamWidth: number | undefined): Shape {
  if (verticalBeamWidth === undefined) return shape;
  return {
    peak: shape.peak,
    gainAt: (azimuth, elevation) => shape.gainAt(azimuth, elevation) - beamLoss(elevation, verticalBeamWidth),
  };
}

function peakOf({ gain, pattern }: AntennaOptions, shape: Shape, warn: (cause: string) => void): number {
  const own = pattern?.gain === undefined ? undefined : checkFinite("a pattern's peak gain", pattern.gain);
  if (gain !== undefined) {
    const given = parseDecibels("gain", gain);
    if (own !== undefined && Math.abs(given - own) > SAME_GAIN) {
      warn(`'s gain is taken as ${formatNumber(given, 2)} dBi, though its pattern says ${formatNumber(own, 2)} dBi`);
    }
    return given;
  }
  if (own === undefined && pattern && Math.abs(shape.peak) < RELATIVE_PEAK) {
    warn("'s pattern peaks at 0 dB, which is taken as 0 dBi; give its peak gain if that is more");
  }
  return own ?? shape.peak;
}

function tiltOf({ tilt, pattern }: AntennaOptions, warn: (cause: string) => void): number {
  const own = checkRange("pattern's tilt", pattern?.tilt ?? 0, -90, 90);
  if (tilt !== undefined && own !== 0 && tilt !== own) {
    warn(`'s tilt is taken as ${tilt}°, though its pattern says ${own}°`);
  }
  return tilt ?? own;
}

/** The gains of a shape that is turned down toward one of its azimuths, about a level axis. */
function tilted(shape: Shape, tilt: number, toward: number): Shape["gainAt"] {
  if (tilt === 0) return shape.gainAt;
  const cosine = cos(tilt * RADIANS);
  const sine = sin(tilt * RADIANS);
  return (azimuth, elevation) => {
    const level = cos(elevation * RADIANS);
    const up = sin(elevation * RADIANS);
    const ahead = level * cos((azimuth - toward) * RADIANS);
    const right = level * sin((azimuth - toward) * RADIANS);
    const ownAhead = ahead * cosine - up * sine;
    const ownUp = up * cosine + ahead * sine;
    return shape.gainAt(toward + atan2(right, ownAhead) / RADIANS, atan2(ownUp, hypot(ownAhead, right)) / RADIANS);
  };
}

/** A pattern that varies by fewer decibels than this all round has no beam. */
const LEAST_BEAM = 3;
/** The degrees to either side within which equal gains belong to one flat-topped beam. */
const HALF_BEAM = 60;

/** The true azimuth at which a site's antenna is strongest, if it has a beam. The options say what the site does not. */
export function beamBearing(site: AntennaOptions, options: AntennaOptions): number | undefined {
  const { beamWidth, pattern } = site.beamWidth === undefined && site.pattern === undefined ? options : site;
  const offset = pattern ? peakAzimuth(pattern) : beamWidth && 0;
  return offset === undefined ? undefined : modulo((site.bearing ?? options.bearing ?? 0) + offset, 360);
}

function peakAzimuth(pattern: AntennaPattern): number | undefined {
  const [first, peak] = pattern.reduce((best, point) => point[1] > best[1] ? point : best);
  if (pattern.every(([, gain]) => peak - gain < LEAST_BEAM)) return undefined;
  const offsets = pattern.filter(([, gain]) => gain === peak)
    .map(([azimuth]) => modulo(azimuth - first + 180, 360) - 180)
    .filter((offset) => Math.abs(offset) <= HALF_BEAM);
  return first + (Math.min(...offsets) + Math.max(...offsets)) / 2;
}
