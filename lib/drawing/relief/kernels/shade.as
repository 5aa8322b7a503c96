// From heights to slopes and light. All planes have one layout; `count` is a number of floats.
import { all, isKnown, kept, mix, mulAdd, ROW, within } from "../../../elevation/kernels/lanes";
import { writeGreys } from "./color";

/**
 * Finds the rise per metre to the right (p) and upward (q) by Horn's method, for a rectangle whose neighbours are in
 * the plane. `corners` holds four vectors, in the order of `resample`, that turn the rise per pixel (gx, gy) into these:
 * p = gx k0 + gy k1, and q = gx k2 + gy k3. Up to three pixels to the right are overwritten.
 */
export function findSlopes(heights: usize, p: usize, q: usize, width: i32, height: i32, corners: usize): void {
  let isBesideVoid = false;
  for (let y = 0; y < height; y++, heights += ROW, p += ROW, q += ROW) {
    const left = edgeAt(corners, y, height), change = changeAlong(left, edgeAt(corners + 16, y, height), width);
    isBesideVoid = findAnyRow(heights, p, q, width, left, change, isBesideVoid);
  }
}

/** An eighth of k at row `y`, between a top corner and the one below it. */
@inline function edgeAt(corner: usize, y: i32, height: i32): v128 {
  return f32x4.mul(mix(v128.load(corner), v128.load(corner, 32), all(<f32> y / <f32> height)), all(0.125));
}

@inline function changeAlong(left: v128, right: v128, width: i32): v128 {
  return f32x4.div(f32x4.sub(right, left), all(<f32> width));
}

/** A row is first tried without regard to voids, which is quicker, unless the row above met one. Returns whether it did. */
function findAnyRow(heights: usize, p: usize, q: usize, width: i32, left: v128, change: v128, isBelowVoid: bool): bool {
  const isBesideVoid = isBelowVoid || findRow(heights, p, q, width, left, change, false);
  return isBesideVoid && findRow(heights, p, q, width, left, change, true);
}

/** The rise along the diagonal to the top right of Horn's window, given the window's top left corner. */
@inline function risingAt(corner: usize): v128 {
  return f32x4.sub(v128.load(corner, 8), v128.load(corner, 2 * ROW));
}

/** The same to the top left. */
@inline function fallingAt(corner: usize): v128 {
  return f32x4.sub(v128.load(corner), v128.load(corner, 2 * ROW + 8));
}

/** Eight times the rise per pixel to the right. */
@inline function riseAcross(corner: usize, rising: v128, falling: v128): v128 {
  const across = f32x4.sub(v128.load(corner, ROW + 8), v128.load(corner, ROW));
  return f32x4.add(f32x4.add(across, across), f32x4.sub(rising, falling));
}

/** Eight times the rise per pixel upward. */
@inline function riseUp(corner: usize, rising: v128, falling: v128): v128 {
  const up = f32x4.sub(v128.load(corner, 4), v128.load(corner, 2 * ROW + 4));
  return f32x4.add(f32x4.add(up, up), f32x4.add(rising, falling));
}

/** Finds the slopes of a row, whose k is `left` and grows by `change` at each pixel. Returns whether it met a void. */
@inline function findRow(heights: usize, p: usize, q: usize, width: i32, left: v128, change: v128, mindsVoids: bool): bool {
  const k0 = v128.shuffle<f32>(left, left, 0, 0, 0, 0), d0 = v128.shuffle<f32>(change, change, 0, 0, 0, 0);
  const k1 = v128.shuffle<f32>(left, left, 1, 1, 1, 1), d1 = v128.shuffle<f32>(change, change, 1, 1, 1, 1);
  const k2 = v128.shuffle<f32>(left, left, 2, 2, 2, 2), d2 = v128.shuffle<f32>(change, change, 2, 2, 2, 2);
  const k3 = v128.shuffle<f32>(left, left, 3, 3, 3, 3), d3 = v128.shuffle<f32>(change, change, 3, 3, 3, 3);
  const four = kept(all(4));
  let x = f32x4(0, 1, 2, 3), sum = all(0);
  for (let corner = heights - ROW - 4, end = corner + width * 4; corner < end; corner += 16, p += 16, q += 16) {
    const rising = risingAt(corner), falling = fallingAt(corner);
    let gx = riseAcross(corner, rising, falling), gy = riseUp(corner, rising, falling);
    const both = f32x4.add(gx, gy), center = corner + ROW + 4;
    sum = f32x4.add(sum, both);
    if (mindsVoids && v128.any_true(v128.andnot(isKnown(v128.load(center)), isKnown(both)))) {
      gx = v128.bitselect(gx, riseBesideVoid(center, 4, <i32> ROW), isKnown(gx));
      gy = v128.bitselect(gy, riseBesideVoid(center, -<i32> ROW, 4), isKnown(gy));
    }
    v128.store(p, mulAdd(gx, mulAdd(d0, x, k0), f32x4.mul(gy, mulAdd(d1, x, k1))));
    v128.store(q, mulAdd(gx, mulAdd(d2, x, k2), f32x4.mul(gy, mulAdd(d3, x, k3))));
    x = f32x4.add(x, four);
  }
  return !i32x4.all_true(isKnown(sum));
}

/** Eight times the rise per pixel, from whichever of the six differences in Horn's window are known. */
function riseBesideVoid(center: usize, ahead: i32, aside: i32): v128 {
  let sum = all(0);
  let weights = all(0);
  for (let i = 0; i < 6; i++) {
    const from = center + ((i >> 1) - 1) * aside - (i & 1) * ahead;
    const rise = f32x4.sub(v128.load(from + ahead), v128.load(from));
    const weight = v128.and(all(i >> 1 == 1 ? 2 : 1), isKnown(rise));
    sum = mulAdd(v128.and(rise, isKnown(rise)), weight, sum);
    weights = f32x4.add(weights, weight);
  }
  return f32x4.div(f32x4.mul(sum, all(8)), f32x4.pmax(weights, all(1)));
}

/**
 * Finds the light on each pixel, from 0 to 1, as gdaldem does. The sun is at azimuth (`sine`, `cosine`), with an upward
 * part `high` and a level part `level`. `spread` is the share that comes from gdaldem's four directions instead.
 */
export function light(
  p: usize, q: usize, out: usize, count: i32, sine: f32, cosine: f32, high: f32, level: f32, zFactor: f32, spread: f32,
): void {
  const s = all(sine * zFactor), c = all(cosine * zFactor), up = all(high), flat = all(level);
  const one = kept(all(1)), diagonal = kept(all(0.70710678)), tiny = kept(all(1e-20)), share = all(spread);
  for (let at = 0; at < count * 4; at += 16) {
    const right = v128.load(p + at), top = v128.load(q + at);
    const toward = riseToward(right, top, s, c), beside = riseBeside(right, top, s, c);
    const steepness = mulAdd(toward, toward, f32x4.mul(beside, beside));
    let lit = facing(toward, up, flat);
    if (spread > 0) {
      const before = f32x4.mul(f32x4.add(toward, beside), diagonal);
      const after = f32x4.mul(f32x4.sub(toward, beside), diagonal);
      const sum = f32x4.add(
        f32x4.add(weighted(toward, up, flat), weighted(beside, up, flat)),
        f32x4.add(weighted(before, up, flat), weighted(after, up, flat)),
      );
      const many = f32x4.div(sum, f32x4.add(steepness, steepness));
      lit = mix(lit, v128.bitselect(many, up, f32x4.gt(steepness, tiny)), share);
    }
    v128.store(out + at, f32x4.div(lit, f32x4.sqrt(f32x4.add(steepness, one))));
  }
}

/**
 * Writes the bytes of `findSlopes`, `light` from one side and `writeGreys`, a row at a time. k2 must be 0, as it is for
 * slopes along the picture's axes. `p`, `q` and `lights` are room for a row each. Returns false if there is a void.
 */
export function shadeToGreys(
  heights: usize, p: usize, q: usize, lights: usize, width: i32, height: i32, corners: usize, out: usize, stride: i32,
  sine: f32, cosine: f32, high: f32, level: f32, zFactor: f32,
): bool {
  const s = all(sine * zFactor), c = all(cosine * zFactor), up = all(high), flat = all(level);
  let isBesideVoid = false;
  // Each turn lights the row above, and finds the slopes of its own.
  for (let y = 0; y <= height; y++, heights += ROW) {
    const left = edgeAt(corners, y, height), change = changeAlong(left, edgeAt(corners + 16, y, height), width);
    const hasOneScale = f32x4.extract_lane(change, 0) == 0 && f32x4.extract_lane(change, 3) == 0;
    if (y > 0 && y < height && hasOneScale && !isBesideVoid) {
      const metVoid = lightAndFindRow(heights, p, q, lights, width, left, change, s, c, up, flat);
      if (metVoid) isBesideVoid = findAnyRow(heights, p, q, width, left, change, true);
    } else {
      if (y > 0) light(p, q, lights, width, sine, cosine, high, level, zFactor, 0);
      if (y < height) isBesideVoid = findAnyRow(heights, p, q, width, left, change, isBesideVoid);
    }
    if (y > 0 && !writeGreys(heights - ROW, lights, width, 1, out + (y - 1) * stride, stride)) return false;
  }
  return true;
}

/**
 * Lights the slopes in `p` and `q`, and replaces them with those of a row in which only k1 changes. The processor does
 * the second while it waits for the divisions of the first. Returns whether the row met a void.
 */
function lightAndFindRow(
  heights: usize, p: usize, q: usize, lights: usize, width: i32, left: v128, change: v128, s: v128, c: v128, up: v128, flat: v128,
): bool {
  const k0 = v128.shuffle<f32>(left, left, 0, 0, 0, 0), k3 = v128.shuffle<f32>(left, left, 3, 3, 3, 3);
  const k1 = v128.shuffle<f32>(left, left, 1, 1, 1, 1), d1 = v128.shuffle<f32>(change, change, 1, 1, 1, 1);
  const one = kept(all(1)), four = kept(all(4));
  let x = f32x4(0, 1, 2, 3), sum = all(0);
  for (let corner = heights - ROW - 4, end = corner + width * 4; corner < end; corner += 16, p += 16, q += 16, lights += 16) {
    const right = v128.load(p), top = v128.load(q);
    const toward = riseToward(right, top, s, c), beside = riseBeside(right, top, s, c);
    const steepness = mulAdd(toward, toward, f32x4.mul(beside, beside));
    v128.store(lights, f32x4.div(facing(toward, up, flat), f32x4.sqrt(f32x4.add(steepness, one))));

    const rising = risingAt(corner), falling = fallingAt(corner);
    const gx = riseAcross(corner, rising, falling), gy = riseUp(corner, rising, falling);
    const nextRight = mulAdd(gx, k0, f32x4.mul(gy, mulAdd(d1, x, k1)));
    v128.store(p, nextRight);
    v128.store(q, f32x4.mul(gy, k3));
    sum = f32x4.add(sum, nextRight);
    x = f32x4.add(x, four);
  }
  // An infinite rise counts as a void, since it would make NaN of the term in k2.
  return !i32x4.all_true(isKnown(f32x4.sub(sum, sum)));
}

@inline function riseToward(right: v128, top: v128, sine: v128, cosine: v128): v128 {
  return mulAdd(right, sine, f32x4.mul(top, cosine));
}

@inline function riseBeside(right: v128, top: v128, sine: v128, cosine: v128): v128 {
  return f32x4.sub(f32x4.mul(top, sine), f32x4.mul(right, cosine));
}

function facing(rise: v128, up: v128, flat: v128): v128 {
  return f32x4.pmax(all(0), f32x4.sub(up, f32x4.mul(flat, rise)));
}

function weighted(rise: v128, up: v128, flat: v128): v128 {
  return f32x4.mul(f32x4.mul(rise, rise), facing(rise, up, flat));
}

/**
 * The tangent of half the angle between (x, y) and the nearer axis, for x and y not negative. Its sign bit is set if
 * that is the y axis. Halving brings the tangent under 0.42, where five terms of its series are enough.
 */
@inline function halfTangent(x: v128, y: v128, one: v128): v128 {
  const ratio = within(f32x4.div(f32x4.pmin(x, y), f32x4.pmax(x, y)), one);
  const tangent = f32x4.div(ratio, f32x4.add(one, f32x4.sqrt(mulAdd(ratio, ratio, one))));
  return v128.or(tangent, i32x4.shl(f32x4.gt(y, x), 31));
}

/** Turns each `halfTangent` into the angle from the x axis in degrees, or NaN for a void. It errs by under 0.001°. */
function toDegrees(heights: usize, tangents: usize, count: i32): void {
  const one = kept(all(1)), third = kept(all(-1.0 / 3)), fifth = kept(all(0.2));
  const seventh = kept(all(-1.0 / 7)), ninth = kept(all(1.0 / 9));
  const twoRadians = kept(all(114.591559)), rightAngle = kept(all(90)), nan = kept(all(NaN));
  for (let at = 0; at < count * 4; at += 16) {
    const t = v128.load(tangents + at);
    const t2 = f32x4.mul(t, t);
    const series = mulAdd(mulAdd(mulAdd(mulAdd(t2, ninth, seventh), t2, fifth), t2, third), t2, one);
    const fromAxis = f32x4.mul(f32x4.mul(t, series), twoRadians);
    const angle = f32x4.add(fromAxis, v128.and(rightAngle, i32x4.shr_s(t, 31)));
    v128.store(tangents + at, v128.bitselect(angle, nan, isKnown(v128.load(heights + at))));
  }
}

@inline function riseOf(east: v128, north: v128): v128 {
  return f32x4.sqrt(mulAdd(east, east, f32x4.mul(north, north)));
}

/**
 * Writes the steepness of each pixel in degrees, and NaN for a void. `out` may be `p`. Several short passes are quicker
 * than one, in which each division would wait for the last.
 */
export function findSteepness(heights: usize, p: usize, q: usize, out: usize, count: i32, zFactor: f32): void {
  const one = kept(all(1)), factor = all(zFactor);
  for (let at = 0; at < count * 4; at += 16) {
    v128.store(out + at, f32x4.mul(riseOf(v128.load(p + at), v128.load(q + at)), factor));
  }
  for (let at = 0; at < count * 4; at += 16) v128.store(out + at, halfTangent(one, v128.load(out + at), one));
  toDegrees(heights, out, count);
}

/** Writes the bearing downhill, and NaN for a void or level ground. `angles` is room for `count` floats. */
export function findBearings(heights: usize, p: usize, q: usize, out: usize, count: i32, angles: usize): void {
  const one = kept(all(1));
  for (let at = 0; at < count * 4; at += 16) {
    v128.store(angles + at, halfTangent(f32x4.abs(v128.load(q + at)), f32x4.abs(v128.load(p + at)), one));
  }
  toDegrees(heights, angles, count);
  for (let at = 0; at < count * 4; at += 16) {
    const east = v128.load(p + at), north = v128.load(q + at);
    let angle = v128.load(angles + at);
    angle = v128.bitselect(f32x4.sub(all(180), angle), angle, f32x4.gt(north, all(0)));
    angle = v128.bitselect(f32x4.sub(all(360), angle), angle, f32x4.gt(east, all(0)));
    v128.store(out + at, v128.or(angle, f32x4.lt(riseOf(east, north), all(1e-5))));
  }
}
