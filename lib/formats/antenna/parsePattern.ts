import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { formatNumber } from "../../base/text.ts";
import { modulo } from "../../math/mod.ts";
import { gainsInTable } from "./patternTable.ts";
import { cellsOf, type Line, linesOf, numberIn, type Reporter, type Sample, sampleOf } from "./samples.ts";
import { fromAttenuations, fromFields } from "./scales.ts";

const MSI_SECTION = /^\s*horizontal\s+(\d+)\s*$/i;
const MIN_GAIN = -200;
const MAX_GAIN = 70;
/** Measurements at 0 and at 360 degrees may differ by this many dB. */
const CLOSING_TOLERANCE = 1;
const WIDEST_QUIET_GAP = 90;

/** The azimuths, from 0 and in order, and the gains in the text of a pattern file. */
export function parsePattern(text: string, path: string, onWarning?: WarningListener): [number, number][] {
  const reporter: Reporter = {
    fail: (cause) => new DataError(`Cannot read the antenna pattern "${path}": ${cause}`, { path }),
    warn: (cause) => onWarning?.(`In the antenna pattern "${path}", ${cause}`),
  };
  const lines = linesOf(text);
  if (lines.length === 0) throw reporter.fail("the file is empty");
  const samples = inOrder(gainsIn(lines, path, reporter), reporter);
  if (samples.length < 2) throw reporter.fail("it needs gains at two azimuths or more");
  warnOfGap(samples, reporter);
  return samples.map(({ azimuth, value }) => [azimuth, value]);
}

function gainsIn(lines: Line[], path: string, reporter: Reporter): Sample[] {
  const section = lines.findIndex((line) => MSI_SECTION.test(line.text));
  if (section >= 0) return gainsInMSI(lines.slice(section), reporter);
  return /\.az$/i.test(path) ? gainsInSplat(lines, reporter) : gainsInTable(lines, reporter);
}

function gainsInMSI([head, ...lines]: Line[], reporter: Reporter): Sample[] {
  const end = lines.findIndex((line) => /^\s*[a-z]/i.test(line.text));
  const rows = end < 0 ? lines : lines.slice(0, end);
  const count = Number(head.text.match(MSI_SECTION)![1]);
  if (rows.length !== count) {
    throw reporter.fail(`line ${head.number} promises ${count} rows, but ${rows.length} follow`);
  }
  return fromAttenuations(rows.map((line) => sampleOf(cellsOf(line, " "), line, reporter)), reporter);
}

function gainsInSplat(lines: Line[], reporter: Reporter): Sample[] {
  const [head, ...rows] = lines.map((line) => ({ ...line, text: line.text.replace(/;.*/, "") }))
    .filter((line) => line.text.trim() !== "");
  const rotation = numberIn(head?.text);
  if (!(Math.abs(rotation) <= 360)) {
    throw reporter.fail(`line ${lines[0].number} is ${show(lines[0].text)}; an .az file starts with its rotation`);
  }
  if (rotation !== 0) reporter.warn(`line ${head.number} turns it by ${rotation}°; any bearing turns it further`);
  const samples = fromFields(rows.map((line) => sampleOf(cellsOf(line, " "), line, reporter)), reporter);
  // Reduced before it is turned, so that 0 and 360 stay the same number.
  return samples.map((sample) => ({ ...sample, azimuth: modulo(sample.azimuth, 360) + rotation }));
}

function inOrder(samples: Sample[], { fail }: Reporter): Sample[] {
  const byAzimuth = new Map<number, Sample>();
  for (const { value, line, azimuth: written } of samples) {
    if (value < MIN_GAIN || value > MAX_GAIN) {
      throw fail(`line ${line}: the gain ${value} must be from ${MIN_GAIN} to ${MAX_GAIN} dB`);
    }
    const azimuth = modulo(written, 360) + 0;
    const earlier = byAzimuth.get(azimuth);
    if (earlier === undefined) byAzimuth.set(azimuth, { azimuth, value, line });
    else if (Math.abs(earlier.value - value) > CLOSING_TOLERANCE) {
      throw fail(`lines ${earlier.line} and ${line} give different gains in one direction; keep one`);
    }
  }
  return [...byAzimuth.values()].sort((a, b) => a.azimuth - b.azimuth);
}

function warnOfGap(samples: Sample[], { warn }: Reporter): void {
  for (const [i, { azimuth }] of samples.entries()) {
    const next = samples[i + 1]?.azimuth ?? samples[0].azimuth + 360;
    if (next - azimuth <= WIDEST_QUIET_GAP) continue;
    warn(`no gain is given for ${formatNumber(next - azimuth, 1)}° after azimuth ${azimuth}; the gap is interpolated`);
  }
}
