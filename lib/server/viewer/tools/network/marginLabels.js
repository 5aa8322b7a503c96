// The margins that are written on the links, clear of the markers and of each other.
import { create } from "../../dom.js";
import { L } from "../../leaflet.js";
import { overlapsAny } from "../../map/overlap.js";
import { marginText } from "./pairs.js";

/** @typedef {{ marker: import("leaflet").Marker, text: HTMLElement, path: import("leaflet").LatLng[] }} MarginLabel */

/** How far along its line a label may stand, best first. */
const SHARES = [1 / 2, 3 / 8, 5 / 8, 1 / 4, 3 / 4];

/**
 * @param {import("./pairs.js").Pair} pair
 * @param {import("leaflet").LatLng[]} path
 * @returns {MarginLabel}
 */
export function marginLabel(pair, path) {
  const text = create("span", { ariaHidden: "true" }, pair.margin === null ? "" : `${marginText(pair.margin)} dB`);
  const icon = L.divIcon({ className: "network-margin", html: text, iconSize: [0, 0] });
  const options = { icon, interactive: false, keyboard: false, zIndexOffset: -1000 };
  return { marker: L.marker(path[path.length >> 1], options), text, path };
}

/**
 * Slides each label along its line to a free place. One that finds none is hidden: pointing at its line still tells it.
 * @param {import("leaflet").Map} map
 * @param {MarginLabel[]} labels The first has first choice.
 */
export function arrangeLabels(map, labels) {
  const taken = [...map.getContainer().querySelectorAll(".marker .pin, .marker .caption")];
  for (const { marker, text, path } of labels) {
    const fits = SHARES.some((share) => {
      marker.setLatLng(path[Math.round(share * (path.length - 1))]);
      return !overlapsAny(text, taken);
    });
    text.style.visibility = fits ? "" : "hidden";
    if (fits) taken.push(text);
  }
}
