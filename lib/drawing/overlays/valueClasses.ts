import { NULL_POST } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { padBounds } from "../../geo/bounds.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMScalingRaster, type Shader } from "../../graphics/OMScalingRaster.ts";
import { Canvas, wordsOf } from "../../image/Canvas.ts";
import { fade, swapRedBlue } from "../../image/color.ts";
import type { LazyPicture } from "../../image/resample.ts";
import { ColorRamp } from "../relief/ColorRamp.ts";
import type { OMGrid } from "../relief/OMGrid.ts";
import { ResultGrid } from "./ResultGrid.ts";

/** A range of a result's values that share a colour. */
export interface ValueClass {
  readonly holds: (value: number) => boolean;
  readonly color: number;
  readonly name: string;
  /** If either is given, it holds all known values between them and none beyond, and a map is coloured faster. */
  readonly min?: number;
  readonly max?: number;
}

/** From light to dark, so that their order shows without hue. They are steps of the plasma ramp. */
const LIGHT_TO_DARK = ["#f6e626", "#fdb52e", "#ed7953", "#cc4778", "#9c179e", "#5c01a6", "#1b068d"];
/** The coast and the contours show faintly through. */
const OPACITY = 0.82;

/** On an overlay, the roads and names of another map must stay readable. */
const OVERLAY_OPACITY = 0.55;

/**
 * How much a result's colours hide.
 *
 * @internal
 */
export interface ClassStyle {
  /** The opacity of the result's colours, from 0 to 1. The default is about 0.8, and at most 0.55 on an overlay. */
  opacity?: number;
}

/** What classes are asked about in place of a value, where the status is unknown. It is below any height or signal. */
export const DOUBTFUL = -30_000;

/** The class of that ground. */
export const DOUBTFUL_CLASS: ValueClass = {
  holds: (value) => value === DOUBTFUL,
  min: DOUBTFUL,
  max: DOUBTFUL,
  color: 0x803c465a,
  name: "Unknown, behind a void",
};

/** The colour of one of some ordered classes, the lightest first. */
export function orderedColor(index: number, count: number): number {
  const ramp = new ColorRamp(LIGHT_TO_DARK.map((color, i) => [i / (LIGHT_TO_DARK.length - 1), color]));
  // A lone class takes amber, which stands out from both pale land and the sea.
  return fade(ramp.colorAt(count === 1 ? 1 / 6 : index / Math.max(count - 1, 4)), OPACITY);
}

/** Classes at some opacity, or else at one that suits an overlay. Unknown ground keeps its own, so that it stays marked. */
export function atOpacity(classes: ValueClass[], opacity: number | undefined, isOverlay: boolean): ValueClass[] {
  if (opacity === undefined && !isOverlay) return classes;
  return classes.map((each) => {
    if (each.holds(DOUBTFUL)) return each;
    const wanted = opacity ?? Math.min((each.color >>> 24) / 255, OVERLAY_OPACITY);
    return { ...each, color: fade(each.color | 0xff000000, wanted) };
  });
}

/** A column as it is drawn: with `DOUBTFUL` at each post of a result whose status is unknown. */
function drawnColumn(grid: OMGrid, index: number): ArrayLike<number> {
  return grid instanceof ResultGrid ? grid.markedColumn(index, DOUBTFUL) : grid.column(index);
}

/** The grids that a result is drawn from. */
export function partsOf(grid: OMGrid): readonly OMGrid[] {
  return grid instanceof ResultGrid && grid.parts.length > 0 ? grid.parts : [grid];
}

/** The classes that some post of a grid is in. */
export function classesIn(grid: OMGrid, classes: readonly ValueClass[]): ValueClass[] {
  const found = new Set<ValueClass | undefined>();
  const addClassesOf = (values: ArrayLike<number>): void => {
    let last = NaN;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value === last || Number.isNaN(value) || value === NULL_POST) continue;
      last = value;
      found.add(classes.find(({ holds }) => holds(value)));
    }
  };
  for (const part of partsOf(grid)) {
    for (let column = 0; column < part.columns; column++) addClassesOf(drawnColumn(part, column));
  }
  return classes.filter((each) => found.has(each));
}

/** A grid's values in the colours of their classes, with the relief showing through if there is a shader. */
export function classPicture(grid: OMGrid, classes: readonly ValueClass[], shadedBy?: Shader): OMGraphic {
  const parts = partsOf(grid);
  if (parts.length === 1) return pictureOfPart(grid, classes, { shadedBy });
  // Smoothing would fade each part toward its edge, and show a seam.
  return new OMGraphicList(parts.map((part) => pictureOfPart(part, classes, { shadedBy, mode: "fast" })));
}

/** A pixel for each post, in the colour of the first class that holds its value. */
export function imageOfClasses(grid: OMGrid, classes: readonly ValueClass[]): LazyPicture {
  const { columns: width, rows: height } = grid;
  const paint = painterOf(classes);
  const words = new Int32Array(height);
  let image: Canvas | undefined;
  return {
    width,
    height,
    column(x) {
      paint(drawnColumn(grid, x), words.fill(0), 0, 1);
      return words;
    },
    whole() {
      if (image) return image;
      image = new Canvas(width, height);
      for (let x = 0; x < width; x++) paint(drawnColumn(grid, x), wordsOf(image), (height - 1) * width + x, -width);
      return image;
    },
  };
}

/** Colours some values onto clear pixels, the first at an index and the rest a step apart. */
type Painter = (values: ArrayLike<number>, pixels: Int32Array, first: number, step: number) => void;

function painterOf(classes: readonly ValueClass[]): Painter {
  const mins = Float64Array.from(classes, ({ min }) => min ?? -Infinity);
  const maxes = Float64Array.from(classes, ({ max }) => max ?? Infinity);
  const haveLimits = Uint8Array.from(classes, ({ min, max }) => Number(min !== undefined || max !== undefined));
  const words = Int32Array.from(classes, ({ color }) => swapRedBlue(color));
  const wordOf = (value: number): number => {
    for (let i = 0; i < words.length; i++) {
      if (value < mins[i] || value > maxes[i]) continue;
      const isInside = haveLimits[i] === 1 && value > DOUBTFUL && value > mins[i] && value < maxes[i];
      if (isInside || classes[i].holds(value)) return words[i];
    }
    return 0;
  };
  // Much of a map is often below every class, as a signal is where it is too weak.
  const lowest = mins.reduce((least, min, i) => maxes[i] > DOUBTFUL ? Math.min(least, min) : least, Infinity);
  return (values, pixels, first, step) => {
    let last = NaN;
    let word = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value !== last) {
        if (Number.isNaN(value) || value === NULL_POST || (value > DOUBTFUL && value < lowest)) continue;
        word = wordOf(value);
        last = value;
      }
      if (word !== 0) pixels[first + row * step] = word;
    }
  };
}

function pictureOfPart(
  grid: OMGrid,
  classes: readonly ValueClass[],
  look: { shadedBy?: Shader; mode?: "fast" },
): OMGraphic {
  const image = imageOfClasses(grid, classes);
  const { west, north } = padBounds(extentOf(grid), grid.latStep / 2, grid.lonStep / 2);
  return new OMScalingRaster({ image, transform: [west, grid.lonStep, 0, north, 0, -grid.latStep], ...look });
}
