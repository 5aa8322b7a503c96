// Every type of layer is listed here, and nowhere else. docs/architecture.md says how to add one.
import type { CircleOptions, OMArcOptions } from "../../graphics/OMArc.ts";
import type { GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { LineOptions } from "../../graphics/OMLine.ts";
import type { PointOptions } from "../../graphics/OMPoint.ts";
import type { PolyOptions } from "../../graphics/OMPoly.ts";
import type { TextOptions } from "../../graphics/OMText.ts";
import type { CoastlineKeys } from "../furniture/coastlines.ts";
import type { GraticuleKeys } from "../furniture/graticule.ts";
import type { LegendKeys } from "../furniture/legend.ts";
import type { ScaleBarKeys } from "../furniture/scaleBar.ts";
import type { TitleKeys } from "../furniture/title.ts";
import { arcLayer } from "./arc.ts";
import { type BitmapKeys, bitmapLayer } from "./bitmap.ts";
import { circleLayer } from "./circle.ts";
import { type ClearanceKeys, clearanceLayer } from "./clearance.ts";
import { coastlinesLayer } from "./coastlines.ts";
import { type ContourKeys, contoursLayer } from "./contours.ts";
import { type CoverageKeys, coverageLayer } from "./coverage.ts";
import { type FeatureKeys, geoJSONLayer } from "./geojson.ts";
import { graticuleLayer } from "./graticule.ts";
import { type GridKeys, gridLayer } from "./grid.ts";
import { groupLayer } from "./group.ts";
import { type ImageKeys, imageLayer } from "./image.ts";
import type { LayerKind } from "./LayerKind.ts";
import { legendLayer } from "./legend.ts";
import { lineLayer } from "./line.ts";
import { outlineLayer } from "./outline.ts";
import { type PeakKeys, peaksLayer } from "./peaks.ts";
import type { Rotated } from "./pictures.ts";
import { pointLayer } from "./point.ts";
import { polyLayer } from "./poly.ts";
import { type RadioKeys, radioLayer } from "./radio.ts";
import { type RasterKeys, rasterLayer } from "./raster.ts";
import { type RectKeys, rectLayer } from "./rect.ts";
import { scaleBarLayer } from "./scaleBar.ts";
import { type SightlineKeys, sightlineLayer } from "./sightline.ts";
import { type TerrainKeys, terrainLayer } from "./terrain.ts";
import { textLayer } from "./text.ts";
import { titleLayer } from "./title.ts";
import { type UTMGridKeys, utmGridLayer } from "./utmGrid.ts";
import { type ViewshedKeys, viewshedLayer } from "./viewshed.ts";

/** The keys of each type of layer. docs/scenes.md describes them. */
export interface LayerKeys {
  /** A picture of heights. */
  terrain: TerrainKeys;
  /** Values on a grid, given in the scene itself, and drawn like heights. */
  grid: GridKeys;
  /** A GeoJSON file or object. */
  geojson: FeatureKeys;
  /** A picture pinned by a box or a world file, and perhaps shaded by the terrain below. */
  image: ImageKeys;
  /** An {@link OMRaster}, from a picture file or from its pixels. */
  raster: RasterKeys;
  /** An {@link OMBitmap}, from an .xbm file or from its bits. */
  bitmap: BitmapKeys;
  /** An {@link OMPoint}. */
  point: PointOptions;
  /** An {@link OMLine}. */
  line: LineOptions;
  /** An {@link OMPoly}. */
  poly: PolyOptions;
  /** An {@link OMRect}. */
  rect: RectKeys;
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
  coastlines: CoastlineKeys;
  /** Meridians and parallels. The step, in degrees, suits the view unless it is given. */
  graticule: GraticuleKeys;
  /** The lines and figures of UTM or MGRS. The spacing suits the scale unless it is given. */
  "utm-grid": UTMGridKeys;
  /** A bar that is true at the centre. */
  "scale-bar": ScaleBarKeys;
  /** The colours of the layers below. Heights are in metres unless the unit says otherwise. */
  legend: LegendKeys;
  /** A heading. */
  title: TitleKeys;
  /** Which DTED cells some folders or a summary file hold. */
  coverage: CoverageKeys;
  /** {@link OMContours}. */
  contours: ContourKeys;
  /** Spot heights on the most prominent summits. */
  peaks: PeakKeys;
  /** The ground that an observer sees. */
  viewshed: ViewshedKeys;
  /** The ground that an observer sees along one line. */
  sightline: SightlineKeys;
  /** A route, and where it is too near the ground. */
  clearance: ClearanceKeys;
  /** The signal around some transmitters. */
  radio: RadioKeys;
}

/** One thing in a scene, known by its `type`. */
export type Layer = { [Type in keyof LayerKeys]: { type: Type; visible?: boolean } & LayerKeys[Type] }[keyof LayerKeys];

/** Each type of layer. */
export const LAYERS: { readonly [Type in keyof LayerKeys]: LayerKind<LayerKeys[Type]> } = {
  "terrain": terrainLayer,
  "grid": gridLayer,
  "geojson": geoJSONLayer,
  "image": imageLayer,
  "raster": rasterLayer,
  "bitmap": bitmapLayer,
  "point": pointLayer,
  "line": lineLayer,
  "poly": polyLayer,
  "rect": rectLayer,
  "circle": circleLayer,
  "arc": arcLayer,
  "text": textLayer,
  "group": groupLayer,
  "outline": outlineLayer,
  "coastlines": coastlinesLayer,
  "graticule": graticuleLayer,
  "utm-grid": utmGridLayer,
  "scale-bar": scaleBarLayer,
  "legend": legendLayer,
  "title": titleLayer,
  "coverage": coverageLayer,
  "contours": contoursLayer,
  "peaks": peaksLayer,
  "viewshed": viewshedLayer,
  "sightline": sightlineLayer,
  "clearance": clearanceLayer,
  "radio": radioLayer,
};
