// Places as the address holds them, "LAT,LON", and as the map and the reader need them.
import { L } from "../leaflet.js";
import { serverGrid } from "../server.js";
import { read } from "../state.js";

/** About a metre. */
const POINTED_DECIMALS = 5;
/** About a centimetre, so that a typed place stays where it was put. */
const TYPED_DECIMALS = 7;
/** Past each of these zooms, a pixel needs one more decimal. */
const FINER_ZOOMS = [15, 18];

/**
 * Writes a place for the address and for queries.
 * @param {import("leaflet").LatLngLiteral} place
 */
export function placeText(place, decimals = TYPED_DECIMALS) {
  const { lat, lng } = L.latLng(place).wrap();
  return [lat, lng].map((degrees) => degrees.toFixed(decimals).replace(/\.?0+$/, "")).join(",");
}

/**
 * A place that was pointed at, with only the decimals that tell its pixel from the next.
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LatLngLiteral} place
 */
export function pointed(map, { lat, lng }) {
  const decimals = POINTED_DECIMALS + FINER_ZOOMS.filter((zoom) => map.getZoom() > zoom).length;
  return L.latLng(Number(lat.toFixed(decimals)), Number(lng.toFixed(decimals)));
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

/** The form in which the reader wants places. */
export function placeForm() {
  const form = read("coordinates");
  return form === "mgrs" || (form === "grid" && serverGrid.value) ? form : "degrees";
}

/**
 * A spot's place for the reader. It is in degrees where another form does not reach.
 * @param {import("../server.js").Spot} spot
 * @param {string} form
 */
export function placeWords({ lat, lon, mgrs, easting, northing }, form = placeForm()) {
  if (form === "mgrs" && mgrs) return mgrs;
  const isInGrid = form === "grid" && typeof easting === "number" && typeof northing === "number";
  if (isInGrid) return `${easting.toFixed(1)}, ${northing.toFixed(1)}`;
  return `${lat.toFixed(POINTED_DECIMALS)}, ${lon.toFixed(POINTED_DECIMALS)}`;
}

/** What to call the server's grid. A PROJ string or WKT is too long for a name. */
export function gridName() {
  return /^EPSG:\d+$/i.test(serverGrid.value) ? serverGrid.value : "Grid";
}
