// Going to a typed place.
import { byId, showError } from "../dom.js";
import { L } from "../leaflet.js";
import { readAt } from "./readout.js";
import { lookUp } from "../server.js";

const RING = { radius: 9, color: "#b3261e", weight: 3, fillColor: "white", fillOpacity: 0.5, interactive: false };

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export function startSearch(map, { maxzoom: zoom }) {
  const input = byId("destination", HTMLInputElement);
  const errorBox = byId("search-error");
  const ring = L.circleMarker([0, 0], RING);

  async function go() {
    errorBox.textContent = "";
    const { lat, lon } = await lookUp(input.value);
    // The view that is left stays in the history, for the Back button.
    history.pushState(null, "");
    map.setView([lat, lon], Math.max(map.getZoom(), zoom), { animate: false });
    ring.setLatLng([lat, lon]).addTo(map);
    // Enter now puts a marker there.
    map.getContainer().focus();
    await readAt({ lat, lng: lon });
  }

  input.oninput = () => errorBox.textContent = "";
  byId("search").onsubmit = (event) => {
    event.preventDefault();
    go().catch((error) => showError(error, errorBox));
  };
}
