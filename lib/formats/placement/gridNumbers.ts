// Eastings and northings as people write them, often with their thousands apart.
import { parseNumber, withoutInvisibles } from "../../base/text.ts";
import { parsePosition } from "../../geo/parsePlace.ts";

/** Each way to part thousands, with the mark. A lone comma or point is always a decimal one. */
const GROUPINGS: readonly [RegExp, RegExp][] = [
  [/^[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?$/, /[ '’]/g],
  [/^[+-]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$/, /,/g],
  [/^[+-]?\d{1,3}((\.\d{3})+,\d+|(\.\d{3}){2,})$/, /\./g],
];
/** What may part the numbers of a list, the surest first. */
const SEPARATORS = [/[;/]/, /, /, /,/, / /];
const LETTERED = [
  /^(?<first>[EN])[ :=]*(?<a>[^EN]+?)[ ,;/]*(?<second>[EN])[ :=]*(?<b>[^EN]+)$/,
  /^(?<a>[^EN]+?) ?M? ?(?<first>[EN])[ ,;/]*(?<b>[^EN]+?) ?M? ?(?<second>[EN])$/,
];
const MAX_LENGTH = 200;

/** Reads an easting or a northing, or gives NaN. */
export function parseGridNumber(cell: string): number {
  if (/^[\d.]*$/.test(cell) && !Number.isNaN(parseNumber(cell))) return Number(cell);
  const text = tidied(cell).replace(/^'/, "");
  const marks = GROUPINGS.find(([form]) => form.test(text))?.[1];
  return parseNumber((marks ? text.replace(marks, "") : text).replace(",", "."));
}

/** Reads a list that has one of some lengths. */
export function parseGridNumbers(typed: string, lengths: readonly number[]): number[] | undefined {
  const text = tidied(typed).replace(/^[([](.*)[)\]]$/, "$1").trim();
  // In "461000,5 101000,5", the commas are decimal ones.
  const separators = /^[^ ,]+,\d+( [^ ,]+,\d+)+$/.test(text) ? [/ /] : SEPARATORS;
  const lists = separators.map((separator) => text.split(separator).map(parseGridNumber));
  const found = lists.find((numbers) => lengths.includes(numbers.length) && numbers.every(Number.isFinite));
  // In "461000,5,101000", the 5 may be a fraction, and "461 000 101000" has its thousands apart.
  const isInDoubt = found?.length === 3 && /^-?\d+[, ]\d{1,3}[, ]/.test(text);
  return isInDoubt ? undefined : found;
}

/** Reads "E 461000 N 101000" or "101000N 461000E" as an easting and a northing, unless it can be degrees. */
export function parseLettered(typed: string): [number, number] | undefined {
  if (typed.length > MAX_LENGTH) return undefined;
  const text = tidied(typed).toUpperCase();
  const parts = LETTERED.map((form) => text.match(form)?.groups).find(Boolean);
  if (!parts || parts.first === parts.second || isPosition(typed)) return undefined;
  const [a, b] = [parts.a, parts.b].map(parseGridNumber);
  if (!Number.isFinite(a + b)) return undefined;
  return parts.first === "E" ? [a, b] : [b, a];
}

/** Whether a typed place says what it is, by the letters or signs of degrees, UTM or MGRS. */
export function isInNoGrid(typed: string): boolean {
  return /[a-z°º@]/i.test(typed);
}

function isPosition(typed: string): boolean {
  try {
    parsePosition(typed);
    return true;
  } catch {
    return false;
  }
}

function tidied(text: string): string {
  return withoutInvisibles(text).replace(/\s+/g, " ").replace(/[−–]/g, "-").trim();
}
