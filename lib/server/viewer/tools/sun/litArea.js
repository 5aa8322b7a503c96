// One sun lights all the tiles. Over wide data, it must be that of the ground in view.

/** Degrees. Data up to this size is lit by the sun at its middle. */
const SMALL_DATA = 1.4;
/** Degrees. Over a wider view, one sun would be far from true. */
const WIDEST_VIEW = 8;
/** The degrees to which a box is rounded, and the most of them that a view spans. */
const STEPS = [1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2];
const STEPS_IN_VIEW = 4;
const MAP_EDGE = 85;

/**
 * Whether one sun suits all of some data.
 * @param {number[]} bounds West, south, east and north.
 */
export function isSmall([west, south, east, north]) {
  return east > west && Math.max(east - west, north - south) <= SMALL_DATA;
}

/**
 * A box around a view, with round edges, so that a small move keeps the tiles. Undefined if the view is too wide.
 * @param {number[]} view West, south, east and north. Its longitudes may be past 180°.
 */
export function areaAround([west, south, east, north]) {
  const span = Math.max(east - west, north - south);
  if (span > WIDEST_VIEW) return undefined;
  const step = STEPS.find((each) => each >= span / STEPS_IN_VIEW) ?? Math.max(...STEPS);
  const down = (/** @type {number} */ degrees) => step * Math.floor(degrees / step);
  const up = (/** @type {number} */ degrees) => step * Math.ceil(degrees / step);
  const [left, right] = [down(west), up(east)];
  return [
    left - 360 * Math.floor((left + 180) / 360),
    Math.max(-MAP_EDGE, down(south)),
    right - 360 * Math.ceil((right - 180) / 360),
    Math.min(MAP_EDGE, up(north)),
  ].join();
}
