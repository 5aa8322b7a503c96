import { type Credit, creditLines } from "../elevation/metadata.ts";
import { OutputFile } from "../io/OutputFile.ts";
import type { ChartPage } from "../questions/Question.ts";
import { addDrawnPage } from "../scene/outputs/pdf/drawnPage.ts";
import { PDFDocument } from "../scene/outputs/pdf/PDFDocument.ts";

/** Writes a chart as a PDF of one page. */
export function printChart(
  page: ChartPage,
  path: string,
  about: { title?: string; credits?: readonly Credit[] },
): void {
  using output = new OutputFile(path);
  const document = new PDFDocument(output, { hasOnePage: true });
  addDrawnPage(document, page, page.draw);
  document.finish({ title: about.title, credits: creditLines(about.credits) });
  output.commit();
}
