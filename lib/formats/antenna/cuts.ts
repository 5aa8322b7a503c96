// Turns the samples of any format into a checked cut.
import { formatNumber } from "../../base/text.ts";
import { modulo } from "../../math/mod.ts";
import type { PatternCut } from "../antennaPattern.ts";
import type { Reporter, Sample } from "./samples.ts";

const MIN_GAIN = -200;
const MAX_GAIN = 70;
/** Measurements at 0 and at 360 degrees may differ by this many dB. */
const CLOSING_TOLERANCE = 1;
const WIDEST_QUIET_GAP = 90;

/** Gains by azimuth, from 0 and in order. */
export function horizontalCut(samples: Sample[], reporter: Reporter): PatternCut {
  const cut = inOrder(samples, reporter);
  if (cut.length < 2) throw reporter.fail("it needs gains at two azimuths or more");
  warnOfGap(cut, reporter);
  return cut;
}

/** Gains by elevation, from 0 and in order. If only the front half is given, the back is its mirror image. */
export function verticalCut(samples: Sample[], reporter: Reporter): PatternCut {
  const hasBack = samples.some(({ angle }) => Math.abs(modulo(angle, 360) - 180) < 90);
  const back = hasBack ? [] : samples.map((sample) => ({ ...sample, angle: 180 - sample.angle }));
  if (samples.length < 2) throw reporter.fail("it needs gains at two elevations or more");
  return inOrder([...samples, ...back], reporter);
}

/** Samples whose angles count downward, as elevations. */
export function upward(samples: Sample[]): Sample[] {
  return samples.map((sample) => ({ ...sample, angle: -sample.angle }));
}

function inOrder(samples: Sample[], { fail }: Reporter): PatternCut {
  const byAngle = new Map<number, Sample>();
  for (const { value, line, angle: written } of samples) {
    if (value < MIN_GAIN || value > MAX_GAIN) {
      throw fail(`line ${line}: the gain ${value} must be from ${MIN_GAIN} to ${MAX_GAIN} dB`);
    }
    const angle = modulo(written, 360) + 0;
    const earlier = byAngle.get(angle);
    if (earlier === undefined) byAngle.set(angle, { angle, value, line });
    else if (Math.abs(earlier.value - value) > CLOSING_TOLERANCE) {
      throw fail(`lines ${earlier.line} and ${line} give different gains in one direction; keep one`);
    }
  }
  return [...byAngle.values()].sort((a, b) => a.angle - b.angle).map(({ angle, value }) => [angle, value]);
}

function warnOfGap(cut: PatternCut, { warn }: Reporter): void {
  for (const [i, [azimuth]] of cut.entries()) {
    const next = cut[i + 1]?.[0] ?? cut[0][0] + 360;
    if (next - azimuth <= WIDEST_QUIET_GAP) continue;
    warn(`no gain is given for ${formatNumber(next - azimuth, 1)}° after azimuth ${azimuth}; the gap is interpolated`);
  }
}
