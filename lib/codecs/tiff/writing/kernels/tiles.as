// Filling and checking a tile of floats.

export const SIDE = 256;
export const ROW_BYTES = 4 * SIDE;
export const TILE_BYTES = SIDE * ROW_BYTES;

/** Turns columns that run up from the bottom into the top left of a tile. */
export function turnColumns(posts: usize, columns: i32, rows: i32, tile: usize): void {
  const columnBytes = 4 * rows;
  const wholeColumns = columns & ~3;
  const wholeRows = rows & ~3;
  const bottom = tile + (rows - 1) * ROW_BYTES;
  // Strips of 16 columns fill whole cache lines, which rows a power of two apart would otherwise evict half written.
  for (let left = 0; left < wholeColumns; left += 16) {
    const right = min(left + 16, wholeColumns);
    for (let y = 0; y < wholeRows; y += 4) {
      for (let x = left; x < right; x += 4) {
        turnSquare(posts + x * columnBytes + 4 * y, columnBytes, bottom - y * ROW_BYTES + 4 * x);
      }
    }
  }
  for (let x = 0; x < columns; x++) {
    for (let y = x < wholeColumns ? wholeRows : 0; y < rows; y++) {
      store<f32>(bottom - y * ROW_BYTES + 4 * x, load<f32>(posts + x * columnBytes + 4 * y));
    }
  }
}

/** Turns four posts of four columns into four rows, from `to` upward. */
function turnSquare(from: usize, columnBytes: i32, to: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + columnBytes);
  const c = v128.load(from + 2 * columnBytes);
  const d = v128.load(from + 3 * columnBytes);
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
