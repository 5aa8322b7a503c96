import { checkChoice } from "../../base/checks.ts";
import type { HeightSpread } from "../../elevation/range.ts";
import type { RampStop } from "../../formats/ramps/RampDefinition.ts";
import { clamp, lerp, pow } from "../../math/mod.ts";
import { ColorRamp } from "./ColorRamp.ts";

/** The ramps that are known by name. All but "bathymetry" are fitted to the data. */
export type RampName = "atlas" | "arid" | "alpine" | "bathymetry" | "viridis" | "gray";

/** A stop nearer than this to its neighbour is never far. */
const MIN_GAP = 1000;
/** From here outward lie the values that stand for "no data" or "everything beyond": -9999, -32768, infinity. */
const LEAST_MARKER = 9999;
/** Any other end is far if its gap is this many times the span of the rest. */
const FAR_RATIO = 32;

const DEPTHS = "27508c 3c70ad 6099c8 8cbcdd c4e2f0";
/** The usual colour of the sea. */
export const SEA = "#a9cfe3";
const ATLAS = "6b9e68 8bb374 b2c787 d8d79b e3cf96 d4b382 bd966f a9866f b9a89c f4f2ee";
/** The colour of land below sea level, and the least depth at which it is reached. */
const BASIN = { color: "#578a4f", height: -100 };
/** Where the colours of the sea floor end. */
const SHALLOWEST = -0.5;
/** Land this high reaches the atlas's last colour. */
const SNOW_LINE = 3000;
/** The least share of the atlas's colours that a ramp uses, and the least metres that it spreads them over. */
const MIN_SHARE = 0.5;
const MIN_SPAN = 20;
const ATLAS_STEPS = 24;
/** The powers by which stops crowd toward the lowland among all heights, and toward the peaks among those sampled. */
const LOWLAND_BIAS = 1.35;
const PEAK_BIAS = 1.6;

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
  const low = Math.max(0, min);
  const high = Math.max(low + MIN_SPAN, max);
  const last = clamp(Math.sqrt(high / SNOW_LINE), MIN_SHARE, 1);
  const first = Math.min(MIN_SHARE * Math.sqrt(low / SNOW_LINE), last - MIN_SHARE);
  const stops = Array.from({ length: ATLAS_STEPS + 1 }, (_, step): RampStop => {
    const fraction = step / ATLAS_STEPS;
    const isEnd = step === 0 || step === ATLAS_STEPS;
    const even = lerp(low, high, pow(fraction, LOWLAND_BIAS));
    const rank = 1 - pow(1 - fraction, PEAK_BIAS);
    const common = land?.length && !isEnd ? land[Math.floor(land.length * rank)] : even;
    // Their geometric mean follows whichever is nearer the lowland.
    const height = low + Math.sqrt((even - low) * Math.max(0, common - low));
    return [height, palette.colorAt(lerp(first, last, fraction))];
  });
  if (hasSeaFloor) return new ColorRamp([...evenStops(DEPTHS, min, SHALLOWEST), ...stops]);
  if (min < 0) stops.unshift([Math.min(min, BASIN.height), BASIN.color]);
  return new ColorRamp(stops, { sea: SEA });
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

/** The span of a ramp's sorted values without the far stops at its ends. */
export function coreOf(values: readonly number[]): { min: number; max: number } {
  const near = withoutMarkers([...new Set(values)]);
  const last = near.length - 1;
  // Which ends to leave out: both, the first, the last.
  for (const [from, to] of [[1, last - 1], [1, last], [0, last - 1]]) {
    if (from >= to) continue;
    const farGap = Math.max(MIN_GAP, FAR_RATIO * (near[to] - near[from]));
    const startFits = from === 0 || near[from] - near[0] >= farGap;
    const endFits = to === last || near[last] - near[to] >= farGap;
    if (startFits && endFits) return { min: near[from], max: near[to] };
  }
  return { min: near[0], max: near[last] };
}

function withoutMarkers(values: readonly number[]): readonly number[] {
  let from = values.findIndex((value) => Math.abs(value) < LEAST_MARKER);
  let to = values.findLastIndex((value) => Math.abs(value) < LEAST_MARKER);
  if (from < 0) return values;
  while (from > 0 && values[from] - values[from - 1] < MIN_GAP) from--;
  while (to < values.length - 1 && values[to + 1] - values[to] < MIN_GAP) to++;
  return values.slice(from, to + 1);
}
