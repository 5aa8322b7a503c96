// The typed wrapper of the kernel in kernels.as.
import * as kernels from "./kernels.wasm";
import { WasmMemory } from "../../../base/WasmMemory.ts";
import { QUICK_TABLES, quickLog } from "../../../math/quick.ts";
import { cautionsOfMedium } from "../../itm/cautions.ts";
import type { Medium } from "../../itm/medium.ts";
import type { Losses, Ray } from "../ray.ts";

const memory = new WasmMemory(kernels.memory);
new Float64Array(memory.buffer, kernels.quickTablesAddress()).set(QUICK_TABLES.flatMap((table) => [...table]));

/** The doubles of the `Medium` in records.as, with its two curves. */
const MEDIUM_FIELDS = 26;
const mediumAddress = memory.allocate(MEDIUM_FIELDS * Float64Array.BYTES_PER_ELEMENT);
let writtenMedium: Medium | undefined;

/**
 * The model's losses to some points of a ray, within about a hundredth of a decibel of `lossOver` for the same geometry.
 * One is NaN behind a void, where the model has no value, and so near that it has no part.
 */
export function modelLosses(medium: Medium, { heights, step, ends, obstacles }: Ray, points: Int32Array): Losses {
  writeMedium(medium);
  return memory.scoped(() => {
    kernels.setEnds(mediumAddress, ends.fromHeight, ends.toHeight, Number(ends.isAloft));
    const room = memory.allocate(kernels.roomFor(heights.length));
    kernels.setRay(copyIn(Float64Array, heights), heights.length, step, room);
    if (obstacles) {
      const grounds = copyIn(Float64Array, obstacles.grounds);
      const approaches = copyIn(Float64Array, obstacles.approaches);
      kernels.setObstacles(grounds, approaches, copyIn(Uint8Array, obstacles.crests), heights.length);
    }
    const count = points.length;
    const losses = memory.allocate(count * Float32Array.BYTES_PER_ELEMENT);
    const cautions = memory.allocate(count * Uint16Array.BYTES_PER_ELEMENT);
    kernels.findLosses(mediumAddress, copyIn(Int32Array, points), count, losses, cautions);
    return {
      losses: new Float32Array(memory.buffer, losses, count).slice(),
      cautions: new Uint16Array(memory.buffer, cautions, count).slice(),
    };
  });
}

/** Puts numbers into the kernel's memory, and returns their address. */
function copyIn(
  List: Float64ArrayConstructor | Int32ArrayConstructor | Uint8ArrayConstructor,
  values: ArrayLike<number>,
): number {
  const address = memory.allocate(values.length * List.BYTES_PER_ELEMENT);
  new List(memory.buffer, address, values.length).set(values);
  return address;
}

function writeMedium(medium: Medium): void {
  if (medium === writtenMedium) return;
  const { impedance, statistics } = medium;
  new Float64Array(memory.buffer, mediumAddress, MEDIUM_FIELDS).set([
    medium.frequency,
    medium.cubeRootOfFrequency,
    quickLog(medium.frequency),
    medium.waveNumber,
    medium.seaLevelRefractivity,
    impedance.real,
    impedance.imaginary,
    impedance.modulus,
    Number(statistics.isMedian),
    statistics.deviates.time,
    statistics.deviates.location,
    statistics.deviates.situation,
    statistics.timeFactor,
    statistics.waveNumber,
    statistics.scatterOnset,
    cautionsOfMedium(medium),
    ...statistics.median,
    ...statistics.timeCurve,
  ]);
  writtenMedium = medium;
}
