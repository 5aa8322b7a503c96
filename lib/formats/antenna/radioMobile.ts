// Radio Mobile's .ant files: a gain on each line, a degree apart. Their number says which cuts there are.
import { show } from "../../base/checks.ts";
import type { AntennaPattern } from "../antennaPattern.ts";
import { horizontalCut, verticalCut } from "./cuts.ts";
import { type Line, numberIn, type Reporter } from "./samples.ts";

const AZIMUTHS = 360;
/** With no vertical cut, with its front half (with or without the nadir), and with the whole of it. */
const LENGTHS = [360, 540, 541, 720];

/** Whether most of some lines hold one number. */
export function isOneColumn(lines: Line[]): boolean {
  return 2 * lines.filter((line) => !Number.isNaN(gainOn(line))).length > lines.length;
}

/** The cuts. The vertical one runs from the zenith down the front. */
export function patternInAnt(lines: Line[], reporter: Reporter): AntennaPattern {
  const rows = lines.slice(lines.findIndex((line) => !Number.isNaN(gainOn(line))));
  const samples = rows.map((line, i) => {
    const value = gainOn(line);
    if (!Number.isFinite(value)) {
      throw reporter.fail(`line ${line.number} is ${show(line.text)}; it must be one gain in dB`);
    }
    return { angle: i < AZIMUTHS ? i : 90 - (i - AZIMUTHS), value, line: line.number };
  });
  if (!LENGTHS.includes(samples.length)) {
    throw reporter.fail(`it has ${samples.length} gains, and an .ant file has 360, 540, 541 or 720`);
  }
  if (samples.some(({ value }) => value > 0) && samples.every(({ value }) => value >= 0)) {
    throw reporter.fail("none of its values is below 0; an .ant file holds dB relative to the peak, such as -3");
  }
  const around = horizontalCut(samples.slice(0, AZIMUTHS), reporter);
  if (samples.length === AZIMUTHS) return around;
  return Object.assign(around, { vertical: verticalCut(samples.slice(AZIMUTHS), reporter) });
}

function gainOn({ text }: Line): number {
  return numberIn(text.replace(/^[\s"]+|[\s",;|]+$/g, "")) + 0;
}
