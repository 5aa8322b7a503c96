// The model's seven radio climates.

/** A radio climate. */
export type Climate =
  | "equatorial"
  | "continental-subtropical"
  | "maritime-subtropical"
  | "desert"
  | "continental-temperate"
  | "maritime-temperate-land"
  | "maritime-temperate-sea";

/** Decibels against effective distance: a level and a bump on it, which both fade in. The distances are kilometres. */
export type ClimateCurve = readonly [level: number, bump: number, onset: number, bumpAt: number, bumpWidth: number];

/** How a spread depends on frequency: a level, and a bump on it around 360 MHz. */
export type FrequencyFactor = readonly [level: number, bump: number, sharpness: number];

/** How a signal varies with time in one climate. */
export interface ClimateTable {
  /** The correction to the median. */
  readonly median: ClimateCurve;
  /** The spread toward more loss, and toward less. */
  readonly fading: ClimateCurve;
  readonly enhancement: ClimateCurve;
  readonly fadingFactor: FrequencyFactor;
  readonly enhancementFactor: FrequencyFactor;
  /** The deviate past which ducts carry the signal, and by how much they change the spread. */
  readonly ducting: readonly [deviate: number, ratio: number];
}

const FLAT: FrequencyFactor = [1, 0, 0];

/** Each climate's figures. */
export const CLIMATES: Readonly<Record<Climate, ClimateTable>> = {
  "equatorial": {
    median: [-9.67, 12.7, 144.9, 190.3, 133.8],
    fading: [2.13, 159.5, 762.2, 123.6, 94.5],
    enhancement: [2.11, 102.3, 636.9, 134.8, 95.6],
    fadingFactor: FLAT,
    enhancementFactor: FLAT,
    ducting: [1.282, 1.224],
  },
  "continental-subtropical": {
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fading: [2.66, 7.67, 100.4, 172.5, 136.4],
    enhancement: [6.87, 15.53, 138.7, 143.7, 98.6],
    fadingFactor: FLAT,
    enhancementFactor: [0.93, 0.31, 2],
    ducting: [2.161, 0.801],
  },
  "maritime-subtropical": {
    median: [1.26, 15.5, 262.6, 185.2, 99.8],
    fading: [6.11, 6.65, 138.2, 242.2, 178.6],
    enhancement: [10.08, 9.6, 165.3, 225.7, 129.7],
    fadingFactor: FLAT,
    enhancementFactor: FLAT,
    ducting: [1.282, 1.38],
  },
  "desert": {
    median: [-9.21, 9.05, 84.1, 101.1, 98.6],
    fading: [1.98, 13.11, 139.1, 132.7, 193.5],
    enhancement: [3.68, 159.3, 464.4, 93.1, 94.2],
    fadingFactor: FLAT,
    enhancementFactor: [0.93, 0.19, 1.79],
    ducting: [20, 1],
  },
  "continental-temperate": {
    median: [-0.62, 9.19, 228.9, 205.2, 143.6],
    fading: [2.68, 7.16, 93.7, 186.8, 133.5],
    enhancement: [4.75, 8.12, 93.2, 135.9, 113.4],
    fadingFactor: [0.92, 0.25, 1.77],
    enhancementFactor: [0.93, 0.31, 2],
    ducting: [1.282, 1.224],
  },
  "maritime-temperate-land": {
    median: [-0.39, 2.86, 141.7, 315.9, 167.4],
    fading: [6.86, 10.38, 187.8, 169.6, 108.9],
    enhancement: [8.58, 13.97, 216, 152, 122.7],
    fadingFactor: FLAT,
    enhancementFactor: FLAT,
    ducting: [1.282, 1.518],
  },
  "maritime-temperate-sea": {
    median: [3.15, 857.9, 2222, 164.8, 116.3],
    fading: [8.51, 169.8, 609.8, 119.9, 106.6],
    enhancement: [8.43, 8.19, 136.2, 188.5, 122.9],
    fadingFactor: FLAT,
    enhancementFactor: FLAT,
    ducting: [1.282, 1.518],
  },
};

/** Every climate. */
export const CLIMATE_NAMES = Object.keys(CLIMATES) as Climate[];
