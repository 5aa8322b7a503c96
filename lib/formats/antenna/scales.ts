import { decibelsOf } from "../../math/decibels.ts";
import type { Reporter, Sample } from "./samples.ts";

/** A field of 0 has no value in dB, so it is taken as -60 dB. */
const LEAST_FIELD = 0.001;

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
