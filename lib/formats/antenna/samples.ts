import { show } from "../../base/checks.ts";
import { parseNumber } from "../../base/text.ts";
import { rowsOf } from "../../codecs/csv/rows.ts";
import { decibelsOf } from "../../math/decibels.ts";

/** A line of a pattern file that is neither blank nor a comment. */
export interface Line {
  readonly text: string;
  readonly number: number;
}

/** An azimuth or an elevation, and the value that a line gives it. */
export interface Sample {
  readonly angle: number;
  readonly value: number;
  readonly line: number;
}

/** Where a reader's complaints go. */
export interface Reporter {
  fail(cause: string): Error;
  warn(cause: string): void;
}

/** A space comes before a comma, for rows such as 22,5 -3,1. */
export const DELIMITERS: readonly string[] = ["\t", ";", "|", " ", ","];
const MAX_LINE_LENGTH = 2000;

/** A field of 0 has no value in dB, so it is taken as -60 dB. */
const LEAST_FIELD = 0.001;

/** The lines of a file, without comments and blank rows. */
export function linesOf(text: string): Line[] {
  return text.split(/\r\n?|\n/)
    .map((line, i) => ({ text: line.slice(0, MAX_LINE_LENGTH).replace(/\s(#|\/\/).*/, ""), number: i + 1 }))
    .filter(({ text }) => /[^\s,;|"]/.test(text) && !/^\s*"?(#|\/\/|!|;\s*[a-z][^;]*$)/i.test(text));
}

/** The cells of a line that are not blank. */
export function cellsOf({ text }: Line, delimiter: string): string[] {
  const [row] = rowsOf(text, delimiter);
  return row?.cells.map((cell) => cell.trim()).filter(Boolean) ?? [];
}

/** The cells of a line that should have two. Spaces part them, unless a spreadsheet has saved the file. */
export function pairOf(line: Line): string[] {
  const isPair = (cells: string[]) => cells.length === 2 && !Number.isNaN(degreesIn(cells[0]) + degreesIn(cells[1]));
  return DELIMITERS.map((delimiter) => cellsOf(line, delimiter)).find(isPair) ?? cellsOf(line, " ");
}

/** A cell's number, or NaN. No angle or gain has thousands, so a comma is a decimal one. */
export function numberIn(cell = ""): number {
  return parseNumber(cell.replace(/(?<=\d),(?=\d)/, "."));
}

/** An angle's number, or NaN. */
export function degreesIn(cell = ""): number {
  return numberIn(cell.replace(/(°|º|deg)$/i, ""));
}

/** The sample in a line's two cells, the angle first. */
export function sampleOf(cells: string[], line: Line, { fail }: Reporter): Sample {
  const angle = degreesIn(cells[0]);
  const value = numberIn(cells[1]);
  if (cells.length !== 2 || !Number.isFinite(angle) || !Number.isFinite(value)) {
    throw fail(`line ${line.number} is ${show(line.text)}; it must be two numbers, an angle and its value`);
  }
  if (Math.abs(angle) > 360) throw fail(`line ${line.number}: the angle ${angle} must be from -360 to 360`);
  return { angle, value, line: line.number };
}

/** Turns relative field strengths into gains. */
export function fromFields(samples: Sample[], { fail }: Reporter): Sample[] {
  return samples.map((sample) => {
    const { value, line } = sample;
    if (value < 0 || value > 1) throw fail(`line ${line}: the relative field ${value} must be from 0 to 1`);
    return { ...sample, value: 2 * decibelsOf(Math.max(value, LEAST_FIELD)) };
  });
}

/** Turns decibels below the peak into gains. */
export function fromAttenuations(samples: Sample[], { fail }: Reporter): Sample[] {
  return samples.map((sample) => {
    const { value, line } = sample;
    if (value < 0) throw fail(`line ${line}: the attenuation ${value} must be 0 or more`);
    return { ...sample, value: 0 - value };
  });
}
