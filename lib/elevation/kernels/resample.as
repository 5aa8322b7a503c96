// From a patch to pixels, through a cubic filter over 4 x 4 posts.
import { all, isKnown, kept, mulAdd, total } from "./lanes";

// The weights of four posts, as polynomials in the fraction between the middle two.
let constant = all(0), linear = all(0), square = all(0), cube = all(0);
let staysInRange = false;
let leastKnown: f32 = 0;
let isMask = false;

/** A rectangle is searched for level ground in tiles of this many pixels a side, and this many tiles across. */
const TILE = 32, MAX_TILES = 32;
/** More posts than fixed point can stray from a true position. */
const STRAY = 0.001;

/**
 * Chooses Mitchell and Netravali's filter with this B: 1 is the smooth B-spline, and 0 is Catmull and Rom's, which passes
 * through the posts. A negative B is bilinear. With B at or below 0, no value leaves the range of the nearest four posts
 * and the nearest post decides a void; otherwise a pixel is void if less than `known` of it lies on known posts.
 * A `mask` holds 0 and 1, and its results need not keep the filter's rounding.
 */
export function useFilter(b: f32, known: f32, mask: bool): void {
  const c: f32 = (1 - b) / 2;
  const near: f32 = 2 - 1.5 * b - c;
  constant = b < 0 ? f32x4(0, 1, 0, 0) : f32x4(b / 6, 1 - b / 3, b / 6, 0);
  linear = b < 0 ? f32x4(0, -1, 1, 0) : f32x4(-0.5, 0, 0.5, 0);
  square = b < 0 ? all(0) : f32x4(b / 2 + 2 * c, 2 * b + c - 3, 3 - 2.5 * b - 2 * c, -c);
  cube = b < 0 ? all(0) : f32x4(-b / 6 - c, near, -near, b / 6 + c);
  staysInRange = b <= 0;
  leastKnown = known;
  isMask = mask;
}

/**
 * Fills a rectangle of pixels, whose rows are `stride` floats apart. (u, v) is the column and row of the patch at
 * each corner: a at the first pixel, b `width` to its right, c `height` below it, and d at both. `mended` is the
 * patch after `mendEdges`.
 */
export function resample(
  patch: usize, mended: usize, rows: i32, out: usize, stride: i32, width: i32, height: i32,
  ua: f64, va: f64, ub: f64, vb: f64, uc: f64, vc: f64, ud: f64, vd: f64,
): void {
  const w0 = constant, w1 = linear, w2 = square, w3 = cube, isHeld = staysInRange;
  const step = <usize> rows * 4, unit = kept(all(1.0 / 262144));
  const first = patch + (<usize> min(min(ua, ub), min(uc, ud)) - 1) * step + (<usize> min(min(va, vb), min(vc, vd)) - 1) * 4;
  const last = patch + (<usize> max(max(ua, ub), max(uc, ud)) + 2) * step + (<usize> max(max(va, vb), max(vc, vd)) + 2) * 4;
  if (isUniform(first, last, step)) return fillRectangle(out, stride, width, height, load<f32>(first));
  let levelTiles: u32 = 0;
  for (let y = 0; y < height; y++) {
    const t = <f64> y / height;
    const left = f64x2(ua + (uc - ua) * t, va + (vc - va) * t);
    const right = f64x2(ub + (ud - ub) * t, vb + (vd - vb) * t);
    if (y % TILE == 0) {
      const below = <f64> min(y + TILE, height) / height;
      const lowLeft = f64x2(ua + (uc - ua) * below, va + (vc - va) * below);
      const lowRight = f64x2(ub + (ud - ub) * below, vb + (vd - vb) * below);
      levelTiles = findLevelTiles(patch, rows, width, left, right, lowLeft, lowRight);
    }
    // Positions advance in fixed point, with 32 bits of fraction; the small excess keeps a post from rounding down.
    let u = <i64> (f64x2.extract_lane(left, 0) * 4294967296) + 4096;
    let v = <i64> (f64x2.extract_lane(left, 1) * 4294967296) + 4096;
    const du = <i64> nearest(f64x2.extract_lane(f64x2.sub(right, left), 0) * 4294967296 / width);
    const dv = <i64> nearest(f64x2.extract_lane(f64x2.sub(right, left), 1) * 4294967296 / width);
    let at = out + y * stride * 4;
    for (let x = 0, tiles = levelTiles; x < width; x += TILE, tiles >>= 1) {
      const pixels = min(TILE, width - x), end = at + pixels * 4;
      if (tiles & 1) {
        const level = load<f32>(patch + <usize> (u >> 32) * step + <usize> (v >> 32) * 4);
        for (; at < end; at += 4) store<f32>(at, level);
        u += du * pixels;
        v += dv * pixels;
      }
      for (; at < end; at += 4, u += du, v += dv) {
        const across = fractionOf(u, unit), up = fractionOf(v, unit);
        const wx = mulAdd(mulAdd(mulAdd(w3, across, w2), across, w1), across, w0);
        const wy = mulAdd(mulAdd(mulAdd(w3, up, w2), up, w1), up, w0);
        const posts = patch + (<usize> (u >> 32) - 1) * step + (<usize> (v >> 32) - 1) * 4;
        let value = filter(posts, step, wx, wy);
        if (value != value) {
          const isShown = isOnData(nearestFour(posts, step), f32x4.extract_lane(across, 0), f32x4.extract_lane(up, 0));
          if (isShown) value = filter(posts - patch + mended, step, wx, wy);
        }
        store<f32>(at, isHeld ? holdInRange(value, nearestFour(posts, step)) : value);
      }
    }
  }
}

/**
 * A bit for each tile of a row of them, set if it needs no filter because its posts are all 0, or all alike in a mask.
 * The filter's rounding could change any other level. a to d are the row's corners, as (u, v).
 */
function findLevelTiles(patch: usize, rows: i32, width: i32, a: v128, b: v128, c: v128, d: v128): u32 {
  const step = <usize> rows * 4;
  let tiles: u32 = 0;
  for (let tile = 0; tile < MAX_TILES && tile * TILE < width; tile++) {
    const from = <f64> (tile * TILE) / width, to = <f64> min((tile + 1) * TILE, width) / width;
    const p = between(a, b, from), q = between(a, b, to), r = between(c, d, from), s = between(c, d, to);
    const least = f64x2.sub(f64x2.pmin(f64x2.pmin(p, q), f64x2.pmin(r, s)), f64x2.splat(1 + STRAY));
    const most = f64x2.add(f64x2.pmax(f64x2.pmax(p, q), f64x2.pmax(r, s)), f64x2.splat(2 + STRAY));
    const west = f64x2.extract_lane(least, 0), south = f64x2.extract_lane(least, 1);
    const east = f64x2.extract_lane(most, 0), north = f64x2.extract_lane(most, 1);
    if (!(west >= 0 && south >= 0 && north < rows)) continue;
    const first = patch + <usize> west * step + <usize> south * 4;
    const last = patch + <usize> east * step + <usize> north * 4;
    const isExact = load<u32>(first) == 0 || (isMask && load<f32>(first) == 1);
    if (isExact && isUniform(first, last, step)) tiles |= 1 << tile;
  }
  return tiles;
}

function between(from: v128, to: v128, share: f64): v128 {
  return f64x2.add(from, f64x2.mul(f64x2.sub(to, from), f64x2.splat(share)));
}

function filter(posts: usize, step: usize, wx: v128, wy: v128): f32 {
  let sum = f32x4.mul(v128.load(posts), v128.shuffle<f32>(wx, wx, 0, 0, 0, 0));
  sum = mulAdd(v128.load(posts + step), v128.shuffle<f32>(wx, wx, 1, 1, 1, 1), sum);
  sum = mulAdd(v128.load(posts + 2 * step), v128.shuffle<f32>(wx, wx, 2, 2, 2, 2), sum);
  sum = mulAdd(v128.load(posts + 3 * step), v128.shuffle<f32>(wx, wx, 3, 3, 3, 3), sum);
  return total(f32x4.mul(sum, wy));
}

function nearestFour(posts: usize, step: usize): v128 {
  return v128.shuffle<f32>(v128.load(posts + step), v128.load(posts + 2 * step), 1, 2, 5, 6);
}

/** Whether all the posts in a box of the patch are alike, as they are over open sea and outside the data. */
function isUniform(first: usize, last: usize, step: usize): bool {
  const value = v128.load32_splat(first), length = (last - first) % step;
  for (let column = first; column <= last; column += step) {
    let differences = v128.xor(v128.load(column + length - 12), value);
    for (let at = column; at + 12 < column + length; at += 16) differences = v128.or(differences, v128.xor(v128.load(at), value));
    if (v128.any_true(differences)) return false;
  }
  return true;
}

function fillRectangle(out: usize, stride: i32, width: i32, height: i32, value: f32): void {
  for (let x = 0; x < width; x++) store<f32>(out + x * 4, value);
  for (let y = 1; y < height; y++) memory.copy(out + y * stride * 4, out, width * 4);
}

function fractionOf(position: i64, unit: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.splat(<u32> position >> 14)), unit);
}

/** Holds a value between the least and the greatest of the known posts among four. */
function holdInRange(value: f32, four: v128): f32 {
  let least = f32x4.pmin(all(Infinity), four);
  let most = f32x4.pmax(all(-Infinity), four);
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 1, 0, 3, 2));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  return f32x4.extract_lane(f32x4.pmin(f32x4.pmax(all(value), least), most), 0);
}

/** Whether a pixel among four posts, some of them void, has a height. */
function isOnData(four: v128, across: f32, up: f32): bool {
  const x = staysInRange ? <f32> (across >= 0.5) : across, y = staysInRange ? <f32> (up >= 0.5) : up;
  const shares = f32x4.mul(f32x4(1 - x, 1 - x, x, x), f32x4(1 - y, y, 1 - y, y));
  return total(v128.and(shares, isKnown(four))) >= leastKnown;
}

/**
 * Copies a patch, giving each void beside a height the value that carries on the slope around it. Done twice, it lets
 * the filter run smoothly up to the edge of the data. Returns false, and copies nothing, if there is no void.
 */
export function mendEdges(patch: usize, columns: i32, rows: i32, out: usize): bool {
  let hasVoid = false;
  for (let at = (2 * rows + 2) * 4, end = ((columns - 2) * rows - 5) * 4; at < end; at += 16) {
    const own = v128.load(patch + at);
    if (i32x4.all_true(isKnown(own))) continue;
    if (!hasVoid) memory.copy(out, patch, columns * rows * 4);
    hasVoid = true;
    let anyKnown = all(0);
    for (let x = -1; x <= 1; x++) {
      const beside = patch + at + x * rows * 4;
      anyKnown = v128.or(anyKnown, v128.or(isKnown(v128.load(beside - 4)), isKnown(v128.load(beside + 4))));
    }
    if (v128.any_true(anyKnown)) v128.store(out + at, v128.bitselect(own, extrapolate(patch + at, rows), isKnown(own)));
  }
  return hasVoid;
}

/** The mean of the straight lines that run into four posts from eight directions, or failing those, of their neighbours. */
function extrapolate(posts: usize, rows: i32): v128 {
  let lines = all(0), lineCount = all(0), neighbours = all(0), neighbourCount = all(0);
  for (let direction = 0; direction < 9; direction++) {
    const step = ((direction / 3 - 1) * rows + direction % 3 - 1) * 4;
    const near = v128.load(posts + step), line = f32x4.sub(f32x4.add(near, near), v128.load(posts + 2 * step));
    lines = f32x4.add(lines, v128.and(line, isKnown(line)));
    lineCount = f32x4.add(lineCount, v128.and(all(1), isKnown(line)));
    neighbours = f32x4.add(neighbours, v128.and(near, isKnown(near)));
    neighbourCount = f32x4.add(neighbourCount, v128.and(all(1), isKnown(near)));
  }
  return v128.bitselect(f32x4.div(lines, lineCount), f32x4.div(neighbours, neighbourCount), f32x4.gt(lineCount, all(0)));
}
