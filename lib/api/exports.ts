// All that the package exports. A class, function or constant is also named in values.ts.
export { DataError } from "../base/DataError.ts";
export type { ProgressListener, ReadOptions, WarningListener } from "../base/listeners.ts";
export { OptionError } from "../base/OptionError.ts";
export { VERSION } from "../base/version.ts";

export type { Bounds } from "../geo/bounds.ts";
export type { CoordinateSystem } from "../geo/CoordinateSystem.ts";
export { Datum, type HelmertShift } from "../geo/Datum.ts";
export { Ellipsoid } from "../geo/Ellipsoid.ts";
export type { Feature, KMLFeature } from "../geo/Feature.ts";
export type { LatLon } from "../geo/latLon.ts";
export { LatLonPoint } from "../geo/LatLonPoint.ts";
export { Length } from "../geo/Length.ts";
export type { Place } from "../geo/parsePlace.ts";
export { type UTMOptions, UTMPoint } from "../geo/UTMPoint.ts";
export type { AltitudeReference, HeightReference, VerticalDatum, WrittenReference } from "../geo/verticalReference.ts";

export { Canvas, type CanvasOptions } from "../image/Canvas.ts";
export { decodeImage, encodeImage, type ImageFormat } from "../image/codecs.ts";
export type { Color } from "../image/color.ts";
export type { TextAnchor } from "../image/font.ts";
export type { Box, Path, Point } from "../image/geometry.ts";
export type { FillRule } from "../image/rasterize.ts";
export type { ScaleMode } from "../image/resample.ts";
export type { StrokeStyle } from "../image/stroke.ts";

export { AspectRatioProjection } from "../proj/AspectRatioProjection.ts";
export { Azimuth } from "../proj/Azimuth.ts";
export { CADRG } from "../proj/CADRG.ts";
export { Cartesian } from "../proj/Cartesian.ts";
export { Cylindrical } from "../proj/Cylindrical.ts";
export { DatumShiftProjection } from "../proj/DatumShiftProjection.ts";
export { EqualArc } from "../proj/EqualArc.ts";
export type { Cap, Chart, Domain, Plane, Sheet } from "../proj/geometry/chart.ts";
export type { LineType } from "../proj/geometry/curves.ts";
export type { ArcOptions, ShapeOptions } from "../proj/geometry/project.ts";
export { GeoProj, type GeoProjOptions } from "../proj/GeoProj.ts";
export { Gnomonic } from "../proj/Gnomonic.ts";
export { type ConeOptions, LambertConformal, type LambertConformalOptions } from "../proj/LambertConformal.ts";
export { LLXY } from "../proj/LLXY.ts";
export { Mercator } from "../proj/Mercator.ts";
export { Orthographic } from "../proj/Orthographic.ts";
export { type Frame, Proj, type ProjOptions } from "../proj/Proj.ts";
export { type CoordinateTransformation, type Georeference, Projection } from "../proj/Projection.ts";
export { ProjectionWrapper } from "../proj/ProjectionWrapper.ts";
export { RotatedProjection } from "../proj/RotatedProjection.ts";
export { UTMProjection, type UTMProjectionOptions } from "../proj/UTMProjection.ts";

export type { LabelOptions } from "../graphics/AttachedLabel.ts";
export { type CircleOptions, OMArc, type OMArcOptions } from "../graphics/OMArc.ts";
export { type BitmapOptions, OMBitmap } from "../graphics/OMBitmap.ts";
export { OMCircle } from "../graphics/OMCircle.ts";
export { type Figure, type GraphicOptions, OMGraphic } from "../graphics/OMGraphic.ts";
export { OMGraphicList } from "../graphics/OMGraphicList.ts";
export { type LineOptions, OMLine } from "../graphics/OMLine.ts";
export { OMPoint, type PointOptions } from "../graphics/OMPoint.ts";
export { type EdgeOptions, OMPoly, type PolyOptions } from "../graphics/OMPoly.ts";
export { OMRaster, type RasterOptions } from "../graphics/OMRaster.ts";
export { type ImageFilter, OMRasterObject, type RasterObjectOptions } from "../graphics/OMRasterObject.ts";
export { OMRect, type RectOptions } from "../graphics/OMRect.ts";
export { OMScalingRaster, type ScalingRasterOptions, type Shader } from "../graphics/OMScalingRaster.ts";
export { OMText, type TextOptions } from "../graphics/OMText.ts";
export type { Position } from "../graphics/position.ts";

export { ColorRamp } from "../drawing/relief/ColorRamp.ts";
export { readRamp } from "../drawing/relief/rampFiles.ts";
export type { RampOptions, RampStop } from "../formats/ramps/RampDefinition.ts";
export type { CropOptions } from "../elevation/crop.ts";
export { cropGrid } from "../drawing/relief/cropGrid.ts";
export type {
  ElevationSource,
  ExpectedPosts,
  Lattice,
  PostGrid,
  ProjectedPosts,
  SecurityMarking,
} from "../elevation/ElevationSource.ts";
export { fillVoids } from "../elevation/fillVoids.ts";
export type { Interpolation } from "../elevation/gridHeight.ts";
export { type Geoid, loadGeoid } from "../geo/geoid.ts";
export { elevationAt, elevationsAt } from "../elevation/heights.ts";
export { Mosaic } from "../elevation/Mosaic.ts";
export { type GridGenerator, type GridOptions, OMGrid } from "../drawing/relief/OMGrid.ts";
export { OMTerrain } from "../drawing/relief/OMTerrain.ts";
export type { OpenMapPalette } from "../drawing/relief/openmapViews.ts";
export type { RampName } from "../drawing/relief/ramps.ts";
export type { OpenMapStyle, TerrainOptions, TerrainStyle } from "../drawing/relief/styles.ts";

export type { Accuracy, AccuracySubregion, DTEDFrameACC } from "../dted/acc.ts";
export type { NetworkOptions } from "../base/networkOptions.ts";
export type { ArchiveOptions, FileOptions, InputWithOptions, SourceOptions } from "../elevation/sourceOptions.ts";
export type { Credit, Decision, FileDecisions, TerrainMetadata } from "../elevation/metadata.ts";
export type { Terrain, TerrainRecipe } from "../elevation/Terrain.ts";
export type { DTEDFrameDSI } from "../dted/dsi.ts";
export { type CoveragePaint, type CoverageSources, DTEDCoverageManager } from "../drawing/dted/DTEDCoverageManager.ts";
export { DTEDError } from "../dted/DTEDError.ts";
export { DTEDFrame, type PostIndexes } from "../drawing/dted/DTEDFrame.ts";
export { DTEDFrameColorTable } from "../drawing/dted/DTEDFrameColorTable.ts";
export {
  DTEDFrameSubframeInfo,
  type DTEDView,
  type DTEDViewOptions,
  type SubframeOptions,
} from "../drawing/dted/DTEDFrameSubframeInfo.ts";
export { type DTEDData, type DTEDHeaders, readDTED, type ReadDTEDOptions } from "../drawing/dted/readDTED.ts";
export type { DTEDFrameUHL } from "../dted/uhl.ts";
export type { WrittenCell } from "../dted/write/writeTree.ts";

export type { CoastlineDetail } from "../formats/features/coastlines.ts";
export { type ExtractOptions, extractToFile } from "../formats/tiff/extractToFile.ts";
export { encodeGeoTIFF } from "../formats/tiff/encodeGeoTIFF.ts";
export type { ElevationInput } from "../formats/openElevation.ts";
export { checkFiles, openElevation } from "./openElevation.ts";
export type { CheckOptions } from "../formats/check/checkFiles.ts";
export type { CheckResult, FileFinding } from "../formats/check/Findings.ts";
export type { VoidCount } from "../dted/voids.ts";
export { writeFeatures, writeKML } from "../formats/features/writeFeatures.ts";
export type { KMLOptions } from "../formats/features/write/FeatureWriter.ts";
export { loadCrs } from "../formats/placement/loadCrs.ts";
export type { GridCoordinates, NationalGrid } from "../formats/placement/NationalGrid.ts";
export { readRoute, type RouteOptions } from "../formats/features/readRoute.ts";
export type { Route, Waypoint } from "../formats/features/Route.ts";
export type { GeoJSONStyle } from "../formats/features/simplestyle.ts";

export {
  type Clearance,
  type Conflict,
  type ConflictKind,
  type FlightFigures,
  type GreatestHeight,
  type LegClearance,
} from "../analysis/clearance/clearance.ts";
export { clearance, elevation, horizon, network, panorama, planMission, radio, sun } from "../questions/library.ts";
export type { HorizonGap, HorizonPoint } from "../analysis/horizon/HorizonPoint.ts";
export type { HorizonPeak, UnseenPeaks } from "../analysis/horizon/peaks/HorizonPeak.ts";
export type { Horizon, HorizonSun, SunPathPoint, SunPeriod } from "../questions/horizon/Horizon.ts";
export type { PanoramaOptions } from "../questions/horizon/askForPanorama.ts";
export type { HorizonOptions, NamedPeak } from "../questions/horizon/options.ts";
export type { MissionOptions, PlannedMission } from "../questions/clearance/planMission.ts";
export type { Unchecked } from "../formats/missions/Mission.ts";
export type { ClearanceOptions } from "../questions/clearance/options.ts";
export type { HomeSight, LostSight, Stretch } from "../analysis/clearance/homeSight.ts";
export type { Approach } from "../analysis/clearance/slices.ts";
export type { GroundPlace } from "../analysis/corridor/GroundSearch.ts";
export { type ContourFeature, type ContourOptions, contours } from "../analysis/contours/contours.ts";
export type { Refraction } from "../analysis/curvature.ts";
export type { WaterOptions } from "../analysis/ground/water.ts";
export type { LineOfSight, SightPoint } from "../analysis/lineOfSight.ts";
export { type ContourStyle, OMContours } from "../drawing/contours/OMContours.ts";
export type { ProfilePoint } from "../analysis/profile.ts";
export type { Climb, PartialClimb, SteepestStretch } from "../analysis/climb.ts";
export type { NamedWaypoint } from "../analysis/namedWaypoints.ts";
export { lineOfSight, profile, profileSummary } from "../questions/profile/calculation.ts";
export type { ProfileSummary } from "../questions/profile/calculation.ts";
export type { ProfileOptions, SightOptions } from "../questions/profile/options.ts";
export { profileChart } from "../drawing/charts/profileChart.ts";
export type { Climate } from "../analysis/itm/climates.ts";
export type { RadioMode } from "../analysis/itm/loss.ts";
export type { MediumOptions } from "../analysis/itm/medium.ts";
export { type PathLoss, pathLoss, type PathLossOptions } from "../analysis/itm/pathLoss.ts";
export type { AntennaOptions } from "../analysis/radio/antenna.ts";
export type { RadioLink } from "../analysis/radio/link.ts";
export type { RadioArea, RadioResult, RadioSummary } from "../analysis/radio/summary.ts";
export type {
  RadioLinkOptions,
  RadioMapOptions,
  RadioOptions,
  Transmitter,
} from "../questions/radio/libraryOptions.ts";
export type { NetworkLink } from "../analysis/network/links.ts";
export type { RadioNetworkOptions, Transceiver } from "../questions/network/options.ts";
export type { Network, NetworkSite, Relay, RelaySearch } from "../questions/network/Network.ts";
export type { RadioFeature } from "../questions/radio/RadioMap.ts";
export type { RadioStyle } from "../drawing/overlays/radio.ts";
export type { RadioMap } from "../questions/radio/RadioMap.ts";
export { type AntennaPattern, type PatternCut, readPattern } from "../formats/antennaPattern.ts";
export type { ResultGrid, ResultStatus } from "../drawing/overlays/ResultGrid.ts";
export type { SpotHeight } from "../questions/elevation/calculation.ts";
export type { ElevationOptions } from "../questions/elevation/options.ts";
export type { SunSummary } from "../analysis/sunHours/summary.ts";
export type { SunOptions } from "../questions/sun/options.ts";
export type { SunMap } from "../questions/sun/SunMap.ts";
export { viewshed } from "../questions/viewshed/calculation.ts";
export type { ViewshedArea, ViewshedResult, ViewshedSummary } from "../analysis/viewshed/options.ts";
export type { ViewshedStyle } from "../drawing/overlays/viewshed.ts";
export type { Observer, ViewshedOptions } from "../questions/viewshed/options.ts";
export type { ViewshedFeature } from "../questions/viewshed/Viewshed.ts";
export type { RunOptions } from "../questions/ask.ts";
export type { Viewshed } from "../questions/viewshed/Viewshed.ts";

export type { RenderOptions } from "../scene/bands.ts";
export type { Corner } from "../scene/furniture/layout.ts";
export type { HeightsInput } from "../scene/layers/LayerContext.ts";
export type { Rotated } from "../scene/layers/LayerKind.ts";
export type { Scaling } from "../scene/layers/pictures.ts";
export type { Layer, LayerKeys } from "../scene/layers/table.ts";
export type { TerrainLook } from "../scene/layers/terrain.ts";
export { render, renderToFile } from "../scene/render.ts";
export type { Scene, SceneOptions } from "../scene/Scene.ts";
export type { BBox, ProjectionName, View } from "../scene/viewOptions.ts";
export { writeDTED, type WriteDTEDOptions } from "../scene/writeDTED.ts";
export type { RenderFileOptions } from "../scene/writePicture.ts";

export { createTileHandler } from "../server/createTileHandler.ts";
export { mergeTiles, writeTiles } from "../tiles/api.ts";
export type { MergeTilesOptions } from "../tiles/mergeTiles.ts";
export type { TileHandler, TileHandlerOptions } from "../server/tileHandler.ts";
export type { TileJSON } from "../tiles/tileJSON.ts";
export type { TileOptions, TileSummary, WriteTilesOptions } from "../tiles/writeTiles.ts";
export type { EndClutter } from "../analysis/radio/clutter/ends.ts";
export type { ClutterClass } from "../formats/landCover/legend.ts";
export type { ClutterRow } from "../formats/landCover/legend.ts";
