// The panorama under the map: it turns by dragging, the wheel and the keys, and tells the map what is pointed at.
import { create } from "../../dom.js";
import { computed, signal } from "../../signals.js";
import { wrapAzimuth } from "./Panorama.js";
import { COMPASS_HEIGHT, PanoramaPainter } from "./PanoramaPainter.js";

/** @typedef {import("./Panorama.js").Panorama} Panorama */
/** @typedef {import("./Panorama.js").Peak} Peak */

/**
 * How a panorama is looked at. The pane and the map share it, until the answer goes.
 * @typedef {object} Gaze
 * @property {Panorama} panorama
 * @property {import("../../state.js").Live<number>} facing The azimuth in the pane's middle.
 * @property {import("../../signals.js").Signal<number>} width The pane's pixels.
 * @property {import("../../signals.js").Signal<Peak | undefined>} chosen
 * @property {(azimuth: number) => void} turnTo
 * @property {(peak: Peak | undefined) => void} choose
 * @property {(listener: () => unknown) => void} watch
 */

const KEY_STEP_PIXELS = { usual: 40, fine: 8 };
/** @type {Partial<Record<string, number>>} */
const KEY_TURNS = { ArrowLeft: -1, ArrowRight: 1 };
const HINT = "Drag to turn. Point at the land to find it on the map.";

/**
 * @param {Gaze} gaze
 * @param {import("../ToolContext.js").ToolContext["pointed"]} pointed
 */
export function panoramaPane(gaze, pointed) {
  const canvas = create("canvas", {
    id: "panorama",
    tabIndex: 0,
    role: "slider",
    ariaLabel: "Panorama: turn it with the left and right arrows",
    ariaValueMin: "0",
    ariaValueMax: "360",
  });
  canvas.style.height = `${gaze.panorama.data.frame.height + COMPASS_HEIGHT}px`;
  const reading = create("output", { id: "panorama-reading", ariaLive: "off" });
  const pointer = signal(/** @type {{ x: number, y: number } | undefined} */ (undefined));
  keepPainted(canvas, gaze);
  takeGestures(canvas, gaze, pointer);

  const sighting = computed(() => {
    if (!pointer.value) return undefined;
    const { panorama, facing, width } = gaze;
    const azimuth = wrapAzimuth(facing.value + (pointer.value.x - width.value / 2) / panorama.pixelsPerDegree);
    return panorama.holds(azimuth) ? { azimuth, ground: panorama.groundAt(azimuth, pointer.value.y) } : undefined;
  });
  gaze.watch(() => {
    reading.textContent = sighting.value ? describeSighting(sighting.value) : HINT;
    pointed.value = sighting.value?.ground;
    return () => pointed.value = undefined;
  });
  const bar = create("div", { className: "bar" }, reading, ...peakMenu(gaze));
  return create("div", { className: "panorama" }, bar, canvas, notesOn(gaze.panorama.data));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Gaze} gaze
 */
function keepPainted(canvas, gaze) {
  const land = create("img", { src: gaze.panorama.data.land });
  const isLoaded = signal(false);
  land.onload = () => isLoaded.value = true;
  const painter = new PanoramaPainter(canvas, gaze.panorama, land);
  let labelled = gaze.chosen.peek();
  gaze.watch(() => {
    const resizing = new ResizeObserver(() => gaze.width.value = canvas.clientWidth);
    resizing.observe(canvas);
    return () => resizing.disconnect();
  });
  gaze.watch(() => {
    canvas.ariaValueNow = gaze.facing.value.toFixed(1);
    canvas.ariaValueText = `Facing ${Math.round(gaze.facing.value)}°`;
    if (labelled !== gaze.chosen.value) painter.choose(labelled = gaze.chosen.value);
    if (isLoaded.value && gaze.width.value > 0) painter.paint(gaze.facing.value, gaze.width.value);
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Gaze} gaze
 * @param {import("../../signals.js").Signal<{ x: number, y: number } | undefined>} pointer
 */
function takeGestures(canvas, gaze, pointer) {
  const turnBy = (/** @type {number} */ pixels) =>
    gaze.turnTo(gaze.facing.value + pixels / gaze.panorama.pixelsPerDegree);
  let lastX = 0;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    lastX = event.clientX;
    pointer.value = { x: event.offsetX, y: event.offsetY };
  };
  canvas.onpointermove = (event) => {
    if (!event.isPrimary) return;
    if (canvas.hasPointerCapture(event.pointerId)) turnBy(lastX - event.clientX);
    lastX = event.clientX;
    pointer.value = { x: event.offsetX, y: event.offsetY };
  };
  // A finger leaves as soon as it is lifted, and its mark should stay.
  canvas.onpointerleave = ({ pointerType }) => {
    if (pointerType !== "touch") pointer.value = undefined;
  };
  canvas.onblur = () => pointer.value = undefined;
  canvas.onwheel = (event) => {
    if (Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    turnBy(event.deltaX);
  };
  canvas.onkeydown = (event) => {
    const turn = KEY_TURNS[event.key];
    if (!turn || event.altKey || event.metaKey) return;
    event.preventDefault();
    turnBy(turn * (event.shiftKey ? KEY_STEP_PIXELS.fine : KEY_STEP_PIXELS.usual));
    pointer.value = { x: gaze.width.value / 2, y: 0 };
  };
}

/** @param {{ azimuth: number, ground: ReturnType<Panorama["groundAt"]> }} sighting */
function describeSighting({ azimuth, ground }) {
  const direction = `Azimuth ${azimuth.toFixed(0)}°`;
  if (!ground) return `${direction}: no heights here`;
  const { distance, isSkyline } = ground;
  const far = distance < 1000 ? `${Math.round(distance / 10) * 10} m` : `${(distance / 1000).toFixed(1)} km`;
  return `${direction}: ${isSkyline ? "skyline" : "ground"} about ${far} away`;
}

/** @param {Gaze} gaze */
function peakMenu({ panorama, chosen, choose, watch }) {
  const peaks = panorama.data.peaks.toSorted((a, b) => a.azimuth - b.azimuth);
  if (peaks.length === 0) return [];
  const menu = create(
    "select",
    { id: "peak", ariaLabel: "Turn to a peak", onchange: () => choose(peaks[menu.selectedIndex - 1]) },
    new Option("Find a peak…"),
    ...peaks.map(({ heading, detail, azimuth }) => new Option(`${heading} · ${detail} · ${Math.round(azimuth)}°`)),
  );
  watch(() => menu.selectedIndex = chosen.value ? peaks.indexOf(chosen.value) + 1 : 0);
  return [menu];
}

/**
 * What the picture's marks mean, and where its scale is not true.
 * @param {import("./Panorama.js").PanoramaData} data
 */
function notesOn({ frame: { exaggeration }, compressedAbove, skyline, ground, sun }) {
  const notes = create("p", { className: "notes" });
  const add = (/** @type {string} */ text, className = "") => notes.append(create("span", { className }, text));
  if (skyline.some(({ isInDoubt }) => isInDoubt)) add("Incomplete: ground with no data could stand higher", "doubt");
  if (ground.columns.some(({ distances }) => distances.some((steps) => steps < 0))) add("Stripes: no heights");
  if (sun) add("The sun, dotted where it is hidden", "sun");
  if (exaggeration > 1) add(`Heights exaggerated ${exaggeration} times`);
  if (exaggeration < 1) add(`Heights reduced to ${Math.round(100 * exaggeration)}%`);
  if (compressedAbove !== undefined) add(`Sky compressed above ${Math.round(compressedAbove)}°`);
  return notes;
}
