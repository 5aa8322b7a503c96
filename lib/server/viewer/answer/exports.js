// Taking an answer away: as a file, or as the command that makes it.
import { byId, create, saveFile, showError } from "../dom.js";
import { warningsOf } from "../server.js";
import { computed } from "../signals.js";
import { downloadsOf, fileNameOf } from "./formats.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./Asking.js").Asking} Asking */
/** @typedef {import("../tools/Tool.js").Download} Download */

/**
 * @param {ToolContext} context
 * @param {Asking} asking
 */
export function startExports(context, asking) {
  // Leaving a field applies it, which could move a button from under the pointer. So the field is left on the click.
  byId("exports").onmousedown = (event) => {
    if (event.target instanceof HTMLButtonElement && asking.isTyping.value) event.preventDefault();
  };
  byId("copy").onclick = () => copyCommand(asking);

  // As text, the list changes only when its content does, and its buttons keep the focus.
  const offered = computed(() =>
    context.parts.reduce((list, part) => part.downloads?.(list) ?? list, downloadsOf(context))
  );
  const listed = computed(() => JSON.stringify(offered.value, (_, value) => value ?? null));
  context.watch(() => {
    // The text would have lost the options that are removed, which have no value.
    const downloads = listed.value ? offered.peek() : [];
    byId("downloads").replaceChildren(...downloads.map((each) => downloadButton(each, context, asking)));
  });
  context.watch(() => {
    const command = context.answer.value?.command;
    byId("exports").hidden = command === undefined;
    const words = command?.split(/( )/).map((word) => word.trim() ? create("span", {}, word) : word) ?? [];
    byId("command").replaceChildren(...words);
    byId("copy").textContent = "Copy";
    clearMessages();
  });
}

/**
 * @param {Download} download
 * @param {ToolContext} context
 * @param {Asking} asking
 */
function downloadButton(download, context, asking) {
  const button = create("button", { type: "button", title: download.title ?? "" }, download.label);
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.focus();
    button.ariaBusy = "true";
    await save(download, context, asking);
    button.ariaBusy = null;
  };
  return button;
}

/**
 * Fetches the file first, since a browser would show neither the wait nor the reason for a refusal.
 * @param {Download} download
 * @param {ToolContext} context
 * @param {Asking} asking
 */
async function save(download, context, asking) {
  clearMessages();
  const { question } = await asking.answered() ?? {};
  if (!question) return;
  try {
    const response = await question.fetchFile(download, context.signal);
    saveFile(await response.blob(), download.fileName ?? fileNameOf(context.tool, question, download.extension));
    const warnings = warningsOf(response);
    const unseen = warnings.filter((warning) => !context.answer.value?.warnings?.includes(warning));
    byId("download-warnings").replaceChildren(...unseen.map((warning) => create("li", {}, warning)));
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    if (!context.signal.aborted) showError(`No ${download.label} file was saved. ${reason}`, byId("download-error"));
  }
}

function clearMessages() {
  byId("download-error").replaceChildren();
  byId("download-warnings").replaceChildren();
}

/** @param {Asking} asking */
async function copyCommand(asking) {
  byId("copy").focus();
  const { answer } = await asking.answered() ?? {};
  if (!answer) return;
  try {
    await navigator.clipboard.writeText(answer.command);
    byId("copy").textContent = "Copied";
  } catch {
    // A page from another machine over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(byId("command"));
    byId("copy").textContent = document.execCommand("copy") ? "Copied" : "Copy the selected text";
  }
}
