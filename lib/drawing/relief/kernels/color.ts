import { allocateFloats, FLOAT_BYTES, floatsIn, memory, type Plane } from "../../../elevation/kernels/mod.ts";
import { swapRedBlue } from "../../../image/color.ts";
import { RADIANS, sin } from "../../../math/mod.ts";
import * as kernels from "./kernels.wasm";

/** Colours at even steps of a value, as RGBA words. */
export interface ColorSteps {
  readonly words: Int32Array;
  /** The value at which the first entry starts. */
  readonly first: number;
  /** The entries in one unit of the value. */
  readonly perUnit: number;
}

/** How a height becomes a whole number of 24 bits. */
export interface HeightCode {
  readonly stepsPerMeter: number;
  /** The code for 0 m. */
  readonly zero: number;
}

/** Turns light into gdaldem's grey levels, from 1 to 255. Voids are transparent. */
export function paintGrey(pixels: Plane, light: Plane, heights: Plane): void {
  kernels.paintGrey(heights.address, light.address, pixels.address, pixels.count);
}

/** Which part of a plane is copied, and how. */
export interface ValueWindow {
  /** The bytes from the start of the plane to its first pixel. */
  readonly offset: number;
  readonly width: number;
  readonly height: number;
  /** The floats in a row of the copy. */
  readonly stride: number;
  /** Whether the values are light, which is copied as grey levels from 1 to 255. */
  readonly isLight: boolean;
}

/** Copies the values of a window. Voids, infinity and the rest of `into` become NaN. */
export function copyValues(into: Float32Array, values: Plane, heights: Plane, window: ValueWindow): void {
  const { offset, width, height, stride, isLight } = window;
  const count = height * stride;
  const address = allocateFloats(count);
  kernels.copyValues(values.address + offset, heights.address + offset, width, height, address, stride * FLOAT_BYTES);
  if (isLight) kernels.toGreyLevels(address, count);
  into.set(floatsIn({ address }).subarray(0, count));
  into.fill(NaN, count);
}

/** The same levels as bytes, for a rectangle that is `offset` bytes into the planes. Returns false if it has a void. */
export function writeGreys(
  to: { address: number; stride: number },
  light: Plane,
  heights: Plane,
  { offset, width, height }: { offset: number; width: number; height: number },
): boolean {
  return Boolean(
    kernels.writeGreys(heights.address + offset, light.address + offset, width, height, to.address, to.stride),
  );
}

/** Looks up the colour of each value. The ends of the table hold beyond it, and NaN is transparent. */
export function paintSteps(pixels: Plane, values: Plane, { words, first, perUnit }: ColorSteps): void {
  const table = memory.allocate(words.byteLength);
  new Int32Array(memory.buffer, table).set(words);
  kernels.paintRamp(values.address, pixels.address, pixels.count, table, first, perUnit, words.length - 1);
}

/** Darkens pixels with less light than level ground gets from a sun at `altitude` degrees, and lifts those with more. */
export function applyLight(pixels: Plane, light: Plane, heights: Plane, altitude: number): void {
  kernels.applyLight(heights.address, light.address, pixels.address, pixels.count, sin(altitude * RADIANS));
}

/** Lays an ARGB colour where the share of sea passes a half, over a shore that is 1 / `sharpness` of a post wide. */
export function applySea(pixels: Plane, shares: Plane, color: number, sharpness: number): void {
  kernels.applySea(shares.address, pixels.address, pixels.count, swapRedBlue(color), sharpness);
}

/** Writes heights in code, red first. A void is transparent, over the code for 0 m. */
export function encodeHeights(pixels: Plane, heights: Plane, code: HeightCode): void {
  kernels.encodeHeights(heights.address, pixels.address, pixels.count, code.stepsPerMeter, code.zero);
}

/** Whether a rectangle of pixels, `offset` bytes into their plane, is all opaque. */
export function isOpaque(pixels: Plane, offset: number, size: { width: number; height: number }): boolean {
  return Boolean(kernels.isOpaque(pixels.address + offset, size.width, size.height));
}

/** Whether a rectangle of pixels, `offset` bytes into their plane, is all transparent black. */
export function isBlank(pixels: Plane, offset: number, size: { width: number; height: number }): boolean {
  return Boolean(kernels.isBlank(pixels.address + offset, size.width, size.height));
}

/** Whether a rectangle of floats, `offset` bytes into their plane, has none under `least` and no NaN. */
export function isAtLeast(
  values: Plane,
  offset: number,
  size: { width: number; height: number },
  least: number,
): boolean {
  return Boolean(kernels.isAtLeast(values.address + offset, size.width, size.height, least));
}
