// Noticing a half-typed field, in the form or among a tool's own controls.
import { byId } from "../dom.js";
import { signal } from "../signals.js";

/**
 * Whether a field holds text that is not yet part of the question.
 * @param {import("../tools/ToolContext.js").ToolContext} context
 * @returns {import("../state.js").Live<boolean>}
 */
export function watchTyping(context) {
  const isTyping = signal(false);
  const room = byId("question");
  const untilLeft = { signal: context.signal };
  /** What the field held before the first key, while it is being typed in. @type {string | undefined} */
  let applied;

  function finish() {
    applied = undefined;
    isTyping.value = false;
  }

  room.addEventListener("beforeinput", ({ target }) => applied ??= textOf(target), untilLeft);
  room.addEventListener("input", ({ target }) => isTyping.value = textOf(target) !== applied, untilLeft);
  room.addEventListener("keyup", ({ target }) => textOf(target) === applied && finish(), untilLeft);
  room.addEventListener("change", finish, untilLeft);
  room.addEventListener("focusout", finish, untilLeft);
  return isTyping;
}

/**
 * A click on the map that ends some typing only applies the value, unless the tool is waiting for a click.
 * @param {import("../tools/ToolContext.js").ToolContext} context
 * @param {import("./Asking.js").Asking} asking
 */
export function keepMarkersAfterTyping(context, asking) {
  const early = { capture: true, signal: context.signal };
  const map = context.map.getContainer();
  let endsTyping = false;
  addEventListener("pointerdown", () => endsTyping = asking.isTyping.value, early);
  addEventListener("click", (event) => {
    const { target } = event;
    const isOnGround = target instanceof Element && map.contains(target) &&
      !target.closest(".leaflet-control, .marker");
    if (endsTyping && isOnGround && !asking.missing.value) event.stopPropagation();
    endsTyping = false;
  }, early);
}

/** @param {EventTarget | null} field */
function textOf(field) {
  return field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement ? field.value : undefined;
}
