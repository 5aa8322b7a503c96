// Where the points of a site's rays lie among the posts, and where the posts lie among the rays.
import { lerp } from "./doubles";
import { goTo, lat, lon, setLine } from "./geodesic";
import { Doubles, Integers } from "./records";
import { atan2 } from "./trigonometry";
import { all, either, horner, isAbove, isBelow, linear, minus, over, plus, scaled, squared, times } from "./vectors";

const NO_SAMPLE = -1;
/** A distance in single precision errs by well under this share of itself, and an azimuth by this share of a turn. */
const FLOAT_ERROR: f32 = 1e-6;
/** Adding this to a whole float leaves the integer in the sum's low bits. */
const INTEGER_BIAS: f32 = 12582912;

let radius: f64 = 0, step: f64 = 0, rays = 0, pointsEach = 0;
let west: f64 = 0, south: f64 = 0, lonStep: f64 = 0, latStep: f64 = 0, middleLon: f64 = 0;

export function setRays(meters: f64, metersEach: f64, count: i32, points: i32): void {
  radius = meters;
  step = metersEach;
  rays = count;
  pointsEach = points;
}

export function setLattice(firstLon: f64, firstLat: f64, across: f64, up: f64, columns: i32): void {
  west = firstLon;
  south = firstLat;
  lonStep = across;
  latStep = up;
  middleLon = west + <f64> (columns - 1) * lonStep / 2;
}

/** As `nearTurn` in geo/latLon.ts. */
function nearMiddle(longitude: f64): f64 {
  const apart = longitude - middleLon;
  return abs(apart) <= 180 ? longitude : middleLon + (apart - 360.0 * floor((apart + 180) / 360));
}

/**
 * Writes the column and the row of each of a ray's points. Every `stride` points the ray is on its geodesic, and between
 * those it is straight in degrees.
 */
export function traceRay(fromLat: f64, fromLon: f64, azimuth: f64, stride: i32, out: usize): void {
  const origin = f64x2(west, south), steps = f64x2(lonStep, latStep);
  let from = f64x2(fromLon, fromLat);
  setLine(fromLat, fromLon, azimuth);
  for (let first = 0; first < pointsEach; first += stride) {
    goTo(<f64> (first + stride) * step);
    const to = f64x2(nearMiddle(lon), lat);
    for (let i = 0, end = min(stride, pointsEach - first); i < end; i++, out += sizeof<v128>()) {
      const place = f64x2.add(from, f64x2.mul(f64x2.sub(to, from), f64x2.splat(<f64> i / <f64> stride)));
      v128.store(out, f64x2.div(f64x2.sub(place, origin), steps));
    }
    from = to;
  }
}

/** The metres east and north of the posts of a column, from one fix to the next: the first, and the step to each other. */
let east: f64 = 0, north: f64 = 0, eastEach: f64 = 0, northEach: f64 = 0;

/** Takes up the posts after a fix of a column that is some share of the way between two columns of fixes. */
@inline function setFix(left: Doubles, right: Doubles, share: f64, size: i32, fix: i32): void {
  east = lerp(left[2 * fix], right[2 * fix], share);
  north = lerp(left[2 * fix + 1], right[2 * fix + 1], share);
  eastEach = (lerp(left[2 * fix + 2], right[2 * fix + 2], share) - east) / <f64> size;
  northEach = (lerp(left[2 * fix + 3], right[2 * fix + 3], share) - north) / <f64> size;
}

/** The ray of a post after the fix, before it is rounded. It is negative to the west. */
function rayOf(post: f64): f64 {
  return atan2(east + post * eastEach, north + post * northEach) / (2.0 * Math.PI) * <f64> rays;
}

function distanceOf(post: f64): f64 {
  const x = east + post * eastEach, y = north + post * northEach;
  return sqrt(x * x + y * y);
}

/** Writes the ray and the point of one post of a column, before they are rounded. */
export function placePost(left: Doubles, right: Doubles, share: f64, size: i32, row: i32, out: Doubles): void {
  setFix(left, right, share, size, row / size);
  out[0] = rayOf(row % size);
  out[1] = distanceOf(row % size) / step;
}

/**
 * Finds the sample nearest each post of a column, as ../Radials.ts counts them. The fixes are the metres east and north
 * of every `size` posts. Up to three samples past the last are overwritten.
 */
export function sampleColumn(left: Doubles, right: Doubles, share: f64, size: i32, rows: i32, samples: Integers): void {
  for (let first = 0; first < rows; first += size) {
    setFix(left, right, share, size, first / size);
    for (let post = 0, end = min(size, rows - first); post < end; post += 4) {
      let unsure = guessFour(post, changetype<usize>(samples) + (first + post) * sizeof<i32>());
      for (; unsure; unsure &= unsure - 1) samples[first + post + ctz(unsure)] = sampleOf(post + ctz(unsure));
    }
  }
}

function sampleOf(post: f64): i32 {
  const distance = distanceOf(post);
  if (distance > radius) return NO_SAMPLE;
  const ray = <i32> floor(rayOf(post) + 0.5);
  return (ray < 0 ? ray + rays : ray) * pointsEach + <i32> floor(distance / step + 0.5);
}

/** Writes the samples of four posts in single precision. Returns a bit for each that `sampleOf` might round otherwise. */
@inline function guessFour(first: f64, out: usize): i32 {
  const low = f64x2.add(f64x2.splat(first), f64x2(0, 1)), high = f64x2.add(low, f64x2.splat(2));
  const x = fourAlong(east, eastEach, low, high), y = fourAlong(north, northEach, low, high);
  const distance = f32x4.sqrt(plus(squared(x), squared(y)));
  const point = scaled(distance, <f32> (1 / step)), ray = scaled(turnsTo(x, y), <f32> rays);
  const nearestPoint = f32x4.nearest(point), nearestRay = f32x4.nearest(ray);
  const isInRange = isBelow(distance, <f32> radius * (1 - FLOAT_ERROR));
  const isBeyond = isAbove(distance, <f32> radius * (1 + FLOAT_ERROR));
  const isPointSure = isBelow(f32x4.abs(minus(point, nearestPoint)), 0.5 - <f32> pointsEach * FLOAT_ERROR);
  const isRaySure = isBelow(f32x4.abs(minus(ray, nearestRay)), 0.5 - <f32> rays * FLOAT_ERROR);
  const fromNorth = i32x4.add(toInteger(nearestRay), v128.and(isBelow(nearestRay, 0), i32x4.splat(rays)));
  // Every bit of `NO_SAMPLE` is set, as in a true lane.
  v128.store(out, v128.or(i32x4.add(i32x4.mul(fromNorth, i32x4.splat(pointsEach)), toInteger(nearestPoint)), isBeyond));
  return i32x4.bitmask(v128.or(isBeyond, v128.and(isInRange, v128.and(isPointSure, isRaySure)))) ^ 0b1111;
}

@inline function fourAlong(start: f64, each: f64, low: v128, high: v128): v128 {
  const first = f64x2.add(f64x2.splat(start), f64x2.mul(low, f64x2.splat(each)));
  const second = f64x2.add(f64x2.splat(start), f64x2.mul(high, f64x2.splat(each)));
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 2);
}

/** The share of a turn clockwise from north, from -1/2 to 1/2. It is NaN at the centre. */
@inline function turnsTo(x: v128, y: v128): v128 {
  const across = f32x4.abs(x), up = f32x4.abs(y);
  const least = f32x4.pmin(across, up), most = f32x4.pmax(across, up);
  // Half the angle from the nearer axis has a tangent under 0.42, where seven terms of the series are enough.
  const t = over(least, plus(most, f32x4.sqrt(plus(squared(x), squared(y))))), z = squared(t);
  const tail = horner(-1.0 / 7, z, horner(1.0 / 9, z, linear(-1.0 / 11, 1.0 / 13, z)));
  const fromAxis = scaled(times(t, horner(1, z, horner(-1.0 / 3, z, horner(1.0 / 5, z, tail)))), 1 / Mathf.PI);
  const fromMeridian = either(f32x4.gt(across, up), minus(all(0.25), fromAxis), fromAxis);
  const fromNorth = either(isBelow(y, 0), minus(all(0.5), fromMeridian), fromMeridian);
  return either(isBelow(x, 0), f32x4.neg(fromNorth), fromNorth);
}

/** Whole floats under 2²², as integers. */
@inline function toInteger(whole: v128): v128 {
  return i32x4.sub(plus(whole, all(INTEGER_BIAS)), all(INTEGER_BIAS));
}
