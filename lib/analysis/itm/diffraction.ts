// Past the horizon a wave bends over the ground: partly as over two knife edges, and partly as round a smooth Earth.
import { quickCubeRoot, quickExp, quickLog } from "../../math/quick.ts";
import { lg } from "./decibels.ts";
import { angleAt, type End, type Geometry } from "./geometry.ts";
import { roughnessOf, shareShownOver } from "./irregularity.ts";
import type { Medium } from "./medium.ts";

/** Attenuation as a straight line against distance: decibels at 0, and for each metre. */
export interface DiffractionLine {
  readonly intercept: number;
  readonly slope: number;
  /** The metres over which diffraction sets in. */
  readonly scale: number;
}

/** One of Vogler's three arcs. */
interface Arc {
  /** Its length in the units of his curves. */
  readonly length: number;
  /** The ground's admittance on it. */
  readonly admittance: number;
}

/** Four thirds of the Earth's radius, for which Vogler's curves were drawn. */
const STANDARD_RADIUS = 4 * 6_370_000 / 3;
const MAX_CLUTTER = 15;

/** The line through the attenuation at two distances well past the horizons. It is NaN where the model has no value. */
export function diffractionLine(medium: Medium, geometry: Geometry): DiffractionLine {
  const { from, to, horizons, smoothHorizons, earthRadius } = geometry;
  const scale = quickCubeRoot(earthRadius * earthRadius / medium.frequency);
  const near = Math.max(smoothHorizons, horizons + 5 * scale);
  const far = near + 10 * scale;
  const fromArc = arcToHorizon(medium, from);
  const toArc = arcToHorizon(medium, to);
  const endArcs = { length: fromArc.length + toArc.length, gain: heightGain(fromArc) + heightGain(toArc) };
  const nearLoss = blendedLoss(medium, geometry, endArcs, near);
  const slope = (blendedLoss(medium, geometry, endArcs, far) - nearLoss) / (far - near);
  return { intercept: nearLoss + clutterLoss(medium, geometry) - slope * near, slope, scale };
}

/** The rougher the terrain, the more it acts as knife edges. */
function blendedLoss(
  medium: Medium,
  geometry: Geometry,
  endArcs: { length: number; gain: number },
  distance: number,
): number {
  const { from, to, horizons, earthRadius, bend, irregularity } = geometry;
  const raised = Math.sqrt((from.effectiveHeight * to.effectiveHeight + 10) / (from.height * to.height + 10));
  const phase = Math.min(medium.waveNumber * irregularity * shareShownOver(distance), 6283.2);
  const roundness = 25.1 / (25.1 + Math.sqrt(phase * (raised + (horizons + earthRadius * bend) / distance)));

  const between = distance - horizons;
  const angle = angleAt(geometry, distance);
  const sharpness = 0.0795775 * medium.waveNumber * angle * angle * between;
  const edges = knifeEdgeLoss(sharpness * from.horizonDistance / (between + from.horizonDistance)) +
    knifeEdgeLoss(sharpness * to.horizonDistance / (between + to.horizonDistance));

  const length = endArcs.length + arcOf(medium, between, between / angle).length;
  const rounded = length > 0 ? 0.05751 * length - 10 * lg(length) - endArcs.gain - 20 : NaN;
  return (1 - roundness) * edges + roundness * rounded;
}

/** The loss behind one edge, from the square of its Fresnel-Kirchhoff parameter. */
function knifeEdgeLoss(squared: number): number {
  const depth = Math.sqrt(squared);
  return depth < 2.4 ? 6.02 + 9.11 * depth - 1.27 * squared : 12.953 + 10 * lg(squared);
}

function arcToHorizon(medium: Medium, { horizonDistance, effectiveHeight }: End): Arc {
  return arcOf(medium, horizonDistance, horizonDistance * horizonDistance / (2 * effectiveHeight));
}

function arcOf({ cubeRootOfFrequency, impedance }: Medium, meters: number, radius: number): Arc {
  const curvature = quickCubeRoot(STANDARD_RADIUS / radius);
  const admittance = 0.017778 * curvature / (cubeRootOfFrequency * impedance.modulus);
  return { length: (1.607 - admittance) * curvature * curvature * cubeRootOfFrequency * meters / 1000, admittance };
}

/** What an antenna gains by its height, from the arc to its horizon. */
function heightGain({ length, admittance }: Arc): number {
  const logLength = quickLog(Math.max(length, 1));
  const low = 17.372 * logLength - 117;
  if (length < 200) {
    const depth = -quickLog(admittance);
    const isPoorConductor = admittance < 1e-5 || length * depth * depth * depth > 5495;
    return isPoorConductor ? low : 2.5e-5 * length * length / admittance - 8.686 * depth - 15;
  }
  const high = 0.05751 * length - 4.343 * logLength;
  return length < 2000 ? high + 0.0134 * length * quickExp(-length / 200) * (low - high) : high;
}

function clutterLoss({ frequency }: Medium, { from, to, irregularity, smoothHorizons }: Geometry): number {
  const roughness = roughnessOf(irregularity * shareShownOver(smoothHorizons));
  return Math.min(MAX_CLUTTER, 5 * lg(1 + 1e-5 * from.height * to.height * frequency * roughness));
}
