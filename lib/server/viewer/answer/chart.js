// The chart under the map. Pointing at it, touching it or pressing arrow keys marks the place on the map.
import { byId, create } from "../dom.js";
import { heightUnit } from "../settings.js";
import { untracked } from "../signals.js";
import { indexAfterKey, indexAt, placeWords, shareAt } from "./plot.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

const SLIDER = {
  tabIndex: 0,
  role: "slider",
  ariaLabel: "Place along the chart",
  ariaValueMin: "0",
  ariaValueNow: "0",
};

/** @param {ToolContext} context */
export function startChart(context) {
  const chart = byId("chart");
  context.watch(() => {
    const { image, bounds, plot, words } = context.detail.value ?? context.answer.value ?? {};
    chart.hidden = !image || bounds !== undefined;
    if (chart.hidden) return chart.replaceChildren();

    const picture = create("img", { src: image, alt: `Chart. ${words?.[0] ?? ""}`, draggable: false });
    const frame = create("div", { className: "frame" }, picture);
    if (plot) untracked(() => tieToMap(frame, plot, context));
    const hadFocus = chart.contains(document.activeElement);
    chart.replaceChildren(frame);
    if (hadFocus) frame.focus();
    return () => context.pointed.value = undefined;
  });
}

/**
 * @param {HTMLElement} frame
 * @param {import("../server.js").Plot} plot
 * @param {ToolContext} context
 */
function tieToMap(frame, plot, context) {
  const label = create("span", {});
  const cursor = frame.appendChild(create("div", { className: "cursor", hidden: true }, label));
  Object.assign(frame, SLIDER, { ariaValueMax: String(plot.places.length - 1) });
  let shown = 0;

  /** @param {number} index */
  function point(index) {
    shown = index;
    const [lat, lng] = plot.places[index];
    const share = shareAt(plot, index);
    cursor.hidden = false;
    cursor.style.left = `${100 * share}%`;
    cursor.classList.toggle("past-middle", share > 0.5);
    frame.ariaValueNow = String(index);
    frame.ariaValueText = label.textContent = placeWords(plot, index, heightUnit());
    context.pointed.value = { lat, lng };
  }

  function stopPointing() {
    cursor.hidden = true;
    context.pointed.value = undefined;
  }

  frame.onpointerdown = frame.onpointermove = ({ clientX }) => {
    const { left, width } = frame.getBoundingClientRect();
    point(indexAt(plot, (clientX - left) / width));
  };
  // A finger hides what it points at, so its mark stays when it lifts.
  frame.onpointerleave = ({ pointerType }) => pointerType === "touch" || stopPointing();
  frame.onfocus = () => point(shown);
  frame.onblur = stopPointing;
  frame.onkeydown = (event) => {
    const index = event.altKey ? undefined : indexAfterKey(plot, shown, event);
    if (index === undefined) return;
    event.preventDefault();
    point(index);
  };
}
