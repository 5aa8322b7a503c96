// The costly part of the Longley-Rice model, for four paths at once.
//
// It mirrors ../../itm/diffraction.ts and reflection.ts, which explain it, in shorter steps, and a test holds the two
// together. A group of four paths is a vector for each field below.
import { all, atLeast, atMost, cubeRoot, either, exp, isAbove, isBelow, lerp, lg, linear, log } from "./vectors";
import { minus, over, plus, scaled, sin, squared, times } from "./vectors";
import { End, Medium, Path } from "./records";

const LANES = 4;
const VECTOR = 16;
// What a group is given. Each end has the four fields that follow.
const DISTANCE = 0;
const IRREGULARITY = 1;
const EARTH_RADIUS = 2;
const BEND = 3;
const FROM = 4;
const TO = 8;
const HEIGHT = 0;
const EFFECTIVE_HEIGHT = 1;
const HORIZON_DISTANCE = 2;
const SMOOTH_HORIZON = 3;
// What is found.
const INTERCEPT = 12;
const SLOPE = 13;
const SCALE = 14;
const WITHIN_HORIZONS = 15;
// What one stage leaves for a later one. A line is drawn through two anchors, and each has the two fields that follow.
const ENDS_LENGTH = 16;
const ENDS_GAIN = 17;
const CURVATURE = 18;
const ROUGHNESS = 19;
const NEAR = 20;
const FAR = 22;
const METERS = 0;
const LOSS = 1;
const FIELDS = 24;

let frequency: f32 = 0;
let cubeRootOfFrequency: f32 = 0;
let waveNumber: f32 = 0;
let impedanceReal: f32 = 0;
let impedanceImaginary: f32 = 0;
let impedanceModulus: f32 = 0;

/** Groups go through each stage in batches, so that the processor can work on one while it waits for another. */
const BATCH = 16;
const GROUPS = memory.data(BATCH * FIELDS * VECTOR, VECTOR);
let endOfGroups: usize = 0;

/** Finds the diffraction line of some paths, and the attenuation of those that are within the smooth horizons. */
export function attenuate(medium: Medium, paths: Path, count: i32): void {
  frequency = <f32> medium.frequency;
  cubeRootOfFrequency = <f32> medium.cubeRootOfFrequency;
  waveNumber = <f32> medium.waveNumber;
  impedanceReal = <f32> medium.impedanceReal;
  impedanceImaginary = <f32> medium.impedanceImaginary;
  impedanceModulus = <f32> medium.impedanceModulus;
  for (let first = 0; first < count; first += BATCH * LANES) {
    const size = min(count - first, BATCH * LANES);
    for (let i = 0; i < size; i++) writePath(laneOf(i), paths.after(first + i));
    endOfGroups = laneOf(size + LANES - 1 & -LANES);
    findDiffractionLines();
    findLineOfSightAttenuations();
    for (let i = 0; i < size; i++) readPath(laneOf(i), paths.after(first + i));
  }
}

/** One step for one group, and perhaps for one of its ends or anchors. A longer step would keep the processor waiting. */
type Stage = (group: usize, part: i32) => void;

function findDiffractionLines(): void {
  forEachGroup(placeDiffractionLine);
  for (let end = FROM; end <= TO; end += TO - FROM) {
    forEachGroup(findEndCurvature, end);
    forEachGroup(addEnd, end);
  }
  for (let anchor = NEAR; anchor <= FAR; anchor += FAR - NEAR) {
    forEachGroup(findCurvatureBetween, anchor);
    forEachGroup(findBlendedLoss, anchor);
  }
  forEachGroup(fitDiffractionLine);
}

function findLineOfSightAttenuations(): void {
  forEachWithinHorizons(placeAnchors);
  for (let anchor = NEAR; anchor <= FAR; anchor += FAR - NEAR) {
    forEachWithinHorizons(findRoughness, anchor);
    forEachWithinHorizons(findAnchorLoss, anchor);
  }
  forEachWithinHorizons(findLineOfSightAttenuation);
}

function forEachGroup(stage: Stage, part: i32 = 0): void {
  for (let group = GROUPS; group < endOfGroups; group += FIELDS * VECTOR) stage(group, part);
}

function forEachWithinHorizons(stage: Stage, part: i32 = 0): void {
  for (let group = GROUPS; group < endOfGroups; group += FIELDS * VECTOR) if (isWithinHorizons(group)) stage(group, part);
}

function isWithinHorizons(group: usize): bool {
  return v128.any_true(f32x4.lt(field(group, DISTANCE), sumOf(group, SMOOTH_HORIZON)));
}

/** The address of the first field of a path in the batch. */
function laneOf(path: u32): usize {
  return GROUPS + path / LANES * FIELDS * VECTOR + path % LANES * sizeof<f32>();
}

@inline function writePath(lane: usize, path: Path): void {
  store<f32>(lane, <f32> path.distance, DISTANCE * VECTOR);
  store<f32>(lane, <f32> path.irregularity, IRREGULARITY * VECTOR);
  store<f32>(lane, <f32> path.earthRadius, EARTH_RADIUS * VECTOR);
  store<f32>(lane, <f32> path.bend, BEND * VECTOR);
  writeEnd(lane + FROM * VECTOR, path.from);
  writeEnd(lane + TO * VECTOR, path.to);
}

@inline function writeEnd(lane: usize, end: End): void {
  store<f32>(lane, <f32> end.height, HEIGHT * VECTOR);
  store<f32>(lane, <f32> end.effectiveHeight, EFFECTIVE_HEIGHT * VECTOR);
  store<f32>(lane, <f32> end.horizonDistance, HORIZON_DISTANCE * VECTOR);
  store<f32>(lane, <f32> end.smoothHorizon, SMOOTH_HORIZON * VECTOR);
}

@inline function readPath(lane: usize, path: Path): void {
  path.intercept = load<f32>(lane, INTERCEPT * VECTOR);
  path.slope = load<f32>(lane, SLOPE * VECTOR);
  path.scale = load<f32>(lane, SCALE * VECTOR);
  path.withinHorizons = load<f32>(lane, WITHIN_HORIZONS * VECTOR);
}

function field(group: usize, index: i32): v128 {
  return v128.load(group + index * VECTOR);
}

function put(group: usize, index: i32, value: v128): void {
  v128.store(group + index * VECTOR, value);
}

function sumOf(group: usize, ofEnd: i32): v128 {
  return plus(field(group, FROM + ofEnd), field(group, TO + ofEnd));
}

function productOf(group: usize, ofEnd: i32): v128 {
  return times(field(group, FROM + ofEnd), field(group, TO + ofEnd));
}

function irregularityOver(group: usize, distance: v128): v128 {
  return times(field(group, IRREGULARITY), linear(1, -0.8, exp(scaled(distance, -1.0 / 50000))));
}

function roughnessOf(shown: v128): v128 {
  return times(scaled(shown, 0.78), exp(scaled(f32x4.sqrt(f32x4.sqrt(shown)), -0.5)));
}

function placeDiffractionLine(group: usize, _part: i32): void {
  const scale = cubeRoot(over(squared(field(group, EARTH_RADIUS)), all(frequency)));
  const near = f32x4.pmax(sumOf(group, SMOOTH_HORIZON), plus(sumOf(group, HORIZON_DISTANCE), scaled(scale, 5)));
  put(group, SCALE, scale);
  put(group, NEAR + METERS, near);
  put(group, FAR + METERS, plus(near, scaled(scale, 10)));
  put(group, ENDS_LENGTH, all(0));
  put(group, ENDS_GAIN, all(0));
}

function findEndCurvature(group: usize, end: i32): void {
  const meters = field(group, end + HORIZON_DISTANCE);
  put(group, CURVATURE, curvatureOf(over(squared(meters), scaled(field(group, end + EFFECTIVE_HEIGHT), 2))));
}

function addEnd(group: usize, end: i32): void {
  const curvature = field(group, CURVATURE);
  const length = arcLength(field(group, end + HORIZON_DISTANCE), curvature);
  put(group, ENDS_LENGTH, plus(field(group, ENDS_LENGTH), length));
  put(group, ENDS_GAIN, plus(field(group, ENDS_GAIN), heightGain(length, admittanceOf(curvature))));
}

function fitDiffractionLine(group: usize, _part: i32): void {
  const nearLoss = field(group, NEAR + LOSS);
  const slope = over(minus(field(group, FAR + LOSS), nearLoss), scaled(field(group, SCALE), 10));
  put(group, INTERCEPT, minus(plus(nearLoss, clutterLoss(group)), times(slope, field(group, NEAR + METERS))));
  put(group, SLOPE, slope);
}

function angleAt(group: usize, distance: v128): v128 {
  return plus(field(group, BEND), over(distance, field(group, EARTH_RADIUS)));
}

function findCurvatureBetween(group: usize, anchor: i32): void {
  const distance = field(group, anchor + METERS);
  put(group, CURVATURE, curvatureOf(over(minus(distance, sumOf(group, HORIZON_DISTANCE)), angleAt(group, distance))));
}

function findBlendedLoss(group: usize, anchor: i32): void {
  const distance = field(group, anchor + METERS);
  const horizons = sumOf(group, HORIZON_DISTANCE);
  const earthRadius = field(group, EARTH_RADIUS);
  const raised = f32x4.sqrt(over(plus(productOf(group, EFFECTIVE_HEIGHT), all(10)), plus(productOf(group, HEIGHT), all(10))));
  const phase = atMost(scaled(irregularityOver(group, distance), waveNumber), 6283.2);
  const bent = over(plus(horizons, times(earthRadius, field(group, BEND))), distance);
  const roundness = over(all(25.1), plus(all(25.1), f32x4.sqrt(times(phase, plus(raised, bent)))));

  const between = minus(distance, horizons);
  const angle = angleAt(group, distance);
  const sharpness = scaled(times(squared(angle), between), 0.0795775 * waveNumber);
  const edges = plus(
    knifeEdgeLoss(sharpness, field(group, FROM + HORIZON_DISTANCE), between),
    knifeEdgeLoss(sharpness, field(group, TO + HORIZON_DISTANCE), between),
  );

  const length = plus(field(group, ENDS_LENGTH), arcLength(between, field(group, CURVATURE)));
  const rounded = minus(linear(-20, 0.05751, length), plus(scaled(lg(length), 10), field(group, ENDS_GAIN)));
  put(group, anchor + LOSS, either(isAbove(length, 0), lerp(edges, rounded, roundness), all(NaN)));
}

function knifeEdgeLoss(sharpness: v128, horizon: v128, between: v128): v128 {
  const depthSquared = over(times(sharpness, horizon), plus(between, horizon));
  const depth = f32x4.sqrt(depthSquared);
  const shallow = minus(linear(6.02, 9.11, depth), scaled(depthSquared, 1.27));
  return either(isBelow(depth, 2.4), shallow, linear(12.953, 10, lg(depthSquared)));
}

function curvatureOf(radius: v128): v128 {
  return cubeRoot(over(all(4.0 * 6370000 / 3), radius));
}

function admittanceOf(curvature: v128): v128 {
  return scaled(curvature, 0.017778 / (cubeRootOfFrequency * impedanceModulus));
}

function arcLength(meters: v128, curvature: v128): v128 {
  const each = times(minus(all(1.607), admittanceOf(curvature)), squared(curvature));
  return scaled(times(each, meters), cubeRootOfFrequency / 1000);
}

function heightGain(length: v128, admittance: v128): v128 {
  const logLength = log(atLeast(length, 1));
  const low = linear(-117, 17.372, logLength);
  const depth = f32x4.neg(log(admittance));
  const isPoorConductor = v128.or(isBelow(admittance, 1e-5), isAbove(times(times(length, depth), squared(depth)), 5495));
  const overConductor = plus(scaled(over(squared(length), admittance), 2.5e-5), linear(-15, -8.686, depth));
  const high = minus(scaled(length, 0.05751), scaled(logLength, 4.343));
  const middle = lerp(high, low, times(scaled(length, 0.0134), exp(scaled(atLeast(length, 0), -1.0 / 200))));
  return either(isBelow(length, 200), either(isPoorConductor, low, overConductor), either(isBelow(length, 2000), middle, high));
}

function clutterLoss(group: usize): v128 {
  const roughness = roughnessOf(irregularityOver(group, sumOf(group, SMOOTH_HORIZON)));
  return atMost(scaled(lg(linear(1, 1e-5 * frequency, times(productOf(group, HEIGHT), roughness))), 5), 15);
}

function onLine(group: usize, distance: v128): v128 {
  return plus(field(group, INTERCEPT), times(field(group, SLOPE), distance));
}

function placeAnchors(group: usize, _part: i32): void {
  const intercept = field(group, INTERCEPT);
  const horizons = sumOf(group, HORIZON_DISTANCE);
  const lastLobe = scaled(productOf(group, EFFECTIVE_HEIGHT), 0.04 * frequency);
  const startsBelow = isBelow(intercept, 0);
  const near = either(startsBelow, lastLobe, f32x4.pmin(lastLobe, scaled(horizons, 0.5)));
  const crossing = f32x4.pmax(f32x4.neg(over(intercept, field(group, SLOPE))), scaled(horizons, 0.25));
  put(group, NEAR + METERS, near);
  put(group, FAR + METERS, either(startsBelow, crossing, lerp(near, horizons, all(0.25))));
}

function findLineOfSightAttenuation(group: usize, _part: i32): void {
  const intercept = field(group, INTERCEPT);
  const slope = field(group, SLOPE);
  const smoothHorizons = sumOf(group, SMOOTH_HORIZON);
  const atHorizons = onLine(group, smoothHorizons);
  const near = field(group, NEAR + METERS);
  const far = field(group, FAR + METERS);

  const gap = minus(smoothHorizons, field(group, DISTANCE));
  const nearGap = minus(smoothHorizons, near);
  const farGap = minus(smoothHorizons, far);
  const logGap = log(over(smoothHorizons, field(group, DISTANCE)));
  const nearLogGap = log(over(smoothHorizons, near));
  const farLogGap = log(over(smoothHorizons, far));
  const nearRise = minus(atHorizons, field(group, NEAR + LOSS));
  const farRise = minus(atHorizons, field(group, FAR + LOSS));

  const bowing = minus(times(nearGap, farRise), times(farGap, nearRise));
  const perLog = atLeast(over(bowing, minus(times(nearGap, farLogGap), times(farGap, nearLogGap))), 0);
  const perMeter = over(minus(nearRise, times(perLog, nearLogGap)), nearGap);
  const throughBoth = plus(times(perMeter, gap), times(perLog, logGap));
  const throughNear = either(isAbove(nearRise, 0), times(over(nearRise, nearLogGap), logGap), times(slope, gap));
  const throughFar = times(either(isAbove(farRise, 0), over(farRise, farGap), slope), gap);
  const usesNear = v128.and(f32x4.lt(near, far), v128.or(isAbove(intercept, 0), isAbove(perLog, 0)));
  const fall = either(usesNear, either(isBelow(perMeter, 0), throughNear, throughBoth), throughFar);
  put(group, WITHIN_HORIZONS, minus(atHorizons, fall));
}

function findRoughness(group: usize, anchor: i32): void {
  put(group, ROUGHNESS, roughnessOf(irregularityOver(group, field(group, anchor + METERS))));
}

function findAnchorLoss(group: usize, anchor: i32): void {
  const distance = field(group, anchor + METERS);
  const rough = over(field(group, IRREGULARITY), atLeast(sumOf(group, SMOOTH_HORIZON), 10000));
  const smoothness = over(all(1), linear(1, frequency, rough));
  put(group, anchor + LOSS, lerp(onLine(group, distance), twoRayLoss(group, distance), smoothness));
}

function twoRayLoss(group: usize, distance: v128): v128 {
  const heights = sumOf(group, EFFECTIVE_HEIGHT);
  const grazing = over(heights, f32x4.sqrt(plus(squared(distance), squared(heights))));
  const modulusSquared = all(impedanceModulus * impedanceModulus);
  const real = minus(squared(grazing), modulusSquared);
  const imaginary = scaled(grazing, -2 * impedanceImaginary);
  const size = f32x4.sqrt(plus(squared(real), squared(imaginary)));
  const divisor = plus(times(grazing, plus(grazing, all(2 * impedanceReal))), modulusSquared);
  const roughness = field(group, ROUGHNESS);
  const scattered = times(over(size, divisor), exp(scaled(times(roughness, grazing), -waveNumber)));
  const least = f32x4.sqrt(grazing);
  const strength = either(f32x4.ge(scattered, atLeast(least, 0.5)), scattered, least);

  const trueLag = over(scaled(productOf(group, EFFECTIVE_HEIGHT), 2 * waveNumber), distance);
  const lag = either(isAbove(trueLag, Mathf.PI / 2), minus(all(Mathf.PI), over(all(Mathf.PI * Mathf.PI / 4), trueLag)), trueLag);
  // The sum of the rays is found from its two parts, since they all but cancel at a small lag.
  const sinLag = sin(f32x4.pmin(lag, minus(all(Mathf.PI), lag)));
  const cosLag = sin(minus(all(Mathf.PI / 2), lag));
  const each = over(strength, size);
  const inPhase = plus(all(1), times(each, minus(times(real, cosLag), times(imaginary, sinLag))));
  const across = times(each, plus(times(real, sinLag), times(imaginary, cosLag)));
  return scaled(lg(plus(squared(inPhase), squared(across))), -10);
}
