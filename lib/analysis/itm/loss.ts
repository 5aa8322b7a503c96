import { freeSpaceLoss } from "./decibels.ts";
import { type DiffractionLine, diffractionLine } from "./diffraction.ts";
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
  const isWithin = geometry.distance < geometry.smoothHorizons;
  return lossFrom(medium, geometry, line, isWithin ? lineOfSightAttenuation(medium, geometry, line) : NaN);
}

/** The same, from the path's diffraction line and its attenuation if it is within the smooth horizons. */
export function lossFrom(
  medium: Medium,
  geometry: Geometry,
  line: DiffractionLine,
  withinHorizons: number,
): { loss: number; mode: RadioMode } {
  const { distance, smoothHorizons } = geometry;
  let mode: RadioMode = "line-of-sight";
  let attenuation: number;
  if (Number.isNaN(line.intercept)) {
    mode = "unknown";
    attenuation = NaN;
  } else if (distance < smoothHorizons) {
    attenuation = withinHorizons;
  } else {
    const scattered = scatterAttenuation(medium, geometry, line);
    mode = scattered === undefined ? "diffraction" : "troposcatter";
    attenuation = scattered ?? line.intercept + line.slope * distance;
  }
  const loss = freeSpaceLoss(medium.frequency, distance) +
    atQuantile(Math.max(geometry.leastAttenuation ?? 0, attenuation), medium.statistics, geometry);
  return { loss, mode };
}
