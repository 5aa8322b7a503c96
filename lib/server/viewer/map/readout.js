// The height under the pointer, under the keyboard's crosshair, or at the place that was last tapped or found.
import { isConnected } from "../connection.js";
import { byId } from "../dom.js";
import { lookUp } from "../server.js";
import { computed, signal } from "../signals.js";
import { read, watch } from "../state.js";
import { isFarView } from "../styles/farView.js";
import { heightWords } from "./heightWords.js";
import { crosshairPlace, hasCrosshair } from "./keyboard.js";
import { placeText, placeWords, pointed } from "./places.js";

/** @typedef {{ place: string, spot?: import("../server.js").Spot }} Reading One without a spot has failed. */

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export function startReadout(map, set) {
  const wanted = placeToRead(map);
  const reading = readingsOf(wanted);
  watch(() => {
    const { place, spot } = reading.value ?? {};
    // A height is always shown with its own place, and fades if the next is slow to come.
    byId("readout").ariaBusy = String(Boolean(wanted.value) && wanted.value !== place);
    const isIdle = !wanted.value || !place;
    byId("readout").classList.toggle("idle", isIdle);
    if (isIdle) write("Point at the map", "");
    else if (!spot) write("No answer", "");
    else write(heightWords(spot, set), placeWords(spot));
  });
}

/**
 * The place whose height is wanted, if any.
 * @param {import("leaflet").Map} map
 */
function placeToRead(map) {
  const container = map.getContainer();
  const mouse = signal(/** @type {MouseEvent | undefined} */ (undefined));
  const tapped = signal("");
  const moves = signal(0);
  let isTouch = false;

  /** @param {PointerEvent} event */
  function follow(event) {
    isTouch = event.pointerType === "touch";
    mouse.value = isTouch ? undefined : event;
  }
  container.addEventListener("pointermove", follow);
  container.addEventListener("pointerdown", follow);
  container.addEventListener("pointerdown", () => tapped.value = "");
  container.addEventListener("wheel", (event) => mouse.value = event, { capture: true, passive: true });
  container.addEventListener("pointerleave", () => mouse.value = undefined);
  // A line that takes a click keeps it from the map, but not the event before it.
  map.on("preclick", ({ latlng }) => tapped.value = isTouch ? placeText(pointed(map, latlng)) : "");
  map.on("moveend", () => moves.value = moves.peek() + 1);
  addEventListener("hashchange", () => tapped.value = "");
  watch(() => {
    read("found");
    tapped.value = "";
  });

  return computed(() => {
    // The same pixel is another place once the map has moved.
    moves.value;
    if (isFarView.value) return tapped.value || read("found");
    if (hasCrosshair.value) return placeText(crosshairPlace(map));
    if (mouse.value) return placeText(pointed(map, map.mouseEventToLatLng(mouse.value)));
    return tapped.value || read("found");
  });
}

/**
 * The latest reading of a place that changes. One request is out at a time, and the next is for the latest place.
 * @param {import("../state.js").Live<string | undefined>} wanted
 */
function readingsOf(wanted) {
  const reading = signal(/** @type {Reading | undefined} */ (undefined));
  let isAsking = false;

  async function catchUp() {
    isAsking = true;
    let place;
    while (wanted.peek() && wanted.peek() !== place) {
      place = String(wanted.peek());
      reading.value = { place, spot: await lookUp(place).catch(() => undefined) };
    }
    isAsking = false;
  }

  watch(() => {
    // What failed while the server was away is asked again.
    isConnected.value;
    if (!wanted.value) reading.value = undefined;
    else if (!isAsking) catchUp();
  });
  return reading;
}

/**
 * @param {string} height
 * @param {string} place
 */
function write(height, place) {
  byId("height").textContent = height;
  byId("place").textContent = place;
}
