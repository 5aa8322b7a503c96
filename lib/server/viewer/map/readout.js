// The height under the pointer, or under the crosshair while the keyboard moves the map.
import { byId } from "../dom.js";
import { placeText, POINTED_DECIMALS, TYPED_DECIMALS, wantsMGRS } from "./places.js";
import { lookUp } from "../server.js";
import { watch } from "../state.js";
import { heightUnit } from "../settings.js";
import { heightText } from "../form/units.js";

/** @type {import("../server.js").Spot | undefined} */
let spot;
let wanted = "";
let isAsking = false;

/** @param {import("leaflet").Map} map */
export function startReadout(map) {
  const readCentre = () => map.getContainer().matches(":focus-visible") && readAt(map.getCenter());
  map.on("mousemove", ({ latlng }) => readAt(latlng));
  map.on("click", ({ latlng }) => readAt(latlng));
  map.on("moveend", readCentre);
  map.getContainer().addEventListener("focus", readCentre);
  watch(draw);
}

/**
 * Shows the height of a place. One request is out at a time, and the next is for the latest place.
 * @param {import("leaflet").LatLngLiteral} place
 */
export async function readAt(place) {
  wanted = placeText(place, TYPED_DECIMALS);
  if (isAsking) return;
  isAsking = true;
  let asked = "";
  while (asked !== wanted) {
    asked = wanted;
    spot = await lookUp(asked).catch(() => undefined);
    draw();
  }
  isAsking = false;
}

function draw() {
  const unit = heightUnit();
  const isMGRS = wantsMGRS();
  if (!wanted) return;
  if (!spot) return write("No answer", "");
  const height = spot.elevation === null ? "No height" : heightText(spot.elevation, unit);
  const degrees = [spot.lat, spot.lon].map((each) => each.toFixed(POINTED_DECIMALS)).join(", ");
  write(height, (isMGRS && spot.mgrs) || degrees);
}

/**
 * @param {string} height
 * @param {string} place
 */
function write(height, place) {
  byId("height").textContent = height;
  byId("place").textContent = place;
}
