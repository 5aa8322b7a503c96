import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { extensionOf } from "../../base/paths.ts";
import type { AntennaPattern } from "../antennaPattern.ts";
import { horizontalCut } from "./cuts.ts";
import { isMSI, patternInMSI } from "./msi.ts";
import { gainsInTable } from "./patternTable.ts";
import { isOneColumn, patternInAnt } from "./radioMobile.ts";
import { type Line, linesOf, type Reporter } from "./samples.ts";
import { patternInAz, withEl } from "./splat.ts";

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
