// What the raster, bitmap and text layers share.
import type { OMRasterObject } from "../../graphics/OMRasterObject.ts";
import type { ScaleMode } from "../../image/resample.ts";
import { RADIANS } from "../../math/mod.ts";
import type { SchemaKit } from "./schemaKit.ts";

/** A graphic's options, with its angle in degrees. */
export type Rotated<Options> = Omit<Options, "rotationAngle"> & {
  /** Degrees clockwise. */
  rotate?: number;
};

/** The size at which a raster or a bitmap is drawn. */
export interface Scaling {
  /** Its width and height on the map. By default, its own. */
  scaleTo?: readonly [width: number, height: number];
  /** The default is "smooth". */
  mode?: ScaleMode;
}

/** The schemas of the keys of both rasters and bitmaps. */
export function pictureKeys({ placed, path, number, boolean, pair, mode }: SchemaKit) {
  const size = { width: number, height: number };
  return { ...placed, source: path, ...size, rotate: number, upright: boolean, scaleTo: pair, mode };
}

/** A layer's keys with its angle as a graphic takes it. */
export function inRadians<Keys extends { rotate?: number }>(layer: Keys): Keys & { rotationAngle: number } {
  return { ...layer, rotationAngle: (layer.rotate ?? 0) * RADIANS };
}

/** The picture, at the size that a layer asks for. */
export function scaled(picture: OMRasterObject, { scaleTo, mode }: Scaling): OMRasterObject {
  if (scaleTo) picture.scaleTo(...scaleTo, mode);
  return picture;
}
