// The menus for the form of coordinates and the unit of heights.
import { byId } from "./dom.js";
import { change, read, watch } from "./state.js";

/** Ties both menus to the address. */
export function startSettings() {
  bindMenu(byId("coordinates", HTMLSelectElement), "coordinates", "degrees");
  bindMenu(byId("unit", HTMLSelectElement), "unit", "m");
}

/** The unit in which the reader wants heights. */
export function heightUnit() {
  return read("unit") === "ft" ? "ft" : "m";
}

/**
 * Keeps a menu and a key of the address alike.
 * @param {HTMLSelectElement} menu
 * @param {string} key
 * @param {string} initial
 */
function bindMenu(menu, key, initial) {
  menu.onchange = () => change({ [key]: menu.value === initial ? undefined : menu.value });
  watch(() => {
    menu.value = read(key) ?? initial;
    if (menu.selectedIndex < 0) menu.value = initial;
  });
}
