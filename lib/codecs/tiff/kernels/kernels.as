// The inner loops of TIFF's Deflate and predictors, in AssemblyScript. `deno task wasm` compiles them.
export { adler32 } from "../../png/kernels/checksums";
export { endOfInflated, inflate } from "./inflate";

/** Turns rows of differences into running sums, for numbers of `size` bytes in `bands` interleaved series. */
export function sumRows(rows: usize, count: i32, rowBytes: i32, size: i32, bands: i32): void {
  for (let row = 0; row < count; row++) {
    const start = rows + row * rowBytes;
    const end = start + rowBytes;
    if (size == 1 && bands == 1) sumBytes(start, end);
    else if (size == 1) sum<u8>(start + bands, end, bands);
    else if (size == 2) sum<u16>(start + 2 * bands, end, 2 * bands);
    else if (size == 4) sum<u32>(start + 4 * bands, end, 4 * bands);
    else sum<u64>(start + 8 * bands, end, 8 * bands);
  }
}

function sum<T>(at: usize, end: usize, back: usize): void {
  for (; at < end; at += sizeof<T>()) store<T>(at, load<T>(at) + load<T>(at - back));
}

/** Sums 16 bytes at a time, by adding copies that are shifted by 1, 2, 4 and 8 places. */
function sumBytes(start: usize, end: usize): void {
  const zero = i8x16.splat(0);
  let carry = zero;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    let v = v128.load(at);
    v = i8x16.add(v, i8x16.shuffle(zero, v, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30));
    v = i8x16.add(v, i8x16.shuffle(zero, v, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29));
    v = i8x16.add(v, i8x16.shuffle(zero, v, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27));
    v = i8x16.add(v, i8x16.shuffle(zero, v, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23));
    v = i8x16.add(v, carry);
    v128.store(at, v);
    carry = i8x16.swizzle(v, i8x16.splat(15));
  }
  sum<u8>(at == start ? at + 1 : at, end, 1);
}

/** Joins each row's planes of bytes, the highest first, into little-endian numbers of `size` bytes. */
export function joinPlanes(rows: usize, count: i32, rowBytes: i32, size: i32, out: usize): void {
  const length = rowBytes / size;
  for (let row = 0; row < count; row++) {
    const from = rows + row * rowBytes;
    const to = out + row * rowBytes;
    let i = 0;
    if (size == 4) for (; i + 8 <= length; i += 8) joinEight(from + i, length, to + 4 * i);
    for (; i < length; i++) {
      for (let byte = 0; byte < size; byte++) store<u8>(to + i * size + byte, load<u8>(from + (size - 1 - byte) * length + i));
    }
  }
}

function joinEight(from: usize, length: i32, to: usize): void {
  const low = interleave(v128.load(from + 3 * length), v128.load(from + 2 * length));
  const high = interleave(v128.load(from + length), v128.load(from));
  v128.store(to, v128.shuffle<u16>(low, high, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(to, v128.shuffle<u16>(low, high, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

function interleave(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** Puts `filler` in place of each float that is `unwanted`, or not strictly between two limits. Returns the lowest that stays. */
export function replaceOutside(floats: usize, bytes: i32, low: f32, high: f32, unwanted: f32, filler: f32): f32 {
  const lows = f32x4.splat(low);
  const highs = f32x4.splat(high);
  const unwanteds = f32x4.splat(unwanted);
  const fillers = f32x4.splat(filler);
  let lowest = highs;
  for (let at = floats; at < floats + bytes; at += 16) {
    const v = v128.load(at);
    const isKept = v128.and(v128.and(f32x4.gt(v, lows), f32x4.lt(v, highs)), f32x4.ne(v, unwanteds));
    v128.store(at, v128.bitselect(v, fillers, isKept));
    lowest = f32x4.pmin(lowest, v128.bitselect(v, highs, isKept));
  }
  return min(
    min(f32x4.extract_lane(lowest, 0), f32x4.extract_lane(lowest, 1)),
    min(f32x4.extract_lane(lowest, 2), f32x4.extract_lane(lowest, 3)),
  );
}
