import { OutputFile } from "../../../io/OutputFile.ts";
import type { RenderOptions } from "../../bands.ts";
import type { Scene } from "../../Scene.ts";
import { isPaged } from "../../Stage.ts";
import type { WrittenMap } from "../OutputFormat.ts";
import { addMapPage, type MapPage, type MapPageOptions } from "./mapPage.ts";
import { PDFDocument } from "./PDFDocument.ts";

/** Writes a scene that has been checked as a PDF, and returns the size of the picture on a page. */
export async function writePDF(scene: Scene, path: string, options: RenderOptions): Promise<WrittenMap> {
  using output = new OutputFile(path);
  const document = new PDFDocument(output, { hasOnePage: !isPaged(scene) });
  const page = await addMap(document, scene, { ...options, path });
  document.finish(page);
  output.commit();
  const { width, height } = page.pixels;
  return { width, height, pages: document.pageCount };
}

/** Adds a scene that has been checked: one page, or a set of them. */
export async function addMap(document: PDFDocument, scene: Scene, options: MapPageOptions): Promise<MapPage> {
  const add = isPaged(scene) ? (await import("./addPageSet.ts")).addPageSet : addMapPage;
  return await add(document, scene, options);
}
