import { onceEach, plainReadOptions, type WarningListener } from "../../../base/listeners.ts";
import type { LatticeProjection } from "../../../drawing/relief/LatticeProjection.ts";
import { creditLines } from "../../../elevation/metadata.ts";
import { KMLDocument } from "../../../formats/features/KMLDocument.ts";
import { colorPNG, iconInKMZ, startKMZ } from "../../../formats/features/kmlFile.ts";
import { degrees, element, xmlText } from "../../../formats/features/kmlMarkup.ts";
import { centerOf } from "../../../geo/bounds.ts";
import type { Feature } from "../../../geo/Feature.ts";
import { ComposedGraphic } from "../../../graphics/ComposedGraphic.ts";
import type { OMGraphic } from "../../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../../graphics/OMGraphicList.ts";
import { Panel } from "../../../graphics/Panel.ts";
import { Canvas } from "../../../image/Canvas.ts";
import { parseColor } from "../../../image/color.ts";
import { type Box, boxAround, growBox } from "../../../image/geometry.ts";
import { OutputFile } from "../../../io/OutputFile.ts";
import { Cartesian } from "../../../proj/Cartesian.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { RenderOptions } from "../../bands.ts";
import type { BuiltLayers } from "../../buildLayers.ts";
import type { LegendKey, Page } from "../../furniture/layout.ts";
import type { PanelLayer } from "../../layers/LayerKind.ts";
import type { Scene } from "../../Scene.ts";
import { sceneName } from "../../sceneName.ts";
import { Stage } from "../../Stage.ts";
import { groundView, MAX_PIECE_SIDE, type Piece, piecesOf } from "./ground.ts";
import { featureOfGraphic, featuresOfSet } from "./placemarks.ts";

/** A panel's picture, and the KML that pins it to a corner of the screen. */
export interface ScreenOverlay {
  readonly file: string;
  readonly canvas: Canvas;
  readonly markup: string;
}

/** Panels are laid out for a screen of this size, however large the ground is. */
const SCREEN = { width: 900, height: 900 };

/** Writes a scene that has been checked as a KMZ, one piece of ground at a time. Returns the size of the ground. */
export async function writeKMZ(
  scene: Scene,
  path: string,
  options: RenderOptions,
): Promise<{ width: number; height: number }> {
  const onWarning = onceEach(options.onWarning);
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning });
  const { ground, features, panels } = sortGraphics(stage.built);
  const view = await stage.showView(groundView) as LatticeProjection;
  stage.expect();
  const background = parseColor(stage.scene.background ?? 0);
  const pieces = background !== 0 || !ground.every(isEmpty) ? piecesOf(view.lattice) : [];
  const screens = screenOverlays(panels, view, stage.built.keys, onWarning);

  using output = new OutputFile(path);
  const name = sceneName(scene, centerOf(view.visibleBounds));
  const document = new KMLDocument(iconInKMZ, name, creditLines(stage.credits));
  addGround(document, pieces, name);
  document.addFeatures(features);
  for (const { markup } of screens) document.add(markup);
  const zip = startKMZ(document, output);
  for (const { file, canvas } of screens) zip.add(file, colorPNG(canvas));

  const scratch = new Uint8Array(Math.min(view.width, MAX_PIECE_SIDE) * Math.min(view.height, MAX_PIECE_SIDE) * 4);
  for (const [index, { file, box }] of pieces.entries()) {
    const { left, top, width, height } = box;
    const canvas = new Canvas(width, height, { left, top, data: scratch.subarray(0, width * height * 4) });
    canvas.clear(background);
    for (const graphic of ground) graphic.render(canvas);
    zip.add(file, colorPNG(canvas));
    options.onProgress?.(Math.floor(view.height * (index + 1) / pieces.length), view.height);
  }
  zip.finish();
  output.commit();
  return view;
}

function isEmpty(graphic: OMGraphic): boolean {
  return graphic.constructor === OMGraphicList && (graphic as OMGraphicList).size === 0;
}

/** Several pieces go in a folder, so that one tick shows or hides them all. */
function addGround(document: KMLDocument, pieces: readonly Piece[], title: string): void {
  const overlays = pieces.map(({ file, bounds }, i) => {
    const sides = (["north", "south", "east", "west"] as const).map((side) => element(side, degrees(bounds[side])));
    const name = element("name", pieces.length > 1 ? `Part ${i + 1}` : xmlText(title));
    return element("GroundOverlay", name, element("Icon", element("href", file)), element("LatLonBox", ...sides));
  });
  if (overlays.length === 1) document.addGround(overlays[0]);
  if (overlays.length > 1) {
    document.addGround(element("Folder", element("name", xmlText(title)), "\n", overlays.join("\n")));
  }
}

/** What a scene shows, by the form that it takes in a KMZ. */
interface SortedGraphics {
  /** What is drawn as pixels, from the bottom up. */
  readonly ground: OMGraphic[];
  readonly features: Feature[];
  readonly panels: PanelLayer[];
}

/**
 * Sorts the visible graphics of any layers. It is called before they meet a view, when those that depend on one, such
 * as contours and graticules, are still empty lists, which stay on the ground.
 */
function sortGraphics(built: BuiltLayers): SortedGraphics {
  const sorted: SortedGraphics = { ground: [], features: [], panels: [] };
  const panels = new Map(built.panels.map((panel) => [panel.graphic, panel]));
  const sets = new Map(built.featureSets.map((set) => [set.graphic, set]));
  const visit = (graphic: OMGraphic): void => {
    if (!graphic.visible) return;
    const panel = panels.get(graphic);
    if (panel) return void sorted.panels.push(panel);
    const set = sets.get(graphic);
    if (set) return featuresOfSet(set).forEach((feature) => sorted.features.push(feature));
    if (graphic instanceof ComposedGraphic && graphic.shapes) return graphic.shapes.forEach(visit);
    if (isPlainList(graphic)) return [...graphic].forEach(visit);
    const feature = featureOfGraphic(graphic);
    if (feature) sorted.features.push(feature);
    else sorted.ground.push(graphic);
  };
  visit(built.graphic);
  return sorted;
}

/** Whether a graphic draws its members and nothing else. */
function isPlainList(graphic: OMGraphic): graphic is OMGraphicList {
  if (graphic.label) return false;
  return graphic.constructor === OMGraphicList && (graphic as OMGraphicList).size > 0;
}

/** Draws titles and legends, each on its own. The ramps must have been fitted to the view. */
function screenOverlays(
  layers: readonly PanelLayer[],
  projection: Projection,
  keys: readonly LegendKey[],
  onWarning?: WarningListener,
): ScreenOverlay[] {
  if (layers.some(({ needsScale }) => needsScale)) {
    onWarning?.("A KMZ has no scale bar, since it would be wrong as soon as the viewer zooms");
  }
  const page: Page = { ...SCREEN, projection, keys, tileArea: undefined, stacks: new Map() };
  const panels = layers.filter(({ needsScale }) => !needsScale).flatMap(({ compose }) => byPanel(compose(page)));
  return panels.map((graphics, i) => {
    const file = `files/panel-${i + 1}.png`;
    const canvas = draw(graphics);
    const name = element("name", `Panel ${i + 1}`);
    const markup = element("ScreenOverlay", name, element("Icon", element("href", file)), pinning(canvas));
    return { file, canvas, markup };
  });
}

/** Each panel with what is drawn on it. */
function byPanel(graphics: readonly OMGraphic[]): OMGraphic[][] {
  const groups: OMGraphic[][] = [];
  for (const graphic of graphics) {
    if (graphic instanceof Panel || groups.length === 0) groups.push([]);
    groups.at(-1)!.push(graphic);
  }
  return groups;
}

function draw(graphics: readonly OMGraphic[]): Canvas {
  const list = new OMGraphicList(graphics);
  list.generate(new Cartesian({ ...SCREEN, center: { lat: 0, lon: 0 }, scale: 1 }));
  // A panel's edge runs through the middles of pixels.
  const { left, top, width, height } = growBox(boxAround(graphics[0].figure.lines), 0.5);
  const canvas = new Canvas(Math.ceil(width), Math.ceil(height), { left: Math.floor(left), top: Math.floor(top) });
  list.render(canvas);
  return canvas;
}

/** Keeps a box as far from its nearest corner as it is on the page. KML measures from the bottom left. */
function pinning({ left, top, width, height }: Box): string {
  const x = nearestEdge(left, SCREEN.width - left - width);
  const y = nearestEdge(SCREEN.height - top - height, top);
  return `<overlayXY x="${x.side}" y="${y.side}" xunits="fraction" yunits="fraction"/>` +
    `<screenXY x="${x.gap}" y="${y.gap}" xunits="${x.units}" yunits="${y.units}"/>` +
    `<size x="${width}" y="${height}" xunits="pixels" yunits="pixels"/>`;
}

function nearestEdge(before: number, after: number): { side: number; gap: number; units: string } {
  return before <= after ? { side: 0, gap: before, units: "pixels" } : { side: 1, gap: after, units: "insetPixels" };
}
