import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { extensionOf } from "../../base/paths.ts";
import type { AntennaPattern } from "../antennaPattern.ts";
import { horizontalCut, verticalCut } from "./cuts.ts";
import { isMSI, patternInMSI } from "./msi.ts";
import { gainsInTable } from "./patternTable.ts";
import { type Line, linesOf, numberIn, type Reporter } from "./samples.ts";
import { patternInAz, withEl } from "./splat.ts";

const AZIMUTHS = 360;
/** With no vertical cut, with its front half (with or without the nadir), and with the whole of it. */
const LENGTHS = [360, 540, 541, 720];

/** The pattern in the text of a file. Its angles start from 0, and are in order. */
export function parsePattern(text: string, path: string, onWarning?: WarningListener): AntennaPattern {
  const reporter = reporterOf(path, onWarning);
  const lines = linesIn(text, reporter);
  const extension = extensionOf(path);
  if (isMSI(lines)) return patternInMSI(lines, reporter);
  if (extension === ".az") return patternInAz(lines, reporter);
  if (extension === ".ant" && isOneColumn(lines)) return patternInAnt(lines, reporter);
  return horizontalCut(gainsInTable(lines, reporter), reporter);
}

/** A horizontal pattern, with what the text of a SPLAT! .el file adds to it. */
export function parseElevations(around: AntennaPattern, text: string, path: string): AntennaPattern {
  const reporter = reporterOf(path);
  return withEl(around, linesIn(text, reporter), reporter);
}

function reporterOf(path: string, onWarning?: WarningListener): Reporter {
  return {
    fail: (cause) => new DataError(`Cannot read the antenna pattern "${path}": ${cause}`, { path }),
    warn: (cause) => onWarning?.(`In the antenna pattern "${path}", ${cause}`),
  };
}

function linesIn(text: string, reporter: Reporter): Line[] {
  const lines = linesOf(text);
  if (lines.length === 0) throw reporter.fail("the file is empty");
  return lines;
}

/** Whether most of some lines hold one number. */
function isOneColumn(lines: Line[]): boolean {
  return 2 * lines.filter((line) => !Number.isNaN(gainOn(line))).length > lines.length;
}

/**
 * The cuts. The vertical one runs from the zenith down the front. Radio Mobile's files have a gain on each line, a
 * degree apart. Their number says which cuts there are.
 */
function patternInAnt(lines: Line[], reporter: Reporter): AntennaPattern {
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
