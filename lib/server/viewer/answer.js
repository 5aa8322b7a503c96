// An answer's words, legend and picture.
import { byId, create } from "./dom.js";
import { L } from "./leaflet.js";
import { lonNear, readPlace } from "./places.js";
import { currentTool } from "./tools.js";

const MARGIN_PIXELS = 30;

/** @type {import("leaflet").ImageOverlay | undefined} */
let overlay;

/** Takes the answer off the page. */
export function clearAnswer() {
  overlay?.remove();
  for (const id of ["answer", "exports", "chart"]) byId(id).hidden = true;
}

/**
 * @param {import("./server.js").Answer} answer
 * @param {import("leaflet").Map} map
 */
export function showAnswer({ words, warnings = [], legend = [], verdict = "", image, bounds }, map) {
  byId("answer").hidden = false;
  byId("words").dataset.verdict = verdict;
  byId("words").replaceChildren(...words.map((line) => create("p", {}, line)));
  byId("warnings").replaceChildren(...warnings.map((line) => create("li", {}, line)));
  byId("legend").replaceChildren(...legend.map(legendKey));
  if (bounds) showOverlay(image, bounds, map);
  else showChart(image, map);
}

/** @param {{ name: string, color?: string }} key */
function legendKey({ name, color }) {
  if (!color) return create("li", { className: "heading" }, name);
  const swatch = create("span", { className: "swatch" });
  swatch.style.backgroundColor = color;
  return create("li", {}, swatch, name);
}

/**
 * @param {string} image
 * @param {number[]} bounds
 * @param {import("leaflet").Map} map
 */
function showOverlay(image, [west, south, east, north], map) {
  function cornersNow() {
    const middle = (west + east) / 2;
    const shift = lonNear(middle, map.getCenter().lng) - middle;
    return L.latLngBounds([south, west + shift], [north, east + shift]);
  }

  overlay?.remove();
  const layer = L.imageOverlay(image, cornersNow(), { alt: "The answer on the map" }).addTo(map);
  const follow = () => layer.setBounds(cornersNow());
  map.on("moveend", follow);
  overlay = layer.on("remove", () => map.off("moveend", follow));
}

/**
 * @param {string} image
 * @param {import("leaflet").Map} map
 */
function showChart(image, map) {
  const chart = byId("chart");
  const picture = create("img", { src: image, alt: "Chart of the ground and the line of sight from A to B" });
  if (chart.hidden) picture.onload = () => uncoverMarkers(map);
  chart.replaceChildren(picture);
  chart.hidden = false;
}

/**
 * The chart takes its room from the map, perhaps from where a marker has just been put.
 * @param {import("leaflet").Map} map
 */
function uncoverMarkers(map) {
  map.invalidateSize({ pan: false });
  const places = currentTool().places.flatMap(({ key }) => readPlace(key) ?? []);
  if (places.length === 0) return;
  const box = L.latLngBounds(places.map(({ lat, lng }) => [lat, lonNear(lng, map.getCenter().lng)]));
  if (map.getBounds().contains(box)) return;
  map.fitBounds(box, { maxZoom: map.getZoom(), padding: [MARGIN_PIXELS, MARGIN_PIXELS], animate: false });
}
