// Numbers as fields show them, and as the commands take them.

/** @type {Partial<Record<string, number>>} */
const METRES_IN = { m: 1, ft: 0.3048, km: 1000 };
/** The length of the equator, which is the width of the map. */
export const EQUATOR_METRES = 40_075_017;
const QUANTITY = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([a-zµμ°%][a-z/]*)?$/i;
/** A comma that may as well part thousands, as in 1,500. */
const DOUBTFUL_COMMA = /^\D?[1-9]\d{0,2},\d{3}(?!\d)/;
const ONE_DECIMAL_COMMA = /^([-+]?\d*),(\d+[^\d,.]*)$/;

/**
 * Writes a height for the reader.
 * @param {number} metres
 * @param {"m" | "ft"} unit
 */
export function heightText(metres, unit, decimals = 0) {
  const digits = (metres / Number(METRES_IN[unit])).toFixed(decimals);
  return `${digits.replace(/^-(?=[0.]+$)/, "")} ${unit}`;
}

/**
 * The number and the unit in some text, if it is one number. The unit may be "".
 * @param {string} text
 */
export function splitQuantity(text) {
  const [, number, unit = ""] = text.match(QUANTITY) ?? [];
  return number === undefined ? undefined : { number, unit };
}

/**
 * Whether a number's comma could be either a decimal one or one between thousands.
 * @param {string} text
 */
export function hasDoubtfulComma(text) {
  return DOUBTFUL_COMMA.test(text);
}

/**
 * The option for what was typed in a field that shows a unit. What is not a number is left as it is, to be refused.
 * @param {string} typed
 * @param {string} unit
 * @param {string} [implied] The unit that the command takes a bare number to have.
 */
export function toOption(typed, unit, implied) {
  const plain = typed.trim().replace(/^[−–]/, "-");
  const text = hasDoubtfulComma(plain) ? plain : plain.replace(ONE_DECIMAL_COMMA, "$1.$2");
  const quantity = splitQuantity(text);
  if (!quantity) return text;
  const meant = quantity.unit || unit;
  return meant === implied ? quantity.number : quantity.number + meant;
}

/**
 * An option as a number of a field's unit, if it can be one.
 * @param {string} option
 * @param {string} unit
 */
export function toNumber(option, unit) {
  const quantity = splitQuantity(option);
  if (!quantity) return undefined;
  const wanted = METRES_IN[unit];
  const givenUnit = quantity.unit || (wanted ? "m" : unit);
  if (givenUnit === unit) return quantity.number;
  const given = METRES_IN[givenUnit];
  if (!given || !wanted) return undefined;
  const amount = Number(quantity.number) * given / wanted;
  const rounded = Number(amount.toFixed(unit === "km" ? 3 : 2));
  // A small value must not look like none.
  return String(rounded || Number(amount.toPrecision(2)));
}
