// Moving the map by keys, and the crosshair that then stands in for the pointer.
import { signal } from "../signals.js";
import { read, watch } from "../state.js";
import { arrowStep } from "./arrowKeys.js";
import { pointed, readPlace } from "./places.js";
import { announceMove } from "./view.js";
import { nearView } from "./worldCopies.js";

/** @type {Partial<Record<string, number>>} */
const ZOOM_STEPS = { "+": 1, "=": 1, "-": -1, "_": -1, "−": -1 };

/** Whether the keyboard has the map. `:focus-visible` cannot tell, since browsers also grant it after a drag. */
export const hasCrosshair = signal(false);

/**
 * The place under the crosshair. After a search it is exactly the place that was found, at any zoom.
 * @param {import("leaflet").Map} map
 */
export function crosshairPlace(map) {
  const center = map.getCenter();
  const found = readPlace(read("found"));
  const place = found && nearView(map, found);
  return place && map.project(place).distanceTo(map.project(center)) < 1 ? place : pointed(map, center);
}

/** @param {import("leaflet").Map} map */
export function startKeyboard(map) {
  const container = map.getContainer();
  container.tabIndex = 0;
  container.addEventListener("keydown", (event) => event.target === container && press(map, event));
  // Leaflet stops a drag from giving the focus, which a field must lose for its value to apply.
  container.addEventListener("pointerdown", () => container.focus({ preventScroll: true }));
  followInputDevice(container);
  watch(() => container.classList.toggle("has-crosshair", hasCrosshair.value));
}

/** @param {HTMLElement} container */
function followInputDevice(container) {
  let isByKeys = true;
  const putAway = () => hasCrosshair.value = isByKeys = false;
  addEventListener("keydown", () => isByKeys = true, true);
  addEventListener("pointerdown", putAway, true);
  container.addEventListener("wheel", putAway, { capture: true, passive: true });
  container.addEventListener("pointermove", ({ movementX, movementY }) => (movementX || movementY) && putAway());
  container.addEventListener("focus", () => hasCrosshair.value = isByKeys);
  container.addEventListener("blur", () => hasCrosshair.value = false);
}

/**
 * @param {import("leaflet").Map} map
 * @param {KeyboardEvent} event
 */
function press(map, event) {
  const step = arrowStep(event);
  // With these, plus and minus are the browser's own zoom.
  const zoomStep = event.ctrlKey || event.metaKey ? undefined : ZOOM_STEPS[event.key];
  if (step || zoomStep || event.key === "Enter") hasCrosshair.value = true;
  if (!step && !zoomStep) return;
  event.preventDefault();
  announceMove(map);
  if (step) map.panBy(step, { animate: false });
  if (zoomStep) map.setView(crosshairPlace(map), map.getZoom() + zoomStep, { animate: false });
}
