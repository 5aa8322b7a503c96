// Asks the tool's question whenever it changes, and shows the answer.
import { byId, create, showError } from "../dom.js";
import { get } from "../server.js";

/** @param {import("../tools/ToolContext.js").ToolContext} context */
export function startAnswer(context) {
  context.watch(() => {
    context.answer.value = undefined;
    const missing = context.parts.map((part) => part.missing?.()).find(Boolean);
    byId("prompt").textContent = missing ?? "";
    if (missing || !context.tool.question) return;
    const query = new URLSearchParams();
    for (const part of context.parts) part.query?.(query);
    const request = new AbortController();
    get(`view/${context.tool.question}?${query}`, request.signal)
      .then(async (response) => context.answer.value = await response.json())
      .catch((error) => request.signal.aborted || showError(error));
    return () => request.abort();
  });
  context.watch(() => {
    byId("answer").hidden = !context.answer.value;
    byId("words").replaceChildren(...(context.answer.value?.words ?? []).map((line) => create("p", {}, line)));
  });
}
