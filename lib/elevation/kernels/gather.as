// From columns of posts to a patch: a grid held column by column from the south-west.
import { all, isKnown, kept, ROW, storeTransposed } from "./lanes";

/** Four of `count` posts, which are 16-bit integers or floats. A void (-32767), or a post past the last, is NaN. */
function loadPosts(posts: usize, i: i32, count: i32, areShorts: bool, nulls: v128): v128 {
  const four = areShorts ? f32x4.convert_i32x4_s(v128.load16x4_s(posts + i * 2)) : v128.load(posts + i * 4);
  const known = v128.or(four, f32x4.eq(four, nulls));
  return i + 4 <= count ? known : v128.or(known, i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(count - i)));
}

/** Copies posts to wherever `out` is still void. */
export function fillVoids(out: usize, posts: usize, count: i32, areShorts: bool): void {
  const nulls = kept(all(-32767));
  let i = 0;
  // The commonest case, a column of whole metres, has a loop with nothing to decide.
  for (; areShorts && i + 8 <= count; i += 8) {
    const eight = v128.load(posts + i * 2), to = out + i * 4;
    fillFour(to, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(eight)), nulls);
    fillFour(to + 16, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(eight)), nulls);
  }
  for (; i < count; i += 4) {
    const given = loadPosts(posts, i, count, areShorts, nulls), old = v128.load(out + i * 4);
    v128.store(out + i * 4, v128.bitselect(given, old, v128.andnot(isKnown(given), isKnown(old))));
  }
}

@inline function fillFour(out: usize, heights: v128, nulls: v128): void {
  const old = v128.load(out);
  v128.store(out, v128.bitselect(old, heights, v128.or(isKnown(old), f32x4.eq(heights, nulls))));
}

/** Adds the known heights of a column to running sums and counts. */
export function accumulate(posts: usize, count: i32, areShorts: bool, sums: usize, counts: usize): void {
  const nulls = kept(all(-32767)), one = kept(all(1));
  let i = 0;
  for (; areShorts && i + 4 <= count; i += 4) {
    const heights = f32x4.convert_i32x4_s(v128.load16x4_s(posts + i * 2));
    addFour(sums + i * 4, counts + i * 4, heights, f32x4.ne(heights, nulls), one);
  }
  for (; i < count; i += 4) {
    const heights = loadPosts(posts, i, count, areShorts, nulls);
    addFour(sums + i * 4, counts + i * 4, heights, isKnown(heights), one);
  }
}

@inline function addFour(sums: usize, counts: usize, heights: v128, known: v128, one: v128): void {
  v128.store(sums, f32x4.add(v128.load(sums), v128.and(heights, known)));
  v128.store(counts, f32x4.add(v128.load(counts), v128.and(one, known)));
}

/** Writes the mean of each run of `size` sums. A run with no height gives 0 / 0, a void. */
export function averageRuns(sums: usize, counts: usize, runs: i32, size: i32, out: usize): void {
  for (let run = 0, at = 0; run < runs; run++) {
    let sum: f32 = 0;
    let count: f32 = 0;
    for (const end = at + size * 4; at < end; at += 4) {
      sum += load<f32>(sums + at);
      count += load<f32>(counts + at);
    }
    store<f32>(out + run * 4, sum / count);
  }
}

/** Lowers the four floats at `extremes`, and raises the four after them, to take in some posts. */
export function widenExtremes(posts: usize, count: i32, areShorts: bool, extremes: usize): void {
  const nulls = kept(all(-32767));
  let least = v128.load(extremes);
  let most = v128.load(extremes, 16);
  let i = 0;
  for (; areShorts && i + 4 <= count; i += 4) {
    const four = heightsAt(posts + i * 2, nulls);
    least = f32x4.pmin(least, four);
    most = f32x4.pmax(most, four);
  }
  for (; i < count; i += 4) {
    const four = loadPosts(posts, i, count, areShorts, nulls);
    least = f32x4.pmin(least, four);
    most = f32x4.pmax(most, four);
  }
  v128.store(extremes, least);
  v128.store(extremes, most, 16);
}

/** Turns part of a patch into a plane, which is held row by row from the north. Both sizes must be multiples of 4. */
export function transpose(patch: usize, patchRows: i32, columns: i32, rows: i32, plane: usize): void {
  for (let x = 0; x < columns; x += 4) {
    for (let y = 0; y < rows; y += 4) {
      const from = patch + (x * patchRows + rows - 4 - y) * 4;
      const a = v128.load(from), b = v128.load(from + patchRows * 4);
      const c = v128.load(from + patchRows * 8), d = v128.load(from + patchRows * 12);
      storeTransposed(plane + (y + 3) * ROW + x * 4, -<i32> ROW, a, b, c, d);
    }
  }
}

/** The same for a patch of 16-bit posts. */
export function transposeShorts(patch: usize, patchRows: i32, columns: i32, rows: i32, plane: usize): void {
  const nulls = kept(all(-32767)), step = <usize> patchRows * 2;
  for (let y = 0; y < rows; y += 4) {
    let from = patch + (rows - 4 - y) * 2;
    for (let to = plane + y * ROW, end = to + columns * 4; to < end; to += 16, from += 4 * step) {
      const a = heightsAt(from, nulls), b = heightsAt(from + step, nulls);
      const c = heightsAt(from + 2 * step, nulls), d = heightsAt(from + 3 * step, nulls);
      storeTransposed(to + 3 * ROW, -<i32> ROW, a, b, c, d);
    }
  }
}

@inline function heightsAt(shorts: usize, nulls: v128): v128 {
  const four = f32x4.convert_i32x4_s(v128.load16x4_s(shorts));
  return v128.or(four, f32x4.eq(four, nulls));
}

/**
 * Marks the sea in a patch with 1, and land with 0. Sea is height 0, except where land passes through 0 on its way
 * below sea level: there, some of the 7 x 7 posts around are negative, and few of the rest are 0. The outer three
 * posts of the patch are not judged. Returns whether there is any sea.
 */
export function markSea(patch: usize, columns: i32, rows: i32, out: usize): bool {
  if (!holds(patch, columns * rows, false)) return false;
  const one = kept(all(1));
  let anySea = i32x4.splat(0);
  memory.fill(out, 0, columns * rows * 4);
  for (let x = 0, lastBelow = -9; x < columns; x++) {
    if (holds(patch + x * rows * 4, rows, true)) lastBelow = x;
    if (x < 6) continue;
    for (let at = ((x - 3) * rows + 3) * 4, end = at + (rows - 6) * 4; at < end; at += 16) {
      const heights = v128.load(patch + at);
      let isSea = f32x4.eq(heights, all(0));
      if (x - lastBelow <= 6 && v128.any_true(isSea)) isSea = v128.and(isSea, liesInSea(patch + at, rows));
      anySea = v128.or(anySea, isSea);
      v128.store(out + at, v128.bitselect(v128.and(isSea, one), heights, isKnown(heights)));
    }
  }
  return v128.any_true(anySea);
}

/** Whether any of at least four heights is 0, or if `wantsBelow`, less. */
@inline function holds(heights: usize, count: i32, wantsBelow: bool): bool {
  const last = heights + (count - 4) * 4;
  for (; heights + 48 <= last; heights += 64) {
    const left = v128.or(matchesAt(heights, wantsBelow), matchesAt(heights + 16, wantsBelow));
    const right = v128.or(matchesAt(heights + 32, wantsBelow), matchesAt(heights + 48, wantsBelow));
    if (v128.any_true(v128.or(left, right))) return true;
  }
  for (; heights < last; heights += 16) if (v128.any_true(matchesAt(heights, wantsBelow))) return true;
  return v128.any_true(matchesAt(last, wantsBelow));
}

@inline function matchesAt(heights: usize, wantsBelow: bool): v128 {
  return wantsBelow ? f32x4.lt(v128.load(heights), all(0)) : f32x4.eq(v128.load(heights), all(0));
}

function liesInSea(posts: usize, rows: i32): v128 {
  let zeros = i32x4.splat(0);
  let below = zeros;
  for (let x = -3; x <= 3; x++) {
    for (let y = -3; y <= 3; y++) {
      const near = v128.load(posts + (x * rows + y) * 4);
      zeros = i32x4.sub(zeros, f32x4.eq(near, all(0)));
      below = i32x4.sub(below, f32x4.lt(near, all(0)));
    }
  }
  const isMostlyZero = v128.and(i32x4.ge_s(zeros, i32x4.splat(21)), i32x4.gt_s(zeros, i32x4.shl(below, 2)));
  return v128.or(i32x4.eq(below, i32x4.splat(0)), isMostlyZero);
}

/** Sets bytes to one value. Four bytes of 255 are a NaN. */
export function fillBytes(at: usize, value: u8, count: i32): void {
  memory.fill(at, value, count);
}
