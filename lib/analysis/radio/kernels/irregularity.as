// The irregularity of itm/irregularity.ts, to the bit. It finds the deciles without the branches that sorting mispredicts.
import { clamp, quickExp } from "./doubles";
import { Doubles } from "./records";

const MIN_RANK = 4;
const MAX_RANK = 25;
const VECTOR = 16;
/** Room for the most samples, in whole vectors of bytes. */
const ROOM = 256;
const RESIDUALS = memory.data(ROOM * sizeof<f64>(), VECTOR);
const residuals = changetype<Doubles>(RESIDUALS);
/** Each residual's grade, a signed byte that never falls as the residual rises. */
const GRADES = memory.data(ROOM + VECTOR, VECTOR);
/** Adding this to a whole double leaves the integer in the sum's low bits. */
const INTEGER_BIAS = 4503599627370496.0;
const LOWEST_GRADE = -128;
/** What follows the last grade. No residual has it. */
const NO_GRADE = 127;
/** The least residuals of one grade so far, in order. */
const peers = changetype<Doubles>(memory.data(ROOM * sizeof<f64>()));

export function shareShownOver(meters: f64): f64 {
  return 1.0 - 0.8 * quickExp(-meters / 50000);
}

@inline export function trendSlope(moment: f64, steps: f64): f64 {
  return 12.0 * moment / (steps * (steps * steps + 2));
}

export function irregularityOf(heights: Doubles, step: f64, fromTenths: f64, toTenths: f64): f64 {
  const tenths = toTenths - fromTenths;
  if (!(tenths >= 20)) return 0;
  const rank = <i32> clamp(floor((tenths + 80) / 100), MIN_RANK, MAX_RANK);
  const count = 10 * rank - 5;
  resample(heights, fromTenths / 10, tenths / 10, count);
  removeTilt(count);
  grade(count);
  return (ranked(count - rank, count) - ranked(rank - 1, count)) / shareShownOver(tenths / 10 * step);
}

/** Takes two samples at a time. Their count is odd, so the last is taken twice. */
function resample(heights: Doubles, from: f64, length: f64, count: i32): void {
  const start = f64x2.splat(from), stride = f64x2.splat(length / <f64> (count - 1));
  const last = f64x2.splat(count - 1), two = f64x2.splat(2), bias = f64x2.splat(INTEGER_BIAS);
  let indices = f64x2(0, 1);
  for (let i = 0; i < count; i += 2, indices = f64x2.add(indices, two)) {
    const positions = f64x2.add(start, f64x2.mul(f64x2.pmin(indices, last), stride));
    const points = f64x2.floor(positions), integers = f64x2.add(points, bias);
    const first = v128.load(changetype<usize>(heights) + (i32x4.extract_lane(integers, 0) << 3));
    const second = v128.load(changetype<usize>(heights) + (i32x4.extract_lane(integers, 2) << 3));
    const before = v128.shuffle<f64>(first, second, 0, 2), after = v128.shuffle<f64>(first, second, 1, 3);
    v128.store(RESIDUALS + (i << 3), f64x2.add(before, f64x2.mul(f64x2.sub(positions, points), f64x2.sub(after, before))));
  }
}

function removeTilt(count: i32): void {
  const center = <f64> (count - 1) / 2;
  let moment = center * (residuals[0] - residuals[count - 1]) / 2;
  for (let i = 0, arm = -center; i < count; i++, arm++) moment += arm * residuals[i];
  const slope = f64x2.splat(trendSlope(moment, count - 1));
  let indices = f64x2(0, 1);
  for (let i = 0; i < count; i += 2) {
    v128.store(RESIDUALS + (i << 3), f64x2.sub(pairAt(i), f64x2.mul(indices, slope)));
    indices = f64x2.add(indices, f64x2.splat(2));
  }
}

@inline function pairAt(index: i32): v128 {
  return v128.load(RESIDUALS + (index << 3));
}

/** Four residuals as floats, less the first of all so that they keep their digits. */
@inline function fourAt(index: i32, first: v128): v128 {
  const low = f32x4.demote_f64x2_zero(f64x2.sub(pairAt(index), first));
  const high = f32x4.demote_f64x2_zero(f64x2.sub(pairAt(index + 2), first));
  return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
}

/** Spreads the residuals' range over the grades. */
function grade(count: i32): void {
  for (let i = count; i & 3; i++) residuals[i] = residuals[0];
  const first = f64x2.splat(residuals[0]);
  let least = f32x4.splat(0);
  let most = least;
  for (let i = 0; i < count; i += 4) {
    const four = fourAt(i, first);
    least = f32x4.pmin(least, four);
    most = f32x4.pmax(most, four);
  }
  least = leastOf(least);
  const range = f32x4.sub(f32x4.neg(leastOf(f32x4.neg(most))), least);
  const scale = f32x4.div(f32x4.splat(<f32> (NO_GRADE - 1 - LOWEST_GRADE)), f32x4.pmax(range, f32x4.splat(1e-20)));
  // Adding 1.5 × 2²³ leaves a float's nearest integer in its lowest bits.
  const rounder = f32x4.splat(<f32> 0xc00000 + <f32> LOWEST_GRADE);
  for (let i = 0; i < count; i += 4) {
    const grades = f32x4.add(f32x4.mul(f32x4.sub(fourAt(i, first), least), scale), rounder);
    v128.store32_lane(GRADES + i, i8x16.shuffle(grades, grades, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0);
  }
  v128.store(GRADES + count, i8x16.splat(<i8> NO_GRADE));
}

/** The least of four floats, in every lane. */
@inline function leastOf(four: v128): v128 {
  const two = f32x4.pmin(four, v128.shuffle<f32>(four, four, 2, 3, 0, 1));
  return f32x4.pmin(two, v128.shuffle<f32>(two, two, 1, 0, 3, 2));
}

/** The residual that sorting would put at an index. Bisection finds its grade, and only that grade is searched. */
function ranked(index: i32, count: i32): f64 {
  let found = LOWEST_GRADE;
  let lower = 0;
  for (let stride = 128; stride > 0; stride >>= 1) {
    const below = countBelow(found + stride, count);
    found += select(stride, 0, below <= index);
    lower = select(below, lower, below <= index);
  }
  if (2 * index < count) return leastInGrade(found, index - lower + 1, 1, count);
  return -leastInGrade(found, countBelow(found + 1, count) - index, -1, count);
}

@inline function countBelow(limit: i32, count: i32): i32 {
  const limits = i8x16.splat(<i8> limit);
  let below = 0;
  for (let i = 0; i < count; i += VECTOR) below += popcnt(i8x16.bitmask(i8x16.lt_s(v128.load(GRADES + i), limits)));
  return below;
}

/** Of one grade's residuals times a sign, the one of some rank from 1. Beside a lone wall, one grade has nearly all. */
function leastInGrade(wanted: i32, rank: i32, sign: f64, count: i32): f64 {
  let size = 0;
  for (let i = 0; i < count; i += VECTOR) {
    let matches = i8x16.bitmask(i8x16.eq(v128.load(GRADES + i), i8x16.splat(<i8> wanted)));
    for (; matches; matches &= matches - 1) {
      const residual = sign * residuals[i + ctz(matches)];
      let place = size;
      for (; place > 0 && peers[place - 1] > residual; place--) peers[place] = peers[place - 1];
      peers[place] = residual;
      size = min(size + 1, rank);
    }
  }
  return peers[rank - 1];
}
