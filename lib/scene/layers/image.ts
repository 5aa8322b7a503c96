import type { ReadOptions } from "../../base/listeners.ts";
import { otherSystemOf, readWorldFile } from "../../formats/placement/placePicture.ts";
import { OMScalingRaster, type ScalingRasterOptions } from "../../graphics/OMScalingRaster.ts";
import { Canvas } from "../../image/Canvas.ts";
import { decodeAsStored, decodeImage } from "../../image/codecs.ts";
import type { ScaleMode } from "../../image/resample.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import { type BBox, toBounds } from "../viewOptions.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export interface ImageKeys {
  source: string | URL | Canvas;
  bbox?: BBox;
  worldFile?: string;
  crs?: string;
  mode?: ScaleMode;
  opacity?: number;
  shaded?: boolean;
}

/** A picture pinned by a box, a world file or its GeoTIFF tags. */
export const imageLayer: LayerKind<ImageKeys> = {
  schema: (kit) => ({
    source: kit.orLive(kit.path, (value) => value instanceof Canvas),
    bbox: kit.bbox,
    worldFile: kit.string,
    crs: kit.string,
    mode: kit.mode,
    opacity: kit.number,
    shaded: kit.boolean,
  }),
  required: ["source"],
  async build(layer, context) {
    const graphic = new OMScalingRaster({
      ...await placedImage(layer, context.options),
      mode: layer.mode,
      opacity: layer.opacity,
      shadedBy: layer.shaded ? context.terrainBelow("shade the image") : undefined,
    });
    return { graphic, footprints: [graphic.bounds] };
  },
};

async function placedImage(layer: ImageKeys, options: ReadOptions): Promise<ScalingRasterOptions> {
  const { source, bbox, crs } = layer;
  if (source instanceof Canvas) return { image: source, bounds: bbox && toBounds(bbox) };
  if (bbox) return { image: await decodeImage(source, options), bounds: toBounds(bbox) };
  const path = await fetchInput(source, options);
  const worldFile = layer.worldFile && await fetchInput(layer.worldFile, options);
  // A world file refers to the rows as they are stored, whatever their EXIF orientation.
  const { stored } = await decodeAsStored(path);
  const own = /\.tiff?$/i.test(path) ? (await import("../../formats/tiff/geoTags.ts")).placeOfPicture(path) : undefined;
  const other = await otherSystemOf(path, crs, own);
  return { image: stored, ...readWorldFile(path, { worldFile, crs, own, other, width: stored.width }) };
}
