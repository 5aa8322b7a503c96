// The map's tiles in the light of a moment. While they are in any other, the map is dimmed and says why.
import { isConnected } from "../../connection.js";
import { create } from "../../dom.js";
import { tileQuery } from "../../map/tiles.js";
import { addNotice } from "../../notices.js";
import { get } from "../../server.js";
import { computed, signal } from "../../signals.js";
import { read } from "../../state.js";
import { areaAround, isSmall } from "./litArea.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {{ middle: { lat: number, lon: number }, azimuth: number, altitude: number, error: number }} Sun */
/**
 * @typedef {object} Light
 * @property {"day" | "night" | "changing" | "none"} kind With "none", the tiles cannot show the sun.
 * @property {string} words
 * @property {Record<string, string>} [parameters] Those of the tiles.
 */

/** @type {Light} */
const CHANGING = { kind: "changing", words: "Finding the sun…" };
/** Degrees. A sun that is further from true at the edges is said to be so. */
const NOTABLE_ERROR = 1;

/**
 * Lights the tiles until the tool is left, and gives the line that says how.
 * @param {ToolContext} context
 * @param {Pick<ReturnType<typeof import("./timeSlider.js").timeSlider>, "time" | "isSliding">} slider
 */
export function showShadows(context, slider) {
  const light = lightAt(context, slider);
  const status = create("p", { id: "sun-status", role: "status" });
  const { dataset } = context.map.getContainer();
  context.watch(() => {
    status.textContent = light.value.words;
    dataset.light = light.value.kind;
    // The old tiles stay, faded, until it is known which to ask for.
    if (light.value.kind !== "changing") tileQuery.value = light.value.parameters ?? {};
  });
  context.onLeave(addNotice(() => ["night", "none"].includes(light.value.kind) ? light.value.words : undefined));
  context.onLeave(() => {
    tileQuery.value = {};
    delete dataset.light;
  });
  return status;
}

/**
 * @param {ToolContext} context
 * @param {Parameters<typeof showShadows>[1]} slider
 */
function lightAt(context, { time, isSliding }) {
  const area = litArea(context);
  const light = signal(CHANGING);
  context.watch(() => {
    const sun = time.value;
    if (!sun) return void (light.value = withoutShadows("give a date and a time zone"));
    if (area.value === undefined) {
      return void (light.value = withoutShadows("zoom in, since one sun cannot light so wide a view"));
    }
    if (!isConnected.value) return void (light.value = withoutShadows("the server does not answer"));
    light.value = CHANGING;
    if (isSliding.value) return;
    const parameters = { shadows: "true", sun, ...area.value && { area: area.value } };
    const request = new AbortController();
    askForLight(parameters, context.tileSet.styles.find((name) => name === read("style")), request.signal)
      .then((found) => request.signal.aborted || (light.value = found));
    return () => request.abort();
  });
  return light;
}

/**
 * The box for which the sun is placed: "" for all the data, and undefined while the view is too wide.
 * @param {ToolContext} context
 */
function litArea(context) {
  const view = signal(context.map.getBounds());
  context.onMap({ moveend: () => view.value = context.map.getBounds() });
  return computed(() =>
    isSmall(context.tileSet.bounds) ? "" : areaAround(view.value.toBBoxString().split(",").map(Number))
  );
}

/**
 * @param {Record<string, string>} parameters
 * @param {string | undefined} style
 * @param {AbortSignal} signal
 * @returns {Promise<Light>}
 */
async function askForLight(parameters, style, signal) {
  try {
    const response = await get(
      `tilejson.json?${new URLSearchParams({ ...parameters, ...style && { style } })}`,
      signal,
    );
    /** @type {{ sun?: Sun }} */
    const { sun } = await response.json();
    if (!sun) return withoutShadows("this style has no light. Choose a shaded one");
    if (sun.altitude > 0) return { kind: "day", words: describeSun(sun), parameters };
    return { kind: "night", words: `Night: the sun is ${Math.abs(sun.altitude).toFixed(1)}° below the horizon.` };
  } catch (error) {
    return withoutShadows(/** @type {Error} */ (error).message.replace(/\.?\s*$/, ""));
  }
}

/**
 * @param {string} cause
 * @returns {Light}
 */
function withoutShadows(cause) {
  return { kind: "none", words: `No shadows are shown: ${cause}.` };
}

/** @param {Sun} sun */
function describeSun({ middle, azimuth, altitude, error }) {
  const place = `${middle.lat.toFixed(2)}, ${middle.lon.toFixed(2)}`;
  const doubt = error > NOTABLE_ERROR ? ` At the edges it is up to ${error.toFixed(1)}° from that; zoom in.` : "";
  return `The sun is ${altitude.toFixed(1)}° high at azimuth ${azimuth.toFixed(0)}°, as seen from ${place}.${doubt}`;
}
