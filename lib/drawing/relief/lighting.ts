import type { Plane } from "../../elevation/kernels/mod.ts";
import type { Box } from "../../image/geometry.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { applyLight } from "./kernels/color.ts";
import { slopesToLight } from "./kernels/shade.ts";
import { findSlopes } from "./slopes.ts";

/** How terrain is lit. The names are those of `TerrainOptions`. */
export interface Lighting {
  readonly azimuth: number;
  readonly altitude: number;
  readonly zFactor: number;
  readonly multidirectional?: boolean;
  readonly shadows?: Shadows;
}

/** The shadows that terrain casts in one view. */
export interface Shadows {
  /** Hints at the heights that could shade some blocks. */
  expect(blocks: readonly Box[]): void;
  /** Lessens the light on the pixels that are in shadow. */
  dimLight(light: Plane, block: HeightBlock): void;
  /** Darkens the pixels of the sea that are in shadow, given each one's share of sea. */
  dimSea(pixels: Plane, shares: Plane, block: HeightBlock): void;
}

/** The share of the light on colours that comes from several directions, which keeps detail in the shadows. */
const SOFTNESS = 0.35;

/** A new plane with the light on each pixel, from 0 to 1. `defaultSpread` holds unless the user chose all or none. */
export function findLight(block: HeightBlock, lighting: Lighting, defaultSpread = 0): Plane {
  const { azimuth, altitude, zFactor, multidirectional } = lighting;
  const spread = Number(multidirectional ?? defaultSpread);
  const light = slopesToLight(findSlopes(block, "picture"), { azimuth, altitude, spread }, zFactor);
  lighting.shadows?.dimLight(light, block);
  return light;
}

/** Lightens and darkens a block's pixels by the relief under them. */
export function shadePixels(pixels: Plane, block: HeightBlock, lighting: Lighting): void {
  applyLight(pixels, findLight(block, lighting, SOFTNESS), block.heights, lighting.altitude);
}
