// Everything that shows an answer. Each part follows the context's one answer, so they cannot disagree.
import { isConnected } from "../connection.js";
import { byId, create, showError } from "../dom.js";
import { offerForPrinting } from "../styles/printing.js";
import { startActivity } from "./activity.js";
import { Asking } from "./Asking.js";
import { startChart } from "./chart.js";
import { startExports } from "./exports.js";
import { legendItems } from "./legend.js";
import { startOverlays } from "./overlays.js";
import { keepMarkersAfterTyping } from "./typing.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/** @param {ToolContext} context */
export function startAnswer(context) {
  const asking = new Asking(context);
  keepMarkersAfterTyping(context, asking);
  startActivity(context, asking);
  startExports(context, asking);
  offerForPrinting(context, asking);
  startOverlays(context);
  startChart(context);
  context.watch(() => showWords(context));
  context.watch(() => showFailure(context));
  context.watch(() => {
    document.body.classList.toggle("old", asking.isOld.value);
    byId("answer").ariaBusy = String(asking.isOld.value);
  });
}

/** @param {ToolContext} context */
function showWords({ answer: { value: answer }, tool }) {
  const { words = [], warnings = [], legend = [], verdict = "" } = answer ?? {};
  byId("answer").hidden = !answer;
  byId("words").dataset.verdict = (answer && tool.verdictOf?.(answer)) ?? verdict;
  byId("words").replaceChildren(...words.map((line) => create("p", {}, line)));
  byId("warnings").replaceChildren(...warnings.map((line) => create("li", {}, line)));
  byId("legend").replaceChildren(...legendItems(legend));
}

/** @param {ToolContext} context */
function showFailure({ failure: { value: failure }, parts }) {
  byId("error").textContent = "";
  if (!failure) return;
  const hasNotice = failure.status === 0 && !isConnected.value;
  if (!hasNotice && !parts.some((part) => part.showsFailure?.(failure))) showError(failure);
}
