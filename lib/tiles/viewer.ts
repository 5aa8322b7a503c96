import { fileError } from "../base/files.ts";

/** The page of the viewer. It learns all else from tilejson.json, and loads nothing from any other server. */
export const VIEWER_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hypso</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="leaflet.css">
<style>
  html, body, #map { height: 100%; margin: 0 }
  #map { background: #e9e7e2; cursor: crosshair }
  #panel { position: fixed; top: 10px; right: 10px; z-index: 1000; width: 13em; padding: 10px 12px; border-radius: 4px;
    font: 14px/1.5 system-ui, sans-serif; background: #fffffff0; box-shadow: 0 1px 4px #0006 }
  #style { width: 100%; font: inherit }
  #height { display: block; margin-top: 6px; font-size: 20px; font-weight: 600 }
  #place { color: #555; font-variant-numeric: tabular-nums }
</style>
<div id="map"></div>
<div id="panel">
  <select id="style" aria-label="Style"></select>
  <output id="height">Point at the map</output><output id="place"></output>
</div>
<script src="leaflet.js"></script>
<script type="module">
  const [menu, height, place] = ["style", "height", "place"].map((id) => document.getElementById(id));
  const set = await (await fetch("tilejson.json")).json();
  const [west, south, east, north] = set.bounds;
  const zoomOffset = set.tileSize === 512 ? -1 : 0;
  const map = L.map("map", { worldCopyJump: true, minZoom: -zoomOffset, maxZoom: Math.min(24, set.maxzoom + 4) });
  if (east - west < 360) map.fitBounds([[south, west], [north, east]]);
  else map.setView([set.center[1], set.center[0]], set.center[2] - zoomOffset);
  const tiles = L.tileLayer("{z}/{x}/{y}.png", { tileSize: set.tileSize, zoomOffset, maxZoom: 24 }).addTo(map);
  L.control.scale().addTo(map);

  menu.append(...set.styles.map((style) => new Option(style, style, false, style === set.style)));
  menu.hidden = set.styles.length === 0;
  menu.onchange = () => tiles.setUrl("{z}/{x}/{y}.png?style=" + menu.value);

  // One question at a time, always about where the pointer is now.
  let wanted, isAsking = false;
  map.on("mousemove click", async ({ latlng }) => {
    wanted = latlng.wrap();
    if (isAsking) return;
    isAsking = true;
    for (let asked; asked !== wanted;) {
      asked = wanted;
      const answer = await fetch("elevation?lat=" + asked.lat + "&lon=" + asked.lng).then((r) => r.json()).catch(() => ({}));
      height.value = typeof answer.elevation === "number" ? Math.round(answer.elevation) + " m" : "No height";
      place.value = asked.lat.toFixed(5) + ", " + asked.lng.toFixed(5);
    }
    isAsking = false;
  });
</script>
</html>
`;

/** Reads one of Leaflet's files from its npm package, which Deno has already fetched. */
export async function readLeaflet(file: "leaflet.js" | "leaflet.css"): Promise<Uint8Array<ArrayBuffer>> {
  const { version } = (await import("leaflet/package.json", { with: { type: "json" } })).default;
  const url = new URL(import.meta.resolve(`npm:leaflet@${version}/dist/${file}`));
  return await Deno.readFile(url).catch((error) => Promise.reject(fileError("read", file, error)));
}
