// Land and sea under the tiles, to show where in the world the data are.
import { isConnected } from "../connection.js";
import { L } from "../leaflet.js";
import { get } from "../server.js";
import { signal } from "../signals.js";
import { watch } from "../state.js";
import { drawnLayer, nearTile, TILE_PIXELS, worldPoint } from "./drawnLayer.js";

/** These coasts are kilometres out, so they go before that could be seen. */
const LAST_ZOOM = 7;
const COLORS = { sea: "#dbe6ec", land: "#f4f3ee", coast: "#9fb2bd" };
const CREDIT = "Rough coasts: Natural Earth";

/** @param {import("leaflet").Map} map */
export function startCoasts(map) {
  const isFar = () => Math.round(map.getZoom()) <= LAST_ZOOM;
  const isWanted = signal(isFar());
  map.on("zoomend", () => isWanted.value = isFar());
  const layer = signal(/** @type {import("leaflet").GridLayer | undefined} */ (undefined));
  watch(() => {
    if (!isWanted.value || layer.value || !isConnected.value) return;
    const asking = new AbortController();
    // The map does without them, and a server that has stopped has its own notice.
    loadLayer(asking.signal).then((loaded) => layer.value = loaded, () => {});
    return () => asking.abort();
  });
  watch(() => {
    const shown = isWanted.value && layer.value?.addTo(map);
    return () => shown && shown.remove();
  });
}

/** @param {AbortSignal} abort */
async function loadLayer(abort) {
  /** @type {{ rings: number[][] }} */
  const { rings } = await (await get("land.json", abort)).json();
  const shores = rings.map(shoreOf);
  return drawnLayer({ zIndex: -2, className: "coasts", attribution: CREDIT }, (pen, views) => {
    pen.fillStyle = COLORS.sea;
    pen.fillRect(0, 0, TILE_PIXELS, TILE_PIXELS);
    for (const toTile of views) {
      pen.beginPath();
      for (const { points, topLeft, bottomRight } of shores) {
        if (!nearTile(toTile(topLeft), toTile(bottomRight), 1)) continue;
        points.map(toTile).forEach(({ x, y }, i) => i === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y));
      }
      pen.fillStyle = COLORS.land;
      pen.strokeStyle = COLORS.coast;
      // The inner half of the line is covered, as are the cuts along the dateline.
      pen.lineWidth = 1.5;
      pen.stroke();
      pen.fill("evenodd");
    }
  });
}

/** @param {number[]} ring Longitude, latitude, longitude and so on. */
function shoreOf(ring) {
  const points = Array.from({ length: ring.length / 2 }, (_, i) => worldPoint(ring[2 * i + 1], ring[2 * i]));
  const box = L.bounds(points);
  return { points, topLeft: box.getTopLeft(), bottomRight: box.getBottomRight() };
}
