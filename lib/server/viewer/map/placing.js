// What a click on the map, or Enter, does for the tool in use.
import { crosshairPlace } from "./keyboard.js";
import { placeText, pointed } from "./places.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/** @param {ToolContext} context */
export function listenForPlaces(context) {
  const { map } = context;
  context.onMap({
    click({ latlng, originalEvent }) {
      const isSecondClick = originalEvent.detail > 1;
      if (!isSecondClick) placeNext(context, pointed(map, latlng));
    },
    keydown({ originalEvent: { target, key, repeat } }) {
      if (target === map.getContainer() && key === "Enter" && !repeat) placeNext(context, crosshairPlace(map));
    },
  });
}

/**
 * Places the marker that is missing, or starts again with the first.
 * @param {ToolContext} context
 * @param {import("leaflet").LatLng} place
 */
function placeNext(context, place) {
  const taker = context.parts.findLast((part) => part.onPlace);
  if (taker) return taker.onPlace?.(place);
  const keys = context.tool.places.map(({ key }) => key);
  const missing = keys.find((key) => !context.read(key));
  if (missing) return context.change({ [missing]: placeText(place) });
  if (keys.length === 0) return;
  context.change({ ...Object.fromEntries(keys.map((key) => [key, undefined])), [keys[0]]: placeText(place) });
}
