// The figures and the chart of the chosen link. They come from a network of its two sites alone, which has the same link.
import { chartSize } from "../../answer/chartSize.js";
import { Question } from "../../answer/Question.js";
import { create } from "../../dom.js";
import { heightUnit } from "../../settings.js";
import { computed, untracked } from "../../signals.js";
import { LOOKS } from "./pairs.js";
import { RELAY_OPTIONS } from "./relayForm.js";
import { choosePair, chosenPair, networkOf, titleOf } from "./shown.js";
import { fileOf } from "./SiteList.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./pairs.js").Pair} Pair */

/** @type {[label: string, key: "margin" | "loss" | "azimuth" | "angle", decimals: number, unit: string][]} */
const FIGURES = [
  ["Margin", "margin", 1, " dB"],
  ["Path loss", "loss", 1, " dB"],
  ["True azimuth", "azimuth", 1, "°"],
  ["Angle to aim", "angle", 2, "°"],
];

/**
 * @param {ToolContext} context
 * @param {import("./SiteList.js").SiteList} list
 */
export function startLinkDetail(context, list) {
  const room = context.answerPanel.appendChild(create("div", { className: "network link-detail" }));
  const chosen = computed(() => chosenPair(context));
  let lastTitle = "";
  context.watch(() => {
    const pair = chosen.value;
    const size = chartSize.value;
    room.replaceChildren();
    context.detail.value = undefined;
    if (!pair) return void (lastTitle = "");

    const isLone = networkOf(context)?.pairs.length === 1;
    const close = create("button", { type: "button", className: "quiet", hidden: isLone }, "Close");
    close.onclick = () => choosePair(context);
    const budgets = create("div", {});
    const summary = `${LOOKS[pair.status].name}, over ${(pair.out.distance / 1000).toFixed(2)} km.`;
    room.append(create("h3", {}, titleOf(pair), close), create("p", {}, summary), figuresOf(pair), budgets);
    if (!isLone && lastTitle !== titleOf(pair)) room.scrollIntoView({ block: "nearest" });
    lastTitle = titleOf(pair);

    const request = new AbortController();
    const question = untracked(() => questionOf(context, list, pair, size));
    question?.ask(request.signal, () => {}).then((answer) => {
      if (request.signal.aborted) return;
      context.detail.value = { ...answer, words: [`From ${pair.out.from}, on the left, to ${pair.out.to}`] };
      const { ways = [] } = /** @type {import("./pairs.js").NetworkData} */ (answer.data);
      if (ways.length > 0) {
        // On a phone, the open drawer takes the room of the chart under the map, so the drawer has a copy.
        const chart = create("img", { src: answer.image, alt: `Chart of ${titleOf(pair)}` });
        budgets.append(chart, create("p", { className: "hint" }, `The chart starts at ${pair.out.from}.`));
      }
      budgets.append(...ways.map((lines, i) => budgetOf([pair.out, pair.back][i].from, lines)));
    }, (error) => request.signal.aborted || budgets.append(create("p", { className: "error" }, error.message)));
    return () => request.abort();
  });
}

/**
 * @param {ToolContext} context
 * @param {import("./SiteList.js").SiteList} list
 * @param {Pair} pair
 * @param {string} size
 */
function questionOf(context, list, { out }, size) {
  const sites = list.sites.value.filter(({ name }) => name === out.from || name === out.to);
  if (sites.length < 2) return undefined;
  const query = new URLSearchParams({ unit: heightUnit() });
  for (const part of context.parts) part.query?.(query);
  for (const option of RELAY_OPTIONS) query.delete(option);
  return new Question("network", query, [["sites", fileOf(sites)]], size);
}

/** @param {Pair} pair */
function figuresOf({ out, back }) {
  const senders = [out, back].map(({ from }) => create("th", { scope: "col" }, `From ${from}`));
  const rows = FIGURES.map(([label, key, decimals, unit]) => {
    const cells = [out[key], back[key]].map((value) => value === null ? "unknown" : value.toFixed(decimals) + unit);
    return create("tr", {}, create("th", { scope: "row" }, label), ...cells.map((cell) => create("td", {}, cell)));
  });
  return create("table", {}, create("tr", {}, create("td", {}), ...senders), ...rows);
}

/**
 * @param {string} sender
 * @param {string[]} lines
 */
function budgetOf(sender, lines) {
  const paragraphs = lines.map((line) => create("p", { className: "hint" }, line));
  return create("details", {}, create("summary", {}, `Budget and cautions from ${sender}`), ...paragraphs);
}
