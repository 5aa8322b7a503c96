// A set of sheets in a PDF: an index, and then each page in turn. The layers are built once for them all.
import { onceEach, plainReadOptions } from "../../../base/listeners.ts";
import { groupDigits, plural } from "../../../base/text.ts";
import { type Bounds, unionOf } from "../../../geo/bounds.ts";
import { OMGraphic } from "../../../graphics/OMGraphic.ts";
import type { OMGraphicList } from "../../../graphics/OMGraphicList.ts";
import type { Box } from "../../../image/geometry.ts";
import type { Scene } from "../../Scene.ts";
import { blame } from "../../sceneFile.ts";
import type { PlacedPage } from "../../sheet/pageLayout.ts";
import { neighboursOf, neighbourTabs, type NumberedPage, pageOutlines } from "../../sheet/pageMarks.ts";
import { planPages, viewOfPage } from "../../sheet/pageSet.ts";
import { USUAL_PAPER } from "../../sheet/paper.ts";
import { Stage } from "../../Stage.ts";
import { scaleOfPages, type View } from "../../viewOptions.ts";
import { addShownPage, type MapPage, type MapPageOptions, titleLayerOf } from "./mapPage.ts";
import type { PDFDocument } from "./PDFDocument.ts";

const INDEX = "Index";
/** Progress is counted in this many steps for each page. */
const STEPS = 100;
/** A place and a scale that any paper can show. The size of a sheet's map does not depend on them. */
const ANYWHERE: View = { projection: "mercator", center: { lat: 0, lon: 0 }, scale: 1e6, bbox: undefined };

/** A set whose pages have been placed. */
interface PageSet {
  readonly stage: Stage;
  readonly view: View;
  readonly pages: readonly (NumberedPage & PlacedPage)[];
  /** The box around them all. */
  readonly area: Bounds;
}

/** Adds the index and the pages of a scene that has been checked. */
export async function addPageSet(document: PDFDocument, scene: Scene, options: MapPageOptions): Promise<MapPage> {
  // Each page meets the same oddities.
  options = { ...options, onWarning: onceEach(options.onWarning) };
  const set = await planSet(scene, options);
  const { terrains } = set.stage.built;
  for (const terrain of terrains) terrain.fittedArea = set.area;
  try {
    const index = await addIndex(document, set, options);
    for (const page of set.pages) {
      await showTitled(set.stage, viewOfPage(set.view, page.center), `Page ${page.number} of ${set.pages.length}`);
      const labels = labelBoxesOf(set.stage);
      addShown(document, set, page.number, neighbourTabs(page.map, neighboursOf(page, set.pages), labels), options);
    }
    document.nameFirstPage(INDEX);
    return index;
  } finally {
    // A program may draw its own terrain again.
    for (const terrain of terrains) terrain.fittedArea = undefined;
  }
}

async function planSet(scene: Scene, options: MapPageOptions): Promise<PageSet> {
  const own = scene.view as View;
  const view = { ...own, paper: own.paper ?? USUAL_PAPER };
  try {
    scaleOfPages(view);
  } catch (error) {
    throw blame(own, error);
  }
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning: options.onWarning });
  const { frame } = await stage.layOutSheet(titled(scene, { ...view, ...ANYWHERE }, INDEX));
  const pages = planPages(stage, view, frame, options.onWarning)
    .map((page, i) => ({ ...page, number: i + 1, area: page.map.visibleBounds }));
  return { stage, view, pages, area: unionOf(pages.map(({ area }) => area))! };
}

async function addIndex(document: PDFDocument, set: PageSet, options: MapPageOptions): Promise<MapPage> {
  const { stage, view, pages, area } = set;
  const hidden = hideFineDetail(stage.scene.layers, stage.built.graphic);
  const heading = `${INDEX} of ${plural(pages.length, "page")} at 1:${groupDigits(view.scale!)}`;
  await showTitled(stage, viewOfIndex(view, area), heading);
  const index = addShown(document, set, 0, pageOutlines(stage.sheet!.view, pages, labelBoxesOf(stage)), options);
  for (const graphic of hidden) graphic.visible = true;
  return index;
}

function labelBoxesOf(stage: Stage): Box[] {
  return stage.built.graphic.shownLabels().map(({ box }) => box);
}

async function showTitled(stage: Stage, view: View, words: string): Promise<void> {
  await stage.showSheet(await stage.layOutSheet(titled(stage.scene, view, words)));
}

/** Adds the sheet that is being shown, with some marks over it. The index has the number 0. */
function addShown(
  document: PDFDocument,
  { stage, pages }: PageSet,
  number: number,
  marks: readonly OMGraphic[],
  options: MapPageOptions,
): MapPage {
  const onProgress = (rows: number, total: number) =>
    options.onProgress?.(number * STEPS + Math.floor(STEPS * rows / total), (pages.length + 1) * STEPS);
  const { view } = stage.sheet!;
  for (const mark of marks) mark.generate(view);
  const bookmark = number === 0 ? INDEX : `Page ${number}`;
  const page = addShownPage(document, stage, view.pixels, { ...options, onProgress, bookmark, marks });
  // A page with no picture has no rows to count.
  onProgress(1, 1);
  return page;
}

/** The scene in a view, with some words after its title. */
function titled(scene: Scene, view: View, words: string): Scene {
  const title = titleLayerOf(scene);
  const text = title ? `${title.text} · ${words}` : words;
  return { ...scene, view, layers: [...scene.layers, { ...title, type: "title", text }] };
}

/** No bearing is taken from an index, and one magnetic north would not hold for all of its pages. */
function viewOfIndex(view: View, { west, south, east, north }: Bounds): View {
  return { ...view, pages: undefined, scale: undefined, declination: undefined, bbox: [west, south, east, north] };
}

/** Hides the lines whose spacing was chosen for the pages, and would be a tint on the index. Returns their graphics. */
function hideFineDetail(layers: Scene["layers"], graphics: OMGraphicList): OMGraphic[] {
  return [...graphics].flatMap((graphic, i) => {
    const layer = layers[i];
    if (!layer || layer instanceof OMGraphic || !graphic.visible) return [];
    if (layer.type === "group") return hideFineDetail(layer.layers, graphic as OMGraphicList);
    if (layer.type !== "contours" && !(layer.type === "utm-grid" && layer.spacing !== undefined)) return [];
    graphic.visible = false;
    return [graphic];
  });
}
