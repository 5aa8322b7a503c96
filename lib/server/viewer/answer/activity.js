// The line over the map that says what to do next, or how far the work has come.
import { isConnected } from "../connection.js";
import { byId, forPointer } from "../dom.js";

/** From this status up, the fault is not the question's, so it is worth asking again. */
const FIRST_SERVER_FAULT = 500;

/**
 * @param {import("../tools/ToolContext.js").ToolContext} context
 * @param {import("./Asking.js").Asking} asking
 */
export function startActivity(context, asking) {
  const bar = byId("progress", HTMLProgressElement);
  const [cancel, again] = [byId("cancel"), byId("again")];
  // Each button takes the other's place, and so its focus.
  cancel.onclick = () => {
    asking.cancel();
    again.focus();
  };
  again.onclick = () => {
    asking.ask();
    cancel.focus();
  };

  context.watch(() => {
    const progress = asking.progress.value;
    const status = context.failure.value?.status;
    const mayPass = status !== undefined && (status === 0 || status >= FIRST_SERVER_FAULT) && isConnected.value;
    const text = activityText(asking) ?? (mayPass ? "No answer" : "");
    // A screen reader would repeat text that was set again.
    if (byId("prompt").textContent !== text) byId("prompt").textContent = text;
    byId("activity").hidden = text === "";
    bar.hidden = cancel.hidden = !progress;
    again.hidden = !asking.isCancelled.value && !mayPass;
    if (progress?.fraction === undefined) bar.removeAttribute("value");
    else bar.value = progress.fraction;
    document.body.classList.toggle("busy", progress !== undefined);
  });
}

/** @param {import("./Asking.js").Asking} asking */
function activityText({ progress, isTyping, isCancelled, missing }) {
  const activity = progress.value?.activity || "Working";
  if (progress.value) return `${activity[0].toUpperCase()}${activity.slice(1)}…`;
  if (missing.value) return forPointer(missing.value);
  if (isTyping.value) return "Press Enter to apply the value";
  return isCancelled.value ? "Cancelled" : undefined;
}
