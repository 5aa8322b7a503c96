// The map's view, which the address holds as `view=LAT,LON,ZOOM`, and the steps that it takes in the history.
import { L } from "../leaflet.js";
import { untracked } from "../signals.js";
import { change, read, record, watch } from "../state.js";
import { lonNear, placeText, pointed } from "./places.js";

/** @typedef {{ center: import("leaflet").LatLngLiteral, zoom: number }} View */

/** Moves with no longer a pause between them are one step in the history. */
const PAUSE_MS = 1500;
/** Browsers refuse a page that rewrites its address at every repeat of a key. */
const WRITE_EVERY_MS = 350;
/** The pixels that are left free round the data, across and down, both sides together. */
const DATA_PADDING = L.point(32, 32);

/**
 * Goes to a view, as a step of its own.
 * @param {View} view
 * @param {import("../state.js").Changes} changes What else belongs to that step.
 */
export function jumpTo({ center, zoom }, changes = {}) {
  change({ ...changes, view: `${placeText(center)},${zoom}` });
}

/**
 * Says that the coming move is the reader's own, which Back undoes. The page's own moves take no step.
 * @param {import("leaflet").Map} map
 */
export function announceMove(map) {
  map.fire("readermove");
}

/**
 * What to add to the map's zoom to get that of the tiles.
 * @param {import("../server.js").TileSet} set
 */
export function zoomOffsetOf({ tileSize }) {
  return tileSize === 512 ? -1 : 0;
}

/**
 * The view that holds all the data.
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 * @returns {View}
 */
export function dataView(map, set) {
  const [west, south, east, north] = set.bounds;
  const [lon, , zoom] = set.center;
  if (east - west < 360) return viewOf(map, L.latLngBounds([south, west], [north, east]));
  // Data across the dateline claims every longitude, so only its centre and zoom say where it is.
  const view = viewOf(map, L.latLngBounds([south, lon], [north, lon]));
  return { ...view, zoom: Math.min(view.zoom, zoom - zoomOffsetOf(set)) };
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export function keepViewInAddress(map, set) {
  /** The view as this last wrote or showed it. */
  let shown = "";
  let isReaders = false;
  let lastStep = { address: "", endedAt: -Infinity };
  let movedAt = 0;
  let writtenAt = -Infinity;
  let timer = 0;

  function write() {
    const center = pointed(map, map.getCenter());
    shown = `${placeText(center)},${map.getZoom()}`;
    writtenAt = performance.now();
    const continuesStep = lastStep.address === location.hash && movedAt - lastStep.endedAt < PAUSE_MS;
    if (isReaders && !continuesStep) change({ view: shown });
    else record({ view: shown });
    if (isReaders) lastStep = { address: location.hash, endedAt: writtenAt };
    isReaders = false;
  }

  /** @param {View} view */
  function show({ center: { lat, lng }, zoom }) {
    const near = shown ? map.getCenter().lng : set.center[0];
    // Without a reset, Leaflet would pan by whole pixels, and so miss the centre.
    const options = { animate: false, reset: true };
    map.setView([lat, lonNear(lng, near)], zoom, options);
    clearTimeout(timer);
    isReaders = false;
    lastStep = { address: "", endedAt: -Infinity };
  }

  watch(() => {
    const text = read("view");
    if (text === shown) return;
    untracked(() => {
      const view = parseView(text);
      show(view ?? dataView(map, set));
      if (view) shown = String(text);
      else write();
    });
  });
  listenForGestures(map);
  map.on("readermove", () => {
    if (!isReaders) movedAt = performance.now();
    isReaders = true;
  });
  map.on("moveend", () => {
    clearTimeout(timer);
    if (isShowing(map, parseView(shown))) return;
    timer = setTimeout(write, writtenAt + WRITE_EVERY_MS - performance.now());
  });
}

/** @param {import("leaflet").Map} map */
function listenForGestures(map) {
  const announce = () => announceMove(map);
  const container = map.getContainer();
  const early = { capture: true, passive: true };
  map.on("dragstart drag boxzoomstart", announce);
  container.addEventListener("wheel", announce, early);
  container.addEventListener("touchmove", ({ touches }) => touches.length > 1 && announce(), early);
  map.zoomControl.getContainer()?.addEventListener("click", announce, early);
}

/**
 * Whether the map is at a view, but for the rounding of its size to whole pixels.
 * @param {import("leaflet").Map} map
 * @param {View | undefined} view
 */
function isShowing(map, view) {
  if (view?.zoom !== map.getZoom()) return false;
  const center = map.getCenter();
  const other = L.latLng(view.center.lat, lonNear(view.center.lng, center.lng));
  return map.project(other).distanceTo(map.project(center)) < 1;
}

/**
 * @param {string | undefined} text
 * @returns {View | undefined}
 */
function parseView(text = "") {
  const [lat, lng, zoom] = text.split(",").map(Number);
  return [lat, lng, zoom].every(Number.isFinite) ? { center: { lat, lng }, zoom } : undefined;
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LatLngBounds} bounds
 * @returns {View}
 */
function viewOf(map, bounds) {
  const zoom = map.getBoundsZoom(bounds, false, DATA_PADDING);
  const middle = map.project(bounds.getSouthWest(), zoom).add(map.project(bounds.getNorthEast(), zoom)).divideBy(2);
  return { center: map.unproject(middle, zoom), zoom };
}
