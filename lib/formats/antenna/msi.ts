// MSI (Planet) files: lines of keywords, and then two cuts of decibels below the peak.
import { show } from "../../base/checks.ts";
import { DIPOLE_GAIN } from "../../math/decibels.ts";
import type { AntennaPattern } from "../antennaPattern.ts";
import { horizontalCut, upward, verticalCut } from "./cuts.ts";
import { fromAttenuations, type Line, numberIn, pairOf, type Reporter, type Sample, sampleOf } from "./samples.ts";

const SECTION = /^[\s"]*(horizontal|vertical)[\s",;|]+(\d+)[\s",;|]*$/i;
const KEYWORD = /^[\s"]*[a-z]/i;
const GAIN_LINE = /^[\s"]*gain(?![a-z_])/i;
const GAIN_UNIT = /[([]?db([id]?)[)\]]?/i;
const MAX_PEAK = 70;

/** Whether some lines are those of an MSI file. */
export function isMSI(lines: Line[]): boolean {
  return lines.some(({ text }) => SECTION.test(text));
}

/** The cuts and the gain. Any electrical tilt is already in the vertical cut. */
export function patternInMSI(lines: Line[], reporter: Reporter): AntennaPattern {
  const around = samplesUnder("HORIZONTAL", lines, reporter);
  if (!around) throw reporter.fail("it has no HORIZONTAL section");
  const over = samplesUnder("VERTICAL", lines, reporter) ?? [];
  if (over.length === 0) reporter.warn("there is no VERTICAL section, so the gain is the same at every elevation");
  const gain = gainIn(lines, reporter);
  return Object.assign(horizontalCut(around, reporter), {
    ...over.length > 0 && { vertical: verticalCut(upward(over), reporter) },
    ...gain !== undefined && { gain },
  });
}

function samplesUnder(name: string, lines: Line[], reporter: Reporter): Sample[] | undefined {
  const [head, again] = lines.filter(({ text }) => text.match(SECTION)?.[1].toUpperCase() === name);
  if (!head) return undefined;
  if (again) throw reporter.fail(`lines ${head.number} and ${again.number} both start a ${name} section; keep one`);
  const rest = lines.slice(lines.indexOf(head) + 1);
  const end = rest.findIndex(({ text }) => KEYWORD.test(text));
  const rows = end < 0 ? rest : rest.slice(0, end);
  const count = Number(head.text.match(SECTION)![2]);
  if (rows.length !== count) {
    throw reporter.fail(`line ${head.number} promises ${count} rows, but ${rows.length} follow`);
  }
  return fromAttenuations(rows.map((line) => sampleOf(pairOf(line), line, reporter)), reporter);
}

/** The peak in dBi. The format's own unit is dBd. */
function gainIn(lines: Line[], { fail, warn }: Reporter): number | undefined {
  const [line, again] = lines.filter(({ text }) => GAIN_LINE.test(text));
  if (!line) return undefined;
  if (again) throw fail(`lines ${line.number} and ${again.number} both give the gain; keep one`);
  const over = line.text.match(GAIN_UNIT)?.[1].toLowerCase();
  const written = line.text.replace(GAIN_LINE, "").replace(GAIN_UNIT, "").replace(/^[\s",;|:=]+|[\s",;|]+$/g, "");
  if (written === "") return undefined;
  const gain = numberIn(written);
  if (!(Math.abs(gain) <= MAX_PEAK)) {
    throw fail(`line ${line.number} is ${show(line.text)}; write the gain as in "GAIN 15 dBd" or "GAIN 17.15 dBi"`);
  }
  if (!over) warn(`the gain ${gain} is taken as dBd, as is usual in MSI files; write dBd or dBi after it to be sure`);
  return over === "i" ? gain : gain + DIPOLE_GAIN;
}
