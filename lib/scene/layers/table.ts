// Every type of layer is listed here, and nowhere else. docs/contributing/architecture.md says how to add one.
import type { RadioStyle } from "../../drawing/overlays/radio.ts";
import type { ClassStyle } from "../../drawing/overlays/valueClasses.ts";
import type { ViewshedStyle } from "../../drawing/overlays/viewshed.ts";
import type { CircleOptions, OMArcOptions } from "../../graphics/OMArc.ts";
import type { GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { LineOptions } from "../../graphics/OMLine.ts";
import type { PointOptions } from "../../graphics/OMPoint.ts";
import type { PolyOptions } from "../../graphics/OMPoly.ts";
import type { TextOptions } from "../../graphics/OMText.ts";
import type { ClearanceOptions, RouteKeys } from "../../questions/clearance/options.ts";
import type { RadioNetworkOptions } from "../../questions/network/options.ts";
import type { SightOptions } from "../../questions/profile/options.ts";
import type { RadioMapOptions } from "../../questions/radio/libraryOptions.ts";
import type { RadioMap } from "../../questions/radio/RadioMap.ts";
import type { SunOptions } from "../../questions/sun/options.ts";
import type { SunMap } from "../../questions/sun/SunMap.ts";
import type { ViewshedOptions } from "../../questions/viewshed/options.ts";
import type { Viewshed } from "../../questions/viewshed/Viewshed.ts";
import type { GraticuleKeys } from "../furniture/graticule.ts";
import type { LegendKeys } from "../furniture/legend.ts";
import type { ScaleBarKeys } from "../furniture/scaleBar.ts";
import type { TitleKeys } from "../furniture/title.ts";
import type { UTMGridKeys } from "../grid/options.ts";
import type { CoastlineKeys } from "./coastlines.ts";
import type { ContourKeys } from "./contours.ts";
import type { CoverageKeys } from "./coverage.ts";
import type { FeatureKeys } from "./geojson.ts";
import type { GridKeys } from "./grid.ts";
import type { ImageKeys } from "./image.ts";
import type { LayerKind, Rotated } from "./LayerKind.ts";
import type { PeakKeys } from "./peaks.ts";
import type { BitmapKeys, RasterKeys } from "./pictures.ts";
import type { QuestionKeys } from "./question.ts";
import type { RectKeys } from "./shapes.ts";
import type { TerrainKeys } from "./terrain.ts";

/** The keys of each type of layer. docs/reference/scenes.md describes them. */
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
  /** The ground that an observer sees. `grid` is the result for these options, if a program has it already. */
  viewshed: QuestionKeys<ViewshedOptions, "observers"> & ViewshedStyle & ClassStyle & { grid?: Viewshed };
  /** The hours of direct sun on a day. `grid` is the result for these options, if a program has it already. */
  sun: QuestionKeys<SunOptions> & ClassStyle & { grid?: SunMap };
  /** The ground that an observer sees along one line. */
  sightline: QuestionKeys<SightOptions>;
  /** A route, and where it is too near the ground. */
  clearance: QuestionKeys<ClearanceOptions> & RouteKeys;
  /** The signal around some transmitters. `grid` is the result for these options, if a program has it already. */
  radio: QuestionKeys<RadioMapOptions> & RadioStyle & ClassStyle & { grid?: RadioMap };
  /** The links between some sites, coloured by their margins, and where a relay would work. */
  network: QuestionKeys<RadioNetworkOptions>;
}

/** One thing in a scene, known by its `type`. */
export type Layer = { [Type in keyof LayerKeys]: { type: Type; visible?: boolean } & LayerKeys[Type] }[keyof LayerKeys];

/** Loads each type of layer. Most scenes use few, and to load all would slow every start. */
export const LAYERS: { readonly [Type in keyof LayerKeys]: () => Promise<LayerKind<LayerKeys[Type]>> } = {
  "terrain": async () => (await import("./terrain.ts")).terrainLayer,
  "grid": async () => (await import("./grid.ts")).gridLayer,
  "geojson": async () => (await import("./geojson.ts")).geoJSONLayer,
  "image": async () => (await import("./image.ts")).imageLayer,
  "raster": async () => (await import("./pictures.ts")).rasterLayer,
  "bitmap": async () => (await import("./pictures.ts")).bitmapLayer,
  "point": async () => (await import("./shapes.ts")).pointLayer,
  "line": async () => (await import("./shapes.ts")).lineLayer,
  "poly": async () => (await import("./shapes.ts")).polyLayer,
  "rect": async () => (await import("./shapes.ts")).rectLayer,
  "circle": async () => (await import("./shapes.ts")).circleLayer,
  "arc": async () => (await import("./shapes.ts")).arcLayer,
  "text": async () => (await import("./shapes.ts")).textLayer,
  "group": async () => (await import("./shapes.ts")).groupLayer,
  "outline": async () => (await import("./shapes.ts")).outlineLayer,
  "coastlines": async () => (await import("./coastlines.ts")).coastlinesLayer,
  "graticule": async () => (await import("./gridLines.ts")).graticuleLayer,
  "utm-grid": async () => (await import("./gridLines.ts")).utmGridLayer,
  "scale-bar": async () => (await import("./panels.ts")).scaleBarLayer,
  "legend": async () => (await import("./panels.ts")).legendLayer,
  "title": async () => (await import("./panels.ts")).titleLayer,
  "coverage": async () => (await import("./coverage.ts")).coverageLayer,
  "contours": async () => (await import("./contours.ts")).contoursLayer,
  "peaks": async () => (await import("./peaks.ts")).peaksLayer,
  "viewshed": () => layerOfQuestion("viewshed"),
  "sun": () => layerOfQuestion("sun"),
  "sightline": () => layerOfQuestion("profile"),
  "clearance": () => layerOfQuestion("clearance"),
  "radio": () => layerOfQuestion("radio"),
  "network": () => layerOfQuestion("network"),
};

async function layerOfQuestion<Keys>(name: string): Promise<LayerKind<Keys>> {
  return await (await import("./question.ts")).questionLayer(name);
}
