// What a form makes of a question's options: which have a field, what it holds at first, and what is wrong with it.
import { hasDoubtfulComma, splitQuantity, toNumber, toOption } from "./units.js";

/**
 * An option, as /questions.json describes it.
 * @typedef {object} Option
 * @property {string} name
 * @property {string} kind
 * @property {string} label
 * @property {string} help
 * @property {string} [group]
 * @property {string} [unit]
 * @property {string} [placeholder]
 * @property {number | string | number[]} [default]
 * @property {string[]} [choices]
 * @property {boolean} [isRequired]
 * @property {string} [requiredUnless] The option that can stand in for it.
 * @property {boolean} [isCommon]
 * @property {boolean} [isInView] Whether it can change what the viewer shows, and not only a download.
 * @property {boolean} [isDistance] Whether it is a length along the ground, which is shown in kilometres.
 * @property {boolean} [isUpload]
 * @property {Scope[]} [appliesTo]
 */

/** @typedef {Record<string, true | string[]>} Conditions */
/** @typedef {{ modes?: string[], outputs?: string[], needs?: Conditions, unless?: Conditions }} Scope */

const NUMERIC_KINDS = ["number", "angle", "length", "frequency", "power", "decibels", "percent"];
/** The commands take no unit after these. */
const BARE_KINDS = ["number", "angle"];
/** What a view gives. */
const SHOWN_OUTPUTS = ["words", "map", "chart"];
const WATT_IN_DBM = 30;
/**
 * The other units that a field can take on, by its usual one. Any else stays in the text, where it can be corrected.
 * @type {Partial<Record<string, string[]>>}
 */
const OTHER_UNITS = {
  km: ["mi", "nm"],
  MHz: ["kHz", "GHz"],
  W: ["mW", "kW", "dBm", "dBW"],
  dBm: ["uV", "µV"],
  dBi: ["dBd"],
};

/** @param {Option} option */
export function isNumeric({ kind }) {
  return NUMERIC_KINDS.includes(kind);
}

/**
 * Whether an option changes the answer on show.
 * @param {Option} option
 * @param {string | undefined} mode
 * @param {(name: string) => string | undefined} valueOf Another option's value, or else its default.
 */
export function hasEffect({ appliesTo = [{}] }, mode, valueOf) {
  /** @param {Conditions} conditions */
  const anyHolds = (conditions) =>
    Object.entries(conditions).some(([name, wanted]) =>
      wanted === true ? Boolean(valueOf(name)) : wanted.includes(valueOf(name) ?? "")
    );
  return appliesTo.some(({ modes, outputs, needs, unless = {} }) =>
    (!mode || !modes || modes.includes(mode)) &&
    (!outputs || outputs.some((kind) => SHOWN_OUTPUTS.includes(kind))) &&
    (!needs || anyHolds(needs)) &&
    !anyHolds(unless)
  );
}

/**
 * An option's default, as it would be typed; "" if it has none.
 * @param {Option} option
 */
export function defaultText(option) {
  if (!isTransmitted(option) || option.default === undefined) return String(option.default ?? "");
  return option.default === WATT_IN_DBM ? "1W" : `${option.default}dBm`;
}

/**
 * A value as its field shows it. A length is put in the reader's unit, and anything else keeps the unit that it has.
 * @param {Option} option
 * @param {string} value
 * @param {"m" | "ft"} heightUnit
 * @returns {{ text: string, unit: string }} The unit is that of a bare number that is typed over it.
 */
export function shownValue(option, value, heightUnit) {
  const usual = usualUnit(option, heightUnit);
  const converted = option.kind === "length" ? toNumber(value, usual) : undefined;
  if (converted !== undefined) return { text: converted, unit: usual };
  const quantity = splitQuantity(value);
  const unit = quantity?.unit || usual;
  const isKnown = unit === usual || OTHER_UNITS[usual]?.includes(unit);
  return quantity && isKnown ? { text: quantity.number, unit } : { text: value, unit: usual };
}

/**
 * The value for what was typed beside a unit.
 * @param {Option} option
 * @param {string} typed
 * @param {string} unit
 */
export function typedValue(option, typed, unit) {
  // A transmitter's power needs its unit, and a percentage under 1 needs its sign.
  const mayBeBare = !isTransmitted(option) && option.kind !== "percent";
  return toOption(typed, unit, mayBeBare ? option.unit : undefined);
}

/**
 * What is wrong with a value, as far as can be told without the server.
 * @param {Option} option
 * @param {string} value
 * @returns {string | undefined}
 */
export function problemWith(option, value) {
  const label = `“${option.label}”`;
  if (value === "") return option.isRequired || option.default !== undefined ? `${label} needs a value.` : undefined;
  if (option.kind === "pair") {
    const parts = value.split(",");
    const isPair = parts.length === 2 && parts.every((part) => splitQuantity(part)?.unit === "");
    return isPair ? undefined : `${label} needs two numbers, or none.`;
  }
  if (!isNumeric(option)) return undefined;
  if (hasDoubtfulComma(value)) {
    return `${label} could be ${value.replace(",", ".")} or ${value.replace(",", "")}: write it without the comma.`;
  }
  const quantity = splitQuantity(value);
  const isReadable = BARE_KINDS.includes(option.kind) ? quantity?.unit === "" : quantity !== undefined;
  return isReadable ? undefined : `${label} must be a number, such as 2.5.`;
}

/**
 * @param {Option} option
 * @param {"m" | "ft"} heightUnit
 */
function usualUnit(option, heightUnit) {
  if (option.kind === "length") return option.isDistance ? "km" : heightUnit;
  return isTransmitted(option) ? "W" : option.unit ?? "";
}

/**
 * Whether an option is a power that is sent, which people know in watts, and not one that is received.
 * @param {Option} option
 */
function isTransmitted({ kind, placeholder }) {
  return kind === "power" && placeholder !== "DBM";
}
