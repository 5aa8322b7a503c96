// Filling and checking a tile of floats.

export const SIDE = 256;
export const ROW_BYTES = 4 * SIDE;
export const TILE_BYTES = SIDE * ROW_BYTES;

/** Turns columns of floats that run up from the bottom into the top left of a tile. `noData` becomes NaN. */
export function turnFloats(posts: usize, columns: i32, rows: i32, noData: f32, tile: usize): void {
  turnColumns<f32>(posts, columns, rows, noData, tile);
}

/** The same for 16-bit integers. */
export function turnShorts(posts: usize, columns: i32, rows: i32, noData: f32, tile: usize): void {
  turnColumns<i16>(posts, columns, rows, noData, tile);
}

function turnColumns<T>(posts: usize, columns: i32, rows: i32, noData: f32, tile: usize): void {
  const size = <i32> sizeof<T>();
  const columnBytes = size * rows;
  const voids = f32x4.splat(noData);
  const wholeColumns = columns & ~3;
  const wholeRows = rows & ~3;
  const bottom = tile + (rows - 1) * ROW_BYTES;
  // Strips of 16 columns fill whole cache lines, which rows a power of two apart would otherwise evict half written.
  for (let left = 0; left < wholeColumns; left += 16) {
    const right = min(left + 16, wholeColumns);
    for (let y = 0; y < wholeRows; y += 4) {
      for (let x = left; x < right; x += 4) {
        turnSquare<T>(posts + x * columnBytes + size * y, columnBytes, voids, bottom - y * ROW_BYTES + 4 * x);
      }
    }
  }
  for (let x = 0; x < columns; x++) {
    for (let y = x < wholeColumns ? wholeRows : 0; y < rows; y++) {
      const post = <f32> load<T>(posts + x * columnBytes + size * y);
      store<f32>(bottom - y * ROW_BYTES + 4 * x, post == noData ? NaN : post);
    }
  }
}

/** Four posts as floats, with NaN for voids. */
@inline function fourPosts<T>(at: usize, voids: v128): v128 {
  const posts = isFloat<T>() ? v128.load(at) : f32x4.convert_i32x4_s(v128.load16x4_s(at));
  // A true lane has every bit set, which is a NaN.
  return v128.or(posts, f32x4.eq(posts, voids));
}

/** Turns four posts of four columns into four rows, from `to` upward. */
@inline function turnSquare<T>(from: usize, columnBytes: i32, voids: v128, to: usize): void {
  const a = fourPosts<T>(from, voids);
  const b = fourPosts<T>(from + columnBytes, voids);
  const c = fourPosts<T>(from + 2 * columnBytes, voids);
  const d = fourPosts<T>(from + 3 * columnBytes, voids);
  const lowerLeft = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
  const lowerRight = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
  const upperLeft = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  const upperRight = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<u64>(lowerLeft, lowerRight, 0, 2));
  v128.store(to - ROW_BYTES, v128.shuffle<u64>(lowerLeft, lowerRight, 1, 3));
  v128.store(to - 2 * ROW_BYTES, v128.shuffle<u64>(upperLeft, upperRight, 0, 2));
  v128.store(to - 3 * ROW_BYTES, v128.shuffle<u64>(upperLeft, upperRight, 1, 3));
}

/** The index of the first number that is not whole or is out of a range, or -1. NaN fits. */
export function firstMisfit(tile: usize, lowest: f32, highest: f32): i32 {
  const lows = f32x4.splat(lowest);
  const highs = f32x4.splat(highest);
  for (let at = 0; at < TILE_BYTES; at += 16) {
    const values = v128.load(tile + at);
    const isOutside = v128.or(f32x4.lt(values, lows), f32x4.gt(values, highs));
    const misfits = i32x4.bitmask(v128.or(isOutside, f32x4.lt(f32x4.floor(values), values)));
    if (misfits) return at / 4 + ctz(misfits);
  }
  return -1;
}
