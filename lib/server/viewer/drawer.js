// On a phone the panel is a drawer under the map. Its handle shows the gist of the answer while it is shut.
// In a wide window, the gist shows at the panel's foot while a long form has pushed the answer out of sight.
import { byId } from "./dom.js";
import { signal } from "./signals.js";

/** @typedef {import("./tools/ToolContext.js").ToolContext} ToolContext */

/** How far below the fields the answer's first line ends. */
const HEADLINE_PIXELS = 55;

/** @param {ToolContext} context */
export function startPanelDrawer(context) {
  const { tool } = context;
  // A question with no markers starts from the panel.
  const isOpen = signal(tool.question !== undefined && tool.places.length === 0);
  byId("panel").scrollTop = 0;
  let hasShownAnswer = false;
  byId("drawer").onclick = () => {
    isOpen.value = !isOpen.value;
    // "Details" leads to the answer at first. After that the drawer opens where it was left.
    if (!isOpen.value || !context.answer.value || hasShownAnswer) return;
    byId("panel").scrollTop = byId("answer").offsetTop;
    hasShownAnswer = true;
  };
  byId("panel").addEventListener("focusin", () => isOpen.value = true, { signal: context.signal });
  context.watch(() => {
    byId("drawer").ariaExpanded = String(isOpen.value);
    byId("drawer-action").textContent = isOpen.value ? "Hide" : context.answer.value ? "Details" : "Options";
  });
  context.watch(() => {
    const { text, verdict = "" } = summaryOf(context);
    for (const box of [byId("summary"), byId("gist")]) {
      box.textContent = text;
      box.dataset.verdict = verdict;
    }
    byId("summary").classList.toggle("intro", text === tool.intro);
  });
}

/** Shows the gist while the answer's first words are below the part of the panel that is in sight. */
export function startGist() {
  const [gist, question] = [byId("gist"), byId("question")];
  const panel = byId("panel");
  function refresh() {
    const end = Math.min(panel.getBoundingClientRect().bottom, byId("settings").getBoundingClientRect().top);
    gist.hidden = question.getBoundingClientRect().bottom + HEADLINE_PIXELS < end;
  }
  gist.onclick = () => byId("answer").scrollIntoView({ block: "nearest" });
  panel.addEventListener("scroll", refresh);
  const resizing = new ResizeObserver(refresh);
  for (const element of [question, panel, byId("answer")]) resizing.observe(element);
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
