import type { TIFFImage } from "../../codecs/tiff/TIFFImage.ts";
import type { BlockWindow, StoredBlock, StoredRaster } from "../raster/Raster.ts";

/** The first band of an image. It is masked where its mask or its alpha band is 0. */
export function tiffRaster(image: TIFFImage, mask: TIFFImage | undefined, hasNoData: boolean): StoredRaster {
  const { width, height, block, alpha } = image;
  const { source } = image.tags.file;
  const bands = alpha ? [0, alpha.band] : [0];
  const readBlock = (across: number, down: number): StoredBlock | null => {
    const [stored, opacities] = image.readBands(across, down, bands);
    // A block that was left out holds nodata, or else zeros.
    if ((!stored && hasNoData) || opacities === null) return null;
    const samples = stored ?? new Int16Array(block.width * image.rowsIn(down));
    const eachMasked = (visit: (index: number) => void) => {
      for (let i = 0; opacities && i < samples.length; i++) if (opacities[i] === 0) visit(i);
      mask?.eachMasked(across * block.width, down * block.height, block.width, block.height, visit);
    };
    return { samples, eachMasked };
  };
  const expectBlocks = ({ left, top, right, bottom }: BlockWindow) => {
    const pixels = {
      left: left * block.width,
      top: top * block.height,
      right: (right + 1) * block.width,
      bottom: (bottom + 1) * block.height,
    };
    const ranges = image.rangesOf(pixels, bands);
    const maskRanges = mask?.rangesOf(pixels, [0]) ?? [];
    // A COG has each block's mask right behind it, so the two are asked for together.
    if (mask?.tags.file.source === source) return source.expect?.([...ranges, ...maskRanges]);
    source.expect?.(ranges);
    mask?.tags.file.source.expect?.(maskRanges);
  };
  const layout = { width, height, blockWidth: block.width, blockHeight: block.height };
  return { ...layout, readBlock, ...source.expect && { expectBlocks } };
}
