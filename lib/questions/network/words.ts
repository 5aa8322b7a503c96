import { LEAST_DISTANCE, type NetworkLink } from "../../analysis/network/links.ts";
import { groupDigits, plural } from "../../base/text.ts";
import type { NationalGrid } from "../../formats/placement/NationalGrid.ts";
import { FILL_ADVICE } from "../profile/words.ts";
import { networkClutterLines } from "../radio/clutterWords.ts";
import { isAtOnePlace, type NetworkPlan } from "./NetworkPlan.ts";
import { describeRelays } from "./relayWords.ts";

/** The characters that a line of the matrix may take. */
const LINE_WIDTH = 100;
/** With more sites than this, each gets a line in place of a row of the matrix. */
const MAX_MATRIX_SITES = 60;
const MAX_LABEL = 24;
const MAX_NAMES = 30;

/** A network as it is printed. The first line is the verdict. */
export function describeNetwork(plan: NetworkPlan, crs?: NationalGrid): string[] {
  const table = plan.sites.length > MAX_MATRIX_SITES ? siteLines(plan) : matrixLines(plan);
  const relays = plan.relayPlan ? ["", ...describeRelays(plan.relayPlan, crs)] : [];
  const [verdict, ...findings] = summaryLines(plan, "hypso radio names them");
  return [verdict, "", ...table, "", ...findings, ...relays];
}

/** The same without the margins and the relays, which the viewer lists itself. */
export function summaryLines(plan: NetworkPlan, whereCautionsAre: string): string[] {
  const clutter = networkClutterLines(plan.sites, plan.shared.extraLoss);
  return [verdictOf(plan), ...groupLines(plan), ...doubtLines(plan, whereCautionsAre), ...clutter];
}

/** Whether all the sites reach each other, and over how many links. */
export function verdictOf(plan: NetworkPlan): string {
  const { sites, groups, links } = plan;
  let working = 0;
  for (const { margin } of plan.pairs()) if (margin !== null && margin >= 0) working++;
  const count = groupDigits(sites.length);
  const reach = groups.length === 1
    ? `All ${count} sites reach each other`
    : `The ${count} sites fall into ${plural(groups.length, "group")}`;
  const unknown = links.filter(isUnknown).length;
  const doubt = unknown > 0 ? `, and ${plural(unknown, "link")} ${unknown === 1 ? "is" : "are"} unknown` : "";
  const pairs = `${groupDigits(working)} of ${plural(links.length / 2, "pair")}`;
  return `${reach}: ${pairs} ${working === 1 ? "works" : "work"} both ways${doubt}`;
}

/** The groups, and the sites whose loss would split one. */
export function groupLines({ groups, criticalSites }: NetworkPlan): string[] {
  const joined = groups.filter((group) => group.length > 1);
  const alone = groups.filter((group) => group.length === 1).flat();
  const lines = joined.map((group, i) => `Group ${i + 1} (${plural(group.length, "site")}): ${listOf(group)}`);
  if (alone.length > 0) lines.push(`Alone: ${listOf(alone)}`);
  if (criticalSites.length > 0) lines.push(`Losing any of these would split its group: ${listOf(criticalSites)}`);
  else if (joined.some((group) => group.length > 2)) lines.push("No one site's loss would split a group");
  return lines;
}

/** A margin in whole decibels. It is rounded down, so that a link that fails never reads as 0. */
export function marginText(link: NetworkLink): string {
  if (link.margin === null) return isAtOnePlace(link) ? "=" : "?";
  return String(Math.floor(link.margin) + 0);
}

function isUnknown(link: NetworkLink): boolean {
  return link.margin === null && !isAtOnePlace(link);
}

function doubtLines({ links }: NetworkPlan, whereCautionsAre: string): string[] {
  const lines = [];
  const lessSure = links.filter(({ isLessSure }) => isLessSure);
  if (lessSure.length > 0) {
    const share = `${groupDigits(lessSure.length)} of ${plural(links.length, "link")}`;
    const working = groupDigits(lessSure.filter(({ margin }) => margin! >= 0).length);
    lines.push(`Less sure: the model has cautions for ${share} (${working} working); ${whereCautionsAre}`);
  }
  if (links.some(isUnknown)) lines.push(`Unknown links (?) count as not working; ${FILL_ADVICE}`);
  if (links.some(isAtOnePlace)) lines.push(`Sites within ${LEAST_DISTANCE} m of each other (=) count as joined`);
  return lines;
}

/** The margins, in as many blocks of columns as fit a line. Columns have names if all fit, and else numbers. */
function matrixLines(plan: NetworkPlan): string[] {
  const names = plan.sites.map(({ name }) => labelOf(name));
  const marginsTo = names.map((_, to) => names.map((_, from) => from === to ? "." : marginText(plan.linkAt(from, to))));
  const named = [aligned(["", ...names], "left"), ...marginsTo.map((cells, to) => aligned([names[to], ...cells]))];
  const title = "Margins in dB, from each row's site to each column's:";
  if (linesOf(named)[0].length <= LINE_WIDTH) return [title, ...linesOf(named)];

  const numbers = names.map((_, i) => String(i + 1));
  const labels = [aligned(["", ...numbers]), aligned(["", ...names], "left")];
  const width = Math.max(...marginsTo.flat().map((cell) => cell.length), numbers.at(-1)!.length);
  const columns = marginsTo.map((cells, to) => aligned([numbers[to].padStart(width), ...cells]));
  const perBlock = Math.floor((LINE_WIDTH - linesOf(labels)[0].length) / (width + GAP.length));
  const lines = [title];
  for (let first = 0; first < columns.length; first += perBlock) {
    if (first > 0) lines.push("");
    lines.push(...linesOf([...labels, ...columns.slice(first, first + perBlock)]));
  }
  return lines;
}

/** For each site, how many others it works with both ways, and the best of them. */
function siteLines(plan: NetworkPlan): string[] {
  const tallies = new Map(plan.sites.map((site) => [site, { name: site.name, count: 0, best: "", margin: -Infinity }]));
  for (const { one, other, margin } of plan.pairs()) {
    if (margin === null) continue;
    for (const [site, partner] of [[one, other], [other, one]]) {
      const tally = tallies.get(site)!;
      if (margin >= 0) tally.count++;
      if (margin > tally.margin) Object.assign(tally, { margin, best: partner.name });
    }
  }
  const rows = [...tallies.values()];
  return [
    `The matrix is printed for up to ${MAX_MATRIX_SITES} sites; a .csv file or --json has every link.`,
    ...linesOf([
      aligned(["Site", ...rows.map(({ name }) => labelOf(name))], "left"),
      aligned(["Works with", ...rows.map(({ count }) => String(count))]),
      aligned(["Best partner", ...rows.map(({ best }) => labelOf(best))], "left"),
      aligned(["Margin (dB)", ...rows.map(({ best, margin }) => best ? String(Math.floor(margin)) : "?")]),
    ]),
  ];
}

const GAP = "  ";

function aligned(cells: string[], side: "left" | "right" = "right"): string[] {
  const width = Math.max(...cells.map((cell) => cell.length));
  return cells.map((cell) => side === "left" ? cell.padEnd(width) : cell.padStart(width));
}

function linesOf(columns: string[][]): string[] {
  return columns[0].map((_, row) => columns.map((cells) => cells[row]).join(GAP));
}

function labelOf(name: string): string {
  const letters = [...onOneLine(name)];
  return letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join("")}…` : letters.join("");
}

function listOf(names: readonly string[]): string {
  const quoted = names.slice(0, MAX_NAMES).map(onOneLine).map((name) => name.includes(",") ? `"${name}"` : name);
  return quoted.join(", ") + (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "");
}

function onOneLine(name: string): string {
  return name.normalize().replace(/\p{Cc}+/gu, " ");
}
