// What ties the map to the panorama: a wedge over the ground in the pane, and the peaks.
import { create } from "../../dom.js";
import { L } from "../../leaflet.js";
import { nearView } from "../../map/worldCopies.js";
import { signal } from "../../signals.js";

const WEDGE = { color: "#14608f", weight: 1, fillOpacity: 0.14, interactive: false, className: "wedge" };
/** Peaks lie in the pane between the skyline's line and the markers. */
const PEAK = {
  radius: 4.5,
  color: "white",
  weight: 1.5,
  fillOpacity: 1,
  bubblingMouseEvents: false,
  pane: "shadowPane",
  className: "peak",
};
const PEAK_COLOR = { usual: "#222b36", chosen: "#b3261e" };
/** The points along the wedge's far edge, and along each side. */
const ARC_POINTS = 24;
const SIDE_SHARES = [0.25, 0.5, 0.75];

/**
 * @param {import("../ToolContext.js").ToolContext} context
 * @param {import("./panoramaPane.js").Gaze} gaze
 */
export function showGazeOnMap({ map, layers }, gaze) {
  const { observer, peaks } = gaze.panorama.data;
  const shiftNow = () => nearView(map, [observer.lat, observer.lon]).lng - observer.lon;
  /** The degrees to the copy of the world that is on show. */
  const shift = signal(shiftNow());
  const wedge = L.polygon([], WEDGE);
  const dots = peaks.map((peak) =>
    L.circleMarker([peak.lat, peak.lon], PEAK)
      .bindTooltip(create("span", {}, `${peak.heading} · ${peak.detail}`))
      .on("click", () => gaze.choose(peak))
  );
  gaze.watch(() => {
    const group = L.layerGroup([wedge, ...dots]).addTo(layers);
    const follow = () => shift.value = shiftNow();
    map.on("moveend", follow);
    return () => {
      map.off("moveend", follow);
      layers.removeLayer(group);
    };
  });
  gaze.watch(() => void wedge.setLatLngs(outlineOf(gaze).map(({ lat, lng }) => L.latLng(lat, lng + shift.value))));
  gaze.watch(() => {
    peaks.forEach((peak, i) => {
      const isChosen = peak === gaze.chosen.value;
      dots[i].setLatLng([peak.lat, peak.lon + shift.value]).setRadius(PEAK.radius + (isChosen ? 2 : 0));
      dots[i].setStyle({ fillColor: isChosen ? PEAK_COLOR.chosen : PEAK_COLOR.usual });
    });
  });
}

/** @param {import("./panoramaPane.js").Gaze} gaze */
function outlineOf({ panorama, facing, width }) {
  const span = Math.min(panorama.data.frame.extent, width.value / panorama.pixelsPerDegree);
  const azimuthAt = (/** @type {number} */ share) => facing.value + (share - 0.5) * span;
  return [
    ...[0, ...SIDE_SHARES].map((share) => panorama.placeAt(azimuthAt(0), share)),
    ...Array.from({ length: ARC_POINTS + 1 }, (_, i) => panorama.placeAt(azimuthAt(i / ARC_POINTS), 1)),
    ...SIDE_SHARES.toReversed().map((share) => panorama.placeAt(azimuthAt(1), share)),
  ];
}
