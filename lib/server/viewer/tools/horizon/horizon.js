import { create } from "../../dom.js";
import { firstRadius } from "../../form/defaults.js";
import { batch, computed, signal, untracked } from "../../signals.js";
import { watch } from "../../state.js";
import { dayFields } from "../sun/dayFields.js";
import { showGazeOnMap } from "./gazeOnMap.js";
import { Panorama } from "./Panorama.js";
import { panoramaPane } from "./panoramaPane.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */

/** The address hears of a turn once it has rested for this long, since browsers limit how often it may change. */
const REST_MS = 300;
/** The first radius is so many times that of other tools, up to the command's own default in metres. */
const FARTHER = 10;
const USUAL_RADIUS = 100_000;
const MAP_KEY = "On the map, the red line is the ground that makes the skyline. It is grey and dashed where heights " +
  "are missing in that direction. Dots are peaks, and the blue wedge is what the panorama shows.";
const WITHOUT_SUN = { date: undefined, zone: undefined };

/** @type {import("../Tool.js").Download[]} */
const DOWNLOADS = [
  { label: "Picture", extension: ".png", title: "The whole panorama" },
  { label: "PDF", extension: ".pdf", title: "The whole panorama, to print" },
  layout("PVGIS", ".txt", "pvgis"),
  layout("PV*SOL", ".hor", "pvsol"),
  layout("Stellarium", ".zip", "stellarium"),
  { label: "CSV", extension: ".csv", title: "The skyline as a table", options: WITHOUT_SUN },
  { label: "GeoJSON", extension: ".geojson", title: "The skyline's ground and the peaks", options: WITHOUT_SUN },
  { label: "KML", extension: ".kml", title: "The skyline's ground and the peaks", options: WITHOUT_SUN },
  { label: "JSON", extension: ".json", title: "The skyline, the peaks and the sun" },
];

/** @type {import("../Tool.js").Tool} */
export const HORIZON = {
  name: "horizon",
  label: "Horizon",
  intro: "Shows the skyline from a place, with its peaks and the path of the sun.",
  question: "horizon",
  places: [{ key: "at", label: "Observer", letter: "O", prompt: "Click where the observer stands" }],
  fields: {
    first: ["height", "radius", "names"],
    omit: ["date", "zone", "format", "size", "title"],
    labels: { names: "Names of peaks (CSV, GPX, KML or GeoJSON)" },
    initial: (tileSet) => ({ radius: `${Math.min(USUAL_RADIUS, FARTHER * firstRadius(tileSet)) / 1000}km` }),
  },
  sizesChart: false,
  start(context) {
    context.panel.append(dayFields(context, { label: "Follow the sun on", isRequired: false }).element);
    context.answerPanel.append(create("p", { className: "map-key" }, MAP_KEY));
    context.addPart({ downloads: () => DOWNLOADS });
    context.watch(() => {
      const data = /** @type {import("./Panorama.js").PanoramaData | undefined} */ (context.answer.value?.data);
      return data && untracked(() => show(context, new Panorama(data)));
    });
  },
};

/**
 * @param {string} program
 * @param {string} extension
 * @param {string} format
 */
function layout(program, extension, format) {
  const title = `The skyline as ${program} reads it`;
  return { label: program, extension, title, options: { ...WITHOUT_SUN, format } };
}

/**
 * Shows a panorama in the pane and on the map.
 * @param {ToolContext} context
 * @param {Panorama} panorama
 * @returns {() => void} What takes it away.
 */
function show(context, panorama) {
  /** @type {(() => void)[]} */
  const endings = [];
  const gaze = gazeAt(context, panorama, (listener) => endings.push(watch(listener)));
  const pane = context.pane.appendChild(panoramaPane(gaze, context.pointed));
  showGazeOnMap(context, gaze);
  return () => {
    for (const end of endings) end();
    pane.remove();
  };
}

/**
 * @param {ToolContext} context
 * @param {Panorama} panorama
 * @param {(listener: () => unknown) => void} watch
 * @returns {import("./panoramaPane.js").Gaze}
 */
function gazeAt(context, panorama, watch) {
  const width = signal(0);
  const chosen = signal(/** @type {import("./Panorama.js").Peak | undefined} */ (undefined));
  /** Where the reader has turned to, until the address has it. */
  const turning = signal(/** @type {number | undefined} */ (undefined));
  const facing = computed(() => {
    const wanted = turning.value ?? Number(context.read("facing"));
    return panorama.facingNear(Number.isFinite(wanted) ? wanted : panorama.mainAzimuth, width.value);
  });
  watch(() => {
    if (turning.value === undefined) return;
    const rest = setTimeout(() => {
      context.record({ facing: String(Number(facing.value.toFixed(2))) });
      turning.value = undefined;
    }, REST_MS);
    return () => clearTimeout(rest);
  });
  /** @type {(azimuth: number, peak?: import("./Panorama.js").Peak) => void} */
  const turnTo = (azimuth, peak) =>
    batch(() => {
      turning.value = azimuth;
      chosen.value = peak;
    });
  return {
    panorama,
    width,
    chosen,
    facing,
    watch,
    turnTo,
    choose: (peak) => turnTo(peak?.azimuth ?? facing.value, peak),
  };
}
