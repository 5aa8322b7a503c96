import type { Plane } from "../../../elevation/kernels/mod.ts";
import type { HeightSpread } from "../../../elevation/range.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { Color } from "../../../image/color.ts";
import type { Box } from "../../../image/geometry.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { ColorRamp } from "../ColorRamp.ts";
import type { HeightBlock } from "../HeightBlock.ts";
import type { Lighting } from "../lighting.ts";
import type { OpenMapPalette } from "../openmapViews.ts";
import type { RampTable } from "../RampTable.ts";

/** A picture's options as fitted to one view: all that a style may read besides the block. */
export interface Painting extends Lighting {
  readonly source: Terrain;
  readonly projection: Projection;
  /** The fitted ramp, if the style has one. */
  readonly table: RampTable | undefined;
  /** The colour of the sea, or false to colour it as land. */
  readonly sea: Color | false;
  /** Whether the relief is left out, so that the classes lie over another map. */
  readonly overlay?: boolean;
  readonly contrast: number;
  readonly bandHeight: number;
  readonly colorTable?: OpenMapPalette;
}

/** One colour of a style that has a few fixed ones. */
export interface KeyClass {
  readonly name: string;
  /** As #rrggbb or #rrggbbaa. */
  readonly color: string;
  /** The least value that it stands for, if it stands for values. */
  readonly from?: number;
  /** The value at which the next class starts. */
  readonly below?: number;
}

/** The heights, in metres, that have one ARGB colour. */
export interface HeightBand {
  readonly color: number;
  readonly from: number;
  readonly below: number;
}

/** One way to show terrain. */
export interface Style {
  /** Its name in words, for menus. */
  readonly name: string;
  /** One line for help. */
  readonly summary: string;
  /** Whether heights are filtered for the eye. Otherwise they stay true at the posts, and never overshoot. */
  readonly isSmooth: boolean;
  /** Whether a ramp colours its values. */
  readonly hasRamp: boolean;
  /** The ramp when the user gives none. By default, the atlas's. */
  readonly defaultRamp?: () => ColorRamp;
  /** The values that a ramp is fitted to when the user gives no range. By default, the heights in view. */
  readonly defaultRange?: readonly [min: number, max: number];
  /** The z factor when the user gives none. By default, 1. */
  readonly defaultZFactor?: (projection: Projection, spread: HeightSpread | undefined) => number;
  /** The legend's title and unit, and the step between its labels. Absent where its values are heights. */
  readonly legend?: { readonly title: string; readonly unit: string; readonly step?: number };
  /** Its colours, if they are fixed classes and not a ramp. */
  readonly classes?: readonly KeyClass[];
  /** Those of its classes that an overlay shows, as translucent as they are drawn there. */
  readonly overlayClasses?: readonly KeyClass[];
  /** Its colours, if they stand for bands of height. */
  readonly bands?: (options: Pick<Painting, "contrast" | "bandHeight" | "colorTable">) => HeightBand[];
  /** What the viewer's key says of it, where colours alone would not do. */
  readonly howToRead?: string;
  /** The colour of the sea when the user gives none, if it has no ramp to give one. */
  readonly defaultSea?: Color;
  /** The metres between posts beyond which its values come with a caution. */
  readonly coarsePosts?: number;
  /** What a sheet says of it, after any cautions. */
  readonly note?: string;
  /** TileJSON's name for the code, if its pixels are heights and not colours. */
  readonly encoding?: "terrarium" | "mapbox";
  /** What its values are, if they are not heights. */
  readonly quantity?: "steepness" | "bearing" | "light";
  /** Hints at what it reads for some blocks, besides their heights. */
  expect?(blocks: readonly Box[], painting: Painting): void;
  /** The number that each pixel shows. It means nothing where the block's height is NaN. Infinity is "unknown". */
  values(block: HeightBlock, painting: Painting): Plane;
  /** Fills a plane of pixels for a block of an overlay that has no data near. By default, it stays clear. */
  paintBeyond?(pixels: Plane, block: HeightBlock, painting: Painting): void;
  /** Fills a plane of pixels from the plane that {@link values} gave. */
  paint(pixels: Plane, values: Plane, block: HeightBlock, painting: Painting): void;
}
