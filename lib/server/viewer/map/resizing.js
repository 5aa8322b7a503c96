// What the map keeps in view when its size changes, and when an address from a larger screen is opened.
import { L } from "../leaflet.js";
import { untracked } from "../signals.js";
import { linksOpened, watch } from "../state.js";

/** The room that is kept round markers. */
const PADDING = L.point(40, 40);
/** An address is taken to come from a map no larger than this. Markers beyond it were out of view on purpose. */
const LARGEST_MAP = L.point(2200, 1300);

/** @param {import("leaflet").Map} map */
export function followSize(map) {
  const container = map.getContainer();
  let isOpening = true;
  // The ground holds still while a chart comes and goes. The centre is kept where it is what the reader goes by: in an
  // address, a new size of window, a phone's drawer, and under the keyboard's crosshair.
  let keepsCentre = true;
  addEventListener("pointerdown", (event) => keepsCentre = isIn(event, "#drawer"), true);
  addEventListener("keydown", (event) => keepsCentre = !isIn(event, "#tools, #panel"), true);
  for (const name of ["hashchange", "resize"]) addEventListener(name, () => keepsCentre = true, true);

  watch(() => {
    if (linksOpened.value > 0) untracked(() => bringIntoView(map, markersWithin(map, LARGEST_MAP)));
  });

  new ResizeObserver(() => {
    const before = map.getSize();
    const isTurned = before.x !== container.clientWidth;
    const wanted = markersWithin(map, isOpening && !isReloaded() ? LARGEST_MAP : before);
    map.invalidateSize({ pan: keepsCentre, animate: false });
    if (isOpening || !isTurned) bringIntoView(map, wanted);
    isOpening = false;
  }).observe(container);
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function isIn({ target }, selector) {
  return target instanceof Element && target.closest(selector) !== null;
}

function isReloaded() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return navigation !== undefined && navigation.type !== "navigate";
}

/**
 * The places of the markers that a map of some size would show.
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").Point} size
 */
function markersWithin(map, size) {
  const middle = map.project(map.getCenter());
  const box = L.bounds(middle.subtract(size.divideBy(2)), middle.add(size.divideBy(2)));
  /** @type {import("leaflet").LatLng[]} */
  const places = [];
  map.eachLayer((layer) => layer instanceof L.Marker && layer.options.interactive && places.push(layer.getLatLng()));
  return places.filter((place) => box.contains(map.project(place)));
}

/**
 * Moves the map as little as will show some places, and zooms out only if it must.
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LatLng[]} places
 */
function bringIntoView(map, places) {
  if (places.every((place) => map.getBounds().contains(place))) return;
  const bounds = L.latLngBounds(places);
  const options = { padding: PADDING, animate: false };
  if (map.getBoundsZoom(bounds, false, PADDING.multiplyBy(2)) < map.getZoom()) map.fitBounds(bounds, options);
  else for (const place of places) map.panInside(place, options);
}
