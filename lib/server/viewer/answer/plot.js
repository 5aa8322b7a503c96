// Finding a chart's places. A share is a fraction of the picture's width, at whatever size it is shown.

/** @typedef {import("../server.js").Plot} Plot */

const METRES_IN_FOOT = 0.3048;
/** An arrow key crosses the chart in this many steps. With Shift, it goes to the next place. */
const KEY_STEPS = 50;

/**
 * The place that is nearest to a share of the width.
 * @param {Plot} plot
 * @param {number} share
 */
export function indexAt(plot, share) {
  const { left, right, width, places } = plot;
  return within(plot, Math.round((share * width - left) / (right - left) * (places.length - 1)));
}

/**
 * @param {Plot} plot
 * @param {number} index
 */
export function shareAt({ left, right, width, places }, index) {
  return (left + (right - left) * index / Math.max(places.length - 1, 1)) / width;
}

/**
 * The place to which a key moves, if it is one of a slider's keys.
 * @param {Plot} plot
 * @param {number} index
 * @param {{ key: string, shiftKey?: boolean }} press
 */
export function indexAfterKey(plot, index, { key, shiftKey }) {
  const step = shiftKey ? 1 : Math.ceil(plot.places.length / KEY_STEPS);
  const move =
    { ArrowLeft: -step, ArrowDown: -step, ArrowRight: step, ArrowUp: step, Home: -Infinity, End: Infinity }[key];
  return move === undefined ? undefined : within(plot, index + move);
}

/**
 * A place's distance and the height of its ground.
 * @param {Plot} plot
 * @param {number} index
 * @param {"m" | "ft"} unit
 */
export function placeWords({ places }, index, unit) {
  const [, , distance, elevation] = places[index];
  const along = distance < 1000 ? `${Math.round(distance)} m` : `${(distance / 1000).toFixed(2)} km`;
  if (elevation === null) return `At ${along}: no height`;
  return `At ${along}: ground ${Math.round(unit === "ft" ? elevation / METRES_IN_FOOT : elevation)} ${unit}`;
}

/**
 * @param {Plot} plot
 * @param {number} index
 */
function within({ places }, index) {
  return Math.min(Math.max(index, 0), places.length - 1);
}
