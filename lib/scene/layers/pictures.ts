// The layers that set a picture at one place, pixel for pixel.
import type { ReadOptions } from "../../base/listeners.ts";
import { type BitmapOptions, OMBitmap } from "../../graphics/OMBitmap.ts";
import { OMRaster, type RasterOptions } from "../../graphics/OMRaster.ts";
import type { OMRasterObject } from "../../graphics/OMRasterObject.ts";
import { decodeImage } from "../../image/codecs.ts";
import type { ScaleMode } from "../../image/resample.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import { MEGABYTE, readText } from "../../io/files.ts";
import { inRadians, type LayerKind, type Rotated, shapeAt } from "./LayerKind.ts";
import type { SchemaKit } from "./schemaKit.ts";

/** The size at which a raster or a bitmap is drawn. */
export interface Scaling {
  /** Its width and height on the map. By default, its own. */
  scaleTo?: readonly [width: number, height: number];
  /** The default is "smooth". */
  mode?: ScaleMode;
}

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

/** @internal */
export type BitmapKeys = Rotated<Partial<BitmapOptions>> & Scaling & { source?: string | URL };

const MAX_XBM_BYTES = 64 * MEGABYTE;

/** A picture in two colours, from an .xbm file or from its bits. */
export const bitmapLayer: LayerKind<BitmapKeys> = {
  schema: (kit) => ({ ...pictureKeys(kit), bits: kit.numbers(kit.number) }),
  build: async (layer, context) => shapeAt(scaled(await bitmapOf(layer, context.options), layer), [layer.at]),
};

async function bitmapOf(
  { source, width = 0, height = 0, ...layer }: BitmapKeys,
  options: ReadOptions,
): Promise<OMBitmap> {
  if (source === undefined) return new OMBitmap({ ...inRadians(layer), width, height });
  const name = await fetchInput(source, options);
  return OMBitmap.fromXBM(readText(name, MAX_XBM_BYTES), { ...inRadians(layer), name });
}

/** The schemas of the keys of both rasters and bitmaps. */
function pictureKeys({ placed, path, number, boolean, pair, mode }: SchemaKit) {
  const size = { width: number, height: number };
  return { ...placed, source: path, ...size, rotate: number, upright: boolean, scaleTo: pair, mode };
}

/** The picture, at the size that a layer asks for. */
function scaled(picture: OMRasterObject, { scaleTo, mode }: Scaling): OMRasterObject {
  if (scaleTo) picture.scaleTo(...scaleTo, mode);
  return picture;
}
