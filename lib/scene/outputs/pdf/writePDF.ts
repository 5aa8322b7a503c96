// A map as one page of a geospatial PDF.
import { onceEach, plainReadOptions } from "../../../base/listeners.ts";
import { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { asciiString, decimals, dictionary, type Entries, reference, textString } from "../../../codecs/pdf/syntax.ts";
import { creditLines } from "../../../elevation/metadata.ts";
import { blend, parseColor } from "../../../image/color.ts";
import { type Box, boxPath } from "../../../image/geometry.ts";
import type { Printing } from "../../../image/PointCanvas.ts";
import { OutputFile } from "../../../io/OutputFile.ts";
import { DEFAULT_PIXELS_PER_METER } from "../../../proj/GeoProj.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { RenderOptions } from "../../bands.ts";
import type { Scene } from "../../Scene.ts";
import { METERS_PER_POINT } from "../../sheet/paper.ts";
import type { Sheet } from "../../sheet/Sheet.ts";
import { Stage } from "../../Stage.ts";
import { PageContent } from "./PageContent.ts";
import { PDFCanvas } from "./PDFCanvas.ts";
import { type PagePicture, writePictures } from "./pictures.ts";
import { measureOf, placeMap } from "./placeMap.ts";

/** How a map lies on its page. Boxes are in the map's own units, from its top left corner. */
interface Layout {
  readonly map: Projection;
  readonly frame: Box;
  readonly page: Box;
  readonly pointsPerUnit: number;
  readonly printing: Printing;
}

/** The longest side, in points, of a page that Acrobat opens. */
const MAX_PAGE_SIDE = 14_400;
const WHITE = 0xffffffff;
const BOX_DECIMALS = 6;

/** Writes a scene that has been checked, and returns the size of its picture. */
export async function writePDF(scene: Scene, path: string, options: RenderOptions): Promise<Projection> {
  // Each band meets the same oddities.
  const onWarning = onceEach(options.onWarning);
  const stage = await Stage.load(scene, { ...plainReadOptions(options), onWarning });
  const pixels = await stage.showView();
  stage.expect();
  const layout = stage.sheet ? layoutOfSheet(stage.sheet) : layoutOfPicture(pixels);
  const viewport = viewportOf(layout);
  if (!viewport) {
    onWarning?.(`"${path}" is not georeferenced, since a PDF cannot state this view; use --projection utm, or a .tif`);
  }
  using output = new OutputFile(path);
  const writer = new PDFWriter(output);
  const content = new PageContent(writer, layout.page, layout.pointsPerUnit);
  const pictures = record(stage, layout, writer, content);
  const page = { MediaBox: boxInPoints(layout.page, layout), VP: viewport && `[${viewport}]`, ...content.finish() };
  writePictures(writer, pictures, options.onProgress);
  finishDocument(writer, page, titleOf(scene), creditLines(stage.credits));
  output.commit();
  return pixels;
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

function titleOf({ layers }: Scene): string | undefined {
  const titles = layers.flatMap((layer) => "type" in layer && layer.type === "title" ? [layer] : []);
  return titles.findLast(({ visible }) => visible !== false)?.text;
}

function finishDocument(writer: PDFWriter, page: Entries, title?: string, credits?: string): void {
  const pagesId = writer.reserve();
  const only = writer.add({ Type: "/Page", Parent: reference(pagesId), ...page });
  const root = writer.add({
    Type: "/Catalog",
    Pages: writer.add({ Type: "/Pages", Kids: `[${only}]`, Count: 1 }, pagesId),
    // A page that is shrunk to fit the printer loses its scale.
    ViewerPreferences: dictionary({ PrintScaling: "/None", PickTrayByPDFSize: "true" }),
    // The measure came into PDF 1.7 as this extension.
    Extensions: dictionary({ ADBE: dictionary({ BaseVersion: "/1.7", ExtensionLevel: 3 }) }),
  });
  const info = writer.add({
    Title: title ? textString(title) : undefined,
    Subject: credits && textString(credits),
    Producer: asciiString("Hypso"),
  });
  writer.finish({ Root: root, Info: info });
}
