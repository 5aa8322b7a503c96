import { type Address, allocateFloats, FLOAT_BYTES, floats, type Plane } from "../../../elevation/kernels/mod.ts";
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
export interface SlopeArea {
  /** The bytes from the start of a plane to its first pixel. */
  readonly offset: number;
  readonly width: number;
  readonly height: number;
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
  matrices.forEach((matrix, corner) => floats().set(matrix, scratch / FLOAT_BYTES + corner * MATRIX_FLOATS));
  const right = slopes.right.address + offset;
  const up = slopes.up.address + offset;
  kernels.findSlopes(heights.address + offset, right, up, width, height, scratch);
}

/** The light on each pixel, from 0 to 1, as gdaldem finds it. It overwrites the slopes. */
export function slopesToLight({ right, up }: Slopes, sun: Sun, zFactor: number): Plane {
  const azimuth = sun.azimuth * RADIANS;
  const altitude = sun.altitude * RADIANS;
  const direction = [sin(azimuth), cos(azimuth), sin(altitude), cos(altitude)] as const;
  kernels.light(right.address, up.address, right.address, right.count, ...direction, zFactor, sun.spread);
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
