// The heights of masts, as they are typed and shown.
import { toNumber, toOption } from "../../form/units.js";
import { heightUnit } from "../../settings.js";

/** The metres above the ground that the model takes. The server would refuse others, but not in the reader's unit. */
const MAST_RANGE = [0.5, 3000];

/**
 * A typed height with its unit, which is the reader's unless it has its own. Throws if it cannot be used.
 * @param {string} typed
 */
export function readMast(typed, above = "ground") {
  if (typed === "") return "";
  const height = toOption(typed.toLowerCase(), heightUnit(), "m");
  const metres = Number(toNumber(height, "m"));
  if (Number.isNaN(metres)) throw new Error("The mast must be a number, such as 12.5.");
  const [least, most] = MAST_RANGE;
  if (above !== "ground" || (metres >= least && metres <= most)) return height;
  const [low, high] = MAST_RANGE.map((limit) => Number(mastText(String(limit))));
  throw new Error(`The mast must be from ${Math.ceil(10 * low) / 10} to ${Math.floor(high)} ${heightUnit()}.`);
}

/**
 * A height as a number of the reader's unit.
 * @param {string | undefined} height
 */
export function mastText(height) {
  return height ? toNumber(height, heightUnit()) ?? height : "";
}
