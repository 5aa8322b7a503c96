// The pages of a network's report, after its map.
import { drawRows, heading, paginate, paragraphs, type Row, writeLine } from "../../drawing/pages/flow.ts";
import type { Box } from "../../image/geometry.ts";
import type { Answer, ReportPage, ReportPaper } from "../Question.ts";
import { pairsOfBestRelay } from "./mapRelay.ts";
import type { NetworkPlan } from "./NetworkPlan.ts";
import type { NetworkSettings } from "./options.ts";
import { describeRelays } from "./relayWords.ts";
import { assumptionRows, siteRows } from "./reportAssumptions.ts";
import { linkPage } from "./reportLink.ts";
import { matrixRows } from "./reportMatrix.ts";
import { groupLines, verdictOf } from "./words.ts";

/** The points around the text of a page. */
const MARGIN = { side: 42, top: 30, bottom: 50 };
const FOOTER = { size: 8, anchor: "right", color: "#666666" } as const;

/** The verdict, the matrix, the sites and the assumptions, and then a page for each link that works both ways. */
export function reportPages(answer: Answer<NetworkSettings, NetworkPlan>, paper: ReportPaper): ReportPage[] {
  const { result: plan } = answer;
  const { mapPages = 1 } = paper;
  const { side, top, bottom } = MARGIN;
  const body = { left: side, top, width: paper.width - 2 * side, height: paper.height - top - bottom };
  const { width } = body;
  const rows = [
    heading("Summary", width),
    ...sentences([verdictOf(plan), ...groupLines(plan)], width),
    ...matrixRows(plan, width),
    ...relayRows(answer, width),
    ...siteRows(answer, width),
    ...assumptionRows(answer, width),
  ];
  const working = plan.pairs().filter(({ margin }) => margin !== null && margin >= 0);
  const pages = [
    ...paginate(rows, body.height).map((each) => pageOfRows(each, body)),
    ...[...working, ...pairsOfBestRelay(plan)].map((pair) => linkPage(plan, pair, body, answer.crs)),
  ];
  return pages.map(({ bookmark, draw }, i) => ({
    bookmark,
    draw(page) {
      draw(page);
      const corner = { x: body.left + width, y: paper.height - bottom / 2 };
      writeLine(page.canvas, `Page ${mapPages + i + 1} of ${mapPages + pages.length}`, corner, FOOTER);
    },
  }));
}

function relayRows({ result: { relayPlan }, crs }: Answer<NetworkSettings, NetworkPlan>, width: number): Row[] {
  if (!relayPlan) return [];
  return [heading("Relay", width), ...sentences(describeRelays(relayPlan, crs), width)];
}

/** Printed lines as paragraphs. */
function sentences(lines: readonly string[], width: number): Row[] {
  return paragraphs(lines.map((line) => line.trim().replace(/[^:.]$/, "$&.")), width);
}

function pageOfRows(rows: readonly Row[], { left, top }: Box): ReportPage {
  return {
    bookmark: rows.flatMap((row) => row.heading ?? []).join(", "),
    draw: ({ canvas }) => void drawRows(canvas, rows, { x: left, y: top }),
  };
}
