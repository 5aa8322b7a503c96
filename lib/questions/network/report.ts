// The pages of a network's report, after its map.
import { drawRows, heading, paginate, paragraphs, type Row, table, writeLine } from "../../drawing/pages/flow.ts";
import type { Box } from "../../image/geometry.ts";
import type { OptionTable } from "../../options/Option.ts";
import type { Answer, ReportPage, ReportPaper } from "../Question.ts";
import { valueText } from "../valueText.ts";
import { type NetworkPlan, pairsOfBestRelay } from "./NetworkPlan.ts";
import { NETWORK_OPTIONS, type NetworkSettings } from "./options.ts";
import { describeRelays } from "./relayWords.ts";
import { fixed, heightText, placeText } from "./reportFigures.ts";
import { linkPage } from "./reportLink.ts";
import { matrixRows } from "./reportMatrix.ts";
import type { GivenSite } from "./sitesFile.ts";
import { groupLines, verdictOf } from "./words.ts";

/** The points around the text of a page. */
const MARGIN = { side: 42, top: 30, bottom: 50 };
const FOOTER = { size: 8, anchor: "right", color: "#666666" } as const;

/** These have columns of their own, or change no result. */
const NOT_LISTED = { ofSites: ["at", "name", "height", "above"], ofAll: ["sites", "at", "threads"] };
const MODEL = "Losses are predicted from the ground's heights with the Irregular Terrain Model (Longley-Rice) of " +
  "NTIA/ITS. They are statistical, so measure a link with a small margin before you rely on it. Rain and interference " +
  "are not modelled, nor are buildings and trees, unless clutter is listed here or the heights hold them.";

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

/** Each site, with whatever equipment it has of its own. */
function siteRows({ result, crs }: Answer<NetworkSettings, NetworkPlan>, width: number): Row[] {
  const { sites, radioSites } = result;
  const columns = [
    { name: "Site", share: 3 },
    { name: "Place", share: 4 },
    { name: "Ground", share: 1.7, isNumber: true },
    { name: "Antenna", share: 4 },
    { name: "Its own equipment", share: 4.5 },
  ];
  const cells = sites.map((site, i) => {
    const given: GivenSite = radioSites[i];
    const own = listed(NETWORK_OPTIONS.sites.rows, given, NOT_LISTED.ofSites, { pattern: given.patternFile });
    const equipment = own.map(([label, value]) => `${label} ${value}`).join("; ");
    return [site.name, placeText(site, crs), fixed(site.elevation, 0, " m"), heightText(site), equipment];
  });
  const aboutGrid = crs ? [`Eastings and northings are in ${crs.crs}.`] : [];
  return [heading("Sites", width), ...paragraphs(aboutGrid, width), ...table(columns, cells, width)];
}

/** Every setting that has a value, whether it was stated or not. */
function assumptionRows(
  { settings, stated, credits = [] }: Answer<NetworkSettings, NetworkPlan>,
  width: number,
) {
  const skipped = [
    ...NOT_LISTED.ofAll,
    ...settings.relay ? [] : ["relayHeight"],
    ...settings.erp === undefined ? [] : ["power"],
  ];
  const columns = [{ name: "Setting", share: 2 }, { name: "Value", share: 3 }, { name: "Source", share: 1 }];
  const cells = listed(NETWORK_OPTIONS, settings, skipped, stated).map(([label, value, key]) => [
    label,
    value,
    stated[key] === undefined ? "Default" : "Stated",
  ]);
  return [
    heading("Assumptions", width),
    ...paragraphs([MODEL, "These settings hold wherever a site has no value of its own."], width),
    ...table(columns, cells, width),
    ...paragraphs(credits.map(({ text }) => text), width),
  ];
}

/** The label, the value in words and the key of each option that has a value. */
function listed(
  options: OptionTable,
  values: object,
  skipped: readonly string[],
  stated: Readonly<Record<string, unknown>> = {},
): [label: string, value: string, key: string][] {
  const given = new Map(Object.entries(values));
  return Object.entries(options)
    .filter(([key]) => given.get(key) !== undefined && !skipped.includes(key))
    .map(([key, option]) => [option.label, valueText(option, given.get(key), stated[key]), key]);
}
