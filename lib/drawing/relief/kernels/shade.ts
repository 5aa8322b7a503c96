import { type Address, allocateFloats, FLOAT_BYTES, floats, type Plane } from "../../../elevation/kernels/mod.ts";
import type { Box } from "../../../image/geometry.ts";
import { cos, RADIANS, sin } from "../../../math/mod.ts";
import * as kernels from "./kernels.wasm";

/** Two planes with the rise per metre of ground: to the right or east, and up or north. */
export interface Slopes {
  readonly right: Plane;
  readonly up: Plane;
}

/** Turns the rise per pixel (x, y) into that per metre: right = x m[0] + y m[1], and up = x m[2] + y m[3]. */
export type SlopeMatrix = readonly [number, number, number, number];

/** A rectangle of a plane over which the ground's scale changes evenly. */
export interface SlopeArea extends Box {
  /** The bytes from the start of a plane to its first pixel. */
  readonly offset: number;
  /** At the top left, top right, bottom left and bottom right. */
  readonly matrices: readonly SlopeMatrix[];
}

/** Where light comes from. */
export interface Sun {
  /** In degrees clockwise from the top of the picture. */
  readonly azimuth: number;
  /** In degrees above the horizon. */
  readonly altitude: number;
  /** The share, from 0 to 1, that comes from four directions instead. */
  readonly spread: number;
}

const MATRIX_FLOATS = 4;

/** Reserves the memory through which {@link fillSlopes} passes the matrices of four corners. */
export function allocateMatrices(): Address {
  return allocateFloats(4 * MATRIX_FLOATS);
}

/** Finds the slopes in a rectangle by Horn's method. Up to three pixels to its right are overwritten. */
export function fillSlopes(slopes: Slopes, heights: Plane, area: SlopeArea, scratch: Address): void {
  const { offset, width, height, matrices } = area;
  stageMatrices(matrices, scratch);
  const right = slopes.right.address + offset;
  const up = slopes.up.address + offset;
  kernels.findSlopes(heights.address + offset, right, up, width, height, scratch);
}

function stageMatrices(matrices: readonly SlopeMatrix[], scratch: Address): void {
  matrices.forEach((matrix, corner) => floats().set(matrix, scratch / FLOAT_BYTES + corner * MATRIX_FLOATS));
}

function directionOf(sun: Omit<Sun, "spread">): [number, number, number, number] {
  const azimuth = sun.azimuth * RADIANS;
  const altitude = sun.altitude * RADIANS;
  return [sin(azimuth), cos(azimuth), sin(altitude), cos(altitude)];
}

/**
 * Writes the grey levels of some rectangles in light from one side, as `writeGreys` would, but with no planes between.
 * `to` is where the first pixel of `box` goes. Returns false if they have a void.
 */
export function shadeToGreys(
  to: { address: Address; stride: number },
  heights: Plane,
  box: Box,
  areas: readonly SlopeArea[],
  lighting: Omit<Sun, "spread"> & { readonly zFactor: number },
): boolean {
  const scratch = allocateMatrices();
  const rows = [allocateFloats(box.width), allocateFloats(box.width), allocateFloats(box.width)] as const;
  const light = [...directionOf(lighting), lighting.zFactor] as const;
  return areas.every(({ offset, left, top, width, height, matrices }) => {
    stageMatrices(matrices, scratch);
    const out = to.address + (top - box.top) * to.stride + left - box.left;
    return kernels.shadeToGreys(heights.address + offset, ...rows, width, height, scratch, out, to.stride, ...light);
  });
}

/** The light on each pixel, from 0 to 1, as gdaldem finds it. It overwrites the slopes. */
export function slopesToLight({ right, up }: Slopes, sun: Sun, zFactor: number): Plane {
  kernels.light(right.address, up.address, right.address, right.count, ...directionOf(sun), zFactor, sun.spread);
  return right;
}

/** The steepness of each pixel in degrees; NaN for a void. It overwrites the slopes. */
export function slopesToSteepness({ right, up }: Slopes, heights: Plane, zFactor: number): Plane {
  kernels.findSteepness(heights.address, right.address, up.address, right.address, right.count, zFactor);
  return right;
}

/** The bearing downhill at each pixel in degrees; NaN for a void or level ground. It overwrites the slopes. */
export function slopesToBearings({ right, up }: Slopes, heights: Plane): Plane {
  const angles = allocateFloats(right.count);
  kernels.findBearings(heights.address, right.address, up.address, right.address, right.count, angles);
  return right;
}
