// A map as a page of a geospatial PDF.
import { onceEach, plainReadOptions } from "../../../base/listeners.ts";
import type { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { asciiString, decimals, dictionary } from "../../../codecs/pdf/syntax.ts";
import { creditLines } from "../../../elevation/metadata.ts";
import type { OMGraphic } from "../../../graphics/OMGraphic.ts";
import { blend, parseColor } from "../../../image/color.ts";
import { type Box, boxPath } from "../../../image/geometry.ts";
import type { Printing } from "../../../image/PointCanvas.ts";
import { DEFAULT_PIXELS_PER_METER } from "../../../proj/GeoProj.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { RenderOptions } from "../../bands.ts";
import type { Layer } from "../../layers/table.ts";
import type { Scene } from "../../Scene.ts";
import { METERS_PER_POINT } from "../../sheet/paper.ts";
import type { Sheet } from "../../sheet/Sheet.ts";
import { Stage } from "../../Stage.ts";
import type { PageContent } from "./PageContent.ts";
import { PDFCanvas } from "./PDFCanvas.ts";
import { BOX_DECIMALS, type DocumentInfo, type PagePicture, type PDFDocument } from "./PDFDocument.ts";
import { measureOf, placeMap } from "./placeMap.ts";

/** How a map lies on its page. Boxes are in the map's own units, from its top left corner. */
interface Layout {
  readonly map: Projection;
  readonly frame: Box;
  readonly page: Box;
  readonly pointsPerUnit: number;
  readonly printing: Printing;
}

/** What a map's page tells its document. */
export interface MapPage extends DocumentInfo {
  /** The view of its picture. */
  readonly pixels: Projection;
}

/** The longest side, in points, of a page that Acrobat opens. */
const MAX_PAGE_SIDE = 14_400;
const WHITE = 0xffffffff;

/** How a map is added. `path` is the document's, for warnings. */
export type MapPageOptions = RenderOptions & { readonly path: string; readonly bookmark?: string };

/** Adds the page of a scene that has been checked. */
export async function addMapPage(document: PDFDocument, scene: Scene, options: MapPageOptions): Promise<MapPage> {
  // Each band meets the same oddities.
  const onWarning = onceEach(options.onWarning);
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning });
  const pixels = await stage.showView();
  return addShownPage(document, stage, pixels, { ...options, onWarning });
}

/** Adds the page that a stage is showing in some pixels. `marks` are drawn over its map. */
export function addShownPage(
  document: PDFDocument,
  stage: Stage,
  pixels: Projection,
  { path, bookmark, onProgress, onWarning, marks = [] }: MapPageOptions & { readonly marks?: readonly OMGraphic[] },
): MapPage {
  stage.expect();
  const layout = stage.sheet ? layoutOfSheet(stage.sheet) : layoutOfPicture(pixels);
  const viewport = viewportOf(layout);
  if (!viewport) {
    onWarning?.(`"${path}" is not georeferenced, since a PDF cannot state this view; use --projection utm, or a .tif`);
  }
  const plan = { box: layout.page, pointsPerUnit: layout.pointsPerUnit, viewport, bookmark, onProgress };
  document.addPage(plan, (content) => record(stage, marks, layout, document.writer, content));
  return { pixels, title: titleLayerOf(stage.scene)?.text, credits: creditLines(stage.credits) };
}

function layoutOfSheet({ view, frame, paper, printing }: Sheet): Layout {
  const page = { left: -printing.origin.x, top: -printing.origin.y, width: paper.width, height: paper.height };
  return { map: view.inner, frame, page, pointsPerUnit: 1, printing };
}

/** With no paper, the page is the picture, at the size of pixel by which its scale is reckoned. */
function layoutOfPicture(map: Projection): Layout {
  const { width, height } = map;
  const frame = { left: 0, top: 0, width, height };
  const trueSize = 1 / DEFAULT_PIXELS_PER_METER / METERS_PER_POINT;
  const pointsPerUnit = Math.min(trueSize, MAX_PAGE_SIDE / Math.max(width, height));
  const printing = { width, height, pixelsPerPoint: 1, origin: { x: 0, y: 0 } };
  return { map, frame, page: frame, pointsPerUnit, printing };
}

/** Records the map within its frame, and then the margin. Returns the images that they show. */
function record(
  stage: Stage,
  marks: readonly OMGraphic[],
  { frame, page, printing }: Layout,
  writer: PDFWriter,
  content: PageContent,
): PagePicture[] {
  const { sheet } = stage;
  const background = parseColor(stage.scene.background ?? 0);
  const isOpaque = sheet !== undefined || background >>> 24 === 255;
  const map = new PDFCanvas(
    writer,
    content,
    printing,
    frame,
    isOpaque ? blend(WHITE, background, background >>> 24) : 0,
  );
  content.clip(frame, () => {
    content.fill([boxPath(frame)], background, "nonzero");
    stage.built.graphic.render(map);
    for (const mark of marks) mark.render(map);
    map.flush();
  });
  const margin = new PDFCanvas(writer, content, printing, page);
  sheet?.margin.render(margin);
  margin.flush();
  return [...map.pictures, ...margin.pictures];
}

function viewportOf(layout: Layout): string | undefined {
  const place = placeMap(layout.map);
  const frame = { Type: "/Viewport", Name: asciiString("Map"), BBox: boxInPoints(layout.frame, layout) };
  return place && dictionary({ ...frame, Measure: measureOf(place) });
}

/** A box as PDF gives it: two corners, from the page's lower left. */
function boxInPoints({ left, top, width, height }: Box, { page, pointsPerUnit }: Layout): string {
  const x = left - page.left;
  const y = page.height - (top - page.top) - height;
  return `[${decimals([x, y, x + width, y + height].map((value) => value * pointsPerUnit), BOX_DECIMALS)}]`;
}

/** The title that a scene shows. */
export function titleLayerOf({ layers }: Scene): Extract<Layer, { type: "title" }> | undefined {
  const titles = layers.flatMap((layer) => "type" in layer && layer.type === "title" ? [layer] : []);
  return titles.findLast(({ visible }) => visible !== false);
}
