// The quantile of the signal that is wanted.

import { quickCubeRoot, quickLog } from "../../math/quick.ts";
import type { ClimateCurve, ClimateTable, FrequencyFactor } from "./climates.ts";

/** The three kinds of variation. */
interface Variations {
  readonly time: number;
  readonly location: number;
  readonly situation: number;
}

/** The quantile that is wanted, and how the climate bears on it. */
export interface Statistics {
  /** Standard normal deviates, positive toward less loss. */
  readonly deviates: Variations;
  /** Whether all three are the median's. */
  readonly isMedian: boolean;
  readonly median: ClimateCurve;
  /** The spread in time is this curve times this factor. */
  readonly timeCurve: ClimateCurve;
  readonly timeFactor: number;
  readonly waveNumber: number;
  /** The metres past the horizons at which scatter takes over from diffraction. */
  readonly scatterOnset: number;
}

/** The statistics for the shares, between 0 and 1, in which a loss is not to be exceeded. */
export function statisticsOf(climate: ClimateTable, waveNumber: number, shares: Variations): Statistics {
  const time = deviateOf(shares.time);
  const isFading = time < 0;
  const [ductingDeviate, ductingRatio] = climate.ducting;
  const forDucts = time > ductingDeviate ? ductingRatio + (1 - ductingRatio) * ductingDeviate / time : 1;
  return {
    deviates: { time, location: deviateOf(shares.location), situation: deviateOf(shares.situation) },
    isMedian: Object.values(shares).every((share) => share === 0.5),
    median: climate.median,
    timeCurve: isFading ? climate.fading : climate.enhancement,
    timeFactor: forDucts * factorAt(isFading ? climate.fadingFactor : climate.enhancementFactor, waveNumber),
    waveNumber,
    scatterOnset: quickCubeRoot(575.7e12 / waveNumber),
  };
}

function factorAt([level, bump, sharpness]: FrequencyFactor, waveNumber: number): number {
  const offBump = sharpness * quickLog(0.133 * waveNumber);
  return level + bump / (1 + offBump * offBump);
}

/** The standard normal deviate that a share of values exceeds, by Hastings's approximation. */
function deviateOf(share: number): number {
  if (share > 0.5) return -deviateOf(1 - share);
  const t = Math.sqrt(-2 * quickLog(share));
  return t - (2.515516 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
}
