// The key to the style on show, in a corner of the map.
import { isConnected } from "../connection.js";
import { create } from "../dom.js";
import { L } from "../leaflet.js";
import { overlapsAny } from "../map/overlap.js";
import { zoomOffsetOf } from "../map/view.js";
import { get } from "../server.js";
import { heightUnit } from "../settings.js";
import { signal } from "../signals.js";
import { watch } from "../state.js";
import { isFarView } from "./farView.js";

/**
 * The body of /key.json.
 * @typedef {object} Key
 * @property {string} [title]
 * @property {{ min: number, max: number, colors: string[], marks: number[] }} [bar]
 * @property {{ name: string, color: string }[]} swatches
 * @property {string[]} notes
 * @property {string[]} cautions
 * @property {boolean} [isFar]
 */

/** On a narrower map, the key starts folded. */
const ROOMY_PIXELS = 600;

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 * @param {import("./menu.js").ShownStyle} style
 */
export function startKey(map, set, style) {
  const heading = create("summary", {});
  const body = create("div", {});
  const box = create("details", { id: "key", open: map.getSize().x >= ROOMY_PIXELS }, heading, body);
  addToMap(map, box);
  map.on("resize", () => requestAnimationFrame(() => uncoverMarkers(map, box)));
  const view = signal(viewOf(map, set));
  map.on("moveend", () => view.value = viewOf(map, set));

  // The key of another style or unit must not stay while the next is on its way.
  watch(() => {
    heading.textContent = `Key: ${style.value.name}`;
    body.dataset.unit = heightUnit();
    body.replaceChildren();
  });
  watch(() => {
    if (!isConnected.value) return;
    const query = new URLSearchParams({ style: style.value.id, unit: heightUnit(), view: view.value });
    const asking = new AbortController();
    get(`key.json?${query}`, asking.signal).then((response) => response.json()).then(show, (error) => {
      if (!asking.signal.aborted && error.status) show({ swatches: [], notes: [error.message], cautions: [] });
    });
    return () => asking.abort();
  });

  /** @param {Key} key */
  function show(key) {
    const parts = partsOf(key);
    isFarView.value = key.isFar ?? false;
    body.replaceChildren(...parts);
    box.hidden = parts.length === 0;
    box.classList.toggle("cautioned", key.cautions.length > 0);
  }
}

/**
 * @param {import("leaflet").Map} map
 * @param {HTMLElement} box
 */
function addToMap(map, box) {
  const control = new L.Control({ position: "bottomright" });
  control.onAdd = () => box;
  L.DomEvent.disableClickPropagation(box).disableScrollPropagation(box);
  // Enter on the heading would also place a marker.
  box.addEventListener("keydown", (event) => event.stopPropagation());
  control.addTo(map);
}

/**
 * Folds the key if it lies on a marker, as it may when a chart has pushed it up the map.
 * @param {import("leaflet").Map} map
 * @param {HTMLDetailsElement} box
 */
function uncoverMarkers(map, box) {
  if (overlapsAny(box, map.getContainer().querySelectorAll(".marker .pin"))) box.open = false;
}

/**
 * The tiles on show, as /key.json takes them.
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
function viewOf(map, set) {
  const { lat, lng } = map.getCenter().wrap();
  const zoom = Math.round(map.getZoom()) + zoomOffsetOf(set);
  const { x, y } = map.getSize();
  return [lat.toFixed(5), lng.toFixed(5), Math.max(0, zoom), Math.max(1, x), Math.max(1, y)].join();
}

/** @param {Key} key */
function partsOf({ title, bar, swatches, notes, cautions }) {
  return [
    ...title ? [create("p", { className: "title" }, title)] : [],
    ...bar ? [barOf(bar)] : [],
    ...swatches.length > 0 ? [create("ul", {}, ...swatches.map(swatchOf))] : [],
    ...cautions.map((caution) => create("p", { className: "caution" }, `${caution}.`)),
    ...notes.map((note) => create("p", { className: "note" }, `${note}.`)),
  ];
}

/** @param {NonNullable<Key["bar"]>} bar */
function barOf({ min, max, colors, marks }) {
  const canvas = create("canvas", { width: colors.length, height: 1 });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  colors.forEach((color, x) => {
    pen.fillStyle = color;
    pen.fillRect(x, 0, 1, 1);
  });
  const labels = marks.map((value) => {
    const label = create("span", {}, value.toLocaleString("en"));
    label.style.left = `${100 * (value - min) / (max - min)}%`;
    return label;
  });
  return create("div", { className: "bar" }, canvas, ...labels);
}

/** @param {Key["swatches"][number]} swatch */
function swatchOf({ name, color }) {
  const patch = create("i", {});
  patch.style.backgroundColor = color;
  return create("li", {}, patch, name);
}
