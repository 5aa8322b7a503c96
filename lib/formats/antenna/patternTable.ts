import { show } from "../../base/checks.ts";
import { DIPOLE_GAIN } from "../../math/decibels.ts";
import {
  cellsOf,
  degreesIn,
  DELIMITERS,
  fromAttenuations,
  fromFields,
  type Line,
  type Reporter,
  type Sample,
  sampleOf,
} from "./samples.ts";

const AZIMUTH = /^(az|angle|bearing|deg|dir|phi|winkel)/i;
const VALUE = /gain|db|atten|loss|field/i;
const UNIT_IN_CELL = /(?<=\d) ?(db[id]?)\b/gi;
const ADVICE = 'head the two columns "azimuth" and one of "gain (dB)", "attenuation (dB)" or "relative field"';

/** The gains in a table of two columns. The heading of the values says what they are. */
export function gainsInTable(lines: Line[], reporter: Reporter): Sample[] {
  const bare = lines.map((line) => ({ ...line, text: line.text.replace(UNIT_IN_CELL, "") }));
  const first = bare.findIndex((line) => delimiterOf(line) !== undefined);
  if (first < 0) throw reporter.fail("it has no rows of an azimuth and a gain");
  const delimiter = delimiterOf(bare[first])!;
  const above = lines[first - 1];
  const headings = above ? withoutRemarks(cellsOf(above, delimiter), delimiter) : [];
  if (headings.length > 0 && headings.length <= 2 && !Number.isNaN(degreesIn(headings[0]))) {
    throw reporter.fail(`line ${above.number} is ${show(above.text)}; it must be an azimuth and its value`);
  }
  if (/^(elev|tilt|vertical)|\brad(ians?)?\b/i.test(headings[0] ?? "")) {
    throw reporter.fail(`line ${above.number}: ${show(headings[0])} is not an azimuth in degrees`);
  }
  const isSwapped = headings.length === 2 && AZIMUTH.test(headings[1]) && VALUE.test(headings[0]);
  const inOrder = (cells: string[]) => isSwapped ? cells.toReversed() : cells;
  const samples = bare.slice(first).map((line) =>
    sampleOf(inOrder(withoutRemarks(cellsOf(line, delimiter), delimiter)), line, reporter)
  );
  const units = new Set(lines.slice(first).flatMap(({ text }) => text.toLowerCase().match(/db[id]?/g) ?? []));
  if (units.size > 1) throw reporter.fail(`its values mix ${[...units].join(" and ")}; use one unit`);
  return asGains(samples, [headingOf(inOrder(headings)), ...units].join(" "), reporter);
}

/** Drops words after the second column. A third number stays, to be refused, since it may be the gain that is meant. */
function withoutRemarks(cells: string[], delimiter: string): string[] {
  return delimiter === " " ? cells : cells.filter((cell, i) => i < 2 || !Number.isNaN(degreesIn(cell)));
}

/** What a line of headings says of the values. A title says nothing. */
function headingOf(cells: string[]): string {
  if (AZIMUTH.test(cells[0] ?? "")) return cells.join(" ");
  return cells.length === 2 ? cells[1] : "";
}

/** What parts a line that is all numbers. */
function delimiterOf(line: Line): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const cells = cellsOf(line, delimiter);
    return cells.length >= 2 && !Number.isNaN(degreesIn(cells[0]) + degreesIn(cells[1]));
  });
}

function asGains(samples: Sample[], heading: string, reporter: Reporter): Sample[] {
  const inDecibels = /db/i.test(heading);
  if (/atten|loss/i.test(heading)) return fromAttenuations(samples, reporter);
  if (!inDecibels && /field|volt/i.test(heading)) return fromFields(samples, reporter);
  if (!inDecibels && /linear|ratio|%/i.test(heading)) throw reporter.fail(`its values are not in dB; ${ADVICE}`);
  if (/dbd/i.test(heading)) return samples.map((sample) => ({ ...sample, value: sample.value + DIPOLE_GAIN }));
  const saysGain = /gain|dbi/i.test(heading);
  const values = samples.map((sample) => sample.value);
  if (values.some((value) => value < 0) || values.every((value) => value === 0)) return samples;
  if (!inDecibels && values.every((value) => value <= 1)) {
    throw reporter.fail(`its values, all from 0 to 1, may be relative fields or dB; ${ADVICE}`);
  }
  if (saysGain) return samples;
  if (values.some((value) => value < 1)) {
    throw reporter.fail(`its values, none below 0, may be gains or attenuations; ${ADVICE}`);
  }
  reporter.warn(`its values, all above 0, are taken as gains in dB; to be sure, ${ADVICE}`);
  return samples;
}
