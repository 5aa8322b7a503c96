// The menus for the style, the form of coordinates and the unit of heights.
import { byId } from "./dom.js";
import { change, read, watch } from "./state.js";

/** @param {import("./server.js").TileSet} set */
export function startSettings({ style, styles }) {
  const menu = byId("style");
  menu.append(...styles.map((name) => new Option(name)));
  menu.parentElement?.toggleAttribute("hidden", styles.length === 0);
  bindMenu("style", style ?? "");
  bindMenu("coordinates", "degrees");
  bindMenu("unit", "m");
}

/**
 * @param {string} key The menu's id, and its key in the address.
 * @param {string} initial
 */
function bindMenu(key, initial) {
  const menu = byId(key, HTMLSelectElement);
  menu.onchange = () => change({ [key]: menu.value === initial ? undefined : menu.value });
  watch(() => {
    menu.value = read(key) ?? initial;
    if (menu.selectedIndex < 0) menu.value = initial;
  });
}
