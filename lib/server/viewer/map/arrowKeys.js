// The steps that arrow keys take, which are the same for the map and for a marker.

const STEP_PIXELS = 10;
/** @type {Partial<Record<string, [number, number]>>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The pixels to the right and down for a key, if it is an arrow. With Shift, a step is one pixel.
 * @param {KeyboardEvent} event
 * @returns {[number, number] | undefined}
 */
export function arrowStep({ key, shiftKey, altKey, metaKey }) {
  const direction = DIRECTIONS[key];
  // With these, arrows are the browser's Back and Forward.
  if (!direction || altKey || metaKey) return undefined;
  const pixels = shiftKey ? 1 : STEP_PIXELS;
  return [direction[0] * pixels, direction[1] * pixels];
}
