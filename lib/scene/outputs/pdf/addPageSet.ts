// A set of sheets in a PDF: an index, and then each page in turn. The layers are built once for them all.
import { onceEach, plainReadOptions } from "../../../base/listeners.ts";
import { groupDigits, plural } from "../../../base/text.ts";
import { type Bounds, unionOf } from "../../../geo/bounds.ts";
import { OMGraphic } from "../../../graphics/OMGraphic.ts";
import type { OMGraphicList } from "../../../graphics/OMGraphicList.ts";
import type { Scene } from "../../Scene.ts";
import { blame } from "../../sceneFile.ts";
import { neighboursOf, neighbourTabs, type NumberedPage, pageOutlines } from "../../sheet/pageMarks.ts";
import { planPages, scaleOfPages, viewOfPage } from "../../sheet/pageSet.ts";
import { Stage } from "../../Stage.ts";
import type { View } from "../../viewOptions.ts";
import { addShownPage, type MapPage, type MapPageOptions, titleLayerOf } from "./mapPage.ts";
import type { PDFDocument } from "./PDFDocument.ts";

const USUAL_PAPER = "A4";
/** Progress is counted in this many steps for each page. */
const STEPS = 100;

/** Adds the index and the pages of a scene that has been checked. */
export async function addPageSet(document: PDFDocument, scene: Scene, options: MapPageOptions): Promise<MapPage> {
  const own = scene.view as View;
  const view = { ...own, paper: own.paper ?? USUAL_PAPER };
  const blaming = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw blame(own, error);
    }
  };
  const scale = blaming(() => scaleOfPages(view));
  const onWarning = onceEach(options.onWarning);
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning });
  const { frame } = await stage.layOutSheet(titled(scene, viewOfPage(view, { lat: 0, lon: 0 }), "Page"));
  const placed = blaming(() => planPages(stage, view, frame, onWarning));
  const pages = placed.map(({ map }, i): NumberedPage => ({ number: i + 1, map, area: map.visibleBounds }));
  const area = unionOf(pages.map(({ area }) => area))!;
  for (const terrain of stage.built.terrains) terrain.fittedArea = area;

  const add = (bookmark: string, marks: readonly OMGraphic[], done: number): MapPage => {
    const onProgress = (rows: number, total: number) =>
      options.onProgress?.(done * STEPS + Math.floor(STEPS * rows / total), (pages.length + 1) * STEPS);
    const shown = stage.sheet!.view;
    for (const mark of marks) mark.generate(shown);
    const page = addShownPage(document, stage, shown.pixels, { ...options, onWarning, onProgress, bookmark, marks });
    onProgress(1, 1);
    return page;
  };

  const hidden = hideFineDetail(scene.layers, stage.built.graphic);
  const heading = `Index of ${plural(pages.length, "page")} at 1:${groupDigits(scale)}`;
  await stage.showSheet(await stage.layOutSheet(titled(scene, viewOfIndex(view, area), heading)));
  const index = add("Index", pageOutlines(stage.sheet!.view, pages), 0);
  for (const graphic of hidden) graphic.visible = true;

  for (const page of pages) {
    const name = `Page ${page.number}`;
    const pageView = viewOfPage(view, placed[page.number - 1].center);
    await stage.showSheet(await stage.layOutSheet(titled(scene, pageView, `${name} of ${pages.length}`)));
    add(name, neighbourTabs(page.map, neighboursOf(page, pages)), page.number);
  }
  document.nameFirstPage("Index");
  return index;
}

/** The scene in a view, with some words after its title. */
function titled(scene: Scene, view: View, words: string): Scene {
  const title = titleLayerOf(scene);
  const text = title ? `${title.text} · ${words}` : words;
  return { ...scene, view, layers: [...scene.layers, { ...title, type: "title", text }] };
}

function viewOfIndex(view: View, { west, south, east, north }: Bounds): View {
  return { ...view, pages: undefined, scale: undefined, bbox: [west, south, east, north] };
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
