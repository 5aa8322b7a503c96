// The map repeats from west to east, and may be moved across the dateline. Things are drawn in the copy on show.
import { L } from "../leaflet.js";
import { lonNear } from "./places.js";

/**
 * The copy of a place that is nearest to the middle of the map.
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LatLngExpression} place
 */
export function nearView(map, place) {
  const { lat, lng } = L.latLng(place);
  return L.latLng(lat, lonNear(lng, map.getCenter().lng));
}
