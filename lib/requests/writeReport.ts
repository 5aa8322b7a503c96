// The report of any question: its map on a sheet, and then its own pages.
import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { OutputFile } from "../io/OutputFile.ts";
import type { Answer, ReportOutput } from "../questions/Question.ts";
import { addDrawnPage, type PageSize } from "../scene/outputs/pdf/drawnPage.ts";
import { PDFDocument } from "../scene/outputs/pdf/PDFDocument.ts";
import { addMap } from "../scene/outputs/pdf/writePDF.ts";
import { type Paper, paperOf, USUAL_PAPER } from "../scene/sheet/paper.ts";
import type { MapCall } from "./mapOptions.ts";
import { sceneOfAnswer } from "./questionMap.ts";
import { readOptions } from "./readingOptions.ts";
import type { PlainScene } from "./sceneFromOptions.ts";

/** A network of 60 sites in which every link works has fewer. */
const MAX_PAGES = 2000;
/** Pages are laid out as if their short side were A4's, in points, and are then enlarged to their paper. */
const SHORT_SIDE = 595;

/** An answer, and how it is reported. `type` is the question's name. */
interface Report<Settings, Result> {
  readonly type: string;
  readonly output: ReportOutput<Settings, Result>;
  readonly answer: Answer<Settings, Result>;
}

/** Writes the report of an answer, with its map over some inputs. */
export async function writeReport<Settings, Result>(
  inputs: PlainScene,
  call: MapCall,
  report: Report<Settings, Result>,
  path: string,
): Promise<void> {
  const { output, answer } = report;
  checkForPaper(call, path);
  const scene = sceneOfReport(inputs, call, report);
  const size = pageSizeOf(paperOf(scene.view));
  const pages = await output.pages(answer, size);
  const total = 1 + pages.length;
  if (total > MAX_PAGES) {
    const cause = `it would have ${groupDigits(total)} pages, and the limit is ${groupDigits(MAX_PAGES)}`;
    throw new DataError(`Cannot write "${path}": ${cause}; ask about fewer places, or write a .csv or a .png`, {
      path,
    });
  }
  using file = new OutputFile(path);
  const document = new PDFDocument(file);
  const map = await addMap(document, scene, { ...readOptions(call), path, bookmark: "Map" });
  const written = document.pageCount;
  // Only now is it known how many sheets a set has, after its index, and so where the numbers go on.
  const numbered = written > 1 ? await output.pages(answer, { ...size, mapPages: written - 1 }) : pages;
  for (const { bookmark, draw } of numbered) {
    addDrawnPage(document, { ...size, bookmark }, draw);
    answer.onProgress?.(document.pageCount, written + pages.length);
  }
  document.finish(map);
  file.commit();
}

/** The sheet with which a report starts. */
export function sceneOfReport<Settings, Result>(
  inputs: PlainScene,
  call: MapCall,
  report: Report<Settings, Result>,
): PlainScene {
  const values = { paper: USUAL_PAPER, title: report.output.title, ...call.values };
  return sceneOfAnswer(inputs, { ...call, values }, report);
}

function checkForPaper({ values, warn }: MapCall, path: string): void {
  if (values.georef) warn(`"${path}" holds its own place, so no world file is written; leave out --georef`);
  if (values.zoom) warn("--zoom has no effect on a report; for tiles, write a .mbtiles or .pmtiles file");
  if (values.scaleBar && !values.paper) warn(`--scale-bar has no effect, since the map in "${path}" always has one`);
  if (values.size === undefined) return;
  throw new OptionError((spell) => `A report is on paper: give ${spell("paper")} in place of ${spell("size")}`, {
    option: "size",
  });
}

function pageSizeOf({ width, height }: Paper): PageSize {
  const pointsPerUnit = Math.min(width, height) / SHORT_SIDE;
  return { width: width / pointsPerUnit, height: height / pointsPerUnit, pointsPerUnit };
}
