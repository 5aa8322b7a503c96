import { SLICES_PER_ROW } from "../../analysis/panorama/Marcher.ts";
import { LAND, type Sightings, WATER } from "../../analysis/panorama/Sightings.ts";
import type { PanoramaView } from "../../analysis/panorama/view.ts";
import { clamp, cos, lerp, RADIANS, sin } from "../../math/mod.ts";
import { AIR, colorTable, DEEP_WATER, entryFor, ROCK, SKYLIGHT, SOIL, SUNLIGHT, type TintRange } from "./groundLook.ts";

const SIDE = 256;
const WRAP = SIDE - 1;
/** The sizes of the blotches in texels, and the weight of each. */
const OCTAVES = [[2, 0.5], [4, 0.5], [8, 0.5], [16, 0.45], [32, 0.45], [64, 0.4]];
/** Keeps positions positive, so that they can be cut to whole numbers. */
const OFFSET = SIDE * 4096;

/** Sizes are counted in units this small, so that their power of two is a bit of a whole number. */
const UNITS_PER_METER = 1024;

const TEXTURE = weave();

/** The light that turns with the view: its degrees clockwise from the line of sight, and up. */
const SIDE_LIGHT = { turn: -100, altitude: 24 };
/** The air is two hazes, each with its share and the metres at which it has half its effect. One parts near ridges. */
const NEAR_HAZE = { share: 0.14, half: 1500 };
const FAR_HAZE = { share: 0.86, half: 32_000 };
/** Ground turns to rock between these rises for each metre, up to a share. */
const ROCKY = { from: 0.45, to: 1, share: 0.8 };
/** How much darker a hollow is for each unit of its depth, and the limits of that. */
const HOLLOW = { shade: 1.5, darkest: 0.65, lightest: 1.12 };
/** The edge of the shade is this soft, which keeps some form within it. */
const SHADE_SOFTNESS = 0.04;
/** Full sunlight is held back by this much, so that it does not bleach the ground. */
const SUN_ROLL_OFF = 0.5;
const SUN_STRENGTH = 1.65;
/** The ground at the observer's feet is this much darker, and half as much at so many metres. */
const FOREGROUND = { shade: 0.3, half: 120 };
/** How far the grain moves the brightness, the tint and the steepness at which rock shows. */
const GRAIN = { brightness: 0.055, onRock: 0.07, tint: 0.05, steepness: 0.16 };
/** The share of the light that water mirrors from above and at a graze, and the slope of sight halfway between. */
const MIRROR = { least: 0.3, most: 0.9, half: 0.11 };
/** Ripples shift a reflection by this share of its depth, and the brightness by this much. */
const RIPPLES = { shift: 0.07, brightness: 0.05 };
/** Waves tilt water toward the eye, so it mirrors the sky from this share of the picture's height further up. */
const WAVE_LIFT = 0.1;
/** The share of the haze that lies on water. It is less than on land, to keep the sea's horizon clear. */
const WATER_HAZE = 0.72;
/** Land is this much as bright in the water. */
const MIRRORED_LAND = 0.8;

/** Gives colours to what is seen at an azimuth. */
export class GroundShader {
  readonly #view: PanoramaView;
  readonly #tints: TintRange;
  readonly #sky: Float64Array;
  readonly #soil = colorTable(SOIL);
  readonly #air = colorTable(AIR);
  readonly #colors: Float64Array;
  /** The way to the light: east, north and up. */
  readonly #light = new Float64Array(3);
  /** The way of the line of sight: east and north. */
  readonly #heading = new Float64Array(2);
  /** The radians across a pixel. */
  readonly #pixel: number;

  /** Takes the sky of each row, from the bottom up. */
  constructor(view: PanoramaView, tints: TintRange, sky: Float64Array) {
    this.#view = view;
    this.#tints = tints;
    this.#sky = sky;
    this.#colors = new Float64Array(3 * view.height * SLICES_PER_ROW);
    this.#pixel = view.degreesPerPixel * RADIANS;
  }

  /** The red, green and blue of each span whose ground is known. They are good until the next call. */
  shade(seen: Sightings, azimuth: number): Float64Array {
    const light = this.#view.light ?? { azimuth: azimuth + SIDE_LIGHT.turn, altitude: SIDE_LIGHT.altitude };
    const level = cos(light.altitude * RADIANS);
    this.#light[0] = level * sin(light.azimuth * RADIANS);
    this.#light[1] = level * cos(light.azimuth * RADIANS);
    this.#light[2] = sin(light.altitude * RADIANS);
    this.#heading[0] = sin(azimuth * RADIANS);
    this.#heading[1] = cos(azimuth * RADIANS);
    // Water mirrors what is beyond it, so that comes first.
    let mirrored = 0;
    for (let span = seen.count - 1; span >= 0; span--) {
      if (seen.kind[span] === LAND) this.#shadeLand(seen, span);
      if (seen.kind[span] !== WATER) mirrored = span;
      else mirrored = this.#shadeWater(seen, span, mirrored || seen.count);
    }
    return this.#colors;
  }

  /** The share of a colour that the air replaces over some metres. */
  hazeAt(distance: number): number {
    return distance * (NEAR_HAZE.share / (distance + NEAR_HAZE.half) + FAR_HAZE.share / (distance + FAR_HAZE.half));
  }

  #shadeLand(seen: Sightings, span: number): void {
    const east = seen.eastSlope[span];
    const north = seen.northSlope[span];
    const distance = seen.distance[span];
    const steepness = Math.sqrt(east * east + north * north);
    const upright = 1 / Math.sqrt(1 + steepness * steepness);
    const grain = this.#grainOf(seen, span, east * this.#heading[0] + north * this.#heading[1]);
    const rock = ROCKY.share *
      clamp((steepness + GRAIN.steepness * grain - ROCKY.from) / (ROCKY.to - ROCKY.from), 0, 1);

    const facing = (this.#light[2] - east * this.#light[0] - north * this.#light[1]) * upright;
    const direct = (facing + Math.sqrt(facing * facing + SHADE_SOFTNESS)) / 2;
    const exposure = clamp(1 - HOLLOW.shade * seen.hollow[span], HOLLOW.darkest, HOLLOW.lightest) *
      (1 + (GRAIN.brightness + GRAIN.onRock * rock) * grain);
    const nearness = FOREGROUND.half / (distance + FOREGROUND.half);
    const sun = exposure * (1 - FOREGROUND.shade * nearness) * SUN_STRENGTH * direct / (1 + SUN_ROLL_OFF * direct);
    const sky = exposure * (1 - FOREGROUND.shade * nearness / 2) * (0.7 + 0.3 * upright);

    const { low, high } = this.#tints;
    const tint = entryFor((seen.height[span] - low) / (high - low) + GRAIN.tint * grain);
    const haze = this.hazeAt(distance);
    const air = entryFor(haze);
    for (let primary = 0; primary < 3; primary++) {
      const soil = this.#soil[tint + primary];
      const lit = (soil + rock * (ROCK[primary] - soil)) * (sun * SUNLIGHT[primary] + sky * SKYLIGHT[primary]);
      this.#colors[3 * span + primary] = lit + haze * (this.#air[air + primary] - lit);
    }
  }

  /** The grain of a span whose ground rises by so much for each metre away. It is coarser where sight grazes. */
  #grainOf(seen: Sightings, span: number, rise: number): number {
    const distance = seen.distance[span];
    const height = seen.height[span];
    const incidence = Math.abs(rise - (height - this.#view.observer.eye) / distance);
    const size = distance * this.#pixel / Math.sqrt(clamp(incidence, 0.004, 1));
    // Height shifts it, so that a cliff is not streaked from top to foot.
    return grainAt(distance * this.#heading[0] + 0.6 * height, distance * this.#heading[1] + 0.45 * height, size);
  }

  /** Returns the span that the water mirrors, or the count for the sky. The search begins at `guess`. */
  #shadeWater(seen: Sightings, span: number, guess: number): number {
    const { observer: { eye }, drop, height: rows, topAngle, verticalDegreesPerPixel } = this.#view;
    const distance = seen.distance[span];
    const ripple = this.#grainOf(seen, span, 0);
    const graze = Math.max(0, (eye - seen.height[span]) / distance - drop * distance);
    const rise = graze * (1 + RIPPLES.shift * ripple);
    let mirrored = guess;
    while (mirrored > span + 1 && this.#isInMirror(seen, mirrored - 1, span, rise)) mirrored--;
    while (mirrored < seen.count && !this.#isInMirror(seen, mirrored, span, rise)) mirrored++;
    const isLand = mirrored < seen.count && seen.kind[mirrored] === LAND;

    const skyRow = rows * (1 + WAVE_LIFT) - (topAngle - rise / RADIANS) / verticalDegreesPerPixel;
    const sky = 3 * (clamp(skyRow, 0, rows - 1) | 0);
    // Waves break up the image of land that is far beyond them.
    const clarity = isLand ? 0.75 + 0.25 * Math.sqrt(distance / seen.distance[mirrored]) : 0;
    const shine = (MIRROR.least + (MIRROR.most - MIRROR.least) * MIRROR.half / (graze + MIRROR.half)) *
      (1 + RIPPLES.brightness * ripple);
    const haze = WATER_HAZE * this.hazeAt(distance);
    const air = entryFor(haze);
    for (let primary = 0; primary < 3; primary++) {
      let image = this.#sky[sky + primary];
      if (isLand) image += clarity * (MIRRORED_LAND * this.#colors[3 * mirrored + primary] - image);
      const lit = DEEP_WATER[primary] + shine * (image - DEEP_WATER[primary]);
      this.#colors[3 * span + primary] = lit + haze * (this.#air[air + primary] - lit);
    }
    return mirrored;
  }

  /** Whether a span stands above the ray that leaves some water at a rise. */
  #isInMirror(seen: Sightings, span: number, water: number, rise: number): boolean {
    const beyond = seen.distance[span] - seen.distance[water];
    const above = seen.height[span] - seen.height[water];
    return seen.kind[span] !== WATER && above > beyond * (rise + this.#view.drop * beyond);
  }
}

// The grain of a panorama: a mottling of colour that lies on the ground, and so shows its perspective where the posts
// are too far apart to give any detail. It changes no height and no slope.

/** The grain, from about -1 to 1, at a place in metres. Its finest blotches are about twice `size` metres across. */
function grainAt(x: number, y: number, size: number): number {
  // Two textures, fixed to the ground at powers of two, fade into each other with distance.
  const units = Math.min(size * UNITS_PER_METER + 1, 1 << 30);
  const scale = 1 << (31 - Math.clz32(units));
  const perMeter = UNITS_PER_METER / scale;
  const fine = textureAt(x * perMeter, y * perMeter);
  const coarse = textureAt(x * perMeter / 2, y * perMeter / 2);
  return fine + (coarse - fine) * (units / scale - 1);
}

function textureAt(x: number, y: number): number {
  const column = (x + OFFSET) | 0;
  const row = (y + OFFSET) | 0;
  const across = x + OFFSET - column;
  const first = (row & WRAP) * (SIDE + 1) + (column & WRAP);
  const second = first + SIDE + 1;
  const below = TEXTURE[first] + (TEXTURE[first + 1] - TEXTURE[first]) * across;
  const above = TEXTURE[second] + (TEXTURE[second + 1] - TEXTURE[second]) * across;
  return below + (above - below) * (y + OFFSET - row);
}

/** Noise that tiles, with its first row and column repeated at the end. */
function weave(): Float32Array {
  const texture = new Float32Array((SIDE + 1) * (SIDE + 1));
  for (const [size, weight] of OCTAVES) {
    for (let y = 0, at = 0; y <= SIDE; y++) {
      for (let x = 0; x <= SIDE; x++) texture[at++] += weight * noiseAt(x / size + 0.3, y / size + 0.6, SIDE / size);
    }
  }
  return texture;
}

function noiseAt(x: number, y: number, period: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = eased(x - column);
  const below = lerp(scrambled(column, row, period), scrambled(column + 1, row, period), across);
  const above = lerp(scrambled(column, row + 1, period), scrambled(column + 1, row + 1, period), across);
  return lerp(below, above, eased(y - row));
}

function eased(share: number): number {
  return share * share * (3 - 2 * share);
}

/** A number from -1 to 1 that looks random. */
function scrambled(column: number, row: number, period: number): number {
  let bits = Math.imul((period * SIDE + row % period) * SIDE + column % period, 0x9e3779b1);
  bits = Math.imul(bits ^ bits >>> 15, 0x85ebca6b);
  return Math.imul(bits ^ bits >>> 13, 0xc2b2ae35) / 0x80000000;
}
