import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";

/** One band of heights as a file holds it: rows from the top, in blocks that are decoded whole. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** A strip, or a whole file, is one block as wide as the raster. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  /**
   * The metres in a block, row by row, each row `blockWidth` long. A void is NaN or -32767, and null is a block of
   * voids. They need stay valid only until the next call.
   */
  readBlock(across: number, down: number): Int16Array | Float32Array | null;
}

/** GDAL's six numbers: the corner of pixel (i, j) is at x = t[0] + i t[1] + j t[2], y = t[3] + i t[4] + j t[5]. */
export type PixelTransform = readonly [number, number, number, number, number, number];

/** The coordinates of the middle of a raster. */
export function middleOf(
  t: PixelTransform,
  { width, height }: { width: number; height: number },
): { x: number; y: number } {
  return { x: t[0] + (width * t[1] + height * t[2]) / 2, y: t[3] + (width * t[4] + height * t[5]) / 2 };
}

/** How something about a file was decided, for `info`. */
export interface Decision {
  readonly value: string;
  /** Such as "its GeoTIFF keys", "dem.prj", "--source-unit" or "assumed". */
  readonly from: string;
}

/** A raster, and where it lies. */
export interface PlacedRaster {
  readonly path: string;
  readonly raster: Raster;
  /** Coarser copies that cover the same ground, the finest first. */
  readonly overviews: readonly Raster[];
  readonly transform: PixelTransform;
  /** Undefined for degrees on WGS 84, or on a datum within a few metres of it. */
  readonly system: CoordinateSystem | undefined;
  /** What its heights are measured from. */
  readonly above: "sea" | "ellipsoid";
  /** Whether its samples are single bytes, and so more likely a picture than heights. */
  readonly holdsBytes: boolean;
  /** What it holds in place of heights, such as "slope in degrees", if it is a result of Hypso's. */
  readonly result?: string;
  readonly decisions: { readonly crs: Decision; readonly unit: Decision; readonly above: Decision };
}
