// On a phone the panel is a drawer under the map. Its handle shows the gist of the answer while it is shut.
import { byId } from "./dom.js";
import { signal } from "./signals.js";

/** @typedef {import("./tools/ToolContext.js").ToolContext} ToolContext */

/** @param {ToolContext} context */
export function startPanelDrawer(context) {
  const { tool } = context;
  // A question with no markers starts from the panel.
  const isOpen = signal(tool.question !== undefined && tool.places.length === 0);
  byId("panel").scrollTop = 0;
  byId("drawer").onclick = () => isOpen.value = !isOpen.value;
  byId("panel").addEventListener("focusin", () => isOpen.value = true, { signal: context.signal });
  context.watch(() => {
    byId("drawer").ariaExpanded = String(isOpen.value);
    byId("drawer-action").textContent = isOpen.value ? "Hide" : "Details";
  });
  context.watch(() => {
    const { text, verdict = "" } = summaryOf(context);
    byId("summary").textContent = text;
    byId("summary").dataset.verdict = verdict;
  });
}

/** @param {ToolContext} context */
function summaryOf({ tool, answer, failure, parts }) {
  const problem = failure.value;
  if (parts.some((part) => part.isInvalid?.() || problem && part.showsFailure?.(problem))) {
    return { text: "No answer: one of the values needs correcting.", verdict: "failed" };
  }
  if (problem) return { text: problem.message, verdict: "failed" };
  if (!answer.value) return { text: tool.intro };
  const { words, verdict, warnings: { length } = [] } = answer.value;
  const caution = length === 0 ? "" : `${length} ${length === 1 ? "warning" : "warnings"}. `;
  return { text: caution + (words[0] ?? ""), verdict: tool.verdictOf?.(answer.value) ?? verdict };
}
