import { OutputFile } from "../../../io/OutputFile.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { RenderOptions } from "../../bands.ts";
import type { Scene } from "../../Scene.ts";
import { addMapPage } from "./mapPage.ts";
import { PDFDocument } from "./PDFDocument.ts";

/** Writes a scene that has been checked as a PDF of one page, and returns the size of its picture. */
export async function writePDF(scene: Scene, path: string, options: RenderOptions): Promise<Projection> {
  using output = new OutputFile(path);
  const document = new PDFDocument(output, { hasOnePage: true });
  const page = await addMapPage(document, scene, { ...options, path });
  document.finish(page);
  output.commit();
  return page.pixels;
}
