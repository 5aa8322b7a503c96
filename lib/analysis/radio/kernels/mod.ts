// The typed wrapper of the kernel in kernels.as.
import * as kernels from "./kernels.wasm";
import { WasmMemory } from "../../../base/WasmMemory.ts";
import type { Lattice } from "../../../elevation/ElevationSource.ts";
import { Ellipsoid } from "../../../geo/Ellipsoid.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { QUICK_TABLES, quickLog } from "../../../math/quick.ts";
import { cautionsOfMedium } from "../../itm/cautions.ts";
import type { Medium } from "../../itm/medium.ts";
import type { Losses, Ray } from "../ray.ts";

/** The rays of one site, which are evenly spread from north round to the east. */
export interface RayLayout {
  readonly center: LatLon;
  /** In metres, as is the step between points. */
  readonly radius: number;
  readonly step: number;
  readonly rays: number;
  readonly pointsEach: number;
}

/** A column of posts that lies some share of the way between two columns of fixes. */
export interface FixedColumn {
  /** The metres east and north from the site of every `postsPerFix` posts, in turn. */
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly share: number;
  readonly postsPerFix: number;
  readonly rows: number;
}

const memory = new WasmMemory(kernels.memory);
new Float64Array(memory.buffer, kernels.quickTablesAddress()).set(QUICK_TABLES.flatMap((table) => [...table]));

kernels.setEllipsoid(
  Ellipsoid.WGS_84.inverseFlattening,
  Ellipsoid.WGS_84.polarRadius,
  Ellipsoid.WGS_84.eccentricitySquared,
);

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

/** The column and the row of each point of a ray, in turn, as `traceRay` in radials.as. They are good until the next call. */
export function traceRay(layout: RayLayout, lattice: Lattice, azimuth: number, stride: number): Float64Array {
  const { center, pointsEach } = layout;
  setRays(layout);
  kernels.setLattice(lattice.west, lattice.south, lattice.lonStep, lattice.latStep, lattice.columns);
  return memory.scoped(() => {
    const places = memory.allocate(2 * pointsEach * Float64Array.BYTES_PER_ELEMENT);
    kernels.traceRay(center.lat, center.lon, azimuth, stride, places);
    return new Float64Array(memory.buffer, places, 2 * pointsEach);
  });
}

/** The sample of each post of a column, as in `Radials`. They are good until the next call. */
export function sampleColumn(layout: RayLayout, { left, right, share, postsPerFix, rows }: FixedColumn): Int32Array {
  setRays(layout);
  return memory.scoped(() => {
    const samples = memory.allocate(rows * Int32Array.BYTES_PER_ELEMENT);
    kernels.sampleColumn(copyIn(Float64Array, left), copyIn(Float64Array, right), share, postsPerFix, rows, samples);
    return new Int32Array(memory.buffer, samples, rows);
  });
}

/** The ray and the point of one post of a column, before they are rounded. The ray is negative to the west. */
export function placePost(layout: RayLayout, column: FixedColumn, row: number): { ray: number; point: number } {
  const { left, right, share, postsPerFix } = column;
  setRays(layout);
  return memory.scoped(() => {
    const place = memory.allocate(2 * Float64Array.BYTES_PER_ELEMENT);
    kernels.placePost(copyIn(Float64Array, left), copyIn(Float64Array, right), share, postsPerFix, row, place);
    const [ray, point] = new Float64Array(memory.buffer, place, 2);
    return { ray, point };
  });
}

function setRays({ radius, step, rays, pointsEach }: RayLayout): void {
  kernels.setRays(radius, step, rays, pointsEach);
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
