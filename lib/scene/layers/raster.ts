import { OMRaster, type RasterOptions } from "../../graphics/OMRaster.ts";
import { decodeImage } from "../../image/codecs.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";
import { inRadians, pictureKeys, type Rotated, scaled, type Scaling } from "./pictures.ts";

/** @internal */
export type RasterKeys = Rotated<RasterOptions> & Scaling & { source?: string | URL };

/** A picture at a pixel or a place, from a file or from its pixels. */
export const rasterLayer: LayerKind<RasterKeys> = {
  schema: (kit) => ({
    ...pictureKeys(kit),
    pixels: kit.numbers(kit.color),
    bytes: kit.numbers(kit.number),
    colors: kit.v.array(kit.color),
    image: kit.canvas,
    transparent: kit.number,
  }),
  async build(layer, context) {
    const image = layer.source === undefined ? layer.image : await decodeImage(layer.source, context.options);
    const raster = new OMRaster({ ...inRadians(layer), image });
    return shapeAt(scaled(raster, layer), [layer.at]);
  },
};
