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

/** A void among 16-bit heights. */
export const SHORT_VOID = 32767;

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

/** What is known of a post, in rising order: a higher verdict from any observer wins. */
export const VERDICT = { outOfRange: 0, hidden: 1, unknown: 2, seen: 3 } as const;

/** What is looked for, so that the kernel can give verdicts in place of needs. */
export interface Target {
  readonly meters: number;
  /** Whether the metres are above the ground, and not the sea. */
  readonly isOnGround: boolean;
}

/** What a sweep reads and writes. */
export interface Formats {
  /** Whether the heights are 16-bit integers, and not floats. */
  readonly hasShorts: boolean;
  /** With a target each result is a byte, its verdict. Without, it is a float, its need. */
  readonly target: Target | undefined;
}

/** Values as a quarter sees them: the address of line 0's post 0, and the bytes to the next line and the next post. */
export interface Strided {
  readonly address: number;
  readonly along: number;
  readonly across: number;
}

/** A window of posts, turned so that a quarter of the view runs along its lines. */
export interface Quarter {
  readonly heights: Strided;
  readonly results: Strided;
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

/** Copies some floats as 16-bit integers, with `SHORT_VOID` for NaN, and tells whether that lost nothing. */
export function shorten(floats: number, count: number, shorts: number): boolean {
  return Boolean(kernels.shorten(floats, count, shorts));
}

/** Makes some 16-bit heights void, and up to 7 more. */
export function setShortVoids(address: number, count: number): void {
  kernels.setShortVoids(address, count);
}

/** Copies a grid's 16-bit posts to wherever `out` is void. Returns the lowest there, unless a post is `SHORT_VOID`. */
export function fillShortVoids(out: number, posts: number, count: number): number | undefined {
  const lowest = kernels.fillShortVoids(out, posts, count);
  return lowest > SHORT_VOID ? undefined : lowest;
}

/** How many of some bytes equal the first, before one does not. */
export function runLength(address: number, count: number): number {
  return kernels.runLength(address, count);
}

/** Writes the runs of a column of verdicts, and returns their number. The kernel explains them, and `changes`. */
export function findRuns(verdicts: number, rows: number, runs: number, changes = 0): number {
  return kernels.findRuns(verdicts, rows, runs, changes);
}

/** Reserves some verdicts, all out of range. */
export function allocateVerdicts(count: number): number {
  const address = sightMemory.allocate(count);
  new Uint8Array(sightMemory.buffer, address, count).fill(VERDICT.outOfRange);
  return address;
}

/** Judges the post that the observer stands on, by the addresses of its height and its result. */
export function judgeOwnPost(formats: Formats, height: number, result: number): void {
  setFormats(formats);
  kernels.judgeOwnPost(height, result);
}

function setFormats({ hasShorts, target }: Formats): void {
  kernels.setFormats(Number(hasShorts), target?.meters ?? NaN, Number(target?.isOnGround ?? false));
}

/** Reserves some floats, all NaN. */
export function allocateUnknowns(count: number): number {
  const address = sightMemory.allocate(count * FLOAT);
  kernels.setVoids(address, count);
  return address;
}

/** Judges the posts of some wedges of a quarter. */
export function sweepQuarter(eye: Eye, formats: Formats, quarter: Quarter, wedges: Iterable<Wedge>): void {
  const { heights, results, origin } = quarter;
  setFormats(formats);
  kernels.setObserver(eye.height, eye.drop, eye.innerRadius, eye.radius, eye.sector.extent);
  kernels.setQuarter(
    ...listOf(heights),
    ...listOf(results),
    quarter.lines,
    quarter.posts,
    quarter.firstLine,
    origin.along,
    origin.across,
  );
  for (const wedge of wedges) sightMemory.scoped(() => sweepWedge(eye, wedge));
}

function listOf({ address, along, across }: Strided): [number, number, number] {
  return [address, along, across];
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
  const { fixes: low } = first;
  const { fixes: high } = second;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = 0; at <= 2 * lines; at += 2) {
    if (low[at] < lowest) lowest = low[at];
    if (high[at] > highest) highest = high[at];
  }
  return { lowest: Math.floor(lowest) - OVERRUN, highest: Math.ceil(highest) + OVERRUN };
}

function staged({ fixes }: Guide, lines: number): number {
  const used = fixes.subarray(0, 2 * (lines + 1));
  const address = sightMemory.allocate(used.byteLength);
  new Float64Array(sightMemory.buffer, address).set(used);
  return address;
}
