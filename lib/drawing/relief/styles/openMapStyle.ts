// What the views of OpenMap's DTED layer share. Each colours one pixel at a time, by a rule of its own.
import { floatsIn, type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import { swapRedBlue } from "../../../image/color.ts";
import { clamp } from "../../../math/mod.ts";
import { type HeightBlock, STRIDE } from "../HeightBlock.ts";
import { type OpenMapPalette, openMapPalette } from "../openmapViews.ts";
import type { Painting, Style } from "./Style.ts";

/** The ARGB of pixel (x, y). `rise` is the metres from its north-western neighbour up to its south-eastern. */
type ColorRule = (height: number, rise: number, x: number, y: number) => number;

interface View {
  readonly summary: string;
  /** Whether height 0 is coloured too, and not left clear. */
  readonly paintsSea?: boolean;
  /** Makes the rule for one block. */
  rule(block: HeightBlock, painting: Painting, palette: OpenMapPalette): ColorRule;
}

const DEFAULT_GREYS = 216;
const OPAQUE = 255;
const DARKEST_BAND = 6;
const FEET_PER_METER = 1 / 0.3048;

/** The style that draws a view. */
export function openMapStyle({ summary, paintsSea = false, rule }: View): Style {
  return {
    summary,
    isSmooth: false,
    hasRamp: false,
    values: (block) => block.heights,
    paint(pixels, _heights, block, painting) {
      const palette = painting.colorTable ?? openMapPalette(DEFAULT_GREYS, OPAQUE);
      paintByRule(pixels, block, rule(block, painting, palette), paintsSea);
    },
  };
}

/** The grey nearest an entry of the palette, never the water. */
export function greyAt({ greys }: OpenMapPalette, entry: number): number {
  return greys[clamp(entry, 1, greys.length - 1)];
}

/** The rule for bands that lighten with height, and then start again. */
export function greyBands(palette: OpenMapPalette, { contrast, bandHeight }: Painting): (height: number) => number {
  const bands = 4 + 2 * contrast;
  const greysPerBand = Math.floor(palette.greys.length / bands);
  return (height) => {
    const band = Math.floor(Math.abs(height) / bandHeight) % bands;
    return greyAt(palette, DARKEST_BAND + greysPerBand * band);
  };
}

/** Metres as feet, rounded toward 0. */
export function wholeFeet(meters: number): number {
  return Math.trunc(meters * FEET_PER_METER);
}

function paintByRule(pixels: Plane, block: HeightBlock, colorOf: ColorRule, paintsSea: boolean): void {
  const { left, top, width, height } = block.box;
  const heights = floatsIn(block.heights);
  const words = wordsIn(pixels);
  for (let y = top; y < top + height; y++) {
    const rowStart = block.indexOf(0, y);
    for (let x = left; x < left + width; x++) {
      const at = rowStart + x;
      const here = heights[at];
      const isClear = Number.isNaN(here) || (here === 0 && !paintsSea);
      words[at] = isClear ? 0 : swapRedBlue(colorOf(here, riseAt(heights, at), x, y));
    }
  }
}

function riseAt(heights: Float32Array, at: number): number {
  const southEast = heights[at + STRIDE + 1];
  const northWest = heights[at - STRIDE - 1];
  const rise = southEast - northWest;
  if (!Number.isNaN(rise)) return rise;
  // At an edge or a void, the rise is twice that on the known side.
  return 2 * (southEast - heights[at] || heights[at] - northWest || 0);
}
