import { checkFinite, checkInteger, checkPositive, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import { type ElevationSource, heightOfPost, type Lattice, type PostGrid } from "../../elevation/ElevationSource.ts";
import { heightInGrid } from "../../elevation/gridHeight.ts";
import { extentOf, footprintOf, gridIfNear } from "../../elevation/lattice.ts";
import { type Bounds, normalizeBounds, padBounds } from "../../geo/bounds.ts";
import { constructLike } from "../../graphics/construct.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMScalingRaster } from "../../graphics/OMScalingRaster.ts";
import { Canvas } from "../../image/Canvas.ts";
import { type Color, parseColor, swapRedBlue } from "../../image/color.ts";
import type { ScaleMode } from "../../image/resample.ts";
import { boxRing } from "../../proj/ImageWarp.ts";
import type { Projection } from "../../proj/Projection.ts";
import { LatticeProjection } from "./LatticeProjection.ts";
import { copyTerrainOptions, OMTerrain } from "./OMTerrain.ts";
import { paintPosts, PostPicture } from "./PostPicture.ts";
import type { TerrainOptions } from "./styles.ts";

/** Turns a grid into the graphic that shows it. */
export type GridGenerator = (grid: OMGrid, projection: Projection) => OMGraphic;

/** What {@link OMGrid} takes. */
export interface GridOptions extends Lattice, Pick<GraphicOptions, "visible" | "attributes"> {
  /** The values, column by column from the south-west. NaN, null or -32767 is no value. Typed arrays are not copied. */
  data: ArrayLike<number | null>;
  /** Makes the grid's picture. The default draws it as shaded relief. */
  generator?: GridGenerator;
  /** What the values are unless they are heights, in up to 60 letters, digits, spaces and commas: "rain in mm". */
  quantity?: string;
}

/** The most columns, and the most rows. */
const MAX_SIDE = 1e7;

/** A copy made by spreading a grid has the keys of every graphic. */
const GRID_KEYS: KeysOf<GridOptions & GraphicOptions> = {
  ...GRAPHIC_KEYS,
  west: true,
  south: true,
  lonStep: true,
  latStep: true,
  columns: true,
  rows: true,
  data: true,
  generator: true,
  quantity: true,
};

/**
 * Values on a grid of latitude and longitude: a source of heights, and a graphic.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { OMGrid } from "@hypso/hypso";
 *
 * const generator = OMGrid.colorGenerator((rain) => rain > 10 ? "blue" : "none");
 * const grid = new OMGrid({ west: 5, south: 50, lonStep: 1, latStep: 1, columns: 2, rows: 1, data: [3, 30], generator });
 * equal(grid.valueAt(50, 5.8), 30);
 * ```
 */
export class OMGrid extends OMGraphic implements PostGrid, ElevationSource {
  /** The longitude of the western posts. */
  readonly west: number;
  /** The latitude of the southern posts. */
  readonly south: number;
  /** The degrees from one column to the next. */
  readonly lonStep: number;
  /** The degrees from one row to the next. */
  readonly latStep: number;
  /** The posts from west to east. */
  readonly columns: number;
  /** The posts from south to north. */
  readonly rows: number;
  /** The values, column by column from the south-west. */
  readonly data: Int16Array | Float32Array | Float64Array;
  /** What the values are, unless they are heights. A GeoTIFF of the grid says so, and is not taken for ground. */
  readonly quantity: string | undefined;
  /** Makes the grid's picture, each time that it is generated. */
  generator: GridGenerator;
  #picture: OMGraphic | undefined;

  /** Makes a grid. */
  constructor(options: GridOptions) {
    if (new.target === OMGrid) warnOfUnknownKeys("OMGrid", options, GRID_KEYS);
    super(options);
    const { columns, rows, data } = options;
    this.west = checkFinite("western edge", options.west);
    this.south = checkFinite("southern edge", options.south);
    this.lonStep = checkPositive("longitude step", options.lonStep);
    this.latStep = checkPositive("latitude step", options.latStep);
    this.columns = checkInteger("columns", columns, 1, MAX_SIDE);
    this.rows = checkInteger("rows", rows, 1, MAX_SIDE);
    if (data.length !== columns * rows) {
      throw new OptionError(
        `Cannot fill a grid from ${data.length} values: ${columns} x ${rows} needs ${columns * rows}`,
      );
    }
    checkOnEarth(this);
    this.quantity = checkQuantity(options.quantity);
    const isUsable = data instanceof Int16Array || data instanceof Float32Array || data instanceof Float64Array;
    this.data = isUsable ? data : Float64Array.from(data, (value) => value ?? NaN);
    this.generator = options.generator ?? OMGrid.terrainGenerator();
  }

  /** A generator that draws the values as heights, in any terrain style. */
  static terrainGenerator(options: TerrainOptions = {}): GridGenerator {
    const kept = copyTerrainOptions(options);
    return (grid) => new OMTerrain(grid, kept);
  }

  /** A generator that gives each post a colour, as a square unless `mode` is "smooth". By default a value is its ARGB. */
  static colorGenerator(colorOf: (value: number) => Color = (value) => value, mode: ScaleMode = "fast"): GridGenerator {
    const wordOf = (value: number) => swapRedBlue(parseColor(colorOf(value)));
    return (grid, projection) => {
      if (projection instanceof LatticeProjection && showsEachPost(projection, grid)) {
        return new PostPicture(grid, wordOf);
      }
      const image = new Canvas(grid.columns, grid.rows);
      paintPosts(image, image, grid, wordOf);
      const { west, north } = padBounds(extentOf(grid), grid.latStep / 2, grid.lonStep / 2);
      return new OMScalingRaster({ image, transform: [west, grid.lonStep, 0, north, 0, -grid.latStep], mode });
    };
  }

  /** The box of the outer posts. */
  get bounds(): Bounds {
    return normalizeBounds(extentOf(this));
  }

  /** The box in which it has posts. */
  get footprints(): readonly Bounds[] {
    return [footprintOf(this)];
  }

  /** This grid, if it touches an area. */
  gridsIn(area: Bounds): readonly PostGrid[] {
    return gridIfNear(this, area);
  }

  /** One column's values, from south to north. */
  column(index: number): Int16Array | Float32Array | Float64Array {
    return this.data.subarray(index * this.rows, (index + 1) * this.rows);
  }

  /** The value at a column from the west and a row from the south; NaN if there is none. */
  get(column: number, row: number): number {
    return row >= 0 && row < this.rows ? heightOfPost(this.data[column * this.rows + row] ?? NaN) : NaN;
  }

  /** The value of the post nearest a place; NaN outside the grid. */
  valueAt(lat: number, lon: number): number {
    return heightInGrid(this, lat, lon, "nearest");
  }

  /** Takes another graphic's settings; from a grid, also its generator. The values stay as they are. */
  override restore(source: OMGraphic): void {
    super.restore(source);
    if (!(source instanceof OMGrid)) return;
    this.generator = source.generator;
    this.changed();
  }

  /** A grid with a copy of the values. */
  protected override duplicate(): this {
    const { west, south, lonStep, latStep, columns, rows, quantity } = this;
    return constructLike(this, OMGrid, {
      west,
      south,
      lonStep,
      latStep,
      columns,
      rows,
      quantity,
      data: this.data.slice(),
    });
  }

  /** The grid's outline. */
  protected project(projection: Projection): Figure {
    this.#picture = this.generator(this, projection);
    this.#picture.generate(projection);
    const rings = projection.forwardShape([boxRing(this.bounds)], { filled: true });
    return { lines: rings, rings };
  }

  /** Draws what the generator made. */
  protected override paint(canvas: Canvas): void {
    this.#picture!.render(canvas);
  }
}

function checkQuantity(quantity: string | undefined): string | undefined {
  if (quantity === undefined || /^[\w ,]{1,60}$/.test(quantity)) return quantity;
  throw new OptionError(`Cannot use the quantity ${show(quantity)}: give up to 60 letters, digits, spaces and commas`);
}

/** Refuses a lattice that passes a pole or a whole turn by more than a step, as one in metres would. */
function checkOnEarth(lattice: Lattice): void {
  const { lonStep, latStep } = lattice;
  const { west, south, east, north } = extentOf(lattice);
  const passesPole = Math.max(-south, north) > 90 + latStep;
  const passesTurn = Math.abs(west) > 360 + lonStep || east - west > 360 + 2 * lonStep;
  if (!passesPole && !passesTurn) return;
  throw new OptionError(
    `Cannot use a grid from ${south},${west} to ${north},${east}: it is not on the Earth; give degrees`,
  );
}

function showsEachPost(view: LatticeProjection, grid: Lattice): boolean {
  const keys = ["west", "south", "lonStep", "latStep", "columns", "rows"] as const;
  return view.isExact && keys.every((key) => view.lattice[key] === grid[key]);
}
