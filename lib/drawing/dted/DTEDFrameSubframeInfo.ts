import { checkChoice, checkFinite, checkInteger, checkPositive } from "../../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import { SUBFRAME } from "../relief/openmapViews.ts";

/** One of OpenMap's views of DTED. */
export type DTEDView = "none" | "slope" | "meters" | "feet" | "boundary" | "colored";

/** How to draw a cell. */
export interface DTEDViewOptions {
  /** The default is "colored". */
  viewType?: DTEDView;
  /** The metres or feet in a band. The default is 25. */
  bandHeight?: number;
  /** From 1 to 5. The default is 3. */
  contrast?: number;
  /** How the raster holds its pixels. The default is "direct". */
  colorModel?: "direct" | "indexed";
}

const VIEWS: readonly DTEDView[] = ["none", "slope", "meters", "feet", "boundary", "colored"];

/** How a cell is drawn when nothing else is asked for. */
export const DEFAULT_VIEW: Required<DTEDViewOptions> = {
  viewType: "colored",
  bandHeight: 25,
  contrast: 3,
  colorModel: "direct",
};

/** What {@link DTEDFrameSubframeInfo} takes. */
export interface SubframeOptions extends DTEDViewOptions {
  /** The latitude of the north edge. */
  lat: number;
  /** The longitude of the west edge. */
  lon: number;
  /** The degrees across a pixel. */
  xPixInterval: number;
  /** The degrees down a pixel. */
  yPixInterval: number;
  /** The default is 200. */
  width?: number;
  /** The default is 200. */
  height?: number;
  /** Its column among the cell's subframes, from the west. The default is 0. */
  subX?: number;
  /** Its row among them, from the north. The default is 0. */
  subY?: number;
}

const SUBFRAME_KEYS: KeysOf<SubframeOptions> = {
  viewType: true,
  bandHeight: true,
  contrast: true,
  colorModel: true,
  lat: true,
  lon: true,
  xPixInterval: true,
  yPixInterval: true,
  width: true,
  height: true,
  subX: true,
  subY: true,
};

/** Where one piece of a cell's picture lies, and how it is drawn. */
export class DTEDFrameSubframeInfo {
  /** The view. */
  readonly viewType: DTEDView;
  /** The metres or feet in a band. */
  readonly bandHeight: number;
  /** From 1 to 5. */
  readonly contrast: number;
  /** How the raster holds its pixels. */
  readonly colorModel: "direct" | "indexed";
  /** The latitude of the north edge. */
  readonly lat: number;
  /** The longitude of the west edge. */
  readonly lon: number;
  /** The degrees across a pixel. */
  readonly xPixInterval: number;
  /** The degrees down a pixel. */
  readonly yPixInterval: number;
  /** Pixels across. */
  readonly width: number;
  /** Pixels down. */
  readonly height: number;
  /** Its column among the cell's subframes, from the west. */
  readonly subX: number;
  /** Its row among them, from the north. */
  readonly subY: number;

  /** Describes a subframe. */
  constructor(options: SubframeOptions) {
    if (new.target === DTEDFrameSubframeInfo) warnOfUnknownKeys("DTEDFrameSubframeInfo", options, SUBFRAME_KEYS);
    this.viewType = checkChoice("view", options.viewType ?? DEFAULT_VIEW.viewType, VIEWS);
    this.bandHeight = checkPositive("band height", options.bandHeight ?? DEFAULT_VIEW.bandHeight);
    this.contrast = checkInteger("contrast", options.contrast ?? DEFAULT_VIEW.contrast, 1, 5);
    this.colorModel = checkChoice("colour model", options.colorModel ?? DEFAULT_VIEW.colorModel, ["direct", "indexed"]);
    this.lat = checkFinite("latitude", options.lat);
    this.lon = checkFinite("longitude", options.lon);
    this.xPixInterval = checkPositive("pixel width", options.xPixInterval);
    this.yPixInterval = checkPositive("pixel height", options.yPixInterval);
    this.width = options.width ?? SUBFRAME;
    this.height = options.height ?? SUBFRAME;
    this.subX = options.subX ?? 0;
    this.subY = options.subY ?? 0;
  }

  /** Whether another subframe would be drawn just the same. */
  equals(other: DTEDFrameSubframeInfo): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }
}
