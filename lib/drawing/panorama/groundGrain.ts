// The grain of a panorama: a mottling of colour that lies on the ground, and so shows its perspective where the posts
// are too far apart to give any detail. It changes no height and no slope.
import { lerp } from "../../math/mod.ts";

const SIDE = 256;
const WRAP = SIDE - 1;
/** The sizes of the blotches in texels, and the weight of each. */
const OCTAVES = [[2, 0.5], [4, 0.5], [8, 0.5], [16, 0.45], [32, 0.45], [64, 0.4]];
/** Keeps positions positive, so that they can be cut to whole numbers. */
const OFFSET = SIDE * 4096;

/** Sizes are counted in units this small, so that their power of two is a bit of a whole number. */
const UNITS_PER_METER = 1024;

const TEXTURE = weave();

/** The grain, from about -1 to 1, at a place in metres. Its finest blotches are about twice `size` metres across. */
export function grainAt(x: number, y: number, size: number): number {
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
