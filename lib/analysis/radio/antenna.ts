import { checkFinite, checkPositive, checkRange, show } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { AntennaPattern } from "../../formats/antennaPattern.ts";
import { lerp, modulo } from "../../math/mod.ts";
import { parseDecibels } from "./units.ts";

/** An antenna's gain, and how it varies round the horizon. With only a gain, it is the same in every direction. */
export interface AntennaOptions {
  /** The peak gain: dBi, or text such as "6dBd". The default is 0, or a pattern's own peak. */
  gain?: number | string;
  /** Where the beam, or the pattern's azimuth 0, points: degrees clockwise from true north. */
  bearing?: number;
  /** The degrees between the beam's two half-power directions. It needs a bearing. */
  beamWidth?: number;
  /** Gains by azimuth. They are dBi, unless `gain` is given: then they are shifted so that their peak is that gain. */
  pattern?: AntennaPattern;
}

type Gains = (azimuth: number) => number;

/** The loss in dB at one beam width from the bearing, which makes it 3 dB at the beam's edge. */
const BEAM_FALL = 12;
const FRONT_TO_BACK = 25;
/** A pattern whose peak is this near to 0 dB was probably measured against its own peak. */
const RELATIVE_PEAK = 0.1;

/** The function that gives an antenna's dBi toward a true azimuth in degrees. */
export function antennaOf(options: AntennaOptions, onWarning?: WarningListener): Gains {
  const { bearing, beamWidth, pattern } = options;
  const gain = options.gain === undefined ? undefined : parseDecibels("gain", options.gain);
  if (bearing !== undefined) checkRange("bearing", bearing, -360, 360);
  if (pattern !== undefined && beamWidth !== undefined) {
    throw new OptionError("Cannot use both a beam width and a pattern: give one of them");
  }
  if (pattern !== undefined) return patternGains(roundTheCircle(pattern), bearing ?? 0, gain, onWarning);
  if (beamWidth !== undefined) return beamGains(beamWidth, bearing, gain ?? 0);
  if (bearing !== undefined) throw new OptionError("Cannot use a bearing alone: give a beam width or a pattern too");
  return () => gain ?? 0;
}

function beamGains(width: number, bearing: number | undefined, peak: number): Gains {
  checkRange("beam width", checkPositive("beam width", width), 0, 360);
  if (bearing === undefined) throw new OptionError("Cannot use a beam width alone: give the beam's bearing too");
  return (azimuth) => {
    const widths = (modulo(azimuth - bearing + 180, 360) - 180) / width;
    return peak - Math.min(BEAM_FALL * widths * widths, FRONT_TO_BACK);
  };
}

function patternGains(points: Point[], bearing: number, gain: number | undefined, onWarning?: WarningListener): Gains {
  const peak = points.reduce((most, point) => Math.max(most, point.gain), -Infinity);
  if (gain === undefined && Math.abs(peak) < RELATIVE_PEAK) {
    onWarning?.("The antenna's pattern peaks at 0 dB, which is taken as 0 dBi; give its peak gain if that is more");
  }
  const shift = gain === undefined ? 0 : gain - peak;
  return (azimuth) => interpolate(points, modulo(azimuth - bearing, 360)) + shift;
}

interface Point {
  readonly azimuth: number;
  readonly gain: number;
}

/** A pattern in order of azimuth, with a point from the next turn at each end. */
function roundTheCircle(pattern: AntennaPattern): Point[] {
  if (!Array.isArray(pattern) || pattern.length === 0 || !pattern.every((pair) => pair?.length === 2)) {
    throw new OptionError(`Cannot use the pattern ${show(pattern)}: give a list of [azimuth, gain] pairs`);
  }
  const points = pattern.map(([azimuth, gain]) => ({
    azimuth: modulo(checkFinite("a pattern's azimuth", azimuth), 360),
    gain: checkFinite("a pattern's gain", gain),
  })).sort((a, b) => a.azimuth - b.azimuth);
  const clash = points.find(({ azimuth, gain }, i) =>
    azimuth === points[i + 1]?.azimuth && gain !== points[i + 1].gain
  );
  if (clash) throw new OptionError(`Cannot use the pattern: it has two gains at azimuth ${clash.azimuth}`);
  const turned = ({ azimuth, gain }: Point, degrees: number) => ({ azimuth: azimuth + degrees, gain });
  return [turned(points[points.length - 1], -360), ...points, turned(points[0], 360)];
}

function interpolate(points: Point[], azimuth: number): number {
  let low = 0;
  let high = points.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle].azimuth <= azimuth) low = middle;
    else high = middle;
  }
  const fraction = (azimuth - points[low].azimuth) / (points[high].azimuth - points[low].azimuth);
  return lerp(points[low].gain, points[high].gain, fraction);
}
