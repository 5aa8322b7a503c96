// The list of links, which is also the key to the map's lines.
import { create } from "../../dom.js";
import { LOOKS, marginsText, ranked } from "./pairs.js";
import { choosePair, chosenPair, networkOf, titleOf } from "./shown.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./pairs.js").Pair} Pair */

const SVG = "http://www.w3.org/2000/svg";
const HINT = "A margin is the decibels to spare. Choose a link for its figures and its chart. A marker shows its " +
  "group's number, or a dash if it is alone.";

/** @param {ToolContext} context */
export function startLinkList(context) {
  const room = context.answerPanel.appendChild(create("div", { className: "network" }));
  /** Which sections the reader has opened or closed. */
  const openness = new Map([["fails", false]]);
  context.watch(() => {
    const pairs = ranked(networkOf(context)?.pairs ?? []);
    const sections = [...Map.groupBy(pairs, ({ status }) => status)].map(([status, alike]) => {
      const section = sectionOf(context, alike);
      section.open = openness.get(status) ?? true;
      section.ontoggle = () => openness.set(status, section.open);
      return section;
    });
    room.replaceChildren(create("h3", {}, "Links"), create("p", { className: "hint" }, HINT), ...sections);
  });
  context.watch(() => {
    const chosen = chosenPair(context);
    for (const button of room.querySelectorAll("button")) button.ariaPressed = String(PAIRS.get(button) === chosen);
  });
}

/** @type {WeakMap<HTMLButtonElement, Pair>} */
const PAIRS = new WeakMap();

/**
 * @param {ToolContext} context
 * @param {Pair[]} pairs They have one status.
 */
function sectionOf(context, pairs) {
  const look = LOOKS[pairs[0].status];
  const meaning = create("span", { className: "hint" }, look.meaning);
  const summary = create("summary", {}, sampleOf(look), `${look.name} (${pairs.length}) `, meaning);
  const items = pairs.map((pair) => {
    const parts = [titleOf(pair), marginsText(pair)].map((text) => create("span", {}, text));
    const button = create("button", { type: "button", ariaPressed: "false" }, ...parts);
    button.onclick = () => choosePair(context, pair === chosenPair(context) ? undefined : pair);
    PAIRS.set(button, pair);
    return create("li", {}, button);
  });
  return create("details", {}, summary, create("ul", { className: "links" }, ...items));
}

/** @param {(typeof LOOKS)["works"]} look */
function sampleOf({ color, weight, dashArray = "none" }) {
  const sample = document.createElementNS(SVG, "svg");
  const line = sample.appendChild(document.createElementNS(SVG, "path"));
  line.setAttribute("d", "M2 5H32");
  Object.assign(line.style, { stroke: color, strokeWidth: weight, strokeDasharray: dashArray });
  sample.ariaHidden = "true";
  return sample;
}
