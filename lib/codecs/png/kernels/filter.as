// From RGBA pixels to filtered rows.

/** Bit 0 is set if any RGBA pixel is not opaque, and bit 1 if any is not grey. */
export function classify(pixels: usize, count: i32): i32 {
  const end = pixels + <usize> count * 4;
  let alphas = i32x4.splat(-1);
  let tints = i32x4.splat(0);
  for (; pixels + 32 <= end; pixels += 32) {
    const first = v128.load(pixels), second = v128.load(pixels, 16);
    alphas = v128.and(alphas, v128.and(first, second));
    tints = v128.or(tints, v128.or(tintsOf(first), tintsOf(second)));
  }
  for (; pixels < end; pixels += 4) {
    alphas = v128.and(alphas, v128.load32_splat(pixels));
    tints = v128.or(tints, tintsOf(v128.load32_splat(pixels)));
  }
  return <i32> v128.any_true(i32x4.shr_u(v128.not(alphas), 24)) | <i32> v128.any_true(i32x4.shl(tints, 16)) << 1;
}

/** The two low bytes of a pixel are 0 if it is grey. */
function tintsOf(pixels: v128): v128 {
  return v128.xor(pixels, i32x4.shr_u(pixels, 8));
}

/** Keeps one channel of a row of grey RGBA pixels, sixteen at a time. */
function packGreys(pixels: usize, width: i32, row: usize): void {
  for (const end = row + width; row < end; row += 16, pixels += 64) {
    const left = i16x8.narrow_i32x4_u(bluesAt(pixels), bluesAt(pixels + 16));
    const right = i16x8.narrow_i32x4_u(bluesAt(pixels + 32), bluesAt(pixels + 48));
    v128.store(row, i8x16.narrow_i16x8_u(left, right));
  }
}

function bluesAt(pixels: usize): v128 {
  return i32x4.shr_u(i32x4.shl(v128.load(pixels), 8), 24);
}

/** Keeps 1 (grey), 2 (grey, alpha) or 3 channels of a row of RGBA pixels. */
function packRow(pixels: usize, width: i32, channels: i32, row: usize): void {
  if (channels == 1) return packGreys(pixels, width, row);
  let picks = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  if (channels == 2) picks = i8x16(0, 3, 4, 7, 8, 11, 12, 15, 0, 0, 0, 0, 0, 0, 0, 0);
  for (let x = 0; x < width; x += 4) {
    v128.store(row + x * channels, i8x16.swizzle(v128.load(pixels + x * 4), picks));
  }
}

function distance(a: v128, b: v128): v128 {
  return i8x16.sub(i8x16.max_u(a, b), i8x16.min_u(a, b));
}

/** Paeth's predictor, without leaving 8 bits. */
function predict(left: v128, above: v128, corner: v128): v128 {
  const leftCost = distance(above, corner);
  const aboveCost = distance(left, corner);
  // Where both differences have one sign, the corner's cost is their sum, and never the least.
  const sameSign = i8x16.eq(i8x16.ge_u(above, corner), i8x16.ge_u(left, corner));
  const cornerCost = v128.or(sameSign, distance(leftCost, aboveCost));
  const other = v128.bitselect(above, corner, i8x16.le_u(aboveCost, cornerCost));
  return v128.bitselect(left, other, i8x16.le_u(leftCost, i8x16.min_u(aboveCost, cornerCost)));
}

/**
 * Packs and filters rows. The first uses the Sub filter, so that it needs no earlier row, and the rest use Paeth.
 * Pixels are RGBA, unless their `rowBytes` hold just the channels that are wanted.
 * `row` and `above` are scratch rows, each with 16 spare bytes before it.
 */
export function filterRows(
  pixels: usize, rowBytes: i32, width: i32, rows: i32, channels: i32, row: usize, above: usize, out: usize,
): void {
  const length = width * channels;
  memory.fill(row - 16, 0, 16);
  memory.fill(above - 16, 0, length + 16);
  for (let y = 0; y < rows; y++) {
    if (rowBytes == length) memory.copy(row, pixels + y * rowBytes, length);
    else packRow(pixels + y * rowBytes, width, channels, row);
    store<u8>(out++, y ? 4 : 1);
    for (let i = 0; i < length; i += 16) {
      const guess = predict(v128.load(row + i - channels), v128.load(above + i), v128.load(above + i - channels));
      v128.store(out + i, i8x16.sub(v128.load(row + i), guess));
    }
    out += length;
    const spare = above;
    above = row;
    row = spare;
  }
}
