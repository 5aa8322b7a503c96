import { allocateFloats, floatsIn, type Plane } from "../../../elevation/kernels/mod.ts";
import type { Point } from "../../../image/geometry.ts";
import * as kernels from "./kernels.wasm";

/** The depths of shadows at the nodes around a block, and where its pixels lie among them. */
export interface NodeDepths {
  /** Row by row. They must reach three pixels past the right of the block's border. */
  readonly values: Float32Array;
  /** The nodes in a row. */
  readonly stride: number;
  /** The first pixel of the block's border. */
  readonly first: Point;
  /** The change from one pixel to the next on its right. */
  readonly step: Point;
}

/** Fills a plane with the depth at each pixel of a rectangle at its start. */
export function sampleDepths(depths: Plane, nodes: NodeDepths, { width, height }: Size): void {
  const { values, stride, first, step } = nodes;
  const address = allocateFloats(values.length);
  floatsIn({ address }).set(values);
  kernels.sampleDepths(address, stride, depths.address, width, height, first.x, first.y, step.x, step.y);
}

/** Finds the share of each pixel that is in shadow, for a rectangle `offset` bytes into the planes. */
export function findCover(cover: Plane, depths: Plane, offset: number, { width, height }: Size): void {
  kernels.findCover(depths.address + offset, cover.address + offset, width, height);
}

/** Dims the light in shadows. Level ground, whose light is `level`, keeps the share `sky`. */
export function dimLight(light: Plane, cover: Plane, level: number, sky: number): void {
  kernels.dimLight(light.address, cover.address, light.count, level, sky);
}

interface Size {
  readonly width: number;
  readonly height: number;
}
