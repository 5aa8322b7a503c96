import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { clamp } from "../../math/mod.ts";
import type { Height } from "../curvature.ts";
import { type Frame, placeOfIndex, postSize } from "../ground/Frame.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import { allocateVerdicts, runLength, sightMemory, type Target, VERDICT } from "../kernels/mod.ts";
import type { ViewshedArea, ViewshedResult, ViewshedSummary } from "./options.ts";
import { countInRow, OPEN_COUNT, packVerdicts, type PostNumbers, type VerdictRuns } from "./packedPosts.ts";
import type { ResultPosts } from "./resultPosts.ts";
import { isDoubtful, type Output, type Sweep } from "./sweep.ts";

/** Rounding to 32 bits must not hide level ground from an eye that lies on it. The kernel allows the same. */
const GRAZING_METERS = 1e-4;
/** The sea is nowhere this far above the ellipsoid. */
const MAX_GEOID_METERS = 120;
/** Coasts are noisy, so low ground is pointed out only if it is more than this share of what is seen. */
const NOTABLE_LOW_SHARE = 0.01;
const MAX_COUNT_IN_BYTE = 127;

/** The kernels' memory, and the best verdicts and the heights in it. They are good until the next allocation. */
interface Views {
  readonly memory: Uint8Array;
  readonly best: Uint8Array;
  readonly heights: Float32Array | Int16Array;
}

/** Gathers what several observers see of one window. Make and use it within one `sightMemory.scoped`. */
export class Tally {
  readonly #window: HeightWindow;
  readonly #result: ViewshedResult;
  readonly #target: Height;
  /** What least heights are measured from. */
  readonly #above: HeightReference;
  /** The address of each post's best verdict. */
  readonly #verdicts: number;
  /** The counts, or the least heights above the ground. A height is negative, or -0, while a void leaves it open. */
  readonly #numbers: PostNumbers;
  /** Whether the target may lie below sea level at any post. */
  readonly #mayBeBelowSea: boolean;
  #isEmpty = true;
  #seenBelowSea = 0;
  #seenInAll = 0;

  constructor(window: HeightWindow, result: ViewshedResult, target: Height, above: HeightReference, observers: number) {
    const { columns, rows } = window.lattice;
    this.#window = window;
    this.#result = result;
    this.#target = target;
    this.#above = above;
    const lowestDatum = { ground: window.lowest, sea: 0, ellipsoid: -MAX_GEOID_METERS }[target.reference];
    this.#mayBeBelowSea = lowestDatum + target.meters < 0;
    this.#verdicts = allocateVerdicts(columns * rows);
    this.#numbers = numbersFor(result, observers, columns * rows);
  }

  /** Whether a fair part of what is seen lies below sea level. */
  get looksBelowSea(): boolean {
    return this.#seenBelowSea > NOTABLE_LOW_SHARE * this.#seenInAll;
  }

  /** The target as the kernel takes it, if its verdicts are all that the result needs. */
  get kernelTarget(): Target | undefined {
    const { meters, reference } = this.#target;
    if (this.#result === "least-height" || reference === "ellipsoid") return undefined;
    return { meters, isOnGround: reference === "ground" };
  }

  /** Takes in the verdicts that one observer's sweep of a part writes. */
  addVerdicts(part: WindowPart, target: Target, sweep: (output: Output) => void): void {
    const { columns, rows } = this.#window.lattice;
    const isInPlace = this.#isEmpty && part.columns === columns && part.rows === rows;
    const address = isInPlace ? this.#verdicts : allocateVerdicts(part.columns * part.rows);
    sweep({ address, target });
    const views = this.#views();
    for (let column = 0; column < part.columns; column++) {
      const start = (part.firstColumn + column) * rows + part.firstRow;
      this.#addColumn(address + column * part.rows, part.rows, start, views);
    }
  }

  /** Takes in one observer's needs. */
  addNeeds({ part, address }: Sweep): void {
    const found = allocateVerdicts(part.rows);
    const views = this.#views();
    const verdicts = views.memory.subarray(found, found + part.rows);
    for (let column = 0; column < part.columns; column++) {
      const offset = address + column * part.rows * Float32Array.BYTES_PER_ELEMENT;
      const needs = new Float32Array(sightMemory.buffer, offset, part.rows);
      const start = (part.firstColumn + column) * this.#window.lattice.rows + part.firstRow;
      if (this.#result === "least-height") this.#addLeastHeights(needs, start, views);
      this.#judge(needs, start, verdicts, views);
      this.#addColumn(found, part.rows, start, views);
    }
  }

  /** The value and the status of each post, and the areas. It spends the tally. */
  finish(): Required<ResultPosts> & { area: ViewshedArea } {
    const { lattice } = this.#window;
    const numbers = this.#numbers;
    const verdicts = packVerdicts(this.#verdicts, lattice.columns, lattice.rows);
    if (this.#result === "least-height") {
      const views = this.#views();
      for (let start = 0; start < numbers.length; start += lattice.rows) this.#settleLeastHeights(start, views);
    }
    return {
      data: numbers instanceof Float32Array ? numbers : new Float32Array(numbers.length),
      status: new Uint8Array(numbers.length),
      packed: this.#result === "visible" ? { verdicts } : { verdicts, numbers },
      area: areaOf(verdicts, lattice),
    };
  }

  #views(): Views {
    const memory = new Uint8Array(sightMemory.buffer);
    return { memory, best: memory.subarray(this.#verdicts), heights: this.#window.posts };
  }

  /** Turns a column of needs into verdicts. */
  #judge(needs: Float32Array, start: number, verdicts: Uint8Array, { heights }: Views): void {
    const signs = new Int32Array(needs.buffer, needs.byteOffset, needs.length);
    for (let row = 0; row < needs.length; row++) {
      const need = Math.abs(needs[row]);
      if (Number.isNaN(need)) verdicts[row] = VERDICT.outOfRange;
      else if (need > this.#targetAt(start + row, heights) + GRAZING_METERS) verdicts[row] = VERDICT.hidden;
      else verdicts[row] = signs[row] < 0 ? VERDICT.unknown : VERDICT.seen;
    }
  }

  /** The metres of the target above a post. */
  #targetAt(post: number, heights: Views["heights"]): number {
    const { meters, reference } = this.#target;
    return reference === "ground" ? meters : meters + this.#datumAt(post) - heights[post];
  }

  /** Takes in the verdicts at an address, which are those of the posts from `start` on, a run at a time. */
  #addColumn(address: number, rows: number, start: number, { memory, best, heights }: Views): void {
    const isInPlace = address === this.#verdicts + start;
    for (let row = 0; row < rows;) {
      const verdict = memory[address + row];
      const from = start + row;
      row += runLength(address + row, rows - row);
      const to = start + row;
      if (verdict === VERDICT.outOfRange) continue;
      if (!isInPlace) raise(best, from, to, verdict);
      if (verdict !== VERDICT.hidden) this.#addSeen(from, to, verdict, heights);
    }
    this.#isEmpty = false;
  }

  /** Counts some posts that are seen, or may be. */
  #addSeen(from: number, to: number, verdict: number, heights: Views["heights"]): void {
    this.#seenInAll += to - from;
    if (this.#result === "count") this.#count(from, to, verdict);
    if (!this.#mayBeBelowSea) return;
    for (let post = from; post < to; post++) {
      if (heights[post] + this.#targetAt(post, heights) < 0) this.#seenBelowSea++;
    }
  }

  #count(from: number, to: number, verdict: number): void {
    const counts = this.#numbers;
    if (verdict === VERDICT.unknown) counts.fill(OPEN_COUNT, from, to);
    else for (let post = from; post < to; post++) if (counts[post] !== OPEN_COUNT) counts[post]++;
  }

  /** A height behind a void is only a lower bound, so the least is known only if a sure one is as low as any. */
  #addLeastHeights(needs: Float32Array, start: number, { best }: Views): void {
    const values = this.#numbers;
    for (let row = 0; row < needs.length; row++) {
      const need = needs[row];
      if (Number.isNaN(need)) continue;
      const post = start + row;
      const saving = Math.abs(values[post]) - Math.abs(need);
      if (best[post] === VERDICT.outOfRange || saving > 0 || (saving === 0 && !isDoubtful(need))) values[post] = need;
    }
  }

  /** Makes a column's open heights NaN, and measures the rest from what was asked. */
  #settleLeastHeights(start: number, { best, heights }: Views): void {
    const values = this.#numbers;
    const end = start + this.#window.lattice.rows;
    const isFromDatum = this.#above !== "ground";
    for (let post = start; post < end; post++) {
      if (best[post] === VERDICT.outOfRange) continue;
      if (isDoubtful(values[post])) values[post] = NaN;
      else if (isFromDatum) values[post] += heights[post] - this.#datumAt(post);
    }
  }

  /** The metres above sea level of what a target's height is measured from. */
  #datumAt(post: number): number {
    if (this.#above !== "ellipsoid") return 0;
    const { lat, lon } = placeOfIndex(this.#window.lattice, post);
    return -loadedGeoid().heightAt(lat, lon);
  }
}

/** The narrowest array that holds a result. It takes memory only where it is written, which for verdicts is nowhere. */
function numbersFor(result: ViewshedResult, observers: number, posts: number): PostNumbers {
  if (result !== "count") return new Float32Array(posts);
  return observers <= MAX_COUNT_IN_BYTE ? new Int8Array(posts) : new Int16Array(posts);
}

function raise(verdicts: Uint8Array, from: number, to: number, least: number): void {
  for (let post = from; post < to; post++) if (verdicts[post] < least) verdicts[post] = least;
}

function areaOf(runs: VerdictRuns, frame: Frame): ViewshedArea {
  const postAreas = Array.from({ length: frame.rows }, (_, row) => squareKilometersOfPost(frame, row));
  const areaIn = (verdict: number) =>
    postAreas.reduce((sum, area, row) => sum + countInRow(runs, row, verdict) * area, 0);
  return withShare(areaIn(VERDICT.seen), areaIn(VERDICT.hidden), areaIn(VERDICT.unknown));
}

function withShare(seen: number, hidden: number, unknown: number): ViewshedArea {
  return { seen, hidden, unknown, share: seen / (seen + hidden + unknown) || 0 };
}

/** The areas of two windows together. */
export function sumOfAreas(a: ViewshedArea, b: ViewshedArea): ViewshedArea {
  return withShare(a.seen + b.seen, a.hidden + b.hidden, a.unknown + b.unknown);
}

/** The counts of observers on a frame, with NaN where there is none. */
export interface Counts {
  readonly frame: Frame;
  column(index: number): ArrayLike<number>;
}

/** The area of each count of observers in some windows that are finished. */
export function areasOfCounts(
  windows: readonly Counts[],
  { seen, hidden, unknown }: ViewshedArea,
): NonNullable<ViewshedSummary["counts"]> {
  const areas: number[] = [];
  for (const { frame, column } of windows) {
    const postAreas = Array.from({ length: frame.rows }, (_, row) => squareKilometersOfPost(frame, row));
    for (let index = 0; index < frame.columns; index++) {
      const counts = column(index);
      for (let row = 0; row < frame.rows; row++) {
        const count = counts[row];
        if (count >= 0) areas[count] = (areas[count] ?? 0) + postAreas[row];
      }
    }
  }
  return areas.flatMap((area, count) => ({ count, area, share: area / (seen + hidden + unknown) }));
}

/** The ground that one post of a row stands for. */
export function squareKilometersOfPost(frame: Frame, row: number): number {
  if (frame.projected) return postSize(frame, row).area / 1e6;
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(clamp(frame.south + row * frame.latStep, -90, 90));
  return east * frame.lonStep * north * frame.latStep / 1e6;
}
