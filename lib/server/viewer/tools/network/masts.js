// The heights of masts, as they are typed and shown.
import { toNumber, toOption } from "../../form/units.js";
import { heightUnit } from "../../settings.js";

/**
 * A typed height with its unit, which is the reader's unless it has its own. Throws if it is no height.
 * @param {string} typed
 */
export function readMast(typed) {
  if (typed === "") return "";
  const height = toOption(typed.toLowerCase(), heightUnit(), "m");
  if (Number(toNumber(height, "m")) > 0) return height;
  throw new Error(`Give the mast's height in ${heightUnit()}, as a number above 0 such as 12.5.`);
}

/**
 * A height as a number of the reader's unit.
 * @param {string | undefined} height
 */
export function mastText(height) {
  return height ? toNumber(height, heightUnit()) ?? height : "";
}
