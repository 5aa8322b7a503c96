// From a tile to the bytes that are deflated. TIFF's predictors store each sample's difference from the one before.
import { all, kept } from "../../../../elevation/kernels/lanes";
import { ROW_BYTES, SIDE, TILE_BYTES } from "./tiles";

/** Adding this to a whole float leaves the integer in the sum's low bits. */
const INTEGER_BIAS: f32 = 12582912;

/** Four floats, with `noData` for NaN. */
function filled(at: usize, noData: v128): v128 {
  const values = v128.load(at);
  return v128.bitselect(values, noData, f32x4.eq(values, values));
}

/** Four floats as integers, with `noData` for NaN. Halves round up. */
@inline function rounded(at: usize, noData: v128, half: v128, bias: v128): v128 {
  const values = filled(at, noData);
  const floors = f32x4.floor(values);
  // A true lane is -1.
  const roundsUp = f32x4.ge(f32x4.sub(values, floors), half);
  return i32x4.sub(i32x4.sub(f32x4.add(floors, bias), bias), roundsUp);
}

/** The same for eight, which must fit in 16 bits. */
@inline function eightRounded(at: usize, noData: v128, half: v128, bias: v128): v128 {
  return i16x8.narrow_i32x4_s(rounded(at, noData, half, bias), rounded(at + 16, noData, half, bias));
}

function lowShorts(first: v128, second: v128): v128 {
  return highShorts(i32x4.shl(first, 16), i32x4.shl(second, 16));
}

function highShorts(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_u(i32x4.shr_u(first, 16), i32x4.shr_u(second, 16));
}

function lowBytes(first: v128, second: v128): v128 {
  return highBytes(i16x8.shl(first, 8), i16x8.shl(second, 8));
}

function highBytes(first: v128, second: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(first, 8), i16x8.shr_u(second, 8));
}

/** Each byte less the one before it. The last of `before` precedes the first. */
function byteSteps(before: v128, bytes: v128): v128 {
  return i8x16.sub(bytes, i8x16.shuffle(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30));
}

/** Stores floats as bytes. */
export function predictBytes(tile: usize, noData: f32, out: usize): void {
  const half = kept(all(0.5));
  const bias = kept(all(INTEGER_BIAS));
  const fill = f32x4.splat(noData);
  for (let row = tile; row < tile + TILE_BYTES; row += ROW_BYTES) {
    let before = i8x16.splat(0);
    for (let at = row; at < row + ROW_BYTES; at += 64, out += 16) {
      const bytes = i8x16.narrow_i16x8_u(eightRounded(at, fill, half, bias), eightRounded(at + 32, fill, half, bias));
      v128.store(out, byteSteps(before, bytes));
      before = bytes;
    }
  }
}

/** Stores floats as 16-bit integers. */
export function predictShorts(tile: usize, noData: f32, out: usize): void {
  const half = kept(all(0.5));
  const bias = kept(all(INTEGER_BIAS));
  const fill = f32x4.splat(noData);
  for (let row = tile; row < tile + TILE_BYTES; row += ROW_BYTES) {
    let before = i16x8.splat(0);
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) {
      const shorts = eightRounded(at, fill, half, bias);
      v128.store(out, i16x8.sub(shorts, v128.shuffle<u16>(before, shorts, 7, 8, 9, 10, 11, 12, 13, 14)));
      before = shorts;
    }
  }
}

/** Splits each row of floats into its four planes of bytes, the most significant first, and differences those. */
export function predictFloats(tile: usize, noData: f32, out: usize): void {
  const fill = f32x4.splat(noData);
  for (let row = tile; row < tile + TILE_BYTES; row += ROW_BYTES, out += ROW_BYTES) {
    for (let x = 0; x < SIDE; x += 16) splitSixteen(row + 4 * x, fill, out + x);
    let before = i8x16.splat(0);
    for (let at = out; at < out + ROW_BYTES; at += 16) {
      const bytes = v128.load(at);
      v128.store(at, byteSteps(before, bytes));
      before = bytes;
    }
  }
}

function splitSixteen(from: usize, noData: v128, to: usize): void {
  const a = filled(from, noData);
  const b = filled(from + 16, noData);
  const c = filled(from + 32, noData);
  const d = filled(from + 48, noData);
  splitShorts(highShorts(a, b), highShorts(c, d), to);
  splitShorts(lowShorts(a, b), lowShorts(c, d), to + 2 * SIDE);
}

function splitShorts(first: v128, second: v128, to: usize): void {
  v128.store(to, highBytes(first, second));
  v128.store(to + SIDE, lowBytes(first, second));
}

/** Differences each channel of RGBA pixels. */
export function predictColors(tile: usize, _noData: f32, out: usize): void {
  for (let row = tile; row < tile + TILE_BYTES; row += ROW_BYTES) {
    let before = i8x16.splat(0);
    for (let at = row; at < row + ROW_BYTES; at += 16, out += 16) {
      const pixels = v128.load(at);
      v128.store(out, i8x16.sub(pixels, v128.shuffle<u32>(before, pixels, 3, 4, 5, 6)));
      before = pixels;
    }
  }
}
