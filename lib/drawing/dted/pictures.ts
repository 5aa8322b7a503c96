import { checkInteger } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { alreadyChecked } from "../../base/optionKeys.ts";
import type { DTEDCell } from "../../dted/DTEDCell.ts";
import type { OMRaster } from "../../graphics/OMRaster.ts";
import type { Position } from "../../graphics/position.ts";
import { Canvas, MAX_CANVAS_PIXELS, MAX_SIDE, wordsOf } from "../../image/Canvas.ts";
import { swapRedBlue } from "../../image/color.ts";
import { boxAround, pixelsUnder } from "../../image/geometry.ts";
import { EqualArc } from "../../proj/EqualArc.ts";
import { boxRing } from "../../proj/ImageWarp.ts";
import type { Projection } from "../../proj/Projection.ts";
import { LatticeProjection } from "../relief/LatticeProjection.ts";
import { OMTerrain } from "../relief/OMTerrain.ts";
import { SUBFRAME } from "../relief/openmapViews.ts";
import type { DTEDFrameColorTable } from "./DTEDFrameColorTable.ts";
import { DTEDFrameSubframeInfo, type DTEDViewOptions } from "./DTEDFrameSubframeInfo.ts";

/** A view with its colours. */
export type Look = DTEDViewOptions & { readonly colorTable: DTEDFrameColorTable };

/** A picture of a cell, and where its top left corner goes. */
export interface CellPicture {
  readonly image: Canvas;
  readonly position: Position;
}

function paint(cell: DTEDCell, projection: Projection, canvas: Canvas, look: Look): Canvas {
  const { viewType = "colored", bandHeight, contrast, colorTable } = look;
  if (viewType === "none") return canvas;
  const view = viewType === "colored" && colorTable.greyScale ? "slope" : viewType;
  const terrain = new OMTerrain(cell, { style: `openmap-${view}`, bandHeight, contrast, colorTable });
  terrain.generate(projection);
  terrain.render(canvas);
  return canvas;
}

/** The whole of a cell as one subframe, at the scale of an equal-arc projection. */
function wholeCell(cell: DTEDCell, projection: EqualArc, view: DTEDViewOptions): DTEDFrameSubframeInfo {
  const { west, south, east, north } = cell.footprints[0];
  const width = Math.ceil((east - west) * projection.xPixConstant / 360);
  const height = Math.ceil((north - south) * projection.yPixConstant / 90);
  const intervals = { xPixInterval: (east - west) / width, yPixInterval: (north - south) / height };
  return new DTEDFrameSubframeInfo({ ...alreadyChecked(view), lat: north, lon: west, ...intervals, width, height });
}

/** The subframes of a cell's picture, row by row from the north-west. The last of each take the remainder. */
export function subframesOf(cell: DTEDCell, projection: Projection, view: DTEDViewOptions): DTEDFrameSubframeInfo[][] {
  if (!(projection instanceof EqualArc)) {
    throw new OptionError(
      `Cannot cut subframes in the ${projection.name} projection: use LLXY or CADRG, or getOMRaster`,
    );
  }
  const whole = wholeCell(cell, projection, view);
  return subframeStarts(whole.height).map((y, subY) =>
    subframeStarts(whole.width).map((x, subX) => {
      const corner = { lat: whole.lat - y * whole.yPixInterval, lon: whole.lon + x * whole.xPixInterval };
      const size = { width: Math.min(SUBFRAME, whole.width - x), height: Math.min(SUBFRAME, whole.height - y) };
      return new DTEDFrameSubframeInfo({ ...whole, ...corner, ...size, subX, subY });
    })
  );
}

/** The pixel at which each subframe starts, along one side of a cell's picture. */
function subframeStarts(size: number): number[] {
  checkInteger("size of a cell in pixels", size, 1, MAX_SIDE);
  return Array.from({ length: Math.ceil(size / SUBFRAME) }, (_, i) => i * SUBFRAME);
}

/** The picture of one subframe, tied to its north-west corner. */
export function subframePicture(
  cell: DTEDCell,
  info: DTEDFrameSubframeInfo,
  colorTable: DTEDFrameColorTable,
): CellPicture {
  const { lat, lon, xPixInterval: lonStep, yPixInterval: latStep, width, height } = info;
  const canvas = new Canvas(width, height);
  const lattice = {
    west: lon + lonStep / 2,
    south: lat - (height - 0.5) * latStep,
    lonStep,
    latStep,
    columns: width,
    rows: height,
  };
  const image = paint(cell, new LatticeProjection(lattice, false), canvas, { ...info, colorTable });
  return { image, position: { at: { lat, lon } } };
}

/** Refuses an equal-arc view in which the whole cell is too large a picture. */
export function checkCellFits(cell: DTEDCell, projection: Projection): void {
  if (!(projection instanceof EqualArc)) return;
  const whole = wholeCell(cell, projection, {});
  if (fitsInMemory(whole)) return;
  throw new OptionError(
    `Cannot hold the cell as ${whole.width} x ${whole.height} pixels: use getSubframeOMRaster, or an OMTerrain`,
  );
}

function fitsInMemory({ width, height }: DTEDFrameSubframeInfo): boolean {
  return width * height <= MAX_CANVAS_PIXELS;
}

/** The whole cell, if that is what its picture shows in a projection. */
function wholePicture(cell: DTEDCell, projection: Projection, view: DTEDViewOptions): DTEDFrameSubframeInfo | null {
  if (!(projection instanceof EqualArc)) return null;
  const whole = wholeCell(cell, projection, view);
  return fitsInMemory(whole) ? whole : null;
}

/** Text that is the same for two projections only if one picture of the cell serves both. */
export function layoutOf(cell: DTEDCell, projection: Projection): string {
  const whole = wholePicture(cell, projection, {});
  return whole ? `${whole.width} x ${whole.height}` : projection.projectionID;
}

/** A cell's picture: all of it in an equal-arc projection if that fits, otherwise its part of the view, if any. */
export function pictureFor(cell: DTEDCell, projection: Projection, look: Look): CellPicture | null {
  const whole = wholePicture(cell, projection, look);
  if (whole) return subframePicture(cell, whole, look.colorTable);
  const outline = projection.forwardShape([boxRing(cell.footprints[0])], { filled: true });
  const box = pixelsUnder(boxAround(outline), { left: 0, top: 0, width: projection.width, height: projection.height });
  if (box.width === 0) return null;
  const image = paint(cell, projection, new Canvas(box.width, box.height, box), look);
  return { image, position: { x: box.left, y: box.top } };
}

/** Puts a picture into a raster, in one of the two colour models. */
export function fillRaster(raster: OMRaster, picture: CellPicture, colorModel: DTEDViewOptions["colorModel"]): void {
  const pixels = new Uint32Array(wordsOf(picture.image)).map(swapRedBlue);
  raster.setPosition(picture.position);
  raster.setSize(picture.image.width, picture.image.height);
  if (colorModel !== "indexed") return raster.setPixels(pixels);
  const indexes = new Map([...new Set(pixels)].map((color, index) => [color, index]));
  raster.setBits(pixels.map((color) => indexes.get(color)!));
  raster.setColors([...indexes.keys()]);
}
