// The map and its controls.
import { create } from "../dom.js";
import { L } from "../leaflet.js";
import { startKeyboard } from "./keyboard.js";
import { followSize } from "./resizing.js";
import { startTiles } from "./tiles.js";
import { dataView, jumpTo, keepViewInAddress, zoomOffsetOf } from "./view.js";

const LAST_ZOOM = 24;
/** How far one may zoom in past the data's own detail. */
const EXTRA_ZOOMS = 4;

/** @param {import("../server.js").TileSet} set */
export function startMap(set) {
  const map = L.map("map", {
    attributionControl: false,
    minZoom: -zoomOffsetOf(set),
    maxZoom: Math.min(LAST_ZOOM, set.maxzoom + EXTRA_ZOOMS),
    zoomSnap: 0.25,
    // A double click places one marker. If it also zoomed, the map would move from under the next.
    doubleClickZoom: false,
    // Leaflet drops the keys that are pressed while it animates a step.
    keyboard: false,
    trackResize: false,
  });
  keepViewInAddress(map, set);
  followSize(map);
  startKeyboard(map);
  addFitButton(map, set);
  L.control.attribution({ prefix: false }).addAttribution(set.attribution ?? "").addTo(map);
  L.control.scale().addTo(map);
  startTiles(map, set);
  return map;
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
function addFitButton(map, set) {
  const label = "Show all the data";
  const button = create("button", { className: "fit", title: label, ariaLabel: label });
  button.onclick = () => jumpTo(dataView(map, set));
  const control = new L.Control({ position: "topleft" });
  control.onAdd = () => create("div", { className: "leaflet-bar" }, button);
  L.DomEvent.disableClickPropagation(button);
  control.addTo(map);
}
