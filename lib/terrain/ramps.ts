import { checkChoice } from "../base/checks.ts";
import { clamp, lerp, pow } from "../math/mod.ts";
import { ColorRamp, type RampStop } from "./ColorRamp.ts";
import type { HeightSpread } from "./range.ts";

/** The ramps that are known by name. All but "bathymetry" are fitted to the data. */
export type RampName = "atlas" | "arid" | "alpine" | "bathymetry" | "viridis" | "gray";

const DEPTHS = "27508c 3c70ad 6099c8 8cbcdd c4e2f0";
const SEA = "#a9cfe3";
const ATLAS = "6b9e68 8bb374 b2c787 d8d79b e3cf96 d4b382 bd966f a9866f b9a89c f4f2ee";

/** Stops at even steps from `min` to `max`, for colours that are separated by spaces. */
export function evenStops(colors: string, min: number, max: number): RampStop[] {
  return colors.split(" ").map((color, i, all) => [lerp(min, max, i / (all.length - 1)), color]);
}

/**
 * Spreads part of the atlas's colours over the data: enough of them to show its relief, and from where such heights
 * lie in an atlas, so that low hills get no snow and a high plateau no meadows. The stops lean toward where most of
 * the land lies, so that a few peaks do not leave a plain all one colour.
 */
function atlas({ min, max, land, hasSeaFloor }: HeightSpread): ColorRamp {
  const palette = new ColorRamp(evenStops(ATLAS, 0, 1));
  const low = Math.max(0, min), high = Math.max(low + 20, max);
  const last = clamp(Math.sqrt(high / 3000), 0.5, 1);
  const first = Math.min(0.5 * Math.sqrt(low / 3000), last - 0.5);
  const stops = Array.from({ length: 25 }, (_, i): RampStop => {
    const even = lerp(low, high, pow(i / 24, 1.35));
    const common = land?.length && i % 24 ? land[Math.floor(land.length * (1 - pow(1 - i / 24, 1.6)))] : even;
    // Their geometric mean follows whichever is nearer the lowland.
    return [low + Math.sqrt((even - low) * Math.max(0, common - low)), palette.colorAt(lerp(first, last, i / 24))];
  });
  if (hasSeaFloor) return new ColorRamp([...evenStops(DEPTHS, min, -0.5), ...stops]);
  return new ColorRamp(min < 0 ? [[Math.min(min, -100), "#578a4f"], ...stops] : stops, { sea: SEA });
}

const RAMPS: Record<RampName, (spread: HeightSpread) => ColorRamp> = {
  atlas,
  arid: ({ min, max }) =>
    new ColorRamp(evenStops("c9c39b e6d8ae e0bf8e cc9d73 ad7f62 c4ad9a f2ebe0", min, max), { sea: SEA }),
  alpine: ({ min, max }) =>
    new ColorRamp(evenStops("6f9c83 93b594 bcc9a8 d3d2bd c9c8c6 e0e4ea ffffff", min, max), { sea: SEA }),
  bathymetry: () => atlas({ min: -8000, max: 5500, hasSeaFloor: true }),
  viridis: ({ min, max }) =>
    new ColorRamp(evenStops("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725", min, max)),
  gray: ({ min, max }) => new ColorRamp(evenStops("000000 ffffff", min, max)),
};

/** The name of every ramp. */
export const RAMP_NAMES = Object.keys(RAMPS) as RampName[];

/** Whether a text names a ramp, and not a file. */
export function isRampName(text: string): boolean {
  return [...RAMP_NAMES, "grey"].includes(text.toLowerCase());
}

/** A named ramp, fitted to a range of values. */
export function namedRamp(name: string, spread: HeightSpread): ColorRamp {
  const max = spread.max > spread.min ? spread.max : spread.min + 1;
  return RAMPS[checkChoice("ramp", name.replace(/^grey$/i, "gray"), RAMP_NAMES)]({ ...spread, max });
}
