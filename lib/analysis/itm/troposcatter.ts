// Far past the horizon, more arrives scattered from the air above both horizons than bent round the ground.
import { clamp, lerp } from "../../math/mod.ts";
import { quickExp, quickLog } from "../../math/quick.ts";
import { lg } from "./decibels.ts";
import type { DiffractionLine } from "./diffraction.ts";
import { angleAt, type Geometry } from "./geometry.ts";
import type { Medium } from "./medium.ts";

/** The metres past the horizons of the first anchor, and from there to the second. */
const ANCHOR_GAP = 200_000;
/** Above this many decibels, one frequency gain serves for both anchors. */
const LARGE_GAIN = 15;
/** The factors of 1/r² and 1/r⁴ in the frequency gain, for scattering efficiencies of 1 to 5. */
const GAIN_CURVES = [[24, 25], [45, 80], [68, 177], [80, 395], [105, 705]] as const;

/** The attenuation by scatter, or undefined if diffraction still holds at the path's distance. */
export function scatterAttenuation(medium: Medium, geometry: Geometry, line: DiffractionLine): number | undefined {
  const { distance, horizons, smoothHorizons } = geometry;
  const earliest = Math.max(smoothHorizons, horizons + 1.088 * line.scale * quickLog(medium.frequency));
  if (distance <= earliest) return undefined;
  const near = horizons + ANCHOR_GAP;
  const far = near + ANCHOR_GAP;
  const farGain = frequencyGain(medium, geometry, far);
  const ownGain = farGain > LARGE_GAIN ? farGain : frequencyGain(medium, geometry, near);
  const nearGain = ownGain > LARGE_GAIN ? farGain : ownGain;
  if (Number.isNaN(nearGain + farGain)) return undefined;

  const nearLoss = scatterLoss(medium, geometry, near) + nearGain;
  const slope = (scatterLoss(medium, geometry, far) + farGain - nearLoss) / ANCHOR_GAP;
  const takeover = Math.max(earliest, (nearLoss - line.intercept - slope * near) / (line.slope - slope));
  return distance > takeover ? line.intercept + line.slope * takeover + slope * (distance - takeover) : undefined;
}

function scatterLoss({ frequency }: Medium, geometry: Geometry, distance: number): number {
  const angle = angleAt(geometry, distance);
  const arc = distance * angle;
  const forAir = 0.1 * (geometry.refractivity - 301) * quickExp(-arc / 40_000);
  return 10 * lg(frequency * angle * angle * angle * angle) + attenuationFunction(arc) - forAir;
}

/** Of the product of the distance and the angle, in metres. */
function attenuationFunction(arc: number): number {
  if (arc <= 10_000) return 133.4 + 0.000332 * arc - 10 * lg(arc);
  if (arc <= 70_000) return 104.6 + 0.000212 * arc - 2.5 * lg(arc);
  return 71.8 + 0.000157 * arc + 5 * lg(arc);
}

/** The loss from antennas that are few wavelengths above the ground; NaN if both are too low for any scatter. */
function frequencyGain({ waveNumber }: Medium, geometry: Geometry, distance: number): number {
  const { from, to, earthRadius, refractivity } = geometry;
  const angle = from.horizonAngle + to.horizonAngle + distance / earthRadius;
  const fromRadians = 2 * waveNumber * angle * from.effectiveHeight;
  const toRadians = 2 * waveNumber * angle * to.effectiveHeight;
  if (fromRadians < 0.2 && toRadians < 0.2) return NaN;

  const offset = Math.abs(from.horizonDistance - to.horizonDistance);
  const symmetry = (distance - offset) / (distance + offset);
  const efficiency = efficiencyAt(angle * (distance * distance - offset * offset) / (4 * distance), refractivity);
  const heightRatio = from.effectiveHeight / to.effectiveHeight;
  const shorterOverLonger = from.horizonDistance < to.horizonDistance ? heightRatio : 1 / heightRatio;
  const balance = clamp(shorterOverLonger / symmetry, 0.1, 10);
  const mean = (gainOnCurves(fromRadians, efficiency) + gainOnCurves(toRadians, efficiency)) / 2;
  const forAsymmetry = 6 * (0.6 - lg(Math.max(efficiency, 1))) * lg(Math.max(symmetry, 0.1)) * lg(balance);
  const gain = Math.max(0, mean + Math.min(mean, forAsymmetry));
  return efficiency >= 1 ? gain : lerp(gainInEvenAir(fromRadians, toRadians), gain, efficiency);
}

/** The scattering efficiency of the air at the metres above the ground where the horizon rays cross. */
function efficiencyAt(height: number, refractivity: number): number {
  const level = Math.min(1.7, height / 8000);
  const cubed = level * level * level;
  const forAir = 0.031 - 0.00232 * refractivity + 5.67e-6 * refractivity * refractivity;
  return height / 1755.6 * (1 + forAir * quickExp(-cubed * cubed));
}

function gainOnCurves(radians: number, efficiency: number): number {
  const position = clamp(efficiency, 1, GAIN_CURVES.length) - 1;
  const lower = Math.min(Math.floor(position), GAIN_CURVES.length - 2);
  const inverse = 1 / (radians * radians);
  const onCurve = (index: number) => 10 * lg(1 + inverse * (GAIN_CURVES[index][0] + inverse * GAIN_CURVES[index][1]));
  return lerp(onCurve(lower), onCurve(lower + 1), position - lower);
}

/** The gain at an efficiency of 0. */
function gainInEvenAir(fromRadians: number, toRadians: number): number {
  const product = (1 + Math.SQRT2 / fromRadians) * (1 + Math.SQRT2 / toRadians);
  const sum = fromRadians + toRadians;
  return 10 * lg(product * product * sum / (sum + 2 * Math.SQRT2));
}
