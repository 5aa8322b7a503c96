// All that a prediction depends on besides the terrain and the antennas' heights.
import { checkChoice, checkPositive, checkRange } from "../../base/checks.ts";
import { blamingOption, OptionError } from "../../base/OptionError.ts";
import { hypot } from "../../math/mod.ts";
import { quickCubeRoot, quickLog } from "../../math/quick.ts";
import {
  type Climate,
  CLIMATE_NAMES,
  type ClimateCurve,
  CLIMATES,
  type ClimateTable,
  type FrequencyFactor,
} from "./climates.ts";

/** The wave, the air, the soil, and how sure a prediction must be. */
export interface MediumOptions {
  /** In megahertz, from 20 to 20,000. */
  frequency: number;
  /** The default is "vertical". */
  polarization?: "vertical" | "horizontal";
  /** The default is "continental-temperate". */
  climate?: Climate;
  /** Of the air at sea level, in N-units from 250 to 400. The default is 301, which gives the 4/3 Earth. */
  refractivity?: number;
  /** The ground's relative permittivity. The default is 15. */
  permittivity?: number;
  /** The ground's conductivity in siemens a metre. The default is 0.005. */
  conductivity?: number;
  /** The percentage of the time for which the loss is not exceeded. The default is 50. */
  time?: number;
  /** The same, of like locations. The default is 50, which suits a link between fixed sites. */
  location?: number;
  /** The same, of like situations: the confidence. The default is 50. */
  situation?: number;
}

/** A complex number, with its modulus. */
export interface Impedance {
  readonly real: number;
  readonly imaginary: number;
  readonly modulus: number;
}

/** Those options, checked, with what follows from them alone. */
export interface Medium {
  readonly frequency: number;
  readonly cubeRootOfFrequency: number;
  /** In radians a metre. */
  readonly waveNumber: number;
  readonly seaLevelRefractivity: number;
  /** The ground's. */
  readonly impedance: Impedance;
  readonly statistics: Statistics;
}

/** The keys of those options. */
export const MEDIUM_KEYS = [
  "frequency",
  "polarization",
  "climate",
  "refractivity",
  "permittivity",
  "conductivity",
  "time",
  "location",
  "situation",
] as const;

/** Every polarization. */
export const POLARIZATIONS = ["vertical", "horizontal"] as const;

/** Average ground under a temperate sky, and the median signal. */
export const USUAL_MEDIUM = {
  polarization: "vertical",
  climate: "continental-temperate",
  refractivity: 301,
  permittivity: 15,
  conductivity: 0.005,
  percentage: 50,
} as const;

/** The least and the most that the model takes. */
export const MEDIUM_RANGES = { frequency: [20, 20_000], refractivity: [250, 400], permittivity: [1, 1000] } as const;

const MEGAHERTZ_PER_WAVE_NUMBER = 47.7;
/** Turns siemens a metre, over megahertz, into the imaginary part of a permittivity. */
const CONDUCTION = 18_000;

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

/** Checks the options against the model's range. */
export function mediumOf(options: MediumOptions): Medium {
  const frequency = checkRange("frequency in MHz", options.frequency, ...MEDIUM_RANGES.frequency);
  const waveNumber = frequency / MEGAHERTZ_PER_WAVE_NUMBER;
  const climate = CLIMATES[checkChoice("climate", options.climate ?? USUAL_MEDIUM.climate, CLIMATE_NAMES)];
  const refractivity = options.refractivity ?? USUAL_MEDIUM.refractivity;
  const shares = {
    time: shareOf("time", options.time),
    location: shareOf("location", options.location),
    situation: shareOf("situation", options.situation),
  };
  return {
    frequency,
    cubeRootOfFrequency: quickCubeRoot(frequency),
    waveNumber,
    seaLevelRefractivity: checkRange("refractivity", refractivity, ...MEDIUM_RANGES.refractivity),
    impedance: impedanceOf(options),
    statistics: statisticsOf(climate, waveNumber, shares),
  };
}

function shareOf(name: string, percentage: number = USUAL_MEDIUM.percentage): number {
  if (typeof percentage === "number" && percentage > 0 && percentage < 100) return percentage / 100;
  throw new OptionError(`Cannot use ${percentage} as the percentage of ${name}: it must be above 0 and below 100`, {
    option: name,
  });
}

function impedanceOf(options: MediumOptions): Impedance {
  const { frequency, polarization = USUAL_MEDIUM.polarization } = options;
  const { permittivity = USUAL_MEDIUM.permittivity, conductivity = USUAL_MEDIUM.conductivity } = options;
  const real = checkRange("permittivity", permittivity, ...MEDIUM_RANGES.permittivity);
  const siemens = blamingOption("conductivity", () => checkPositive("conductivity", conductivity));
  const imaginary = CONDUCTION * siemens / frequency;
  const root = squareRoot(real - 1, imaginary);
  const isVertical = checkChoice("polarization", polarization, POLARIZATIONS) === "vertical";
  const impedance = isVertical ? quotient(root, complex(real, imaginary)) : root;
  if (impedance.real > Math.abs(impedance.imaginary)) return impedance;
  throw new OptionError(
    `Cannot use ground of permittivity ${permittivity} and conductivity ${conductivity}: give a larger permittivity`,
    { option: "permittivity" },
  );
}

function complex(real: number, imaginary: number): Impedance {
  return { real, imaginary, modulus: hypot(real, imaginary) };
}

function squareRoot(real: number, imaginary: number): Impedance {
  const modulus = hypot(real, imaginary);
  return complex(Math.sqrt((modulus + real) / 2), Math.sqrt((modulus - real) / 2));
}

function quotient(a: Impedance, b: Impedance): Impedance {
  const squared = b.modulus * b.modulus;
  return complex(
    (a.real * b.real + a.imaginary * b.imaginary) / squared,
    (a.imaginary * b.real - a.real * b.imaginary) / squared,
  );
}

/** The statistics for the shares, between 0 and 1, in which a loss is not to be exceeded. */
function statisticsOf(climate: ClimateTable, waveNumber: number, shares: Variations): Statistics {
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
