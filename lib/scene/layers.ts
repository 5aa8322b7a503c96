import { lineOfSight } from "../analysis/lineOfSight.ts";
import { LABEL_SIZE, OMContours } from "../analysis/OMContours.ts";
import { DOUBTFUL, sightOverlay, viewshedKey, viewshedOverlay } from "../analysis/overlays.ts";
import { boundsAround, castViewshed } from "../analysis/viewshed.ts";
import { show, suggest } from "../base/checks.ts";
import { MEGABYTE, readText, stat } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { baseName, pathOf } from "../base/paths.ts";
import { degreeSquare } from "../dted/archive.ts";
import { DTEDCoverageManager } from "../dted/DTEDCoverageManager.ts";
import { featuresOf, readFeatures } from "../formats/geojson.ts";
import { readRamp } from "../formats/rampFile.ts";
import { boundsOfFeatures, styleFeatures, textsOfFeatures } from "../formats/simplestyle.ts";
import { readWorldFile } from "../formats/worldFile.ts";
import { boundsAt } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { type Place, toLatLon } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import { ComposedGraphic } from "../graphics/ComposedGraphic.ts";
import { OMArc } from "../graphics/OMArc.ts";
import { OMBitmap } from "../graphics/OMBitmap.ts";
import { OMCircle } from "../graphics/OMCircle.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import { OMLine } from "../graphics/OMLine.ts";
import { OMPoint } from "../graphics/OMPoint.ts";
import { type EdgeOptions, OMPoly } from "../graphics/OMPoly.ts";
import { OMRaster } from "../graphics/OMRaster.ts";
import type { OMRasterObject } from "../graphics/OMRasterObject.ts";
import { OMRect } from "../graphics/OMRect.ts";
import { OMScalingRaster } from "../graphics/OMScalingRaster.ts";
import { OMText } from "../graphics/OMText.ts";
import { Canvas } from "../image/Canvas.ts";
import { decodeAsStored, decodeImage } from "../image/codecs.ts";
import { missingCharacters } from "../image/font.ts";
import { RADIANS } from "../math/mod.ts";
import { CURVES, densify, joinPlaces } from "../proj/geometry/curves.ts";
import { ColorRamp } from "../terrain/ColorRamp.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { OMGrid } from "../terrain/OMGrid.ts";
import { OMTerrain } from "../terrain/OMTerrain.ts";
import { isRampName, RAMP_NAMES, type RampName } from "../terrain/ramps.ts";
import { coastlines } from "./furniture/coastlines.ts";
import { graticule } from "./furniture/graticule.ts";
import { furnitureZoom, type Page } from "./furniture/layout.ts";
import { keyLegend, rampLegend } from "./furniture/legend.ts";
import { scaleBar } from "./furniture/scaleBar.ts";
import { title } from "./furniture/title.ts";
import type { HeightsInput, Layer, LayerKeys, Scaling, TerrainLook } from "./Layer.ts";
import type { LayerContext } from "./LayerContext.ts";
import type { Scene } from "./Scene.ts";
import { blame } from "./sceneFile.ts";
import { toBounds } from "./view.ts";

type Builder<Type extends keyof LayerKeys> = (
  layer: LayerKeys[Type] & { type: Type },
  context: LayerContext,
) => OMGraphic | Promise<OMGraphic>;

const BUILDERS: { [Type in keyof LayerKeys]: Builder<Type> } = {
  "terrain": async (layer, context) => addTerrain(await context.heights(layer), layer, context),
  "grid": (layer, context) => addTerrain(new OMGrid(layer), layer, context),
  "geojson": (layer, context) => {
    const path = typeof layer.source === "string" ? layer.source : undefined;
    const features = path ? readFeatures(path) : featuresOf(layer.source, "(in the scene)");
    const bounds = boundsOfFeatures(features);
    if (bounds) context.shapeBounds.push(bounds);
    const missing = missingCharacters(textsOfFeatures(features, layer).join(""));
    if (missing) warnOfMissing(missing, context);
    return styleFeatures(features, path ?? "(in the scene)", layer);
  },
  "image": async ({ source, bbox, shaded, ...layer }, context) => {
    // A world file refers to the rows as they are stored, whatever their EXIF orientation.
    const decode = async (file: string | URL) => bbox ? await decodeImage(file) : (await decodeAsStored(file)).stored;
    const image = source instanceof Canvas ? source : await decode(source);
    const placement = bbox || source instanceof Canvas
      ? { bounds: bbox && toBounds(bbox) }
      : readWorldFile(pathOf(source), { ...layer, width: image.width });
    const raster = new OMScalingRaster({
      ...layer,
      ...placement,
      image,
      shadedBy: shaded ? context.terrainBelow("shade the image") : undefined,
    });
    context.cover([raster.bounds]);
    return raster;
  },
  "raster": async (layer, context) => {
    const image = layer.source === undefined ? layer.image : await decodeImage(layer.source);
    return fitting(context, [layer.at], scaled(new OMRaster({ ...inRadians(layer), image }), layer));
  },
  "bitmap": ({ source, width = 0, height = 0, ...layer }, context) => {
    const name = source === undefined ? undefined : pathOf(source);
    const bitmap = name === undefined
      ? new OMBitmap({ ...inRadians(layer), width, height })
      : OMBitmap.fromXBM(readText(name, 64 * MEGABYTE), { ...inRadians(layer), name });
    return fitting(context, [layer.at], scaled(bitmap, layer));
  },
  "point": (layer, context) => fitting(context, [layer.at], new OMPoint(layer)),
  "line": (layer, context) => fitting(context, courseOf([layer.from, layer.to], layer), new OMLine(layer)),
  "poly": (layer, context) =>
    fitting(context, layer.points ? courseOf(layer.points, layer) : [layer.at], new OMPoly(layer)),
  "rect": (layer, context) => {
    const bounds = layer.bbox && toBounds(layer.bbox);
    if (bounds) context.shapeBounds.push(bounds);
    return fitting(context, [layer.at], new OMRect({ ...layer, bounds }));
  },
  "circle": (layer, context) => fittingCircle(context, layer, new OMCircle(layer)),
  "arc": (layer, context) => fittingCircle(context, layer, new OMArc(layer)),
  "text": (layer, context) => fitting(context, [layer.at], new OMText(inRadians(layer))),
  "group": ({ layers }, context) => buildLayers(layers, context),
  "outline": (layer) =>
    new ComposedGraphic(({ outline }) => [new OMPoly({ ...layer, pixels: outline.slice(1), closed: true })]),
  "coastlines": (layer, context) => {
    let lines: OMGraphic[] = [];
    context.preparations.push(async (projection) =>
      void (lines = await coastlines(projection, layer, context.tileArea))
    );
    return new ComposedGraphic(() => lines);
  },
  "graticule": (layer, context) => new ComposedGraphic((projection) => graticule(projection, layer, context.tileArea)),
  "scale-bar": (layer, context) => onPage(layer, context, (page) => scaleBar(page, layer)),
  "title": (layer, context) => onPage(layer, context, (page) => title(page, layer)),
  "legend": (layer, context) => {
    const terrain = context.terrains.findLast(({ style }) => ["relief", "color", "slope", "aspect"].includes(style));
    if (!terrain && context.keys.length === 0) {
      context.options.onWarning?.("There is no legend, since no layer has a colour ramp");
    }
    return onPage(layer, context, (page) => [
      ...terrain ? rampLegend(page, terrain, layer) : [],
      ...context.keys.length ? keyLegend(page, context.keys, terrain ? { corner: layer.corner } : layer) : [],
    ]);
  },
  "coverage": async (layer, context) => {
    const coverage = await openCoverage([layer.source].flat(), context.options.onWarning);
    coverage.setPaint(layer);
    (layer.colors ?? DTEDCoverageManager.DEFAULT_COLORS).forEach((color, level) => {
      const cells = coverage.cells(level);
      for (const corner of cells) context.shapeBounds.push(degreeSquare(corner));
      if (cells.length) context.keys.push([color, `Level ${level}`]);
    });
    return new OMGraphicList(coverage.getCoverageRects());
  },
  "contours": async (layer, context) => {
    const source = await context.heights(layer);
    if (layer.source) context.cover(source.footprints);
    const usual = new OMContours(source, layer);
    return new ComposedGraphic((projection) => {
      const zoom = context.tileArea ? 1 : Math.min(furnitureZoom(projection) / 1.5, 2);
      return [
        zoom > 1
          ? new OMContours(source, { lineWidth: usual.lineWidth * zoom, labelSize: LABEL_SIZE * zoom, ...layer })
          : usual,
      ];
    });
  },
  "viewshed": async ({ mask, visibleColor, hiddenColor, ...layer }, context) => {
    const seen = context.lattice = castViewshed(await context.heights(layer), ownKeys(layer), mask ? NaN : DOUBTFUL);
    context.cover(seen.footprints);
    if (mask) return seen;
    const key = viewshedKey(seen, { visibleColor, hiddenColor });
    context.keys.push(...key.values());
    return viewshedOverlay(seen, key, layer);
  },
  "sightline": async (layer, context) =>
    fitting(context, [layer.from, layer.to], sightOverlay(lineOfSight(await context.heights(layer), ownKeys(layer)))),
};

/** Reads the files of some layers, and makes their graphics. */
export async function buildLayers(layers: Scene["layers"], context: LayerContext): Promise<OMGraphicList> {
  const list = new OMGraphicList();
  for (const layer of layers) {
    try {
      list.add(layer instanceof OMGraphic ? adopt(layer, context) : await build(layer, context));
    } catch (error) {
      throw blame(layer, error);
    }
  }
  return list;
}

/** The coverage of some folders, or of one summary file. */
export async function openCoverage(
  paths: readonly string[],
  onWarning?: (message: string) => void,
): Promise<DTEDCoverageManager> {
  const isSummary = paths.length === 1 && (/^https?:/i.test(paths[0]) || stat(paths[0]).isFile);
  return await DTEDCoverageManager.open(isSummary ? { coverageURL: paths[0] } : { paths, onWarning });
}

async function build(layer: Layer, context: LayerContext): Promise<OMGraphic> {
  const graphic = await (BUILDERS[layer.type] as Builder<Layer["type"]>)(layer, context);
  graphic.visible = layer.visible ?? true;
  const missing = missingCharacters(textsOf(layer).join(""));
  if (missing) warnOfMissing(missing, context);
  return graphic;
}

function warnOfMissing(characters: string, context: LayerContext): void {
  context.options.onWarning?.(`The font has no ${show(characters)}; it has Latin, Greek and Cyrillic`);
}

function textsOf(layer: Layer): string[] {
  if (layer.type === "geojson") return [];
  const { text, subtitle, title, label } = layer as Record<string, unknown>;
  const labelText = typeof label === "object" ? (label as { text: string }).text : label;
  return [text, subtitle, title, labelText].filter((each) => typeof each === "string");
}

/** Takes note of the area of a graphic that a program made. */
function adopt(graphic: OMGraphic, context: LayerContext): OMGraphic {
  if (graphic instanceof OMTerrain) context.terrains.push(graphic);
  if (graphic instanceof OMTerrain) context.cover(graphic.source.footprints);
  if (graphic instanceof OMGrid || graphic instanceof OMScalingRaster) context.cover([graphic.bounds]);
  if (graphic instanceof OMGrid) context.lattice = graphic;
  return graphic;
}

function addTerrain(source: ElevationSource, look: TerrainLook, context: LayerContext): OMGraphic {
  return adopt(new OMTerrain(source, { ...look, ramp: rampFor(look.ramp) }), context);
}

function rampFor(ramp: TerrainLook["ramp"]): RampName | ColorRamp | undefined {
  if (typeof ramp !== "string") return ramp === undefined || ramp instanceof ColorRamp ? ramp : new ColorRamp(ramp);
  if (isRampName(ramp)) return ramp as RampName;
  try {
    return readRamp(ramp);
  } catch (error) {
    if (baseName(ramp).includes(".") || !(error instanceof Error && error.cause instanceof Error)) throw error;
    throw new OptionError(
      `Unknown ramp ${show(baseName(ramp))}, and no such file: ${suggest(baseName(ramp), RAMP_NAMES)}`,
    );
  }
}

/** Furniture belongs to a page, and tiles have none. Hidden furniture takes no room in its corner. */
function onPage({ visible = true }: Layer, context: LayerContext, compose: (page: Page) => OMGraphic[]): OMGraphic {
  return new ComposedGraphic((projection) => {
    const { width, height } = projection;
    return context.tileArea || !visible ? [] : compose({ width, height, projection, stacks: context.stacks });
  });
}

/** A layer of analysis without the keys that every such layer has. */
function ownKeys<Keys extends HeightsInput & { type: string; visible?: boolean }>(layer: Keys) {
  const { type: _type, visible: _visible, source: _source, fillVoids: _fillVoids, ...own } = layer;
  return own;
}

function inRadians<Options extends { rotate?: number }>(layer: Options): Options & { rotationAngle: number } {
  return { ...layer, rotationAngle: (layer.rotate ?? 0) * RADIANS };
}

function scaled(picture: OMRasterObject, { scaleTo, mode }: Scaling): OMGraphic {
  if (scaleTo) picture.scaleTo(...scaleTo, mode);
  return picture;
}

function fitting(context: LayerContext, places: readonly (Place | undefined)[], graphic: OMGraphic): OMGraphic {
  for (const place of places) if (place !== undefined) context.shapeBounds.push(boundsAt(toLatLon(place)));
  return graphic;
}

/** Some places with more between them, since a great circle bows far out of the box of its ends. */
function courseOf(places: readonly Place[], { lineType = "greatCircle" }: EdgeOptions): LatLon[] {
  const read = places.map((place) => toLatLon(place));
  return lineType === "straight" || read.some(({ lat }) => Math.abs(lat) > 90)
    ? read
    : densify(joinPlaces(read, CURVES[lineType]));
}

function fittingCircle(context: LayerContext, { center, radius }: LayerKeys["circle"], graphic: OMGraphic): OMGraphic {
  context.shapeBounds.push(boundsAround(toLatLon(center), Math.min(Length.parse(radius), 9e6)));
  return graphic;
}
