// From heights and light to RGBA pixels. All planes have one layout; `count` is a number of pixels.
import { all, isKnown, kept, mix, mulAdd, ROW, toWhole, within } from "../../../elevation/kernels/lanes";

const TWO_TO_THE_23: f32 = 8388608;

function opaque(rgb: v128): v128 {
  return v128.or(rgb, i32x4.splat(0xff000000));
}

function channel(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(pixels, 24 - shift), 24));
}

function pack(red: v128, green: v128, blue: v128, alphaFrom: v128, rounder: v128): v128 {
  const redGreen = v128.or(toWhole(red, rounder), i32x4.shl(toWhole(green, rounder), 8));
  return v128.or(v128.or(redGreen, i32x4.shl(toWhole(blue, rounder), 16)), i32x4.shl(i32x4.shr_u(alphaFrom, 24), 24));
}

/** Turns light into gdaldem's grey levels, from 1 to 255. */
export function paintGrey(heights: usize, lights: usize, pixels: usize, count: i32): void {
  const levels = kept(all(254)), rounder = kept(all(TWO_TO_THE_23 + 1)), alpha = kept(i32x4.splat(0xff000000));
  const lowByte = kept(i32x4.splat(0xff)), threeTimes = kept(i32x4.splat(0x010101));
  for (let at = 0; at < count * 4; at += 16) {
    const rgb = i32x4.mul(greysOf(v128.load(lights + at), levels, rounder, lowByte), threeTimes);
    v128.store(pixels + at, v128.and(v128.or(rgb, alpha), isKnown(v128.load(heights + at))));
  }
}

/** The same for a rectangle, with a byte to a pixel in rows `stride` apart. Returns false if it has a void. */
export function writeGreys(heights: usize, lights: usize, width: i32, height: i32, out: usize, stride: i32): bool {
  const levels = kept(all(254)), rounder = kept(all(TWO_TO_THE_23 + 1)), lowByte = kept(i32x4.splat(0xff));
  let sum = all(0);
  for (let y = 0; y < height; y++, heights += ROW, lights += ROW, out += stride) {
    let x = 0;
    for (; x + 16 <= width; x += 16) {
      const from = lights + x * 4, ground = heights + x * 4;
      const a = greysOf(v128.load(from), levels, rounder, lowByte), b = greysOf(v128.load(from, 16), levels, rounder, lowByte);
      const c = greysOf(v128.load(from, 32), levels, rounder, lowByte), d = greysOf(v128.load(from, 48), levels, rounder, lowByte);
      v128.store(out + x, i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_u(a, b), i16x8.narrow_i32x4_u(c, d)));
      const left = f32x4.add(v128.load(ground), v128.load(ground, 16)), right = f32x4.add(v128.load(ground, 32), v128.load(ground, 48));
      sum = f32x4.add(sum, f32x4.add(left, right));
    }
    for (; x < width; x++) {
      v128.store8_lane(out + x, greysOf(v128.load(lights + x * 4), levels, rounder, lowByte), 0);
      sum = f32x4.add(sum, v128.load32_splat(heights + x * 4));
    }
  }
  return i32x4.all_true(isKnown(sum));
}

@inline function greysOf(lights: v128, levels: v128, rounder: v128, lowByte: v128): v128 {
  return v128.and(mulAdd(lights, levels, rounder), lowByte);
}

/** Looks up entry ⌊(value - first) × perUnit⌋ of a table, held from 0 to `last`. NaN is transparent. */
export function paintRamp(values: usize, pixels: usize, count: i32, table: usize, first: f32, perUnit: f32, last: f32): void {
  const start = all(first), scale = all(perUnit), limit = all(last), rounder = kept(all(TWO_TO_THE_23));
  for (let at = 0; at < count * 4; at += 16) {
    const four = v128.load(values + at);
    const entry = f32x4.floor(f32x4.mul(f32x4.sub(four, start), scale));
    const offsets = i32x4.shl(toWhole(within(entry, limit), rounder), 2);
    let colors = v128.load32_zero(table + i32x4.extract_lane(offsets, 0));
    colors = v128.load32_lane(table + i32x4.extract_lane(offsets, 1), colors, 1);
    colors = v128.load32_lane(table + i32x4.extract_lane(offsets, 2), colors, 2);
    colors = v128.load32_lane(table + i32x4.extract_lane(offsets, 3), colors, 3);
    v128.store(pixels + at, v128.and(colors, isKnown(four)));
  }
}

/** Darkens slopes in shadow toward a cool grey, and lifts those in the sun toward a warm white. `level` leaves alone. */
export function applyLight(heights: usize, lights: usize, pixels: usize, count: i32, level: f32): void {
  const perDark = all(-1 / max<f32>(level, 0.05)), perBright = all(0.34 / max<f32>(1 - level, 0.25)), flat = all(level);
  const one = kept(all(1)), rounder = kept(all(TWO_TO_THE_23)), sunYellow = kept(all(254)), sunBlue = kept(all(228));
  const shadeRed = kept(all(-0.76)), shadeGreen = kept(all(-0.72)), shadeBlue = kept(all(-0.58));
  for (let at = 0; at < count * 4; at += 16) {
    const change = v128.and(f32x4.sub(v128.load(lights + at), flat), isKnown(v128.load(heights + at)));
    const dark = within(f32x4.mul(change, perDark), one), bright = within(f32x4.mul(change, perBright), one);
    const four = v128.load(pixels + at);
    const red = f32x4.mul(mix(channel(four, 0), sunYellow, bright), mulAdd(dark, shadeRed, one));
    const green = f32x4.mul(mix(channel(four, 8), sunYellow, bright), mulAdd(dark, shadeGreen, one));
    const blue = f32x4.mul(mix(channel(four, 16), sunBlue, bright), mulAdd(dark, shadeBlue, one));
    v128.store(pixels + at, pack(red, green, blue, four, rounder));
  }
}

/** Lays the sea's colour where its share passes a half, over a shore that is 1 / `sharpness` of a post wide. */
export function applySea(shares: usize, pixels: usize, count: i32, color: u32, sharpness: f32): void {
  const sea = i32x4.splat(color), half = kept(all(0.5)), one = kept(all(1)), rounder = kept(all(TWO_TO_THE_23));
  for (let at = 0; at < count * 4; at += 16) {
    const cover = within(mulAdd(f32x4.sub(v128.load(shares + at), half), all(sharpness), half), one);
    if (!v128.any_true(cover)) continue;
    const four = v128.load(pixels + at);
    const alpha = i32x4.shl(toWhole(mix(channel(four, 24), channel(sea, 24), cover), rounder), 24);
    // A clear sea fades the land out, and lends it no colour.
    const tint = color >> 24 ? cover : all(0);
    const red = mix(channel(four, 0), channel(sea, 0), tint), green = mix(channel(four, 8), channel(sea, 8), tint);
    const mixed = pack(red, green, mix(channel(four, 16), channel(sea, 16), tint), alpha, rounder);
    v128.store(pixels + at, v128.and(mixed, i32x4.ne(alpha, i32x4.splat(0))));
  }
}

/** Writes `zero` + round(height × perMeter) as 24 bits, red first. A void is transparent, over the code for 0 m. */
export function encodeHeights(heights: usize, pixels: usize, count: i32, perMeter: f32, zero: i32): void {
  for (let at = 0; at < count * 4; at += 16) {
    const four = v128.load(heights + at);
    const steps = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(four, all(perMeter))));
    const code = i32x4.add(i32x4.min_s(i32x4.max_s(steps, i32x4.splat(-zero)), i32x4.splat(0xffffff - zero)), i32x4.splat(zero));
    const rgb = i8x16.swizzle(code, i8x16(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
    v128.store(pixels + at, v128.bitselect(opaque(rgb), rgb, isKnown(four)));
  }
}

/** Whether every pixel of a rectangle is opaque. */
export function isOpaque(pixels: usize, width: i32, height: i32): bool {
  let alphas = i32x4.splat(-1);
  for (let y = 0; y < height; y++, pixels += ROW) {
    let x = 0;
    for (; x + 16 <= width; x += 16) {
      const at = pixels + x * 4;
      alphas = v128.and(alphas, v128.and(v128.and(v128.load(at), v128.load(at, 16)), v128.and(v128.load(at, 32), v128.load(at, 48))));
    }
    for (; x < width; x++) alphas = v128.and(alphas, v128.load32_splat(pixels + x * 4));
  }
  return !v128.any_true(i32x4.shr_u(v128.not(alphas), 24));
}

/** Whether every byte of a rectangle of pixels is 0. */
export function isBlank(pixels: usize, width: i32, height: i32): bool {
  let bits = i32x4.splat(0);
  for (let y = 0; y < height; y++, pixels += ROW) {
    let x = 0;
    for (; x + 4 <= width; x += 4) bits = v128.or(bits, v128.load(pixels + x * 4));
    for (; x < width; x++) bits = v128.or(bits, v128.load32_splat(pixels + x * 4));
  }
  return !v128.any_true(bits);
}

/** Whether every float of a rectangle reaches a value. NaN does not. */
export function isAtLeast(values: usize, width: i32, height: i32, least: f32): bool {
  for (let y = 0; y < height; y++, values += ROW) {
    let x = 0;
    for (; x + 4 <= width; x += 4) if (!i32x4.all_true(f32x4.ge(v128.load(values + x * 4), all(least)))) return false;
    for (; x < width; x++) if (!(load<f32>(values + x * 4) >= least)) return false;
  }
  return true;
}

/** Copies rows of a plane into rows of `outRow` bytes, with NaN for voids, for infinity, and from `width` on. */
export function copyValues(values: usize, heights: usize, width: i32, rows: i32, out: usize, outRow: i32): void {
  const nan = kept(all(NaN));
  const infinity = kept(all(Infinity));
  for (let row = 0; row < rows; row++, values += ROW, heights += ROW, out += outRow) {
    for (let at = 0; at < 4 * width; at += 16) {
      const four = v128.load(values + at);
      const isShown = v128.and(isKnown(v128.load(heights + at)), f32x4.ne(four, infinity));
      v128.store(out + at, v128.bitselect(four, nan, isShown));
    }
    for (let at = 4 * width; at < outRow; at += 4) store<f32>(out + at, NaN);
  }
}

/** Turns light into gdaldem's grey levels, from 1 to 255, but does not round them. */
export function toGreyLevels(lights: usize, count: i32): void {
  const steps = kept(f64x2.splat(254));
  const darkest = kept(f64x2.splat(1));
  for (let at = lights; at < lights + 4 * count; at += 8) {
    const level = f64x2.add(f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(at)), steps), darkest);
    v128.store64_lane(at, f32x4.demote_f64x2_zero(level), 0);
  }
}
