// Typed wrappers of the kernels in kernels.as, which explains wedges, guides, lines and posts.
import { WasmMemory } from "../../base/WasmMemory.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { cos, modulo, RADIANS } from "../../math/mod.ts";
import * as kernels from "./kernels.wasm";

/** The memory in which the visibility kernels work. */
export const sightMemory: WasmMemory = new WasmMemory(kernels.memory);

const FLOAT = Float32Array.BYTES_PER_ELEMENT;
/** The floats beyond a wedge's rays, and the posts beyond its guides, that the kernel may touch. */
const OVERRUN = 24;

/** Who looks, and how far. */
export interface Eye {
  /** Metres above sea level. */
  readonly height: number;
  /** The metres by which the ground falls away, for each square metre of distance. */
  readonly drop: number;
  readonly innerRadius: number;
  readonly radius: number;
  /** The first azimuth, and the degrees clockwise from there. */
  readonly sector: { readonly start: number; readonly extent: number };
}

/** Floats as a quarter sees them: the address of line 0's post 0, and the floats to the next line and the next post. */
export interface Strided {
  readonly address: number;
  readonly along: number;
  readonly across: number;
}

/** A window of posts, turned so that a quarter of the view runs along its lines. */
export interface Quarter {
  readonly heights: Strided;
  readonly needs: Strided;
  readonly lines: number;
  readonly posts: number;
  /** The first line beyond the observer. */
  readonly firstLine: number;
  readonly origin: { readonly along: number; readonly across: number };
}

/** A geodesic from the observer. */
export interface Guide {
  readonly azimuth: number;
  /** For each line from the first, its position across and then its distance. */
  readonly fixes: Float64Array;
}

/** The part of a quarter between two guides. */
export interface Wedge {
  readonly guides: readonly [Guide, Guide];
  /** The lines to judge. The guides hold at least one more. */
  readonly lines: number;
  /** The gaps between its rays. */
  readonly gaps: number;
}

/** The least of some floats. */
export function lowestOf(address: number, count: number): number {
  return kernels.lowest(address, count);
}

/** Reserves some floats, all NaN. */
export function allocateUnknowns(count: number): number {
  const address = sightMemory.allocate(count * FLOAT);
  kernels.setVoids(address, count);
  return address;
}

/** Judges the posts of some wedges of a quarter. */
export function sweepQuarter(eye: Eye, quarter: Quarter, wedges: Iterable<Wedge>): void {
  const { heights, needs, origin } = quarter;
  kernels.setObserver(eye.height, eye.drop, eye.innerRadius, eye.radius, eye.sector.extent);
  kernels.setQuarter(
    ...inBytes(heights),
    ...inBytes(needs),
    quarter.lines,
    quarter.posts,
    quarter.firstLine,
    origin.along,
    origin.across,
  );
  for (const wedge of wedges) sightMemory.scoped(() => sweepWedge(eye, wedge));
}

function inBytes({ address, along, across }: Strided): [number, number, number] {
  return [address, along * FLOAT, across * FLOAT];
}

function sweepWedge({ sector }: Eye, { guides: [first, second], lines, gaps }: Wedge): void {
  const rayBytes = (gaps + OVERRUN) * FLOAT;
  const { lowest, highest } = reachOf(first, second, lines);
  // The buffers are indexed by position across, which need not start at 0.
  const lineBuffer = () => sightMemory.allocate((highest - lowest) * FLOAT) - lowest * FLOAT;
  const span = wrapDegrees(second.azimuth - first.azimuth);
  kernels.sweepWedge(
    staged(first, lines),
    staged(second, lines),
    lines,
    gaps,
    sightMemory.allocate(3 * rayBytes),
    rayBytes,
    lineBuffer(),
    lineBuffer(),
    modulo(first.azimuth - sector.start, 360),
    span,
    cos(span * RADIANS),
  );
}

function reachOf(first: Guide, second: Guide, lines: number): { lowest: number; highest: number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let line = 0; line <= lines; line++) {
    lowest = Math.min(lowest, first.fixes[2 * line]);
    highest = Math.max(highest, second.fixes[2 * line]);
  }
  return { lowest: Math.floor(lowest) - OVERRUN, highest: Math.ceil(highest) + OVERRUN };
}

function staged({ fixes }: Guide, lines: number): number {
  const used = fixes.subarray(0, 2 * (lines + 1));
  const address = sightMemory.allocate(used.byteLength);
  new Float64Array(sightMemory.buffer, address).set(used);
  return address;
}
