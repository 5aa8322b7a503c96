// Numbers as fields show them, and as the commands take them.

/** @typedef {"m" | "ft" | "km" | "MHz" | "W" | "dBi" | "dBm"} Unit */

/** @type {Partial<Record<string, number>>} */
const METRES_IN = { m: 1, ft: 0.3048, km: 1000 };
/** The commands take these as bare numbers. */
const IMPLIED = ["m", "MHz", "dBi", "dBm"];
const QUANTITY = /^([-+]?(?:\d+\.?\d*|\.\d+))\s*([a-z]*)$/i;

/**
 * Writes a height for the reader.
 * @param {number} metres
 * @param {"m" | "ft"} unit
 */
export function heightText(metres, unit) {
  return `${Math.round(metres / Number(METRES_IN[unit]))} ${unit}`;
}

/**
 * The option for what was typed in a field. Anything but a bare number is left for the server to read or refuse.
 * @param {string} typed
 * @param {Unit} [unit]
 */
export function toOption(typed, unit) {
  const text = typed.trim();
  const isBare = text.match(QUANTITY)?.[2] === "";
  return isBare && unit && !IMPLIED.includes(unit) ? text + unit : text;
}

/**
 * An option as a number of a field's unit, if it can be one.
 * @param {string} option
 * @param {Unit} unit
 */
export function toNumber(option, unit) {
  const [, number, written] = option.match(QUANTITY) ?? [];
  if (number === undefined) return undefined;
  const wanted = METRES_IN[unit];
  const givenUnit = written || (wanted ? "m" : unit);
  if (givenUnit === unit) return number;
  const given = METRES_IN[givenUnit];
  return given && wanted ? String(Number((Number(number) * given / wanted).toFixed(unit === "km" ? 3 : 2))) : undefined;
}
