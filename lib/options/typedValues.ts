import { parseNumber, parseWithDecimalComma, withoutInvisibles } from "../base/text.ts";

const THOUSANDS_BY_POINTS = /^[1-9]\d{0,2}(\.\d{3})+$/;

/** Reads a list of numbers of one of the given lengths, parted by the separator, by semicolons or by spaces. */
export function parseNumbers(typed: string, lengths: readonly number[], separator: RegExp): number[] | undefined {
  const text = withoutInvisibles(typed).trim().replace(/^[([](.*)[)\]]$/, "$1").replace(/[‐-—−]/g, "-").trim();
  const fits = (values: number[]) => lengths.includes(values.length) && values.every(Number.isFinite);
  const usual = text.split(separator).map(parseNumber);
  if (fits(usual)) return usual;
  const spaced = text.split(text.includes(";") ? ";" : /\s+/).map(parseWithDecimalComma);
  if (spaced.length > 1 && fits(spaced)) return spaced;
  // Beside a decimal point, a comma can only part two numbers.
  const mixed = text.split(/\s*[,;]\s*|\s+/).map(parseNumber);
  return /\d\.\d/.test(text) && fits(mixed) ? mixed : undefined;
}

/** Reads the N of a map scale 1:N, with its thousands parted in any usual way, or gives NaN. */
export function parseScale(typed: string): number {
  const text = withoutInvisibles(typed).trim();
  const digits = text.replace(/^1\s*[:/]\s*/, "");
  if (!THOUSANDS_BY_POINTS.test(digits)) return parseNumber(digits.replace(/[,_'’\s](?=\d{3}(\D|$))/g, ""));
  if (digits !== text || digits.split(".").length > 2) return parseNumber(digits.replaceAll(".", ""));
  // With no "1:", 2.125 is a fraction, but 50.000 may be either.
  return digits.endsWith("00") ? NaN : parseNumber(digits);
}
