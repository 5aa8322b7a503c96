import { freeSpaceLoss } from "./decibels.ts";
import { diffractionLine } from "./diffraction.ts";
import type { Geometry } from "./geometry.ts";
import type { Medium } from "./medium.ts";
import { lineOfSightAttenuation } from "./reflection.ts";
import { scatterAttenuation } from "./troposcatter.ts";
import { atQuantile } from "./variability.ts";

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
