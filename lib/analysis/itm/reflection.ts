// Within the smooth-Earth horizons, the direct ray meets one that the ground reflects.
import { cos } from "../../math/mod.ts";
import { quickExp, quickLog } from "../../math/quick.ts";
import { lg } from "./decibels.ts";
import type { DiffractionLine } from "./diffraction.ts";
import type { Geometry } from "./geometry.ts";
import { roughnessOf, shareShownOver } from "./irregularity.ts";
import type { Medium } from "./medium.ts";

/** A distance, and the decibels by which the attenuation rises from there to the smooth horizons. */
interface Anchor {
  /** The metres that are left to the smooth horizons, and the logarithm of their ratio to the distance. */
  readonly gap: number;
  readonly logGap: number;
  readonly rise: number;
}

/** The attenuation on a curve that meets the diffraction line, and passes near the two-ray loss at two anchors. */
export function lineOfSightAttenuation(medium: Medium, geometry: Geometry, line: DiffractionLine): number {
  const { distance, from, to, horizons, smoothHorizons } = geometry;
  const { intercept, slope } = line;
  const atHorizons = intercept + slope * smoothHorizons;
  const lastLobe = 0.04 * medium.frequency * from.effectiveHeight * to.effectiveHeight;
  const nearDistance = intercept >= 0 ? Math.min(lastLobe, horizons / 2) : lastLobe;
  const farDistance = intercept >= 0
    ? nearDistance + (horizons - nearDistance) / 4
    : Math.max(-intercept / slope, horizons / 4);
  const far = anchorAt(medium, geometry, line, farDistance);
  const gap = smoothHorizons - distance;

  if (nearDistance < farDistance) {
    const near = anchorAt(medium, geometry, line, nearDistance);
    const perLog = Math.max(
      0,
      (near.gap * far.rise - far.gap * near.rise) / (near.gap * far.logGap - far.gap * near.logGap),
    );
    if (intercept > 0 || perLog > 0) {
      const logGap = quickLog(smoothHorizons / distance);
      const perMeter = (near.rise - perLog * near.logGap) / near.gap;
      if (perMeter >= 0) return atHorizons - perMeter * gap - perLog * logGap;
      return atHorizons - (near.rise > 0 ? near.rise / near.logGap * logGap : slope * gap);
    }
  }
  return atHorizons - (far.rise > 0 ? far.rise / far.gap : slope) * gap;
}

function anchorAt(medium: Medium, geometry: Geometry, { intercept, slope }: DiffractionLine, distance: number): Anchor {
  const { irregularity, smoothHorizons } = geometry;
  const smoothness = 1 / (1 + medium.frequency * irregularity / Math.max(10_000, smoothHorizons));
  const loss = smoothness * twoRayLoss(medium, geometry, distance) + (1 - smoothness) * (intercept + slope * distance);
  const rise = intercept + slope * smoothHorizons - loss;
  return { gap: smoothHorizons - distance, logGap: quickLog(smoothHorizons / distance), rise };
}

function twoRayLoss({ waveNumber, impedance }: Medium, { from, to, irregularity }: Geometry, distance: number): number {
  const heights = from.effectiveHeight + to.effectiveHeight;
  const grazing = heights / Math.sqrt(distance * distance + heights * heights);
  // The smooth ground's coefficient, (grazing - Z) / (grazing + Z), is this complex number over the divisor.
  const real = grazing * grazing - impedance.modulus * impedance.modulus;
  const imaginary = -2 * grazing * impedance.imaginary;
  const size = Math.sqrt(real * real + imaginary * imaginary);
  const divisor = grazing * (grazing + 2 * impedance.real) + impedance.modulus * impedance.modulus;
  const roughness = roughnessOf(irregularity * shareShownOver(distance));
  const scattered = size / divisor * quickExp(-waveNumber * roughness * grazing);
  const strength = scattered >= Math.max(0.5, Math.sqrt(grazing)) ? scattered : Math.sqrt(grazing);

  // The lag is kept below half a turn, so that no null is predicted.
  const trueLag = 2 * waveNumber * from.effectiveHeight * to.effectiveHeight / distance;
  const lag = trueLag <= Math.PI / 2 ? trueLag : Math.PI - Math.PI * Math.PI / (4 * trueLag);
  const cosLag = cos(lag);
  const agreement = (real * cosLag - imaginary * Math.sqrt(1 - cosLag * cosLag)) / size;
  return -10 * lg(1 + strength * (strength + 2 * agreement));
}
