import { NULL_POST } from "../../elevation/ElevationSource.ts";
import { replaceOutside, type Samples } from "../../image/tiff/samples.ts";
import type { TIFFImage } from "../../image/tiff/TIFFImage.ts";
import type { Raster } from "../raster/Raster.ts";

/** How stored values become metres. */
export interface ValueRule {
  readonly scale: number;
  readonly offset: number;
  readonly noData: number | undefined;
}

/** Many files mark voids with a huge value, and do not say so. */
const LOWEST = -32000;
const HIGHEST = 1e5;

/** The first band of an image as heights. It is void where its mask or its alpha band is 0. */
export function tiffRaster(image: TIFFImage, mask: TIFFImage | undefined, rule: ValueRule): Raster {
  const { width, height, block, alpha } = image;
  const bands = alpha ? [0, alpha.band] : [0];
  const readBlock = (across: number, down: number) => {
    const [stored, opacities] = image.readBands(across, down, bands);
    // A block that was left out holds nodata, or else zeros.
    if ((!stored && rule.noData !== undefined) || opacities === null) return null;
    const heights = heightsOf(stored ?? new Int16Array(block.width * image.rowsIn(down)), rule);
    for (let i = 0; opacities && i < heights.length; i++) if (opacities[i] === 0) heights[i] = NULL_POST;
    mask?.eachMasked(across * block.width, down * block.height, block.width, block.height, (i) => {
      heights[i] = NULL_POST;
    });
    return heights;
  };
  return { width, height, blockWidth: block.width, blockHeight: block.height, readBlock };
}

/** The two usual types have loops of their own, which work in place and are several times faster. */
function heightsOf(values: Samples, { scale, offset, noData = NaN }: ValueRule): Int16Array | Float32Array {
  const isPlain = scale === 1 && offset === 0;
  if (values instanceof Int16Array && isPlain) return markWholeVoids(values, noData);
  const voidValue = values instanceof Float32Array ? Math.fround(noData) : noData;
  if (values instanceof Float32Array && isPlain) {
    return replaceOutside(values, { low: LOWEST, high: HIGHEST, unwanted: voidValue, filler: NULL_POST });
  }
  const heights = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const height = values[i] * scale + offset;
    heights[i] = values[i] !== voidValue && height > LOWEST && height < HIGHEST ? height : NULL_POST;
  }
  return heights;
}

function markWholeVoids(heights: Int16Array, noData: number): Int16Array {
  for (let i = 0; i < heights.length; i++) if (heights[i] === noData || heights[i] <= LOWEST) heights[i] = NULL_POST;
  return heights;
}
