// From a patch to pixels, through a cubic filter over 4 x 4 posts.
import { all, isKnown, kept, mulAdd, storeTransposed, total } from "./lanes";

// The weights of four posts, as polynomials in the fraction between the middle two.
let constant = all(0), linear = all(0), square = all(0), cube = all(0);
let staysInRange = false;
let leastKnown: f32 = 0;
let isMask = false;

/** A rectangle is searched for level ground in tiles of this many pixels a side, and this many tiles across. */
const TILE = 32, MAX_TILES = 32;
/** More posts than fixed point can stray from a true position. */
const STRAY = 0.001;
/** The weights use the first 18 bits of a position's fraction. */
const FRACTION_UNIT: f32 = 1.0 / 262144;
/** What `placeRows` notes for a row of pixels: four weights, its position, and where its first row of posts is in a strip. */
const ROW_NOTE = 32, POSITION_AT = 16, STRIP_OFFSET_AT = 24;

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
 * patch after `mendEdges`. `scratch` holds 32 bytes for each row of pixels, and 16 for each row of the patch.
 */
export function resample(
  patch: usize, mended: usize, rows: i32, out: usize, stride: i32, width: i32, height: i32, scratch: usize,
  ua: f64, va: f64, ub: f64, vb: f64, uc: f64, vc: f64, ud: f64, vd: f64,
): void {
  const w0 = constant, w1 = linear, w2 = square, w3 = cube, isHeld = staysInRange;
  const step = <usize> rows * 4, unit = kept(all(FRACTION_UNIT));
  const first = patch + (<usize> min(min(ua, ub), min(uc, ud)) - 1) * step + (<usize> min(min(va, vb), min(vc, vd)) - 1) * 4;
  const last = patch + (<usize> max(max(ua, ub), max(uc, ud)) + 2) * step + (<usize> max(max(va, vb), max(vc, vd)) + 2) * 4;
  if (isUniform(first, last, step)) return fillRectangle(out, stride, width, height, load<f32>(first));
  // Most tiles of a mask are level, which is quicker still.
  if (ua == uc && ub == ud && va == vb && vc == vd && width >= 4 && !isMask) {
    placeRows(scratch, height, va, vc);
    for (let x = 0; x < width; x += 4) {
      const left = min(x, width - 4), du = fixedStep(ub - ua, width);
      resampleStrip(patch, mended, step, out + left * 4, stride * 4, height, scratch, toFixed(ua) + du * left, du);
    }
    return;
  }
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
    let u = toFixed(f64x2.extract_lane(left, 0));
    let v = toFixed(f64x2.extract_lane(left, 1));
    const du = fixedStep(f64x2.extract_lane(f64x2.sub(right, left), 0), width);
    const dv = fixedStep(f64x2.extract_lane(f64x2.sub(right, left), 1), width);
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

/** Positions advance in fixed point, with 32 bits of fraction; the small excess keeps a post from rounding down. */
function toFixed(position: f64): i64 {
  return <i64> (position * 4294967296) + 4096;
}

function fixedStep(span: f64, steps: i32): i64 {
  return <i64> nearest(span * 4294967296 / steps);
}

function weightsAt(position: i64): v128 {
  const fraction = fractionOf(position, all(FRACTION_UNIT));
  return mulAdd(mulAdd(mulAdd(cube, fraction, square), fraction, linear), fraction, constant);
}

/** Notes where each row of pixels lies, between two rows of the patch. */
function placeRows(notes: usize, height: i32, top: f64, bottom: f64): void {
  for (let y = 0; y < height; y++, notes += ROW_NOTE) {
    const v = toFixed(top + (bottom - top) * (<f64> y / height));
    v128.store(notes, weightsAt(v));
    store<i64>(notes, v, POSITION_AT);
    store<i32>(notes, (<i32> (v >> 32) - 1) * 16, STRIP_OFFSET_AT);
  }
}

/**
 * Fills four columns of pixels whose rows and columns run along the patch's, as in Mercator. Each row of posts is then
 * filtered across only once, into a strip. The arithmetic is that of `filter`, in the same order, so the bits agree.
 */
function resampleStrip(
  patch: usize, mended: usize, step: usize, out: usize, outStep: usize, height: i32, notes: usize, u: i64, du: i64,
): void {
  const strip = notes + height * ROW_NOTE;
  const top = load<i32>(notes, STRIP_OFFSET_AT), bottom = load<i32>(strip - ROW_NOTE, STRIP_OFFSET_AT);
  filterAcross(patch, step, min(top, bottom) / 16, max(top, bottom) / 16 + 4, strip, u, du);
  let sum = all(0);
  for (let note = notes, at = out; note < strip; note += ROW_NOTE, at += outStep) {
    const from = strip + load<i32>(note, STRIP_OFFSET_AT);
    const even = mulAdd(v128.load(from), v128.load32_splat(note), f32x4.mul(v128.load(from, 32), v128.load32_splat(note, 8)));
    const odd = mulAdd(v128.load(from, 16), v128.load32_splat(note, 4), f32x4.mul(v128.load(from, 48), v128.load32_splat(note, 12)));
    const four = f32x4.add(even, odd);
    v128.store(at, four);
    sum = f32x4.add(sum, four);
  }
  if (!staysInRange && i32x4.all_true(isKnown(sum))) return;
  for (let x = 0; x < 4; x++) finishColumn(patch, mended, step, out + x * 4, outStep, height, notes, u + du * x);
}

/** Filters some rows of posts at four positions, and writes the four results of each row side by side. */
function filterAcross(patch: usize, step: usize, firstRow: i32, endRow: i32, strip: usize, u: i64, du: i64): void {
  const wa = weightsAt(u), wb = weightsAt(u + du), wc = weightsAt(u + 2 * du), wd = weightsAt(u + 3 * du);
  const pa = firstColumnAt(patch, step, u), pb = firstColumnAt(patch, step, u + du);
  const pc = firstColumnAt(patch, step, u + 2 * du), pd = firstColumnAt(patch, step, u + 3 * du);
  for (let at = firstRow * 4; at < endRow * 4; at += 16) {
    const a = blendColumns(pa + at, step, wa), b = blendColumns(pb + at, step, wb);
    const c = blendColumns(pc + at, step, wc), d = blendColumns(pd + at, step, wd);
    storeTransposed(strip + at * 4, 16, a, b, c, d);
  }
}

function firstColumnAt(patch: usize, step: usize, u: i64): usize {
  return patch + (<usize> (u >> 32) - 1) * step;
}

/** Goes down a column of filtered pixels, to mend those beside a void and to hold them in range. */
function finishColumn(
  patch: usize, mended: usize, step: usize, at: usize, outStep: usize, height: i32, note: usize, u: i64,
): void {
  const column = firstColumnAt(patch, step, u), wx = weightsAt(u), unit = kept(all(FRACTION_UNIT));
  const across = f32x4.extract_lane(fractionOf(u, unit), 0);
  for (let y = 0; y < height; y++, at += outStep, note += ROW_NOTE) {
    const posts = column + (load<i32>(note, STRIP_OFFSET_AT) >> 2);
    let value = load<f32>(at);
    if (value != value) {
      if (leastKnown > 0 && !v128.any_true(isKnown(nearestFour(posts, step)))) continue;
      const up = f32x4.extract_lane(fractionOf(load<i64>(note, POSITION_AT), unit), 0);
      if (isOnData(nearestFour(posts, step), across, up)) value = filter(posts - patch + mended, step, wx, v128.load(note));
    }
    store<f32>(at, staysInRange ? holdInRange(value, nearestFour(posts, step)) : value);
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

@inline function filter(posts: usize, step: usize, wx: v128, wy: v128): f32 {
  return total(f32x4.mul(blendColumns(posts, step, wx), wy));
}

/** The weighted sum of four columns, for four rows. */
@inline function blendColumns(posts: usize, step: usize, wx: v128): v128 {
  let sum = f32x4.mul(v128.load(posts), v128.shuffle<f32>(wx, wx, 0, 0, 0, 0));
  sum = mulAdd(v128.load(posts + step), v128.shuffle<f32>(wx, wx, 1, 1, 1, 1), sum);
  sum = mulAdd(v128.load(posts + 2 * step), v128.shuffle<f32>(wx, wx, 2, 2, 2, 2), sum);
  return mulAdd(v128.load(posts + 3 * step), v128.shuffle<f32>(wx, wx, 3, 3, 3, 3), sum);
}

@inline function nearestFour(posts: usize, step: usize): v128 {
  return v128.load64_lane(posts + 2 * step + 4, v128.load64_zero(posts + step + 4), 1);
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
  const start = (2 * rows + 2) * 4, end = ((columns - 2) * rows - 5) * 4;
  let hasVoid = false;
  for (let at = start + lengthWithoutVoids(patch + start, end - start); at < end; at += 16) {
    const own = v128.load(patch + at);
    if (i32x4.all_true(isKnown(own))) {
      at += lengthWithoutVoids(patch + at + 16, end - at - 16);
      continue;
    }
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

/** How many bytes of some heights, in steps of 64, are sure to hold no void. */
function lengthWithoutVoids(heights: usize, length: i32): i32 {
  let at = 0;
  for (; at + 64 <= length; at += 64) {
    const from = heights + at;
    const sum = f32x4.add(f32x4.add(v128.load(from), v128.load(from, 16)), f32x4.add(v128.load(from, 32), v128.load(from, 48)));
    if (!i32x4.all_true(isKnown(sum))) break;
  }
  return at;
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
