import type { Samples } from "../../codecs/tiff/samples.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";

/** How one band of a file is laid out: rows from the top, in blocks that are decoded whole. */
interface Blocks {
  readonly width: number;
  readonly height: number;
  /** A strip, or a whole file, is one block as wide as the raster. */
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** A hint that some blocks will be read. Only a raster that must fetch its blocks has it. */
  readonly expectBlocks?: (blocks: BlockWindow) => void;
}

/** A rectangle of blocks, with its last column and row included. */
export interface BlockWindow {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The samples of a block, row by row, each row `blockWidth` long. The caller may change them. */
export interface StoredBlock {
  readonly samples: Samples;
  /** Visits the index of each sample that a mask hides. */
  eachMasked?(visit: (index: number) => void): void;
}

/** A band as its file stores it. */
export interface StoredRaster extends Blocks {
  /** Null is a block of voids. It need stay valid only until the next call. */
  readBlock(across: number, down: number): StoredBlock | null;
}

/** How stored samples become metres. */
export interface ValueRule {
  readonly scale: number;
  readonly offset: number;
  readonly noData: number | undefined;
}

/** A band in metres. */
export interface Raster extends Blocks {
  /**
   * The metres in a block, in the order of its samples. A void is NaN among floats and -32767 among whole numbers, and
   * null is a block of voids. They need stay valid only until the next call.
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

/** A raster, and where it lies. */
export interface PlacedRaster {
  readonly path: string;
  readonly raster: Raster;
  /** Coarser copies that cover the same ground, the finest first. */
  readonly overviews: readonly Raster[];
  readonly transform: PixelTransform;
  /** Undefined for degrees on WGS 84, or on a datum within a few metres of it. */
  readonly system: CoordinateSystem | undefined;
  /** What it holds in place of heights, such as "slope in degrees", if it is a result of Hypso's. */
  readonly result?: string;
}
