/**
 * Hypso draws maps and answers height questions from DTED and other elevation files, with the same bytes on every
 * machine. Run as the main module, it is the command line.
 *
 * @example
 * ```ts
 * import { elevationAt, openElevation, render } from "@hypso/hypso";
 *
 * const heights = await openElevation("builtin:sample"); // or files and folders
 * console.log(elevationAt(heights, { lat: 36.6, lon: -84.25 }));
 *
 * const canvas = await render({ view: { size: 400 }, layers: [{ type: "terrain", source: heights }] });
 * console.log(canvas.toPNG().length);
 * ```
 *
 * @module
 */

export { DataError } from "./lib/base/DataError.ts";
export type { ProgressListener, ReadOptions, WarningListener } from "./lib/base/listeners.ts";
export { OptionError } from "./lib/base/OptionError.ts";
export { VERSION } from "./lib/base/version.ts";

export type { Bounds } from "./lib/geo/bounds.ts";
export type { CoordinateSystem } from "./lib/geo/CoordinateSystem.ts";
export { Datum, type HelmertShift } from "./lib/geo/Datum.ts";
export { Ellipsoid } from "./lib/geo/Ellipsoid.ts";
export type { Feature, KMLFeature } from "./lib/geo/Feature.ts";
export type { LatLon } from "./lib/geo/latLon.ts";
export { LatLonPoint, type Place } from "./lib/geo/LatLonPoint.ts";
export { Length } from "./lib/geo/Length.ts";
export { type UTMOptions, UTMPoint } from "./lib/geo/UTMPoint.ts";
export type {
  AltitudeReference,
  HeightReference,
  VerticalDatum,
  WrittenReference,
} from "./lib/geo/verticalReference.ts";

export { Canvas, type CanvasOptions } from "./lib/image/Canvas.ts";
export { decodeImage, encodeImage, type ImageFormat } from "./lib/image/codecs.ts";
export type { Color } from "./lib/image/color.ts";
export type { TextAnchor } from "./lib/image/font.ts";
export type { Box, Path, Point } from "./lib/image/geometry.ts";
export type { FillRule } from "./lib/image/rasterize.ts";
export type { ScaleMode } from "./lib/image/resample.ts";
export type { StrokeStyle } from "./lib/image/stroke.ts";

export { AspectRatioProjection } from "./lib/proj/AspectRatioProjection.ts";
export { Azimuth } from "./lib/proj/Azimuth.ts";
export { CADRG } from "./lib/proj/CADRG.ts";
export { Cartesian } from "./lib/proj/Cartesian.ts";
export { Cylindrical } from "./lib/proj/Cylindrical.ts";
export { DatumShiftProjection } from "./lib/proj/DatumShiftProjection.ts";
export { EqualArc } from "./lib/proj/EqualArc.ts";
export type { Cap, Chart, Domain, Plane, Sheet } from "./lib/proj/geometry/chart.ts";
export type { LineType } from "./lib/proj/geometry/curves.ts";
export type { ArcOptions, ShapeOptions } from "./lib/proj/geometry/project.ts";
export { GeoProj, type GeoProjOptions } from "./lib/proj/GeoProj.ts";
export { Gnomonic } from "./lib/proj/Gnomonic.ts";
export { type ConeOptions, LambertConformal, type LambertConformalOptions } from "./lib/proj/LambertConformal.ts";
export { LLXY } from "./lib/proj/LLXY.ts";
export { Mercator } from "./lib/proj/Mercator.ts";
export { Orthographic } from "./lib/proj/Orthographic.ts";
export { type Frame, Proj, type ProjOptions } from "./lib/proj/Proj.ts";
export { type CoordinateTransformation, type Georeference, Projection } from "./lib/proj/Projection.ts";
export { ProjectionWrapper } from "./lib/proj/ProjectionWrapper.ts";
export { RotatedProjection } from "./lib/proj/RotatedProjection.ts";
export { UTMProjection, type UTMProjectionOptions } from "./lib/proj/UTMProjection.ts";

export type { LabelOptions } from "./lib/graphics/AttachedLabel.ts";
export { type CircleOptions, OMArc, type OMArcOptions } from "./lib/graphics/OMArc.ts";
export { type BitmapOptions, OMBitmap } from "./lib/graphics/OMBitmap.ts";
export { OMCircle } from "./lib/graphics/OMCircle.ts";
export { type Figure, type GraphicOptions, OMGraphic } from "./lib/graphics/OMGraphic.ts";
export { OMGraphicList } from "./lib/graphics/OMGraphicList.ts";
export { type LineOptions, OMLine } from "./lib/graphics/OMLine.ts";
export { OMPoint, type PointOptions } from "./lib/graphics/OMPoint.ts";
export { type EdgeOptions, OMPoly, type PolyOptions } from "./lib/graphics/OMPoly.ts";
export { OMRaster, type RasterOptions } from "./lib/graphics/OMRaster.ts";
export { type ImageFilter, OMRasterObject, type RasterObjectOptions } from "./lib/graphics/OMRasterObject.ts";
export { OMRect, type RectOptions } from "./lib/graphics/OMRect.ts";
export { OMScalingRaster, type ScalingRasterOptions, type Shader } from "./lib/graphics/OMScalingRaster.ts";
export { OMText, type TextOptions } from "./lib/graphics/OMText.ts";
export type { Position } from "./lib/graphics/position.ts";

export { ColorRamp } from "./lib/drawing/relief/ColorRamp.ts";
export { readRamp } from "./lib/drawing/relief/rampFiles.ts";
export type { RampOptions, RampStop } from "./lib/formats/ramps/RampDefinition.ts";
export type { CropOptions } from "./lib/elevation/crop.ts";
export { cropGrid } from "./lib/drawing/relief/cropGrid.ts";
export type {
  ElevationSource,
  Lattice,
  PostGrid,
  ProjectedPosts,
  SecurityMarking,
} from "./lib/elevation/ElevationSource.ts";
export { fillVoids } from "./lib/elevation/fillVoids.ts";
export type { Interpolation } from "./lib/elevation/gridHeight.ts";
export { type Geoid, loadGeoid } from "./lib/geo/geoid.ts";
export { elevationAt, elevationsAt } from "./lib/elevation/heights.ts";
export { Mosaic } from "./lib/elevation/Mosaic.ts";
export { type GridGenerator, type GridOptions, OMGrid } from "./lib/drawing/relief/OMGrid.ts";
export { OMTerrain } from "./lib/drawing/relief/OMTerrain.ts";
export type { OpenMapPalette } from "./lib/drawing/relief/openmapViews.ts";
export type { RampName } from "./lib/drawing/relief/ramps.ts";
export type { OpenMapStyle, TerrainOptions, TerrainStyle } from "./lib/drawing/relief/styles.ts";

export type { Accuracy, AccuracySubregion, DTEDFrameACC } from "./lib/dted/acc.ts";
export type { ArchiveOptions, FileOptions, InputWithOptions, SourceOptions } from "./lib/elevation/sourceOptions.ts";
export type { Decision, FileDecisions, TerrainMetadata } from "./lib/elevation/metadata.ts";
export type { Terrain, TerrainRecipe } from "./lib/elevation/Terrain.ts";
export type { DTEDFrameDSI } from "./lib/dted/dsi.ts";
export {
  type CoveragePaint,
  type CoverageSources,
  DTEDCoverageManager,
} from "./lib/drawing/dted/DTEDCoverageManager.ts";
export { DTEDError } from "./lib/dted/DTEDError.ts";
export { DTEDFrame, type PostIndexes } from "./lib/drawing/dted/DTEDFrame.ts";
export { DTEDFrameColorTable } from "./lib/drawing/dted/DTEDFrameColorTable.ts";
export {
  DTEDFrameSubframeInfo,
  type DTEDView,
  type DTEDViewOptions,
  type SubframeOptions,
} from "./lib/drawing/dted/DTEDFrameSubframeInfo.ts";
export { type DTEDData, type DTEDHeaders, readDTED, type ReadDTEDOptions } from "./lib/drawing/dted/readDTED.ts";
export type { DTEDFrameUHL } from "./lib/dted/uhl.ts";
export type { WrittenCell } from "./lib/dted/write/writeTree.ts";

export type { CoastlineDetail } from "./lib/formats/features/coastlines.ts";
export { type ExtractOptions, extractToFile } from "./lib/formats/tiff/extractToFile.ts";
export { encodeGeoTIFF } from "./lib/formats/tiff/encodeGeoTIFF.ts";
export { type ElevationInput, openElevation } from "./lib/formats/openElevation.ts";
export { writeFeatures, writeKML } from "./lib/formats/features/writeFeatures.ts";
export type { KMLOptions } from "./lib/formats/features/write/FeatureWriter.ts";
export { readRoute, type RouteOptions } from "./lib/formats/features/readRoute.ts";
export type { Route, Waypoint } from "./lib/formats/features/Route.ts";
export type { GeoJSONStyle } from "./lib/formats/features/simplestyle.ts";

export {
  type Clearance,
  clearance,
  type ClearanceOptions,
  type Conflict,
  type LegClearance,
} from "./lib/analysis/clearance/clearance.ts";
export type { HomeSight, Stretch } from "./lib/analysis/clearance/homeSight.ts";
export type { Approach } from "./lib/analysis/clearance/slices.ts";
export type { GroundPlace } from "./lib/analysis/corridor/GroundSearch.ts";
export { type ContourFeature, type ContourOptions, contours } from "./lib/analysis/contours/contours.ts";
export type { Refraction } from "./lib/analysis/curvature.ts";
export type { WaterOptions } from "./lib/analysis/ground/water.ts";
export { type LineOfSight, lineOfSight, type SightOptions, type SightPoint } from "./lib/analysis/lineOfSight.ts";
export { type ContourStyle, OMContours } from "./lib/drawing/contours/OMContours.ts";
export { profile, type ProfilePoint } from "./lib/analysis/profile.ts";
export { profileChart } from "./lib/drawing/charts/profileChart.ts";
export type { Climate } from "./lib/analysis/itm/climates.ts";
export type { RadioMode } from "./lib/analysis/itm/loss.ts";
export type { MediumOptions } from "./lib/analysis/itm/medium.ts";
export { type PathLoss, pathLoss, type PathLossOptions } from "./lib/analysis/itm/pathLoss.ts";
export type { AntennaOptions } from "./lib/analysis/radio/antenna.ts";
export {
  radio,
  type RadioLink,
  type RadioLinkOptions,
  type RadioMapOptions,
  type RadioOptions,
} from "./lib/analysis/radio/radio.ts";
export type { RadioArea, RadioMap, RadioResult, RadioSummary } from "./lib/analysis/radio/RadioMap.ts";
export type { Transmitter } from "./lib/analysis/radio/sitesFile.ts";
export { type AntennaPattern, readPattern } from "./lib/formats/antennaPattern.ts";
export type { ResultGrid, ResultStatus } from "./lib/analysis/ResultGrid.ts";
export { viewshed } from "./lib/analysis/viewshed/castViewshed.ts";
export type { Observer, ViewshedOptions, ViewshedResult } from "./lib/analysis/viewshed/options.ts";
export type { ViewshedStyle } from "./lib/drawing/overlays/viewshed.ts";
export type { ViewshedArea } from "./lib/analysis/viewshed/Tally.ts";
export type { Viewshed, ViewshedSummary } from "./lib/analysis/viewshed/Viewshed.ts";

export type { RenderOptions } from "./lib/scene/bands.ts";
export type { Corner } from "./lib/scene/furniture/layout.ts";
export type { HeightsInput } from "./lib/scene/layers/LayerContext.ts";
export type { Rotated, Scaling } from "./lib/scene/layers/pictures.ts";
export type { Layer, LayerKeys } from "./lib/scene/layers/table.ts";
export type { TerrainLook } from "./lib/scene/layers/terrain.ts";
export { render, renderToFile } from "./lib/scene/render.ts";
export type { Scene, SceneOptions } from "./lib/scene/Scene.ts";
export type { BBox, ProjectionName, View } from "./lib/scene/viewOptions.ts";
export { writeDTED, type WriteDTEDOptions } from "./lib/scene/writeDTED.ts";
export type { RenderFileOptions } from "./lib/scene/writePicture.ts";

export { createTileHandler } from "./lib/server/createTileHandler.ts";
export { mergeTiles, writeTiles } from "./lib/tiles/api.ts";
export type { MergeTilesOptions } from "./lib/tiles/mergeTiles.ts";
export type { TileHandler, TileHandlerOptions } from "./lib/server/tileHandler.ts";
export type { TileJSON } from "./lib/tiles/tileJSON.ts";
export type { TileOptions, TileSummary, WriteTilesOptions } from "./lib/tiles/writeTiles.ts";

// All output is written by now, and exiting at once spares the runtime its teardown.
if (import.meta.main) Deno.exit(await (await import("./lib/cli/main.ts")).main(Deno.args));
