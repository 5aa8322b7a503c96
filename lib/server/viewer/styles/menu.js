// The menu of styles.
import { byId, create } from "../dom.js";
import { computed } from "../signals.js";
import { change, read, watch } from "../state.js";

/** @typedef {import("../state.js").Live<{ id: string, name: string }>} ShownStyle */

/**
 * @param {import("./styles.js").MapFacts["styles"]} styles
 * @param {string} own The style of the server's scene.
 * @returns {ShownStyle}
 */
export function startMenu(styles, own) {
  const named = (/** @type {string | undefined} */ name) => styles.find(({ id }) => id === name);
  const shown = computed(() => named(read("style")) ?? named(own) ?? styles[0]);
  const menu = create("select", { id: "style" });
  menu.onchange = () => change({ style: menu.value === own ? undefined : menu.value });
  byId("styles").append(create("label", {}, "Style", menu));
  watch(() => {
    // An address or the server may name a style that is not on offer.
    const listed = styles.filter(({ id, isOffered }) => isOffered || id === own || id === shown.value.id);
    menu.replaceChildren(...listed.map(({ id, name }) => new Option(name, id)));
    menu.value = shown.value.id;
  });
  return shown;
}
