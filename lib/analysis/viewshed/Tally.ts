import { type Lattice, NULL_POST } from "../../elevation/ElevationSource.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import { clamp } from "../../math/mod.ts";
import type { Height } from "../curvature.ts";
import type { Field, FieldWindow } from "../ground/Field.ts";
import { sightMemory } from "../kernels/mod.ts";
import type { ViewshedResult } from "./options.ts";

/** How much ground is in range, in square kilometres, by whether a target there is seen. */
export interface ViewshedArea {
  /** Seen by some observer. */
  readonly seen: number;
  /** Seen by none. */
  readonly hidden: number;
  /** Behind a void. Voids themselves are not counted. */
  readonly unknown: number;
  /** The share of all three that is seen, from 0 to 1. */
  readonly share: number;
}

/** Rounding to 32 bits must not hide level ground from an eye that lies on it. */
const GRAZING_METERS = 1e-4;
/** What is known of a post, in rising order: a higher state from any observer wins. */
const OUT_OF_RANGE = 0;
const HIDDEN = 1;
const UNKNOWN = 2;
const SEEN = 3;
/** Coasts are noisy, so low ground is pointed out only if it is more than this share of what is seen. */
const NOTABLE_LOW_SHARE = 0.01;

/** Gathers what several observers see of one field. */
export class Tally {
  readonly #field: Field;
  readonly #result: ViewshedResult;
  readonly #target: Height;
  readonly #states: Uint8Array;
  /** The count, or the least height above the ground. It is negative, or -0, while a void leaves it open. */
  readonly #values: Float32Array;
  #seenBelowSea = 0;
  #seenInAll = 0;

  constructor(field: Field, result: ViewshedResult, target: Height) {
    const { columns, rows } = field.lattice;
    this.#field = field;
    this.#result = result;
    this.#target = target;
    this.#states = new Uint8Array(columns * rows);
    this.#values = new Float32Array(result === "visible" ? 0 : columns * rows);
  }

  /** Whether a fair part of what is seen lies below sea level. */
  get looksBelowSea(): boolean {
    return this.#seenBelowSea > NOTABLE_LOW_SHARE * this.#seenInAll;
  }

  /** Takes in one observer's sweep of a window. */
  add(window: FieldWindow, address: number): void {
    const { heights, lattice } = this.#field;
    for (let column = 0; column < window.columns; column++) {
      const offset = address + column * window.rows * Float32Array.BYTES_PER_ELEMENT;
      const needs = new Float32Array(sightMemory.buffer, offset, window.rows);
      const start = (window.firstColumn + column) * lattice.rows + window.firstRow;
      if (this.#result === "least-height") this.#addLeastHeights(needs, start);
      this.#addVerdicts(needs, heights, start);
    }
  }

  /** The result at each post, with `doubtful` where a void leaves it open, and the areas. It spends the tally. */
  finish(doubtful: number): { data: Float32Array | Int16Array; area: ViewshedArea } {
    const { lattice } = this.#field;
    // For each row, the posts in each state.
    const counts = new Int32Array(lattice.rows * (SEEN + 1));
    for (let column = 0; column < lattice.columns; column++) this.#countStates(column * lattice.rows, counts);
    const area = areaOf(counts, lattice);
    if (this.#result === "visible") return { data: this.#verdicts(doubtful), area };
    for (let column = 0; column < lattice.columns; column++) this.#settleValues(column * lattice.rows, doubtful);
    return { data: this.#values, area };
  }

  #addVerdicts(needs: Float32Array, heights: Float32Array, start: number): void {
    const states = this.#states;
    const signs = new Int32Array(needs.buffer, needs.byteOffset, needs.length);
    const { meters, reference } = this.#target;
    const isCounting = this.#result === "count";
    const isOnGround = reference === "ground";
    let seen = 0;
    let seenBelowSea = 0;
    for (let row = 0; row < needs.length; row++) {
      const need = Math.abs(needs[row]);
      if (Number.isNaN(need)) continue;
      const post = start + row;
      const room = isOnGround ? meters : meters + this.#datumAt(post) - heights[post];
      let state = HIDDEN;
      if (need <= room + GRAZING_METERS) state = signs[row] < 0 ? UNKNOWN : SEEN;
      if (state > states[post]) states[post] = state;
      if (state === HIDDEN) continue;
      if (isCounting) this.#count(post, state);
      seen++;
      if (heights[post] + room < 0) seenBelowSea++;
    }
    this.#seenInAll += seen;
    this.#seenBelowSea += seenBelowSea;
  }

  #count(post: number, state: number): void {
    const isOpen = state === UNKNOWN || isNegative(this.#values[post]);
    const count = Math.abs(this.#values[post]) + (state === SEEN ? 1 : 0);
    this.#values[post] = isOpen ? -count : count;
  }

  /** A height behind a void is only a lower bound, so the least is known only if a sure one is as low as any. */
  #addLeastHeights(needs: Float32Array, start: number): void {
    const values = this.#values;
    for (let row = 0; row < needs.length; row++) {
      const need = needs[row];
      const post = start + row;
      const saving = Math.abs(values[post]) - Math.abs(need);
      if (this.#states[post] === OUT_OF_RANGE || saving > 0 || (saving === 0 && !isNegative(need))) values[post] = need;
    }
  }

  #countStates(start: number, counts: Int32Array): void {
    const states = this.#states;
    for (let row = 0, rows = this.#field.lattice.rows; row < rows; row++) {
      counts[row * (SEEN + 1) + states[start + row]]++;
    }
  }

  #verdicts(doubtful: number): Float32Array | Int16Array {
    const states = this.#states;
    // Programs expect NaN for what is unknown. A map does not, and is quicker with half the memory.
    const byState = Number.isNaN(doubtful) ? Float32Array.of(NaN, 0, NaN, 1) : Int16Array.of(NULL_POST, 0, doubtful, 1);
    const verdicts = byState instanceof Int16Array ? new Int16Array(states.length) : new Float32Array(states.length);
    const { rows } = this.#field.lattice;
    for (let start = 0; start < states.length; start += rows) lookUp(byState, states, verdicts, start, start + rows);
    return verdicts;
  }

  #settleValues(start: number, doubtful: number): void {
    const values = this.#values;
    const { heights, lattice } = this.#field;
    const isFromDatum = this.#result === "least-height" && this.#target.reference !== "ground";
    for (let post = start; post < start + lattice.rows; post++) {
      if (this.#states[post] === OUT_OF_RANGE) values[post] = NaN;
      else if (isNegative(values[post])) values[post] = doubtful;
      else if (isFromDatum) values[post] += heights[post] - this.#datumAt(post);
    }
  }

  /** The metres above sea level of what a target's height is measured from. */
  #datumAt(post: number): number {
    if (this.#target.reference !== "ellipsoid") return 0;
    const { west, south, lonStep, latStep, rows } = this.#field.lattice;
    return -loadedGeoid().heightAt(south + post % rows * latStep, west + Math.floor(post / rows) * lonStep);
  }
}

function lookUp(
  table: ArrayLike<number>,
  keys: Uint8Array,
  out: Float32Array | Int16Array,
  start: number,
  end: number,
): void {
  for (let i = start; i < end; i++) out[i] = table[keys[i]];
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function areaOf(counts: Int32Array, lattice: Lattice): ViewshedArea {
  const areaIn = (state: number): number => {
    let sum = 0;
    for (let row = 0; row < lattice.rows; row++) {
      sum += counts[row * (SEEN + 1) + state] * squareKilometersOfPost(lattice, row);
    }
    return sum;
  };
  const seen = areaIn(SEEN);
  const hidden = areaIn(HIDDEN);
  const unknown = areaIn(UNKNOWN);
  return { seen, hidden, unknown, share: seen / (seen + hidden + unknown) || 0 };
}

/** The ground that one post of a row stands for. */
export function squareKilometersOfPost({ south, lonStep, latStep }: Lattice, row: number): number {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(clamp(south + row * latStep, -90, 90));
  return east * lonStep * north * latStep / 1e6;
}
