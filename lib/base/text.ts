import { messageOf } from "./checks.ts";
import { DataError } from "./DataError.ts";

/** The deepest nesting of arrays and objects in a JSON file. */
const MAX_NESTING = 64;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const MEGAHERTZ = new Map([["", 1], ["hz", 1e-6], ["khz", 1e-3], ["mhz", 1], ["ghz", 1e3]]);

/** Parses the JSON of a file. `kind` says what the file should be, for the message. */
export function parseJSON(text: string, kind: string, path: string): unknown {
  const fail = (cause: string) => new DataError(`Cannot read ${kind} "${path}": ${cause}`, { path });
  if (text.trim() === "") throw fail("the file is empty");
  if (nestsTooDeep(text)) throw fail(`it nests more than ${MAX_NESTING} levels deep`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fail(`it is not valid JSON (${messageOf(error).replace(/\s+/g, " ")})`);
  }
}

function nestsTooDeep(text: string): boolean {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') quoted = !quoted;
    else if (quoted) i += +(character === "\\");
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_NESTING) return true;
  }
  return false;
}

/** Text without the direction marks and zero-width characters that come with what is copied from a page. */
export function withoutInvisibles(text: string): string {
  return text.replace(/[\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "");
}

/** Reads a decimal number as people type it, or gives NaN. Unlike `Number`, it refuses blanks and hexadecimal. */
export function parseNumber(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const plain = withoutInvisibles(text).trim().replace(/^[\u2212\u2013]/, "-");
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

/** Reads a number that may have a decimal comma. Gives NaN for one such as 1,500, whose comma may part thousands. */
export function parseWithDecimalComma(text: string): number {
  const plain = withoutInvisibles(text).trim();
  return /^\D?[1-9]\d{0,2},\d{3}$/.test(plain) ? NaN : parseNumber(plain.replace(/(?<=\d),(?=\d)/, "."));
}

/** A number as it was typed, with its unit in small letters. */
export interface Quantity {
  readonly amount: number;
  readonly unit: string;
}

/** Parts a text such as "2,5 W" into its number, which is NaN if it has none, and its unit. */
export function quantityOf(value: number | string): Quantity {
  const text = withoutInvisibles(String(value)).trim().toLowerCase();
  const end = text.search(/\d\D*$/) + 1;
  return { amount: parseWithDecimalComma(text.slice(0, end)), unit: text.slice(end).replace(/^\.|\s/g, "") };
}

/** Reads a number or a fraction such as 4/3, or gives NaN. */
export function parseFraction(text: string): number {
  const [above, below = 1, ...rest] = text.split("/").map(parseNumber);
  return rest.length ? NaN : above / below;
}

/** The number that is written with at most this many decimals. It is never a negative zero. */
export function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** Writes a number with at most this many decimals, without trailing zeros or a negative zero. */
export function formatNumber(value: number, decimals: number): string {
  return String(roundTo(value, decimals));
}

/** Writes a height rounded up to hundredths, so that rounding takes nothing from a margin. */
export function formatUpward(value: number): string {
  const noise = 1e-6;
  return formatNumber(Math.ceil(value * 100 - noise) / 100, 2);
}

/** Writes a number with commas between its thousands, in any locale. */
export function groupDigits(value: number): string {
  return String(value).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A number of bytes as people say it, such as 1.5 GB. */
export function formatBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB"];
  let amount = bytes;
  for (; amount >= 1000 && units.length > 1; units.shift()) amount /= 1000;
  return `${Number(amount.toPrecision(3))} ${units[0]}`;
}

/** Writes a count with its noun: "1 cell", "2 cells". */
export function plural(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Makes text safe inside HTML or XML, as content or as a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Reads a frequency such as 900 or 2.4GHz as megahertz, or gives NaN. */
export function parseFrequency(typed: string): number {
  const text = withoutInvisibles(typed).trim().toLowerCase();
  const unit = text.match(/[kmg]?hz$/)?.[0] ?? "";
  return parseWithDecimalComma(text.slice(0, text.length - unit.length)) * MEGAHERTZ.get(unit)!;
}
