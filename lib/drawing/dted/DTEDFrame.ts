import { checkFinite, checkInteger } from "../../base/checks.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { pathOf } from "../../base/paths.ts";
import { ACC_SIZE, ACC_SR_SIZE, type DTEDFrameACC } from "../../dted/acc.ts";
import { DSI_SIZE, type DTEDFrameDSI } from "../../dted/dsi.ts";
import { DTEDCell } from "../../dted/DTEDCell.ts";
import { type DTEDFrameUHL, UHL_SIZE } from "../../dted/uhl.ts";
import { type ElevationSource, heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";
import { heightInGrid } from "../../elevation/gridHeight.ts";
import { gridStatistics } from "../../elevation/statistics.ts";
import { type Bounds, centerOf, lonSpan } from "../../geo/bounds.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { OMRaster } from "../../graphics/OMRaster.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type ByteSource, bytesSource, fileSource } from "../../io/byteSource.ts";
import { clamp } from "../../math/mod.ts";
import { EqualArc } from "../../proj/EqualArc.ts";
import type { Projection } from "../../proj/Projection.ts";
import { cropGrid } from "../relief/cropGrid.ts";
import type { OMGrid } from "../relief/OMGrid.ts";
import { DTEDFrameColorTable } from "./DTEDFrameColorTable.ts";
import { DEFAULT_VIEW, type DTEDFrameSubframeInfo, type DTEDViewOptions } from "./DTEDFrameSubframeInfo.ts";
import { DTEDRaster } from "./DTEDRaster.ts";
import { checkCellFits, fillRaster, pictureFor, subframePicture, subframesOf } from "./pictures.ts";

/** Posts by column from the west and row from the south, with both ends included. */
export type PostIndexes = readonly [west: number, south: number, east: number, north: number];

/** A box that misses the cell by less than this part of a post has only been rounded, and touches it. */
const EDGE_SLACK = 1e-7;

/**
 * One DTED cell. Heights are metres above mean sea level, and no height is NaN.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { DTEDFrame } from "@hypso/hypso";
 *
 * using frame = DTEDFrame.open("testdata/dted/w085/n36.dt0");
 * equal(frame.level, 0);
 * console.log(frame.interpElevationAt(36.6, -84.25));
 * ```
 */
export class DTEDFrame implements ElevationSource, Disposable {
  /** The bytes in a UHL record. */
  static readonly UHL_SIZE: number = UHL_SIZE;
  /** The bytes in a DSI record. */
  static readonly DSI_SIZE: number = DSI_SIZE;
  /** The bytes in an ACC record. */
  static readonly ACC_SIZE: number = ACC_SIZE;
  /** The bytes in one of its subregions. */
  static readonly ACC_SR_SIZE: number = ACC_SR_SIZE;

  /** The colours of the pictures that it makes. */
  colorTable: DTEDFrameColorTable = new DTEDFrameColorTable();
  /** How its pictures are drawn, where a call does not say. It may be a {@link DTEDFrameSubframeInfo}. */
  subframeInfo: DTEDViewOptions = { ...DEFAULT_VIEW };
  readonly #read: () => DTEDCell;
  #cell: DTEDCell;
  /** Undefined once it is closed, so that the next read takes the file as it is then. */
  #bytes: ByteSource | undefined;

  private constructor(source: () => ByteSource, options: ReadOptions) {
    const read: ByteSource["read"] = (offset, into) => (this.#bytes ??= source()).read(offset, into);
    this.#read = () => {
      this.#bytes = source();
      return new DTEDCell({ ...this.#bytes, read }, options);
    };
    this.#cell = this.#read();
  }

  /** Reads a file's headers. Columns are read and checked when they are wanted, unless `readWholeFile` is set. */
  static open(path: string | URL, options: ReadOptions & { readWholeFile?: boolean } = {}): DTEDFrame {
    const frame = new DTEDFrame(() => fileSource(pathOf(path)), options);
    if (options.readWholeFile) frame.readAll();
    return frame;
  }

  /** Reads and checks a whole cell from memory, which needs no permission. `name` is what messages call it. */
  static parse(bytes: Uint8Array | ArrayBuffer, options: ReadOptions & { name?: string } = {}): DTEDFrame {
    const source = bytesSource(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), options.name ?? "(bytes)");
    const frame = new DTEDFrame(() => source, options);
    frame.readAll();
    return frame;
  }

  /** The file. */
  get path(): string {
    return this.#cell.path;
  }

  /** The User Header Label. */
  get uhl(): DTEDFrameUHL {
    return this.#cell.uhl;
  }

  /** The Data Set Identification record. */
  get dsi(): DTEDFrameDSI {
    return this.#cell.dsi;
  }

  /** The Accuracy Description record. */
  get acc(): DTEDFrameACC {
    return this.#cell.acc;
  }

  /** 0, 1 or 2, by the spacing of the posts. */
  get level(): number {
    return this.#cell.level;
  }

  /** The posts from west to east. */
  get columns(): number {
    return this.#cell.columns;
  }

  /** The posts from south to north. */
  get rows(): number {
    return this.#cell.rows;
  }

  /** The box of the outer posts. */
  get bounds(): Bounds {
    return this.#cell.footprints[0];
  }

  /** What has been found odd so far. */
  get warnings(): readonly string[] {
    return this.#cell.warnings;
  }

  /** The box in which it has posts. */
  get footprints(): readonly Bounds[] {
    return this.#cell.footprints;
  }

  /** The cell's posts, if they touch an area. */
  gridsIn(area: Bounds): readonly PostGrid[] {
    return this.#cell.gridsIn(area);
  }

  /** Reads and checks every column now, after which the file is not needed. */
  readAll(): void {
    for (let x = 0; x < this.columns; x++) this.#cell.column(x);
  }

  /** Frees the columns that have been read. A later question reads them again. No file stays open between reads. */
  close(): void {
    this.#cell.release();
    this.#bytes = undefined;
  }

  /** Reads the headers again, as after the file has been replaced. */
  reopen(): void {
    this.#cell = this.#read();
  }

  /** Closes the frame at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The least and greatest height (NaN if there is none), and the number of voids. */
  statistics(): { min: number; max: number; voids: number } {
    return gridStatistics(this.#cell);
  }

  /** The height of the nearest post. The cell's edges count as inside it. */
  elevationAt(lat: number, lon: number): number {
    return heightInGrid(this.#cell, lat, lon, "nearest");
  }

  /** The bilinear height between the four posts around a place; NaN if any that counts toward it is void. */
  interpElevationAt(lat: number, lon: number): number {
    return heightInGrid(this.#cell, lat, lon, "bilinear");
  }

  /**
   * The posts nearest two opposite corners of a box, held within the cell; null if the box misses the cell. A first
   * longitude more than 180° above the second crosses the dateline.
   */
  getIndexesFromLatLons(lat1: number, lon1: number, lat2: number, lon2: number): PostIndexes | null {
    const [west, east] = lon1 - lon2 > 180 || lon1 <= lon2 ? [lon1, lon2] : [lon2, lon1];
    return this.#indexesOver({ west, south: Math.min(lat1, lat2), east, north: Math.max(lat1, lat2) });
  }

  /**
   * The heights in a box, or between indexes given in either order, or by default in the whole cell. They come as
   * `[column from the west][row from the south]`. A box that misses the cell gives none.
   */
  getElevations(area: Bounds | PostIndexes = this.bounds): Float32Array[] {
    const indexes = "west" in area ? this.#indexesOver(area) : area;
    if (!indexes) return [];
    const [west, east] = checkIndexes(indexes[0], indexes[2], this.columns);
    const [south, north] = checkIndexes(indexes[1], indexes[3], this.rows);
    return Array.from({ length: east - west + 1 }, (_, x) => {
      return new Float32Array(this.#cell.column(west + x).subarray(south, north + 1)).map(heightOfPost);
    });
  }

  /** A copy of all the heights as a grid. */
  getOMGrid(): OMGrid {
    return cropGrid(this.#cell);
  }

  /**
   * The cell in one of OpenMap's views. In LLXY and CADRG it is the whole cell, and its `left` and `top` are 0 wherever
   * the cell lies. In other projections it is the part in view, with the `left` and `top` that it has there, or null if
   * there is none. {@link getOMRaster} draws it in its place in every projection.
   */
  getImage(
    projection: Projection,
    view: DTEDViewOptions = {},
    colorTable: DTEDFrameColorTable = this.colorTable,
  ): Canvas | null {
    checkCellFits(this.#cell, projection);
    return pictureFor(this.#cell, projection, { ...this.#completed(view), colorTable })?.image ?? null;
  }

  /**
   * The picture of {@link getImage} as a raster in its place, already generated. It follows the cell when it is
   * generated for another view, until the program moves it, scales it or sets its pixels.
   */
  getOMRaster(
    projection: Projection,
    view: DTEDViewOptions = {},
    colorTable: DTEDFrameColorTable = this.colorTable,
  ): OMRaster | null {
    checkCellFits(this.#cell, projection);
    const raster = new DTEDRaster(this.#cell, { ...this.#completed(view), colorTable });
    const isShown = raster.generate(projection);
    return isShown || projection instanceof EqualArc ? raster : null;
  }

  /** The 200 × 200 pieces of the cell's picture in LLXY or CADRG, as `[row from the north][column from the west]`. */
  getSubframes(projection: Projection, view: DTEDViewOptions = {}): DTEDFrameSubframeInfo[][] {
    return subframesOf(this.#cell, projection, this.#completed(view));
  }

  /** One piece of the cell's picture, as a raster tied to its north-west corner. */
  getSubframeOMRaster(info: DTEDFrameSubframeInfo, colorTable: DTEDFrameColorTable = this.colorTable): OMRaster {
    const raster = new OMRaster();
    fillRaster(raster, subframePicture(this.#cell, info, colorTable), info.colorModel);
    return raster;
  }

  #completed(view: DTEDViewOptions): DTEDViewOptions {
    return {
      viewType: view.viewType ?? this.subframeInfo.viewType,
      bandHeight: view.bandHeight ?? this.subframeInfo.bandHeight,
      contrast: view.contrast ?? this.subframeInfo.contrast,
      colorModel: view.colorModel ?? this.subframeInfo.colorModel,
    };
  }

  #indexesOver(box: Bounds): PostIndexes | null {
    const { west, south, lonStep, latStep, columns, rows } = this.#cell;
    const half = lonSpan(box) / 2;
    const middle = nearTurn(box.west + half, centerOf(this.bounds).lon) - west;
    const across = nearestIndexes((middle - half) / lonStep, (middle + half) / lonStep, columns);
    const up = nearestIndexes((box.south - south) / latStep, (box.north - south) / latStep, rows);
    return across && up && [across[0], up[0], across[1], up[1]];
  }
}

/** Checks two indexes among `count` posts, and puts the lower first. */
function checkIndexes(a: number, b: number, count: number): [number, number] {
  checkInteger("index", a, 0, count - 1);
  checkInteger("index", b, 0, count - 1);
  return a <= b ? [a, b] : [b, a];
}

/** The posts nearest the ends of a range that is measured in posts; null if it misses all `count` of them. */
function nearestIndexes(from: number, to: number, count: number): [number, number] | null {
  if (checkFinite("corner", to) < -EDGE_SLACK || checkFinite("corner", from) > count - 1 + EDGE_SLACK) return null;
  // Adding 0 turns -0 into 0.
  const nearest = (at: number) => clamp(Math.round(at), 0, count - 1) + 0;
  return [nearest(from), nearest(to)];
}
