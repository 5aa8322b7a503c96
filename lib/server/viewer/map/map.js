// The map, its tiles and its view.
import { byId, create } from "../dom.js";
import { L } from "../leaflet.js";
import { placeText } from "./places.js";
import { read, record, watch } from "../state.js";

const LAST_ZOOM = 24;
/** How far one may zoom in past the data's own detail. */
const EXTRA_ZOOMS = 4;
/** Between whole zooms, tiles that only touched would let the background show between them. */
const OVERLAP_PIXELS = 0.75;
const KEY_STEP_PIXELS = 40;

/** @param {import("../server.js").TileSet} set */
export function startMap(set) {
  const zoomOffset = set.tileSize === 512 ? -1 : 0;
  const map = L.map("map", {
    worldCopyJump: true,
    attributionControl: false,
    minZoom: -zoomOffset,
    maxZoom: Math.min(LAST_ZOOM, set.maxzoom + EXTRA_ZOOMS),
    zoomSnap: 0.25,
    keyboardPanDelta: KEY_STEP_PIXELS,
    trackResize: false,
  });
  const fit = () => fitData(map, set, zoomOffset);
  keepViewInAddress(map, fit);
  addFitButton(map, fit);
  if (set.attribution) L.control.attribution({ prefix: false }).addAttribution(set.attribution).addTo(map);
  L.control.scale().addTo(map);
  new ResizeObserver(() => map.invalidateSize({ pan: false })).observe(byId("map"));
  addTiles(map, set, zoomOffset);
  return map;
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 * @param {number} zoomOffset
 */
function addTiles(map, set, zoomOffset) {
  const tiles = L.tileLayer(tileAddress(set), { tileSize: set.tileSize, zoomOffset, maxZoom: LAST_ZOOM }).addTo(map);
  tiles.on("tileload", ({ tile }) => tile.style.width = tile.style.height = `${set.tileSize + OVERLAP_PIXELS}px`);
  let shown = tileAddress(set);
  watch(() => {
    if (shown === tileAddress(set)) return;
    shown = tileAddress(set);
    // Leaflet's own redraw would ask for tiles of a zoom that is not whole.
    tiles.remove().setUrl(shown, true).addTo(map);
  });
}

/** @param {import("../server.js").TileSet} set */
function tileAddress({ styles }) {
  const style = styles.find((name) => name === read("style"));
  return style ? `{z}/{x}/{y}.png?style=${style}` : "{z}/{x}/{y}.png";
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 * @param {number} zoomOffset
 */
function fitData(map, set, zoomOffset) {
  const [west, south, east, north] = set.bounds;
  const [lon, lat, zoom] = set.center;
  // Data across the dateline claims every longitude, so only its centre says where it is.
  if (east - west < 360) map.fitBounds([[south, west], [north, east]], { animate: false });
  else map.fitBounds([[south, lon], [north, lon]], { animate: false, maxZoom: zoom - zoomOffset }).panTo([lat, lon]);
}

/**
 * @param {import("leaflet").Map} map
 * @param {() => void} fit Sets the view when the address has none.
 */
function keepViewInAddress(map, fit) {
  /** @type {string | undefined} */
  let shown = "";
  map.on("moveend", () => {
    shown = `${placeText(map.getCenter())},${map.getZoom()}`;
    record({ view: shown });
  });
  watch(() => {
    if (read("view") === shown && shown) return;
    const [lat, lon, zoom] = (read("view") ?? "").split(",").map(Number);
    if ([lat, lon, zoom].every(Number.isFinite)) map.setView([lat, lon], zoom, { animate: false });
    else fit();
  });
}

/**
 * @param {import("leaflet").Map} map
 * @param {() => void} fit
 */
function addFitButton(map, fit) {
  const label = "Show all the data";
  const button = create("button", { className: "fit", title: label, ariaLabel: label, onclick: fit });
  const control = new L.Control({ position: "topleft" });
  control.onAdd = () => create("div", { className: "leaflet-bar" }, button);
  L.DomEvent.disableClickPropagation(button);
  control.addTo(map);
}
