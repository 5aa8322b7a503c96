// Notices over the map. Each follows its cause, so that none can outlive it.
import { byId, create } from "./dom.js";
import { watch } from "./state.js";

/**
 * Shows a notice for as long as a function gives its text.
 * @param {() => string | undefined} textNow It is called again when a signal that it read changes.
 * @returns {() => void} What removes it for good.
 */
export function addNotice(textNow) {
  return watch(() => {
    const text = textNow();
    if (!text) return;
    const notice = byId("notices").appendChild(create("p", {}, text));
    return () => notice.remove();
  });
}
