import type { PixelTransform, PlacedRaster } from "./Raster.ts";

/** A raster that is laid out in arc-minutes or arc-seconds, laid out in degrees. Any other stays as it is. */
export function inWholeDegrees(placed: PlacedRaster): PlacedRaster {
  if (!placed.system?.inDegrees) return placed;
  const { system, unitsPerDegree } = placed.system.inDegrees;
  const [x, across, skewX, y, skewY, down] = placed.transform.map((value) => value / unitsPerDegree);
  const transform: PixelTransform = [x, across, skewX, y, skewY, down];
  return { ...placed, system, transform };
}
