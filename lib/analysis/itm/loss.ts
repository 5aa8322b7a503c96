import { quickExp } from "../../math/quick.ts";
import type { ClimateCurve } from "./climates.ts";
import { freeSpaceLoss } from "./decibels.ts";
import { diffractionLine } from "./diffraction.ts";
import type { Geometry } from "./geometry.ts";
import { shareShownOver } from "./irregularity.ts";
import type { Medium, Statistics } from "./medium.ts";
import { lineOfSightAttenuation } from "./reflection.ts";
import { scatterAttenuation } from "./troposcatter.ts";

/** A path that just reaches the onset of scatter has this effective distance, in metres. */
const EFFECTIVE_ONSET = 130_000;
/** Twice the radius of the Earth that effective distances are reckoned on. */
const EFFECTIVE_DIAMETER = 18e6;

/** How a loss was found. "short-range" is what links and maps use in place of the model alone within 1 km. */
export type RadioMode = "line-of-sight" | "diffraction" | "troposcatter" | "short-range" | "unknown";

/** The loss over a path: that of free space, and the attenuation at the wanted quantile. */
export function lossOver(medium: Medium, geometry: Geometry): { loss: number; mode: RadioMode } {
  const line = diffractionLine(medium, geometry);
  const { distance, smoothHorizons } = geometry;
  let mode: RadioMode = "line-of-sight";
  let attenuation: number;
  if (Number.isNaN(line.intercept)) {
    mode = "unknown";
    attenuation = NaN;
  } else if (distance < smoothHorizons) {
    attenuation = lineOfSightAttenuation(medium, geometry, line);
  } else {
    const scattered = scatterAttenuation(medium, geometry, line);
    mode = scattered === undefined ? "diffraction" : "troposcatter";
    attenuation = scattered ?? line.intercept + line.slope * distance;
  }
  const loss = freeSpaceLoss(medium.frequency, distance) +
    atQuantile(Math.max(geometry.leastAttenuation ?? 0, attenuation), medium.statistics, geometry);
  return { loss, mode };
}

/**
 * The attenuation at the wanted quantile, from the median's. A signal varies with time, from place to place, and
 * between like situations. This is NTIA's broadcast variability.
 */
function atQuantile(attenuation: number, statistics: Statistics, geometry: Geometry): number {
  const distance = effectiveDistance(statistics, geometry);
  const median = attenuation - curveAt(statistics.median, distance);
  const shifted = statistics.isMedian ? median : median - gainAtQuantile(statistics, geometry, distance);
  // A gain over free space is rare, so it is flattened.
  return shifted >= 0 ? shifted : shifted * (29 - shifted) / (29 - 10 * shifted);
}

/** The decibels by which the quantile's signal is above the median, at an effective distance. */
function gainAtQuantile(statistics: Statistics, geometry: Geometry, distance: number): number {
  const { deviates, waveNumber } = statistics;
  const forTime = deviates.time * statistics.timeFactor * curveAt(statistics.timeCurve, distance);
  const phase = waveNumber * geometry.irregularity * shareShownOver(geometry.distance);
  const forLocation = deviates.location * 10 * phase / (phase + 13);
  const situationSpread = 5 + 3 * quickExp(-distance / 100_000);
  const squared = deviates.situation * deviates.situation;
  const variance = situationSpread * situationSpread + forTime * forTime / (7.8 + squared) +
    forLocation * forLocation / (24 + squared);
  return forTime + forLocation + deviates.situation * Math.sqrt(variance);
}

function effectiveDistance({ scatterOnset }: Statistics, { distance, from, to }: Geometry): number {
  const horizons = Math.sqrt(EFFECTIVE_DIAMETER * from.effectiveHeight) +
    Math.sqrt(EFFECTIVE_DIAMETER * to.effectiveHeight);
  const onset = horizons + scatterOnset;
  return distance < onset ? EFFECTIVE_ONSET * distance / onset : EFFECTIVE_ONSET + distance - onset;
}

function curveAt(curve: ClimateCurve, meters: number): number {
  // Indices, since taking a list apart is slow at every place on a map.
  const kilometers = meters / 1000;
  const offBump = (kilometers - curve[3]) / curve[4];
  const fadeIn = kilometers * kilometers / (kilometers * kilometers + curve[2] * curve[2]);
  return (curve[0] + curve[1] / (1 + offBump * offBump)) * fadeIn;
}
