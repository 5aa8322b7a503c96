import type { SightOptions } from "../analysis/lineOfSight.ts";
import type { ContourStyle } from "../analysis/OMContours.ts";
import type { ViewshedStyle } from "../analysis/overlays.ts";
import type { ViewshedOptions } from "../analysis/viewshed.ts";
import type { CoveragePaint } from "../dted/DTEDCoverageManager.ts";
import type { CoastlineDetail } from "../formats/coastlines.ts";
import type { ElevationInput } from "../formats/openElevation.ts";
import type { GeoJSONStyle } from "../formats/simplestyle.ts";
import type { CircleOptions, OMArcOptions } from "../graphics/OMArc.ts";
import type { BitmapOptions } from "../graphics/OMBitmap.ts";
import type { GraphicOptions, OMGraphic } from "../graphics/OMGraphic.ts";
import type { LineOptions } from "../graphics/OMLine.ts";
import type { PointOptions } from "../graphics/OMPoint.ts";
import type { PolyOptions } from "../graphics/OMPoly.ts";
import type { RasterOptions } from "../graphics/OMRaster.ts";
import type { RectOptions } from "../graphics/OMRect.ts";
import type { TextOptions } from "../graphics/OMText.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Color } from "../image/color.ts";
import type { ScaleMode } from "../image/resample.ts";
import type { ColorRamp, RampStop } from "../terrain/ColorRamp.ts";
import type { Lattice } from "../terrain/ElevationSource.ts";
import type { TerrainOptions } from "../terrain/styles.ts";
import type { BBox } from "./Scene.ts";

/** Where a layer's heights come from. */
export interface HeightsInput {
  /** Files and folders, which form one mosaic. The default is the heights of the terrain layer below. */
  source?: ElevationInput | readonly ElevationInput[];
  /** Whether voids are interpolated. */
  fillVoids?: boolean;
}

/** How a layer's heights are drawn. */
export interface TerrainLook extends Omit<TerrainOptions, "ramp"> {
  /** A ramp's name, its file, its stops, or the ramp itself. */
  ramp?: string | readonly RampStop[] | ColorRamp;
}

/** A graphic's options, with its angle in degrees. */
export type Rotated<Options> = Omit<Options, "rotationAngle"> & {
  /** Degrees clockwise. */
  rotate?: number;
};

/** The size at which a raster or a bitmap is drawn. */
export interface Scaling {
  /** Its width and height on the map. By default, its own. */
  scaleTo?: readonly [width: number, height: number];
  /** The default is "smooth". */
  mode?: ScaleMode;
}

/** A corner of the picture. */
export type Corner = "top-left" | "top-right" | "bottom-left" | "bottom-right";

/** The keys of each type of layer. docs/scenes.md describes them. */
export interface LayerKeys {
  /** A picture of heights. */
  terrain: HeightsInput & TerrainLook;
  /** Values on a grid, given in the scene itself, and drawn like heights. */
  grid: Lattice & TerrainLook & { data: ArrayLike<number | null> };
  /** A GeoJSON file or object. */
  geojson: GeoJSONStyle & { source: string | URL | object };
  /** A picture pinned by a box or a world file, and perhaps shaded by the terrain below. */
  image: {
    source: string | URL | Canvas;
    bbox?: BBox;
    worldFile?: string;
    crs?: string;
    mode?: ScaleMode;
    opacity?: number;
    shaded?: boolean;
  };
  /** An {@link OMRaster}, from a picture file or from its pixels. */
  raster: Rotated<RasterOptions> & Scaling & { source?: string | URL };
  /** An {@link OMBitmap}, from an .xbm file or from its bits. */
  bitmap: Rotated<Partial<BitmapOptions>> & Scaling & { source?: string | URL };
  /** An {@link OMPoint}. */
  point: PointOptions;
  /** An {@link OMLine}. */
  line: LineOptions;
  /** An {@link OMPoly}. */
  poly: PolyOptions;
  /** An {@link OMRect}. */
  rect: Omit<RectOptions, "bounds"> & { bbox?: BBox };
  /** An {@link OMCircle}. */
  circle: CircleOptions;
  /** An {@link OMArc}. */
  arc: OMArcOptions;
  /** An {@link OMText}. */
  text: Rotated<TextOptions>;
  /** An {@link OMGraphicList}. */
  group: { layers: readonly (Layer | OMGraphic)[] };
  /** The edge of the map, such as the rim of a globe. */
  outline: GraphicOptions;
  /** Natural Earth's coasts. The detail suits the scale unless it is given. */
  coastlines: GraphicOptions & { detail?: CoastlineDetail };
  /** Meridians and parallels. The step, in degrees, suits the view unless it is given. */
  graticule: GraphicOptions & { step?: number; labels?: boolean };
  /** A bar that is true at the centre. */
  "scale-bar": { corner?: Corner; unit?: "km" | "mi" | "nm" };
  /** The colours of the layers below. Heights are in metres unless the unit says otherwise. */
  legend: { corner?: Corner; title?: string; unit?: "m" | "ft" };
  /** A heading. */
  title: { text: string; subtitle?: string; corner?: Corner; color?: Color };
  /** Which DTED cells some folders or a summary file hold. */
  coverage: CoveragePaint & { source: string | readonly string[] };
  /** {@link OMContours}. */
  contours: HeightsInput & ContourStyle;
  /** The ground that an observer sees. */
  viewshed: HeightsInput & ViewshedOptions & ViewshedStyle;
  /** The ground that an observer sees along one line. */
  sightline: HeightsInput & SightOptions;
}

/** One thing in a scene, known by its `type`. */
export type Layer = { [Type in keyof LayerKeys]: { type: Type; visible?: boolean } & LayerKeys[Type] }[keyof LayerKeys];
