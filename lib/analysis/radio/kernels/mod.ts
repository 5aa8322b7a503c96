// The typed wrapper of the kernel in kernels.as.
import * as kernels from "./kernels.wasm";
import { WasmMemory } from "../../../base/WasmMemory.ts";
import type { End, Geometry } from "../../itm/geometry.ts";
import { lossFrom } from "../../itm/loss.ts";
import type { Medium } from "../../itm/medium.ts";

const memory = new WasmMemory(kernels.memory);

const LANES = 4;
/** Where each field of a path lies, in floats from its first. They are in the order of kernels.as. */
const AT = {
  distance: 0,
  irregularity: LANES,
  earthRadius: 2 * LANES,
  bend: 3 * LANES,
  from: 4 * LANES,
  to: 8 * LANES,
  intercept: 12 * LANES,
  slope: 13 * LANES,
  scale: 14 * LANES,
  withinHorizons: 15 * LANES,
};
const GROUP_FLOATS = 16 * LANES;

/** The losses that `lossOver` gives for some paths, to about a hundredth of a decibel, and several times as fast. */
export function lossesOver(medium: Medium, paths: readonly Geometry[]): Float32Array {
  const { frequency, cubeRootOfFrequency, waveNumber, impedance } = medium;
  const groups = Math.ceil(paths.length / LANES);
  return memory.scoped(() => {
    const address = memory.allocate(groups * GROUP_FLOATS * Float32Array.BYTES_PER_ELEMENT);
    const floats = new Float32Array(memory.buffer, address, groups * GROUP_FLOATS);
    for (let i = 0; i < paths.length; i++) writePath(floats, startOf(i), paths[i]);
    kernels.setMedium(
      frequency,
      cubeRootOfFrequency,
      waveNumber,
      impedance.real,
      impedance.imaginary,
      impedance.modulus,
    );
    kernels.attenuate(address, groups);
    const losses = new Float32Array(paths.length);
    const line = { intercept: NaN, slope: NaN, scale: NaN };
    for (let i = 0; i < paths.length; i++) {
      const start = startOf(i);
      line.intercept = floats[start + AT.intercept];
      line.slope = floats[start + AT.slope];
      line.scale = floats[start + AT.scale];
      losses[i] = lossFrom(medium, paths[i], line, floats[start + AT.withinHorizons]).loss;
    }
    return losses;
  });
}

function startOf(path: number): number {
  return (path - path % LANES) / LANES * GROUP_FLOATS + path % LANES;
}

function writePath(floats: Float32Array, start: number, path: Geometry): void {
  floats[start + AT.distance] = path.distance;
  floats[start + AT.irregularity] = path.irregularity;
  floats[start + AT.earthRadius] = path.earthRadius;
  floats[start + AT.bend] = path.bend;
  writeEnd(floats, start + AT.from, path.from);
  writeEnd(floats, start + AT.to, path.to);
}

function writeEnd(floats: Float32Array, start: number, end: End): void {
  floats[start] = end.height;
  floats[start + LANES] = end.effectiveHeight;
  floats[start + 2 * LANES] = end.horizonDistance;
  floats[start + 3 * LANES] = end.smoothHorizon;
}
