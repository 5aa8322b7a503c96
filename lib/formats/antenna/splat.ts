// SPLAT!'s pair of files, which hold relative fields: an .az by azimuth, and an .el by degrees below the level.
import { show } from "../../base/checks.ts";
import { modulo } from "../../math/mod.ts";
import type { AntennaPattern } from "../antennaPattern.ts";
import { horizontalCut, upward, verticalCut } from "./cuts.ts";
import { fromFields, type Line, numberIn, pairOf, type Reporter, type Sample, sampleOf } from "./samples.ts";

/** The horizontal cut in an .az file, turned by its rotation. */
export function patternInAz(lines: Line[], reporter: Reporter): AntennaPattern {
  const [head = lines[0], ...rows] = withoutComments(lines);
  const rotation = numberIn(head.text);
  if (!(Math.abs(rotation) <= 360)) {
    throw reporter.fail(`line ${head.number} is ${show(head.text)}; an .az file starts with its rotation`);
  }
  if (rotation !== 0) reporter.warn(`line ${head.number} turns it by ${rotation}°; any bearing turns it further`);
  // Reduced before it is turned, so that 0 and 360 stay the same number.
  const turned = gainsOn(rows, reporter).map((sample) => ({ ...sample, angle: modulo(sample.angle, 360) + rotation }));
  return Object.assign(horizontalCut(turned, reporter), rotation !== 0 && { tiltAzimuth: rotation });
}

/** A horizontal cut with the vertical cut and the mechanical tilt of an .el file. */
export function withEl(around: AntennaPattern, lines: Line[], reporter: Reporter): AntennaPattern {
  const [head = lines[0], ...rows] = withoutComments(lines);
  const samples = gainsOn(rows, reporter);
  const [tilt, tiltAzimuth, ...more] = pairOf(head).map((cell) => numberIn(cell));
  const isFirstRow = tilt < samples[0]?.angle && tiltAzimuth > 0 && tiltAzimuth < 1;
  if (!(Math.abs(tilt) <= 90 && Math.abs(tiltAzimuth) <= 360) || more.length > 0 || isFirstRow) {
    throw reporter.fail(`line ${head.number} is ${show(head.text)}; an .el file starts with a tilt and its azimuth`);
  }
  const steep = samples.find(({ angle }) => Math.abs(angle) > 90);
  if (steep) throw reporter.fail(`line ${steep.line}: the angle ${steep.angle} must be from -90 to 90`);
  const vertical = verticalCut(upward(samples), reporter);
  return Object.assign(around, { vertical }, tilt !== 0 && { tilt, tiltAzimuth });
}

function withoutComments(lines: Line[]): Line[] {
  return lines.map((line) => ({ ...line, text: line.text.replace(/;.*/, "") })).filter(({ text }) => text.trim());
}

function gainsOn(rows: Line[], reporter: Reporter): Sample[] {
  return fromFields(rows.map((line) => sampleOf(pairOf(line), line, reporter)), reporter);
}
