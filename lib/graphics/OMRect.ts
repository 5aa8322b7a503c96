import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { Bounds } from "../geo/bounds.ts";
import { boxPath } from "../image/geometry.ts";
import { boxRing } from "../proj/ImageWarp.ts";
import { GRAPHIC_KEYS, type GraphicOptions } from "./OMGraphic.ts";
import { EDGE_KEYS, type EdgeOptions, OMPoly, type PolyOptions } from "./OMPoly.ts";
import { type Position, POSITION_KEYS } from "./position.ts";

/** What {@link OMRect} takes: either `bounds`, or a size in pixels with the position of its top left. */
export interface RectOptions extends GraphicOptions, EdgeOptions, Position {
  /** A box of latitude and longitude. Its sides are parallels and meridians unless `lineType` says otherwise. */
  bounds?: Bounds;
  /** In pixels. */
  width?: number;
  /** In pixels. */
  height?: number;
}

const RECT_KEYS: KeysOf<RectOptions> = {
  ...GRAPHIC_KEYS,
  ...POSITION_KEYS,
  ...EDGE_KEYS,
  bounds: true,
  width: true,
  height: true,
};

/** A box of latitude and longitude, or of pixels. */
export class OMRect extends OMPoly {
  /** Makes a box. */
  constructor(options: RectOptions) {
    if (new.target === OMRect) warnOfUnknownKeys("OMRect", options, RECT_KEYS);
    super({ lineJoin: "miter", ...options, ...cornersOf(options), closed: true });
  }
}

function cornersOf({ bounds, width, height, lineType = "latLon" }: RectOptions): PolyOptions {
  if (bounds) {
    // Parallels and meridians are rhumb lines, but only "latLon" lets a box be wider than 180°.
    return {
      points: boxRing(bounds).slice(0, 4),
      lineType: lineType === "rhumb" ? "latLon" : lineType,
    };
  }
  if (width !== undefined && height !== undefined) {
    return { pixels: boxPath({ left: 0, top: 0, width, height }).slice(0, 4) };
  }
  throw new OptionError("Cannot make a rectangle: give either bounds, or width and height");
}
