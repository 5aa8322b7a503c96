// The inner loops of visibility, in AssemblyScript. `deno task wasm` compiles them.
//
// A viewshed is swept in wedges. Each lies between two geodesics, its guides, and crosses the lattice line by line: the
// lines are columns or rows, counted "along" from the observer, and their posts are counted "across". Rays between the
// guides carry the steepest slope so far, and each post is judged from the two rays beside it and from its own square.
//
// A sweep gives each post's need, as a float, or its verdict for one target, as a byte. Verdicts are much quicker, since
// a band of lines that lies wholly under the rays is hidden without a look at each post.

/** This many lines are judged by exact walks, since an error so near the observer would be magnified far away. */
const NEAR_LINES = 12;
/** The bytes of a guide's entry for one line: its position across and its distance, as doubles. */
const FIX = 16;
/** The lines that are tried at once for lying under the rays. */
const BAND_LINES = 8;
/** They must do so by these metres, and this share of the heights involved: far more than floats are rounded by. */
const BAND_MARGIN = 0.1, BAND_MARGIN_SHARE = 1e-5;
/** Rounding to 32 bits must not hide level ground from an eye that lies on it. */
const GRAZING_METERS = 1e-4;
/** A void among 16-bit heights. It is above all others, so it is never the lowest, and no band with it is hidden. */
const SHORT_VOID = 32767;
/** A void among a grid's own posts. */
const NULL_POST = -32767;
/** The verdicts. That of a post which is void or out of range is 0. */
const HIDDEN = 1, UNKNOWN = 2, SEEN = 3;

// The quarter that is being swept. Strides are bytes, and may be negative.
let heights: usize = 0, heightAlong: i32 = 0, heightAcross: i32 = 0;
let results: usize = 0, resultAlong: i32 = 0, resultAcross: i32 = 0;
let lines = 0, posts = 0, firstLine = 0;
let originAlong: f64 = 0, originAcross: f64 = 0;
// Whether heights have 16 bits, and the target if verdicts are wanted.
let hasShorts = false, wantsVerdicts = false, targetMeters: f64 = 0, isTargetOnGround = false;
// The observer.
let eye: f64 = 0, drop: f64 = 0, innerRadius: f32 = 0, radius: f32 = 0, sectorExtent: f32 = 0;
// The wedge. Its azimuths count from the start of the sector.
let firstAzimuth: f32 = 0, azimuthSpan: f32 = 0, spanCosine: f64 = 0;
// What the last exact walk met.
let metVoid = false;

/** Sets who looks: the eye's height, the drop for each square metre of distance, and the limits of the range. */
export function setObserver(eyeHeight: f64, dropRate: f64, inner: f32, outer: f32, extent: f32): void {
  eye = eyeHeight;
  drop = dropRate;
  innerRadius = inner;
  radius = outer;
  sectorExtent = extent;
}

/** Sets whether heights have 16 bits, and the metres of the target above the ground or the sea: NaN asks for needs. */
export function setFormats(areShorts: bool, meters: f64, isOnGround: bool): void {
  hasShorts = areShorts;
  wantsVerdicts = meters == meters;
  targetMeters = meters;
  isTargetOnGround = isOnGround;
}

/** Sets where the heights of a quarter are, and where its results go. */
export function setQuarter(
  heightsAt: usize, heightsAlong: i32, heightsAcross: i32, resultsAt: usize, resultsAlong: i32, resultsAcross: i32,
  lineCount: i32, postCount: i32, first: i32, along: f64, across: f64,
): void {
  heights = heightsAt;
  heightAlong = heightsAlong;
  heightAcross = heightsAcross;
  results = resultsAt;
  resultAlong = resultsAlong;
  resultAcross = resultsAcross;
  lines = lineCount;
  posts = postCount;
  firstLine = first;
  originAlong = along;
  originAcross = across;
}

/** The least of some floats, which may run past their end. */
export function lowest(values: usize, count: i32): f32 {
  let least = f32x4.splat(Infinity);
  let i = 0;
  for (; i + 4 <= count; i += 4) least = f32x4.pmin(least, v128.load(values + <usize> i * 4));
  for (; i < count; i++) least = f32x4.pmin(least, v128.load32_splat(values + <usize> i * 4));
  const front = min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1));
  return min(front, min(f32x4.extract_lane(least, 2), f32x4.extract_lane(least, 3)));
}

/** Copies some floats as 16-bit integers, and tells whether that lost nothing. It spoils a few beyond each end. */
export function shorten(floats: usize, count: i32, shorts: usize): bool {
  const voids = all(<f32> SHORT_VOID), rounder = all(12582912);
  memory.fill(floats + <usize> count * 4, 0, 32);
  let misfits = all(0);
  for (const end = floats + <usize> count * 4; floats < end; floats += 16, shorts += 8) {
    const values = v128.load(floats), isKnown = f32x4.eq(values, values);
    // The addition rounds each value, and leaves it in the low bits.
    const shifted = f32x4.add(v128.bitselect(values, voids, isKnown), rounder);
    const fits = v128.and(f32x4.eq(f32x4.sub(shifted, rounder), values), f32x4.lt(f32x4.abs(values), voids));
    misfits = v128.or(misfits, v128.andnot(isKnown, fits));
    const whole = i32x4.sub(shifted, rounder);
    v128.store64_lane(shorts, i16x8.narrow_i32x4_s(whole, whole), 0);
  }
  return !v128.any_true(misfits);
}

/** Makes some 16-bit heights void, and up to 7 more. */
export function setShortVoids(shorts: usize, count: i32): void {
  for (let i = 0; i < count; i += 8) v128.store(shorts + i * 2, i16x8.splat(<i16> SHORT_VOID));
}

/** Copies posts to wherever `out` is void. Returns the lowest there, or more than SHORT_VOID if a post has that height. */
export function fillShortVoids(out: usize, posts: usize, count: i32): i32 {
  const voids = i16x8.splat(<i16> SHORT_VOID), nulls = i16x8.splat(<i16> NULL_POST), lanes = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  let least = voids, clashes = i16x8.splat(0);
  for (let i = 0; i < count; i += 8) {
    const isWanted = i16x8.lt_s(lanes, i16x8.splat(<i16> min(8, count - i)));
    const old = v128.load(out + i * 2), given = v128.bitselect(v128.load(posts + i * 2), nulls, isWanted);
    const merged = v128.bitselect(given, old, v128.andnot(i16x8.eq(old, voids), i16x8.eq(given, nulls)));
    v128.store(out + i * 2, merged);
    clashes = v128.or(clashes, i16x8.eq(given, voids));
    least = i16x8.min_s(least, v128.bitselect(merged, voids, isWanted));
  }
  least = i16x8.min_s(least, v128.shuffle<f64>(least, least, 1, 0));
  least = i16x8.min_s(least, i64x2.shr_u(least, 32));
  least = i16x8.min_s(least, i32x4.shr_u(least, 16));
  return v128.any_true(clashes) ? SHORT_VOID + 1 : <i32> i16x8.extract_lane_s(least, 0);
}

/** How many of some bytes equal the first, before one does not. */
export function runLength(bytes: usize, count: i32): i32 {
  const first = v128.load8_splat(bytes);
  for (let i = 0; i < count; i += 16) {
    const others = i8x16.bitmask(i8x16.ne(v128.load(bytes + i), first));
    if (others != 0) return min(count, i + ctz(others));
  }
  return count;
}

/**
 * Writes the runs of a column of verdicts, and returns their number. Each is its end row × 4, plus its verdict.
 * Unless it is 0, `changes` gathers for each row and verdict how many more posts have it than in the row before.
 */
export function findRuns(verdicts: usize, rows: i32, runs: usize, changes: usize): i32 {
  let count = 0;
  for (let row = 0; row < rows; count++) {
    const verdict = <i32> load<u8>(verdicts + row), start = row * 4 + verdict;
    row += runLength(verdicts + row, rows - row);
    const end = row * 4 + verdict;
    store<i32>(runs + count * 4, end);
    if (changes == 0) continue;
    store<i32>(changes + start * 4, load<i32>(changes + start * 4) + 1);
    store<i32>(changes + end * 4, load<i32>(changes + end * 4) - 1);
  }
  return count;
}

/** Judges the post that the observer stands on, which needs nothing. */
export function judgeOwnPost(height: usize, result: usize): void {
  const here = loadHeight(height);
  if (here == here) record(result, 0, 1, all(0), all(here));
}

/** Sets some floats to NaN. */
export function setVoids(values: usize, count: i32): void {
  memory.fill(values, 255, <usize> count * 4);
}

/**
 * Judges each post of a wedge. Its need is the metres above it from which it is seen: negative (or -0) if a void may hide
 * more, and NaN if it is void or out of range. The guides hold `count` + 1 lines. `gaps` + 1 rays are cast, at most a post
 * apart. `rays` is room for three floats each, and the two buffers for a line each, indexed across.
 */
export function sweepWedge(
  guideA: usize, guideB: usize, count: i32, gaps: i32, rays: usize, rayBytes: usize, bufferA: usize, bufferB: usize,
  azimuth: f32, span: f32, cosine: f64,
): void {
  firstAzimuth = azimuth;
  azimuthSpan = span;
  spanCosine = cosine;
  const near = min(count, NEAR_LINES);
  for (let i = 0; i < near; i++) judgeNearLine(firstLine + i, guideA + i * FIX, guideB + i * FIX);
  if (near == count) return;

  const horizons = rays, blindness = rays + rayBytes, distances = rays + 2 * rayBytes;
  let a = guideA + (near - 1) * FIX, b = guideB + (near - 1) * FIX;
  startRays(firstLine + near - 1, a, b, gaps, horizons, blindness, distances);
  let before = bufferA, now = bufferB;
  copyLine(firstLine + near - 1, a, b, now);
  let isBehind = false;
  for (let i = near; i < count;) {
    const band = min(BAND_LINES, count - i);
    if (wantsVerdicts && isBandHidden(firstLine + i, band, a, b, lowest(horizons, gaps + 1))) {
      for (const end = i + band; i < end; i++) hideLine(firstLine + i, a += FIX, b += FIX);
      isBehind = true;
      continue;
    }
    if (isBehind) {
      copyLine(firstLine + i - 1, a, b, now);
      moveRays(a, b, gaps, distances);
      isBehind = false;
    }
    for (const end = i + band; i < end; i++) {
      a += FIX;
      b += FIX;
      const spare = before;
      before = now;
      now = spare;
      copyLine(firstLine + i, a, b, now);
      judgeLine(firstLine + i, a, b, gaps, before, now, horizons, blindness);
      advanceRays(a, b, gaps, before, now, horizons, blindness, distances);
    }
  }
}

/**
 * Whether some lines are all in range, free of voids, and under a horizon with their targets. They then leave every ray
 * as it is. The fixes are those of the line before them.
 */
function isBandHidden(line: i32, count: i32, a: usize, b: usize, horizon: f64): bool {
  let first = Infinity, last = -Infinity, nearest = Infinity, farthest: f64 = 0;
  for (let i = 0; i <= count; i++, a += FIX, b += FIX) {
    if (acrossOf(a) < first) first = acrossOf(a);
    if (acrossOf(b) > last) last = acrossOf(b);
    if (i > 0 && i < count) continue;
    // Between the guides a line comes nearer than at either.
    nearest = min(nearest, min(distanceOf(a), distanceOf(b)) * spanCosine);
    farthest = max(farthest, max(distanceOf(a), distanceOf(b)));
  }
  // Spare rays run beyond the second guide.
  const from = <i32> floor(first) - 2, end = <i32> floor(last) + 7;
  if (line < 1 || from < 0 || end > posts || !isAllInRange(nearest, farthest)) return false;

  const rise = min(horizon * nearest, horizon * farthest), sag = min(drop * nearest * nearest, drop * farthest * farthest);
  const margin = BAND_MARGIN + BAND_MARGIN_SHARE * (abs(eye) + abs(rise) + abs(sag));
  const underRays = eye + rise + sag - margin;
  if (!isTargetOnGround && targetMeters >= underRays) return false;
  const ceiling = isTargetOnGround ? underRays - max(0.0, targetMeters) : underRays;
  return isAllBelow(line - 1, count + 1, from, end - from, ceiling);
}

/** Whether all of the wedge between two distances is in range, however its floats are rounded. */
function isAllInRange(nearest: f64, farthest: f64): bool {
  const share = 1e-4, degrees: f32 = 0.01;
  if (!(nearest * (1 - share) > innerRadius && farthest * (1 + share) < radius)) return false;
  const lastAzimuth = firstAzimuth + azimuthSpan;
  return sectorExtent >= 360 ||
    (min(firstAzimuth, lastAzimuth) > degrees && max(firstAzimuth, lastAzimuth) < sectorExtent - degrees);
}

/** Whether a box of posts is below a ceiling, and free of voids. A few posts beyond it may be looked at too. */
function isAllBelow(line: i32, lineCount: i32, post: i32, postCount: i32, ceiling: f64): bool {
  // It is read along its columns, which are in one piece.
  const isColumn = heightAcross == (hasShorts ? 2 : 4);
  const columns = isColumn ? lineCount : postCount, bytes = (isColumn ? postCount : lineCount) * (hasShorts ? 2 : 4);
  const stride = isColumn ? heightAlong : heightAcross;
  const lowLine = !isColumn && heightAlong < 0 ? line + lineCount - 1 : line;
  let column = heights + lowLine * heightAlong + post * heightAcross;
  if (!(ceiling > -SHORT_VOID)) return false;
  const shortLimit = i16x8.splat(<i16> min(floor(ceiling), SHORT_VOID)), floatLimit = all(<f32> ceiling);
  for (let i = 0; i < columns; i++, column += stride) {
    let isBelow = i32x4.splat(-1);
    if (hasShorts) for (let at = 0; at < bytes; at += 16) isBelow = v128.and(isBelow, i16x8.lt_s(v128.load(column + at), shortLimit));
    else for (let at = 0; at < bytes; at += 16) isBelow = v128.and(isBelow, f32x4.lt(v128.load(column + at), floatLimit));
    if (!i8x16.all_true(isBelow)) return false;
  }
  return true;
}

function hideLine(line: i32, a: usize, b: usize): void {
  const start = <i32> ceil(acrossOf(a)), count = <i32> ceil(acrossOf(b)) - start, stride = resultAcross;
  let out = results + line * resultAlong + start * stride, done = 0;
  if (stride == 1) for (; done + 16 <= count; done += 16, out += 16) v128.store(out, i8x16.splat(<i8> HIDDEN));
  for (; done < count; done++, out += stride) store<u8>(out, HIDDEN);
}

/** Brings the rays to a line, over ground that does not raise them. The distances are those of `advanceRays`. */
function moveRays(a: usize, b: usize, gaps: i32, distances: usize): void {
  const squareA = distanceOf(a) * distanceOf(a), gap = gapSquared(a, b);
  const constant = all(<f32> squareA), linear = all(<f32> (distanceOf(b) * distanceOf(b) - squareA - gap)), square = all(<f32> gap);
  let ray = f32x4(0, 1, 2, 3);
  for (let at = 0; at <= gaps * 4; at += 16, ray = f32x4.add(ray, all(4))) {
    const share = f32x4.mul(ray, all(1 / <f32> gaps));
    v128.store(distances + at, f32x4.sqrt(mulAdd(mulAdd(square, share, linear), share, constant)));
  }
}

function acrossOf(fix: usize): f64 {
  return load<f64>(fix);
}

function distanceOf(fix: usize): f64 {
  return load<f64>(fix, 8);
}

/** The square of the metres between two guides on one line, by the law of cosines. */
function gapSquared(a: usize, b: usize): f64 {
  const first = distanceOf(a), second = distanceOf(b);
  return (first - second) * (first - second) + 2 * first * second * (1 - spanCosine);
}

/** The distance to a place some share of the way between two guides, by Stewart's theorem. */
function distanceBetween(a: usize, b: usize, share: f64): f64 {
  const first = distanceOf(a), second = distanceOf(b);
  return sqrt(first * first * (1 - share) + second * second * share - share * (1 - share) * gapSquared(a, b));
}

function heightAt(line: i32, post: i32): f32 {
  if (<u32> line >= <u32> lines || <u32> post >= <u32> posts) return NaN;
  return loadHeight(heights + line * heightAlong + post * heightAcross);
}

function loadHeight(address: usize): f32 {
  if (!hasShorts) return load<f32>(address);
  return load<i16>(address) == SHORT_VOID ? NaN : <f32> load<i16>(address);
}

/** Stores the needs of up to four posts, or their verdicts. `here` has their heights. */
@inline
function record(out: usize, stride: i32, count: i32, needs: v128, here: v128): void {
  if (wantsVerdicts) {
    const verdicts = verdictsOf(needs, here);
    v128.store8_lane(out, verdicts, 0);
    if (count > 1) v128.store8_lane(out + stride, verdicts, 4);
    if (count > 2) v128.store8_lane(out + 2 * stride, verdicts, 8);
    if (count > 3) v128.store8_lane(out + 3 * stride, verdicts, 12);
  } else {
    v128.store32_lane(out, needs, 0);
    if (count > 1) v128.store32_lane(out + stride, needs, 1);
    if (count > 2) v128.store32_lane(out + 2 * stride, needs, 2);
    if (count > 3) v128.store32_lane(out + 3 * stride, needs, 3);
  }
}

@inline
function verdictsOf(needs: v128, here: v128): v128 {
  const sizes = f32x4.abs(needs), base = isTargetOnGround ? all(0) : here;
  const front = areMet(sizes, base), rear = areMet(v128.shuffle<f64>(sizes, sizes, 1, 1), v128.shuffle<f64>(base, base, 1, 1));
  const ifMet = v128.bitselect(i32x4.splat(UNKNOWN), i32x4.splat(SEEN), i32x4.shr_s(needs, 31));
  return v128.and(v128.bitselect(ifMet, i32x4.splat(HIDDEN), v128.shuffle<f32>(front, rear, 0, 2, 4, 6)), f32x4.eq(needs, needs));
}

/** Whether the target, less two heights, meets two needs. */
@inline
function areMet(needs: v128, base: v128): v128 {
  const room = f64x2.sub(f64x2.splat(targetMeters), f64x2.promote_low_f32x4(base));
  return f64x2.le(f64x2.promote_low_f32x4(needs), f64x2.add(room, f64x2.splat(GRAZING_METERS)));
}

/** The steepest slope from the eye to the ground on the way to a place, through every square exactly. */
function exactHorizon(along: f64, across: f64, distance: f64): f64 {
  const run = along - originAlong, drift = across - originAcross;
  const sag = drop * distance * distance;
  let line = <i32> floor(originAlong), post = <i32> (drift < 0 ? ceil(originAcross) - 1 : floor(originAcross));
  let steepest: f64 = -Infinity;
  metVoid = false;
  let from: f64 = 0;
  if (originAlong < -1) {
    // An observer far outside the window has no ground in it before line 0.
    from = (-1 - originAlong) / run;
    line = -1;
    post = <i32> (drift < 0 ? ceil(originAcross + drift * from) - 1 : floor(originAcross + drift * from));
  }
  while (from < 1 - 1e-9) {
    const atLine = (line + 1 - originAlong) / run;
    const atPost = drift == 0 ? Infinity : ((drift < 0 ? post : post + 1) - originAcross) / drift;
    const to = min(1.0, min(atLine, atPost));
    if (to - from > 1e-9) {
      // Above the eye, the ground is level + rise × t + bend × t², as t runs from the observer to the place.
      const corner = <f64> heightAt(line, post), x = originAlong - line, y = originAcross - post;
      const byLine = heightAt(line + 1, post) - corner, byPost = heightAt(line, post + 1) - corner;
      const twist = heightAt(line + 1, post + 1) - corner - byLine - byPost;
      const level = corner + byLine * x + byPost * y + twist * x * y - eye;
      const rise = byLine * run + byPost * drift + twist * (x * drift + y * run);
      const bend = twist * run * drift - sag;
      const t = level < 0 && bend < 0 ? max(from, min(to, sqrt(level / bend))) : to;
      const slope = max(level / t + rise + bend * t, level / to + rise + bend * to);
      if (slope != slope) metVoid = true;
      else steepest = max(steepest, slope);
      // An eye that lies on the ground is shut in by the slope under it.
      if (from == 0 && level > -1e-3) steepest = max(steepest, rise);
    }
    if (atLine <= atPost) line++;
    else post += drift < 0 ? -1 : 1;
    from = to;
  }
  return steepest / distance;
}

function judgeNearLine(line: i32, a: usize, b: usize): void {
  const first = acrossOf(a), last = acrossOf(b);
  for (let post = max(0, <i32> ceil(first)); post < min(posts, <i32> ceil(last)); post++) {
    const share = (post - first) / (last - first), distance = distanceBetween(a, b, share);
    const ground = heightAt(line, post) - eye - drop * distance * distance;
    const need = <f32> max(0.0, exactHorizon(line, post, distance) * distance - ground);
    const inRange = isInRange(all(<f32> distance), all(<f32> share));
    const value = v128.any_true(inRange) ? (metVoid ? -need : need) : <f32> NaN;
    record(results + line * resultAlong + post * resultAcross, 0, 1, all(value), all(heightAt(line, post)));
  }
}

function startRays(line: i32, a: usize, b: usize, gaps: i32, horizons: usize, blindness: usize, distances: usize): void {
  for (let ray = 0; ray <= gaps + 4; ray++) {
    const share = <f64> ray / gaps, distance = distanceBetween(a, b, share);
    const horizon = exactHorizon(line, acrossOf(a) + (acrossOf(b) - acrossOf(a)) * share, distance);
    store<f32>(horizons + ray * 4, <f32> max(horizon, -1e9));
    store<f32>(blindness + ray * 4, metVoid ? NaN : 0);
    store<f32>(distances + ray * 4, <f32> distance);
  }
}

/** Copies the posts of a line that this step and the next can touch. Those outside the window are void. */
function copyLine(line: i32, a: usize, b: usize, buffer: usize): void {
  const first = <i32> floor(min(acrossOf(a), acrossOf(a + FIX))) - 2;
  const end = <i32> floor(max(acrossOf(b), acrossOf(b + FIX))) + 12;
  const from = min(end, max(first, 0)), to = max(from, min(end, posts));
  for (let post = first; post < from; post++) store<f32>(buffer + post * 4, NaN);
  let source = heights + line * heightAlong + from * heightAcross;
  const stride = heightAcross;
  if (hasShorts) copyShorts(source, stride, to - from, buffer + from * 4);
  else if (stride == 4) for (let post = from; post < to; post += 4, source += 16) v128.store(buffer + post * 4, v128.load(source));
  else for (let post = from; post < to; post++, source += stride) store<f32>(buffer + post * 4, load<f32>(source));
  for (let post = to; post < end; post++) store<f32>(buffer + post * 4, NaN);
}

/** Copies 16-bit heights as floats, and up to three more. */
function copyShorts(source: usize, stride: i32, count: i32, floats: usize): void {
  if (stride != 2) for (let i = 0; i < count; i++, source += stride) store<i32>(floats + i * 4, load<i16>(source));
  for (let i = 0; i < count; i += 4) {
    const whole = stride == 2 ? v128.load16x4_s(source + i * 2) : v128.load(floats + i * 4);
    v128.store(floats + i * 4, v128.or(f32x4.convert_i32x4_s(whole), i32x4.eq(whole, i32x4.splat(SHORT_VOID))));
  }
}

function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** a * b + c, rounded twice: a fused multiply-add would differ between processors. */
function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

function mix(a: v128, b: v128, share: v128): v128 {
  return mulAdd(f32x4.sub(b, a), share, a);
}

function isInRange(distance: v128, share: v128): v128 {
  const isNear = v128.and(f32x4.le(distance, all(radius)), f32x4.ge(distance, all(innerRadius)));
  if (sectorExtent >= 360) return isNear;
  const azimuth = mulAdd(share, all(azimuthSpan), all(firstAzimuth));
  const turns = f32x4.floor(f32x4.mul(azimuth, all(1.0 / 360)));
  return v128.and(isNear, f32x4.le(mulAdd(turns, all(-360), azimuth), all(sectorExtent)));
}

/** Judges the posts of a line, while the rays are still at the line before it. */
function judgeLine(line: i32, a: usize, b: usize, gaps: i32, before: usize, now: usize, horizons: usize, blindness: usize): void {
  const first = acrossOf(a), last = acrossOf(b), start = max(0, <i32> ceil(first)), end = min(posts, <i32> ceil(last));
  const squareA = distanceOf(a) * distanceOf(a), gap = gapSquared(a, b);
  const constant = all(<f32> squareA), linear = all(<f32> (distanceOf(b) * distanceOf(b) - squareA - gap)), square = all(<f32> gap);
  const driftA = all(<f32> (acrossOf(a - FIX) - first)), driftB = all(<f32> (acrossOf(b - FIX) - last));
  const stepShare = all(<f32> (1 - distanceOf(a - FIX) / distanceOf(a)));
  const perPost = all(<f32> (1 / (last - first))), rayCount = all(<f32> gaps), eyes = all(<f32> eye), drops = all(<f32> drop);
  const zero = all(0), one = all(1), four = all(4), half = all(-0.5), sign = i32x4.splat(0x80000000);
  let offset = f32x4.add(all(<f32> (start - first)), f32x4(0, 1, 2, 3));
  let out = results + line * resultAlong + start * resultAcross;
  const stride = resultAcross;
  for (let post = start; post < end; post += 4, offset = f32x4.add(offset, four), out += 4 * stride) {
    const share = f32x4.pmin(one, f32x4.mul(offset, perPost));
    const distanceSquared = mulAdd(mulAdd(square, share, linear), share, constant), distance = f32x4.sqrt(distanceSquared);
    const here = v128.load(now + post * 4), sag = f32x4.mul(drops, distanceSquared);
    const ground = f32x4.sub(f32x4.sub(here, eyes), sag);

    // The two rays beside each post.
    const position = f32x4.mul(share, rayCount), ray = f32x4.floor(position), bytes = i32x4.shl(toWhole(ray), 2);
    const horizon = betweenRays(horizons, bytes, f32x4.sub(position, ray));
    const blind = betweenRays(blindness, bytes, one);

    // Stepping back by s through the post's own square, the ground rises above the sight line by lean × s + bend × s².
    const drift = mix(driftA, driftB, share), isAbove = f32x4.gt(drift, zero), width = f32x4.abs(drift);
    const back = f32x4.sub(v128.load(before + post * 4), here);
    const aside = f32x4.sub(v128.bitselect(v128.load(now + post * 4 + 4), v128.load(now + post * 4 - 4), isAbove), here);
    const opposite = v128.bitselect(v128.load(before + post * 4 + 4), v128.load(before + post * 4 - 4), isAbove);
    const bend = f32x4.mul(width, f32x4.sub(f32x4.sub(opposite, here), f32x4.add(back, aside)));
    const lean = mulAdd(f32x4.add(ground, f32x4.add(sag, sag)), stepShare, mulAdd(width, aside, back));
    const crest = f32x4.pmin(one, f32x4.pmax(zero, f32x4.div(f32x4.mul(lean, half), bend)));
    const s = v128.bitselect(crest, one, f32x4.lt(bend, zero));
    const own = f32x4.mul(f32x4.mul(s, mulAdd(bend, s, lean)), mulAdd(s, stepShare, one));

    const need = f32x4.pmax(f32x4.pmax(zero, f32x4.sub(f32x4.mul(horizon, distance), ground)), own);
    const doubt = f32x4.add(blind, own);
    const isJudged = v128.and(f32x4.eq(here, here), isInRange(distance, share));
    const value = v128.or(v128.or(need, v128.and(sign, f32x4.ne(doubt, doubt))), v128.not(isJudged));
    record(out, stride, end - post, value, here);
  }
}

/** Whole floats from 0 to 2^23 as integers: the addition leaves them in the low bits. */
function toWhole(values: v128): v128 {
  return v128.xor(f32x4.add(values, all(8388608)), all(8388608));
}

/** Interpolates between the float at each of four offsets and the one after it. */
function betweenRays(values: usize, bytes: v128, share: v128): v128 {
  const front = v128.load64_lane(values + i32x4.extract_lane(bytes, 1), v128.load64_zero(values + i32x4.extract_lane(bytes, 0)), 1);
  const rear = v128.load64_lane(values + i32x4.extract_lane(bytes, 3), v128.load64_zero(values + i32x4.extract_lane(bytes, 2)), 1);
  return mix(v128.shuffle<f32>(front, rear, 0, 2, 4, 6), v128.shuffle<f32>(front, rear, 1, 3, 5, 7), share);
}

/** Carries the rays to a line. Each is tried where it enters its last square, halfway through that, and at the line. */
function advanceRays(
  a: usize, b: usize, gaps: i32, before: usize, now: usize, horizons: usize, blindness: usize, distances: usize,
): void {
  const first = acrossOf(a), last = acrossOf(b), base = <i32> floor(first);
  const squareA = distanceOf(a) * distanceOf(a), gap = gapSquared(a, b);
  const constant = all(<f32> squareA), linear = all(<f32> (distanceOf(b) * distanceOf(b) - squareA - gap)), square = all(<f32> gap);
  const driftA = all(<f32> (acrossOf(a - FIX) - first)), driftB = all(<f32> (acrossOf(b - FIX) - last));
  const origin = all(<f32> (first - base)), width = all(<f32> (last - first)), perRay = all(1 / <f32> gaps);
  const eyes = all(<f32> eye), drops = all(<f32> drop), zero = all(0), one = all(1), half = all(0.5), four = all(4);
  const laneBytes = i32x4.splat(0x04040404), byteOrder = i32x4.splat(0x03020100);
  let ray = f32x4(0, 1, 2, 3);
  for (let at = 0; at <= gaps * 4; at += 16, ray = f32x4.add(ray, four)) {
    const share = f32x4.mul(ray, perRay), across = mulAdd(share, width, origin), post = f32x4.floor(across);
    const distance = f32x4.sqrt(mulAdd(mulAdd(square, share, linear), share, constant));
    const step = f32x4.sub(distance, v128.load(distances + at));

    // Four rays lie within four posts, so two loads and a shuffle fetch the posts on either side of them all.
    const whole = toWhole(post), lowestPost = i32x4.extract_lane(whole, 0), bytes = (base + lowestPost) * 4;
    const order = i32x4.add(i32x4.mul(i32x4.sub(whole, i32x4.splat(lowestPost)), laneBytes), byteOrder);
    const nowLow = i8x16.swizzle(v128.load(now + bytes), order), nowHigh = i8x16.swizzle(v128.load(now + bytes + 4), order);
    const beforeLow = i8x16.swizzle(v128.load(before + bytes), order);
    const beforeHigh = i8x16.swizzle(v128.load(before + bytes + 4), order);

    // Stepping back by s, the ground is here + lean × s + bend × s², until the ray leaves the square.
    const up = f32x4.sub(across, post), drift = mix(driftA, driftB, share), rise = f32x4.sub(nowHigh, nowLow);
    const here = mulAdd(rise, up, nowLow), twist = f32x4.sub(f32x4.sub(beforeHigh, beforeLow), rise);
    const lean = mulAdd(rise, drift, mulAdd(twist, up, f32x4.sub(beforeLow, nowLow))), bend = f32x4.mul(twist, drift);
    const toEdge = v128.bitselect(f32x4.sub(one, up), up, f32x4.gt(drift, zero));
    const entry = f32x4.pmin(one, f32x4.div(toEdge, f32x4.abs(drift))), middle = f32x4.mul(entry, half);
    const level = f32x4.sub(here, eyes);

    const atLine = slopeTo(level, distance, drops);
    const atMiddle = slopeTo(mulAdd(mulAdd(bend, middle, lean), middle, level), f32x4.sub(distance, f32x4.mul(step, middle)), drops);
    const atEntry = slopeTo(mulAdd(mulAdd(bend, entry, lean), entry, level), f32x4.sub(distance, f32x4.mul(step, entry)), drops);
    v128.store(horizons + at, f32x4.pmax(f32x4.pmax(f32x4.pmax(v128.load(horizons + at), atLine), atMiddle), atEntry));
    v128.store(blindness + at, mulAdd(atMiddle, zero, v128.load(blindness + at)));
    v128.store(distances + at, distance);
  }
}

function slopeTo(level: v128, distance: v128, drops: v128): v128 {
  return f32x4.sub(f32x4.div(level, distance), f32x4.mul(drops, distance));
}
