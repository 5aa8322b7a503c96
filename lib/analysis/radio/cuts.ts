// An antenna's measured cuts, and the gains between them.
import { checkFinite, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { AntennaPattern, PatternCut } from "../../formats/antennaPattern.ts";
import { lerp, modulo } from "../../math/mod.ts";

/** Decibels by direction, in the antenna's own frame. */
export interface Shape {
  readonly peak: number;
  /** The azimuth is from the antenna's front, and the elevation is up from its horizon, both in degrees. */
  gainAt(azimuth: number, elevation: number): number;
}

interface Point {
  readonly angle: number;
  readonly gain: number;
}

/** An angle in degrees, from -180 to 180. */
export function signedAngle(degrees: number): number {
  return modulo(degrees + 180, 360) - 180;
}

/**
 * The gains of a pattern. With a vertical cut, they are the horizontal cut's, changed as the vertical cut changes between
 * the elevation at which that was measured and the one asked for. Its front half counts ahead, and its back half behind.
 */
export function shapeOf(pattern: AntennaPattern): Shape {
  const around = roundTheCircle(pattern, "azimuth");
  const aroundPeak = highestOf(around).gain;
  if (!pattern.vertical) return { peak: aroundPeak, gainAt: (azimuth) => interpolate(around, azimuth) };

  const over = roundTheCircle(pattern.vertical, "elevation");
  const horizon = { angle: 0, gain: interpolate(over, 0) };
  const beam = highestOf([horizon, ...over.filter(({ angle }) => Math.abs(signedAngle(angle)) <= 90)]);
  // Some makers measure level, and others through a tilted beam. The two cuts agree where they cross.
  const isLevel = Math.abs(horizon.gain - interpolate(around, 0)) <= Math.abs(beam.gain - aroundPeak);
  const front = isLevel ? horizon : beam;
  // A null that only the vertical cut has must not lift all that is behind.
  const back = Math.max(interpolate(over, 180 - front.angle), interpolate(around, 180));
  const peak = Math.max(aroundPeak, highestOf(over).gain);
  return {
    peak,
    gainAt(azimuth, elevation) {
      const ahead = interpolate(over, elevation) - front.gain;
      const behind = interpolate(over, 180 - elevation) - back;
      const change = lerp(ahead, behind, Math.abs(signedAngle(azimuth)) / 180);
      return Math.min(interpolate(around, azimuth) + change, peak);
    },
  };
}

function highestOf(points: Point[]): Point {
  return points.reduce((highest, point) => point.gain > highest.gain ? point : highest);
}

/** A cut in order of angle, with a point from the next turn at each end. */
function roundTheCircle(cut: PatternCut, angleName: string): Point[] {
  if (!Array.isArray(cut) || cut.length === 0 || !cut.every((pair) => pair?.length === 2)) {
    throw new OptionError(`Cannot use the pattern ${show(cut)}: give a list of [${angleName}, gain] pairs`);
  }
  const points = cut.map(([angle, gain]) => ({
    angle: modulo(checkFinite(`a pattern's ${angleName}`, angle), 360),
    gain: checkFinite("a pattern's gain", gain),
  })).sort((a, b) => a.angle - b.angle);
  const clash = points.find(({ angle, gain }, i) => angle === points[i + 1]?.angle && gain !== points[i + 1].gain);
  if (clash) throw new OptionError(`Cannot use the pattern: it has two gains at ${angleName} ${clash.angle}`);
  const turned = ({ angle, gain }: Point, degrees: number) => ({ angle: angle + degrees, gain });
  return [turned(points[points.length - 1], -360), ...points, turned(points[0], 360)];
}

function interpolate(points: Point[], degrees: number): number {
  const angle = modulo(degrees, 360);
  let low = 0;
  let high = points.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle].angle <= angle) low = middle;
    else high = middle;
  }
  const fraction = (angle - points[low].angle) / (points[high].angle - points[low].angle);
  return lerp(points[low].gain, points[high].gain, fraction);
}
