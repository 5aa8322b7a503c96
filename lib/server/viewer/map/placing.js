// What a click on the map, or Enter, does for the tool in use.
import { crosshairPlace } from "./keyboard.js";
import { placeText, pointed } from "./places.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/** @param {ToolContext} context */
export function listenForPlaces(context) {
  const { map } = context;
  const endsTyping = followTyping(context.signal);
  context.onMap({
    click({ latlng, originalEvent }) {
      const isSecondClick = originalEvent.detail > 1;
      if (!isSecondClick) placeNext(context, pointed(map, latlng), endsTyping());
    },
    keydown({ originalEvent: { target, key, repeat } }) {
      if (target === map.getContainer() && key === "Enter" && !repeat) placeNext(context, crosshairPlace(map), false);
    },
  });
}

/**
 * Gives a function that tells whether the latest click took the focus from a field whose typing had not yet applied.
 * @param {AbortSignal} signal
 */
function followTyping(signal) {
  let isTyping = false;
  let endedTyping = false;
  const options = { capture: true, signal };
  addEventListener(
    "input",
    ({ target }) => isTyping = /** @type {Element} */ (target).closest("aside") !== null,
    options,
  );
  for (const name of ["change", "focusout"]) addEventListener(name, () => isTyping = false, options);
  addEventListener("pointerdown", () => endedTyping = isTyping, options);
  return () => endedTyping;
}

/**
 * Places the marker that is missing, or starts again with the first.
 * @param {ToolContext} context
 * @param {import("leaflet").LatLng} place
 * @param {boolean} keepsMarkers For a click that was only meant to leave a field.
 */
function placeNext(context, place, keepsMarkers) {
  const taker = context.parts.findLast((part) => part.onPlace);
  if (taker) return taker.onPlace?.(place);
  const keys = context.tool.places.map(({ key }) => key);
  const missing = keys.find((key) => !context.read(key));
  if (missing) return context.change({ [missing]: placeText(place) });
  if (keys.length === 0 || keepsMarkers) return;
  context.change({ ...Object.fromEntries(keys.map((key) => [key, undefined])), [keys[0]]: placeText(place) });
}
