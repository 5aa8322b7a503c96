import type { Plane } from "../../elevation/kernels/mod.ts";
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
}

/** The share of the light on colours that comes from several directions, which keeps detail in the shadows. */
const SOFTNESS = 0.35;

/** A new plane with the light on each pixel, from 0 to 1. `defaultSpread` holds unless the user chose all or none. */
export function findLight(block: HeightBlock, lighting: Lighting, defaultSpread = 0): Plane {
  const { azimuth, altitude, zFactor, multidirectional } = lighting;
  const spread = Number(multidirectional ?? defaultSpread);
  return slopesToLight(findSlopes(block, "picture"), { azimuth, altitude, spread }, zFactor);
}

/** Lightens and darkens a block's pixels by the relief under them. */
export function shadePixels(pixels: Plane, block: HeightBlock, lighting: Lighting): void {
  applyLight(pixels, findLight(block, lighting, SOFTNESS), block.heights, lighting.altitude);
}
