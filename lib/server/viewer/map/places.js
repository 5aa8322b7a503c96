// Places as the address holds them, "LAT,LON", and as the map and the reader need them.
import { L } from "../leaflet.js";
import { read } from "../state.js";

/** About a metre, which is finer than anyone can point. */
export const POINTED_DECIMALS = 5;
/** About a centimetre, so that a typed place stays where it was put. */
export const TYPED_DECIMALS = 7;

/**
 * Writes a place for the address and for queries.
 * @param {import("leaflet").LatLngLiteral} place
 */
export function placeText(place, decimals = POINTED_DECIMALS) {
  const { lat, lng } = L.latLng(place).wrap();
  return [lat, lng].map((degrees) => degrees.toFixed(decimals).replace(/\.?0+$/, "")).join(",");
}

/**
 * The place that a value of the address holds, if it is in decimal degrees.
 * @param {string | undefined} text
 */
export function readPlace(text) {
  const [, lat, lon] = text?.match(/^(-?\d+(?:\.\d+)?), ?(-?\d+(?:\.\d+)?)$/) ?? [];
  return lat === undefined ? undefined : L.latLng(Number(lat), Number(lon));
}

/**
 * The map repeats from west to east. This is the copy of a longitude that is nearest to another.
 * @param {number} lon
 * @param {number} other
 */
export function lonNear(lon, other) {
  return lon + 360 * Math.round((other - lon) / 360);
}

/** Whether the reader wants MGRS, and not degrees. */
export function wantsMGRS() {
  return read("coordinates") === "mgrs";
}
