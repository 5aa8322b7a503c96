// What the map keeps in view when its size changes, and when an address from a larger screen is opened.
import { L } from "../leaflet.js";

/** The room that is kept round markers. */
const PADDING = L.point(40, 40);
/** An address is taken to come from a map no larger than this. Markers beyond it were out of view on purpose. */
const LARGEST_MAP = L.point(2200, 1300);

/** @param {import("leaflet").Map} map */
export function followSize(map) {
  const container = map.getContainer();
  let isOpening = true;
  let isBeingClicked = false;
  addEventListener(
    "pointerdown",
    ({ target }) => isBeingClicked = container.contains(/** @type {Node} */ (target)),
    true,
  );
  for (const name of ["keydown", "hashchange", "resize"]) addEventListener(name, () => isBeingClicked = false, true);

  new ResizeObserver(() => {
    const before = map.getSize();
    const isTurned = before.x !== container.clientWidth;
    const wanted = markersWithin(map, isOpening && !isReloaded() ? LARGEST_MAP : before);
    // A chart that a click brings up must not move the ground from under the pointer. All else keeps the centre.
    map.invalidateSize({ pan: !isBeingClicked, animate: false });
    if (isOpening || !isTurned) bringIntoView(map, wanted);
    isOpening = false;
  }).observe(container);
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
