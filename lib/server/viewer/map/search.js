// Going to a typed place. The address keeps it as `found`, so that Back takes its ring and its height away.
import { isConnected } from "../connection.js";
import { byId, create, showError } from "../dom.js";
import { L } from "../leaflet.js";
import { lookUp, serverGrid } from "../server.js";
import { read, watch } from "../state.js";
import { gridName, placeText, readPlace } from "./places.js";
import { jumpTo, zoomOffsetOf } from "./view.js";
import { nearView } from "./worldCopies.js";

/** It is not red, which in answers marks what is in the way. */
const RING = { radius: 9, color: "#1d2730", weight: 3, fillColor: "white", fillOpacity: 0.5, interactive: false };
/** The server's warning of a place outside the data, with the place that was probably meant if there is one. */
const OUTSIDE = /is outside the data(?:, but (\S+) is inside)?/;
/** The key under which the place was sent, which means nothing to the reader. */
const ROUTES_KEY = / \(at\):/;
/** Web Mercator ends here. */
const LAST_LATITUDE = 85.05;

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export function startSearch(map, set) {
  const input = byId("destination", HTMLInputElement);
  const errorBox = byId("search-error");
  let searches = 0;

  function forget() {
    searches++;
    errorBox.textContent = "";
    input.ariaInvalid = "false";
  }

  /** @param {string} reason */
  function refuse(reason) {
    showError(reason, errorBox);
    input.ariaInvalid = "true";
  }

  /** @param {import("../server.js").Spot} spot */
  function go({ lat, lon }) {
    forget();
    if (Math.abs(lat) > LAST_LATITUDE) return refuse(`The map ends at latitude ${LAST_LATITUDE}°, short of the poles.`);
    const center = { lat, lng: lon };
    jumpTo({ center, zoom: Math.max(map.getZoom(), set.maxzoom - zoomOffsetOf(set)) }, { found: placeText(center) });
    // Enter now puts a marker there.
    map.getContainer().focus();
  }

  /** @param {string} text */
  async function search(text) {
    forget();
    input.value = text;
    const own = searches;
    try {
      const spot = await lookUp(text);
      if (own !== searches) return;
      const warning = spot.warnings.find((each) => OUTSIDE.test(each));
      if (!warning) return go(spot);
      refuse(`${warning}. `);
      const meant = warning.match(OUTSIDE)?.[1];
      errorBox.append(meant ? offer(`Go to ${meant}`, () => search(meant)) : offer("Go there anyway", () => go(spot)));
    } catch (error) {
      if (own === searches) refuse(/** @type {Error} */ (error).message.replace(ROUTES_KEY, ":"));
    }
  }

  input.oninput = forget;
  input.onkeydown = ({ key }) => void (key === "Escape" && forget());
  byId("search").onsubmit = (event) => {
    event.preventDefault();
    search(input.value);
  };
  map.on("click", forget);
  addEventListener("hashchange", forget);
  watch(() => isConnected.value && forget());
  if (set.grid) offerGrid(set.grid, input);
  drawRing(map);
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
function offer(label, onclick) {
  return create("button", { type: "button", className: "quiet", onclick }, label);
}

/**
 * Lets places be typed and shown in the grid that the server was started with.
 * @param {string} grid
 * @param {HTMLInputElement} input
 */
function offerGrid(grid, input) {
  serverGrid.value = grid;
  input.placeholder = "Easting and northing, or degrees";
  const isChosen = read("coordinates") === "grid";
  byId("coordinates").append(new Option(gridName(), "grid", false, isChosen));
}

/** @param {import("leaflet").Map} map */
function drawRing(map) {
  const ring = L.circleMarker([0, 0], { ...RING, className: "found" });
  function draw() {
    const found = readPlace(read("found"));
    if (found) ring.setLatLng(nearView(map, found)).addTo(map);
    else ring.remove();
  }
  watch(draw);
  map.on("moveend", draw);
}
