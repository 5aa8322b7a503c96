// OpenMap's views of DTED: bands of height, slopes and the boundaries of subframes.
import { floatsIn, type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import { boundsOf } from "../../../elevation/lattice.ts";
import { swapRedBlue } from "../../../image/color.ts";
import type { Point } from "../../../image/geometry.ts";
import { clamp, modulo, pow } from "../../../math/mod.ts";
import { type HeightBlock, STRIDE } from "../HeightBlock.ts";
import { type OpenMapPalette, openMapPalette, SUBFRAME } from "../openmapViews.ts";
import type { HeightBand, Painting, Style } from "./Style.ts";

/** The ARGB of pixel (x, y). `rise` is the metres from its north-western neighbour up to its south-eastern. */
type ColorRule = (height: number, rise: number, x: number, y: number) => number;

interface View extends Pick<Style, "name" | "summary" | "bands" | "howToRead"> {
  /** Whether height 0 is coloured too, and not left clear. */
  readonly paintsSea?: boolean;
  /** Makes the rule for one block. */
  rule(block: HeightBlock, painting: Painting, palette: OpenMapPalette): ColorRule;
}

type BandOptions = Pick<Painting, "contrast" | "bandHeight" | "colorTable">;

const REPEATING = "Higher up, the greys start again. Height 0 is left clear";
const DEFAULT_GREYS = 216;
const OPAQUE = 255;
const DARKEST_BAND = 6;
const FEET_PER_METER = 1 / 0.3048;

/** The style that draws a view. */
function openMapStyle({ paintsSea = false, rule, ...description }: View): Style {
  return {
    ...description,
    isSmooth: false,
    hasRamp: false,
    values: (block) => block.heights,
    paint(pixels, _heights, block, painting) {
      paintByRule(pixels, block, rule(block, painting, paletteOf(painting)), paintsSea);
    },
  };
}

function paletteOf({ colorTable }: BandOptions): OpenMapPalette {
  return colorTable ?? openMapPalette(DEFAULT_GREYS, OPAQUE);
}

/** The grey nearest an entry of the palette, never the water. */
function greyAt({ greys }: OpenMapPalette, entry: number): number {
  return greys[clamp(entry, 1, greys.length - 1)];
}

/** The rule for bands that lighten with height, and then start again. */
function greyBands(palette: OpenMapPalette, { contrast, bandHeight }: BandOptions): (height: number) => number {
  const bands = bandCount(contrast);
  const greysPerBand = Math.floor(palette.greys.length / bands);
  return (height) => {
    const band = Math.floor(Math.abs(height) / bandHeight) % bands;
    return greyAt(palette, DARKEST_BAND + greysPerBand * band);
  };
}

function bandCount(contrast: number): number {
  return 4 + 2 * contrast;
}

/** The first round of grey bands, whose height is in a unit of some metres. */
function firstGreyBands(options: BandOptions, metersInUnit: number): HeightBand[] {
  const greyOf = greyBands(paletteOf(options), options);
  const { bandHeight } = options;
  return Array.from({ length: bandCount(options.contrast) }, (_, i) => ({
    color: greyOf((i + 0.5) * bandHeight),
    from: i * bandHeight * metersInUnit,
    below: (i + 1) * bandHeight * metersInUnit,
  }));
}

/** Metres as feet, rounded toward 0. */
function wholeFeet(meters: number): number {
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

/** In feet. */
const BAND_TOPS = [50, 100, 200, 400, 800, 1200, 1600, 2000, 3000, 4000, 6000, 8000, 10000, 12000, Infinity];
/** The entry of the lowest band in each group of the palette, after its water. */
const FIRST_BAND = { level: 1, shaded: 17, lit: 33 };

/** OpenMap's coloured bands, each in three shades. */
export const openMapColored: Style = openMapStyle({
  name: "OpenMap coloured bands",
  summary: "OpenMap's coloured bands, shaded",
  howToRead: "Height 0 is left clear",
  bands: (options) =>
    BAND_TOPS.map((top, i) => ({
      color: paletteOf(options).colors[FIRST_BAND.level + i],
      from: (BAND_TOPS[i - 1] ?? -Infinity) / FEET_PER_METER,
      below: top / FEET_PER_METER,
    })),
  rule: (_block, _painting, { colors }) => (height, rise) => {
    const feet = wholeFeet(height);
    return colors[firstBand(rise) + BAND_TOPS.findIndex((top) => top >= feet)];
  },
});

function firstBand(rise: number): number {
  if (rise > 0) return FIRST_BAND.lit;
  if (rise < 0) return FIRST_BAND.shaded;
  return FIRST_BAND.level;
}

/** OpenMap's bands of metres. */
export const openMapMeters: Style = openMapStyle({
  name: "OpenMap bands of metres",
  summary: "OpenMap's grey bands of metres",
  howToRead: REPEATING,
  bands: (options) => firstGreyBands(options, 1),
  rule: (_block, painting, palette) => greyBands(palette, painting),
});

/** OpenMap's bands of feet. */
export const openMapFeet: Style = openMapStyle({
  name: "OpenMap bands of feet",
  summary: "OpenMap's grey bands of feet",
  howToRead: REPEATING,
  bands: (options) => firstGreyBands(options, 1 / FEET_PER_METER),
  rule(_block, painting, palette) {
    const bandOf = greyBands(palette, painting);
    return (height) => bandOf(wholeFeet(height));
  },
});

const MAX_CONTRAST = 5;
/** Keeps a whole number of posts from rounding up. */
const POST_SLACK = 1e-9;

/** OpenMap's slope shading. */
export const openMapSlope: Style = openMapStyle({
  name: "OpenMap slope shading",
  summary: "OpenMap's grey slope shading",
  howToRead: "Pale slopes face north-west, and dark ones south-east. The greys say nothing of height",
  rule(block, { contrast }, palette) {
    const levelGrey = (palette.greys.length >> 1) - 1;
    const gain = greysPerMeter(block, contrast);
    return (_height, rise) => greyAt(palette, Math.floor(levelGrey + rise * gain));
  },
});

function greysPerMeter(block: HeightBlock, contrast: number): number {
  const { across, up } = block.posts.postsPerPixel;
  const softness = softnessAt(block.posts.lattice.latStep * 3600) * pow(10, MAX_CONTRAST - contrast);
  // OpenMap takes its difference a whole number of posts away, and ours is one pixel away.
  return Math.ceil(up - POST_SLACK) / up / Math.sqrt(softness * (across * across + up * up));
}

/** By the seconds between posts: those of DTED level 0, 1 and 2. */
function softnessAt(seconds: number): number {
  if (seconds > 10) return 0.4;
  if (seconds > 2) return 0.002;
  return 0.00001;
}

/** Entries of the palette's greys. */
const GREY = { topOrLeft: 1, inside: 7, bottomOrRight: 12 };
/** Keeps a corner on the edge of a pixel from rounding down. */
const PIXEL_SLACK = 1e-6;

/** The outlines of OpenMap's subframes. */
export const openMapBoundary: Style = openMapStyle({
  name: "OpenMap subframes",
  summary: "the outlines of OpenMap's subframes",
  paintsSea: true,
  rule(_block, painting, palette) {
    const origin = northWestPixel(painting);
    return (_height, _rise, x, y) => {
      const column = modulo(x - origin.x, SUBFRAME);
      const row = modulo(y - origin.y, SUBFRAME);
      if (column === 0 || row === 0) return greyAt(palette, GREY.topOrLeft);
      if (column === SUBFRAME - 1 || row === SUBFRAME - 1) return greyAt(palette, GREY.bottomOrRight);
      return greyAt(palette, GREY.inside);
    };
  },
});

/** The pixel from which subframes are counted. */
function northWestPixel({ source, projection }: Painting): Point {
  const { north, west } = boundsOf(source)!;
  const { x, y } = projection.forward(north, west);
  return { x: Math.floor(x + PIXEL_SLACK), y: Math.floor(y + PIXEL_SLACK) };
}
