import type { Plane } from "../../../elevation/kernels/mod.ts";
import type { HeightSpread } from "../../../elevation/range.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { Color } from "../../../image/color.ts";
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
  readonly contrast: number;
  readonly bandHeight: number;
  readonly colorTable?: OpenMapPalette;
}

/** One way to show terrain. */
export interface Style {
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
  /** The legend's title, and the step between its labels. Absent where the ramp's values are heights. */
  readonly legend?: { readonly title: string; readonly step?: number };
  /** TileJSON's name for the code, if its pixels are heights and not colours. */
  readonly encoding?: "terrarium" | "mapbox";
  /** What its values are, if they are not heights. */
  readonly quantity?: "steepness" | "bearing" | "light";
  /** The number that each pixel shows. It means nothing where the block's height is NaN. */
  values(block: HeightBlock, painting: Painting): Plane;
  /** Fills a plane of pixels from the plane that {@link values} gave. */
  paint(pixels: Plane, values: Plane, block: HeightBlock, painting: Painting): void;
}
