// From a path's diffraction line to its loss and its cautions. Each function gives the same bits as its namesake in
// ../../itm (loss.ts, troposcatter.ts, variability.ts and cautions.ts), which explains it.
import { atLeast, clamp, lerp, lg, quickExp } from "./doubles";
import { shareShownOver } from "./irregularity";
import { Doubles, End, Medium, Path } from "./records";

const ANCHOR_GAP = 200000.0;
const LARGE_GAIN = 15.0;
const GAIN_CURVES = changetype<Doubles>(memory.data<f64>([24, 25, 45, 80, 68, 177, 80, 395, 105, 705]));
const GAIN_CURVE_COUNT = 5;
const EFFECTIVE_ONSET = 130000.0;
const EFFECTIVE_DIAMETER = 18e6;

export enum Caution {
  Height = 1,
  HighGround = 4,
  Short = 8,
  SteepPath = 16,
  Long = 32,
  SteepHorizon = 64,
  NearHorizon = 128,
  FarHorizon = 256,
  ThinAir = 1024,
  NoValue = 2048,
  NoReceiver = 4096,
}

@inline export function cautionsOf(medium: Medium, path: Path): i32 {
  const refractivity = path.refractivity;
  let flags = <i32> medium.cautions | cautionsOfEnd(path.from) | cautionsOfEnd(path.to);
  if (refractivity < 250) flags |= Caution.HighGround;
  if (refractivity < 150 || refractivity > 400 || path.earthRadius > 13333333) flags |= Caution.ThinAir;
  if (path.distance < 1000) flags |= Caution.Short;
  if (path.distance > 1000000) flags |= Caution.Long;
  if (path.distance < 5.0 * abs(path.from.effectiveHeight - path.to.effectiveHeight)) flags |= Caution.SteepPath;
  return flags;
}

@inline function cautionsOfEnd(end: End): i32 {
  return select(Caution.Height, 0, end.height < 1 || end.height > 1000) |
    select(Caution.SteepHorizon, 0, abs(end.horizonAngle) > 0.2) |
    select(Caution.NearHorizon, 0, end.horizonDistance < end.smoothHorizon / 10) |
    select(Caution.FarHorizon, 0, end.horizonDistance > 3.0 * end.smoothHorizon);
}

@inline export function lossFrom(medium: Medium, path: Path): f64 {
  if (isNaN(path.intercept)) return NaN;
  const attenuation = path.distance < path.smoothHorizons ? path.withinHorizons : beyondHorizons(medium, path);
  const freeSpace = 32.45 + 20.0 * lg(medium.frequency * path.distance / 1000);
  return freeSpace + atQuantile(atLeast(attenuation, path.leastAttenuation), medium, path);
}

/** The attenuation by diffraction, or by scatter where that has taken over. */
function beyondHorizons(medium: Medium, path: Path): f64 {
  const distance = path.distance;
  const diffracted = path.intercept + path.slope * distance;
  const earliest = atLeast(path.horizons + 1.088 * path.scale * medium.logFrequency, path.smoothHorizons);
  if (distance <= earliest) return diffracted;
  const near = path.horizons + ANCHOR_GAP;
  const far = near + ANCHOR_GAP;
  const farGain = frequencyGain(medium, path, far);
  const ownGain = farGain > LARGE_GAIN ? farGain : frequencyGain(medium, path, near);
  const nearGain = ownGain > LARGE_GAIN ? farGain : ownGain;
  if (isNaN(nearGain + farGain)) return diffracted;

  const nearLoss = scatterLoss(medium, path, near) + nearGain;
  const slope = (scatterLoss(medium, path, far) + farGain - nearLoss) / ANCHOR_GAP;
  const takeover = max(earliest, (nearLoss - path.intercept - slope * near) / (path.slope - slope));
  return distance > takeover ? path.intercept + path.slope * takeover + slope * (distance - takeover) : diffracted;
}

function scatterLoss(medium: Medium, path: Path, distance: f64): f64 {
  const angle = path.bend + distance / path.earthRadius;
  const arc = distance * angle;
  const forAir = 0.1 * (path.refractivity - 301) * quickExp(-arc / 40000);
  return 10.0 * lg(medium.frequency * angle * angle * angle * angle) + attenuationFunction(arc) - forAir;
}

function attenuationFunction(arc: f64): f64 {
  if (arc <= 10000) return 133.4 + 0.000332 * arc - 10.0 * lg(arc);
  if (arc <= 70000) return 104.6 + 0.000212 * arc - 2.5 * lg(arc);
  return 71.8 + 0.000157 * arc + 5.0 * lg(arc);
}

function frequencyGain(medium: Medium, path: Path, distance: f64): f64 {
  const from = path.from;
  const to = path.to;
  const angle = from.horizonAngle + to.horizonAngle + distance / path.earthRadius;
  const fromRadians = 2.0 * medium.waveNumber * angle * from.effectiveHeight;
  const toRadians = 2.0 * medium.waveNumber * angle * to.effectiveHeight;
  if (fromRadians < 0.2 && toRadians < 0.2) return NaN;

  const offset = abs(from.horizonDistance - to.horizonDistance);
  const symmetry = (distance - offset) / (distance + offset);
  const efficiency = efficiencyAt(angle * (distance * distance - offset * offset) / (4.0 * distance), path.refractivity);
  const heightRatio = from.effectiveHeight / to.effectiveHeight;
  const shorterOverLonger = from.horizonDistance < to.horizonDistance ? heightRatio : 1.0 / heightRatio;
  const balance = clamp(shorterOverLonger / symmetry, 0.1, 10);
  const mean = (gainOnCurves(fromRadians, efficiency) + gainOnCurves(toRadians, efficiency)) / 2;
  const forAsymmetry = 6.0 * (0.6 - lg(max(efficiency, 1))) * lg(max(symmetry, 0.1)) * lg(balance);
  const gain = max(0.0, mean + min(mean, forAsymmetry));
  return efficiency >= 1 ? gain : lerp(gainInEvenAir(fromRadians, toRadians), gain, efficiency);
}

function efficiencyAt(height: f64, refractivity: f64): f64 {
  const level = min(1.7, height / 8000);
  const cubed = level * level * level;
  const forAir = 0.031 - 0.00232 * refractivity + 5.67e-6 * refractivity * refractivity;
  return height / 1755.6 * (1.0 + forAir * quickExp(-cubed * cubed));
}

function gainOnCurves(radians: f64, efficiency: f64): f64 {
  const position = clamp(efficiency, 1, GAIN_CURVE_COUNT) - 1;
  const lower = min(<i32> position, GAIN_CURVE_COUNT - 2);
  const inverse = 1.0 / (radians * radians);
  return lerp(gainOnCurve(lower, inverse), gainOnCurve(lower + 1, inverse), position - <f64> lower);
}

function gainOnCurve(index: i32, inverse: f64): f64 {
  return 10.0 * lg(1.0 + inverse * (GAIN_CURVES[2 * index] + inverse * GAIN_CURVES[2 * index + 1]));
}

function gainInEvenAir(fromRadians: f64, toRadians: f64): f64 {
  const product = (1.0 + Math.SQRT2 / fromRadians) * (1.0 + Math.SQRT2 / toRadians);
  const sum = fromRadians + toRadians;
  return 10.0 * lg(product * product * sum / (sum + 2.0 * Math.SQRT2));
}

@inline function atQuantile(attenuation: f64, medium: Medium, path: Path): f64 {
  const distance = effectiveDistance(medium, path);
  const median = attenuation - curveAt(medium.medianCurve, distance);
  const shifted = medium.isMedian ? median : median - gainAtQuantile(medium, path, distance);
  return shifted >= 0 ? shifted : shifted * (29.0 - shifted) / (29.0 - 10.0 * shifted);
}

function gainAtQuantile(medium: Medium, path: Path, distance: f64): f64 {
  const forTime = medium.timeDeviate * medium.timeFactor * curveAt(medium.timeCurve, distance);
  const phase = medium.statisticsWaveNumber * path.irregularity * shareShownOver(path.distance);
  const forLocation = medium.locationDeviate * 10 * phase / (phase + 13);
  const situationSpread = 5.0 + 3.0 * quickExp(-distance / 100000);
  const squared = medium.situationDeviate * medium.situationDeviate;
  const variance = situationSpread * situationSpread + forTime * forTime / (7.8 + squared) +
    forLocation * forLocation / (24.0 + squared);
  return forTime + forLocation + medium.situationDeviate * sqrt(variance);
}

@inline function effectiveDistance(medium: Medium, path: Path): f64 {
  const horizons = sqrt(EFFECTIVE_DIAMETER * path.from.effectiveHeight) +
    sqrt(EFFECTIVE_DIAMETER * path.to.effectiveHeight);
  const onset = horizons + medium.scatterOnset;
  return path.distance < onset ? EFFECTIVE_ONSET * path.distance / onset : EFFECTIVE_ONSET + path.distance - onset;
}

@inline function curveAt(curve: Doubles, meters: f64): f64 {
  const kilometers = meters / 1000;
  const offBump = (kilometers - curve[3]) / curve[4];
  const fadeIn = kilometers * kilometers / (kilometers * kilometers + curve[2] * curve[2]);
  return (curve[0] + curve[1] / (1.0 + offBump * offBump)) * fadeIn;
}
