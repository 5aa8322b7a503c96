// deno-lint-ignore-file hypso/exact-math -- This line is only shown in a browser, and decides no output.
import { L } from "../leaflet.js";
import { lonNear } from "./places.js";

const RADIANS = Math.PI / 180;
/** The line is halved this many times. */
const HALVINGS = 6;

/** @typedef {import("leaflet").LatLng} LatLng */

/**
 * Places along the shortest way, which a profile follows and which is not straight on the map.
 * @param {LatLng} from
 * @param {LatLng} to
 * @returns {LatLng[]}
 */
export function greatCircle(from, to, halvings = HALVINGS) {
  if (halvings === 0) return [from, L.latLng(to.lat, lonNear(to.lng, from.lng))];
  const middle = midpoint(from, to);
  return [...greatCircle(from, middle, halvings - 1), ...greatCircle(middle, to, halvings - 1).slice(1)];
}

/**
 * @param {LatLng} from
 * @param {LatLng} to
 */
function midpoint(from, to) {
  const apart = (to.lng - from.lng) * RADIANS;
  const x = Math.cos(from.lat * RADIANS) + Math.cos(to.lat * RADIANS) * Math.cos(apart);
  const y = Math.cos(to.lat * RADIANS) * Math.sin(apart);
  const z = Math.sin(from.lat * RADIANS) + Math.sin(to.lat * RADIANS);
  return L.latLng(Math.atan2(z, Math.hypot(x, y)) / RADIANS, from.lng + Math.atan2(y, x) / RADIANS);
}
