import type { Lattice } from "../../elevation/ElevationSource.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import { clamp } from "../../math/mod.ts";
import type { Height } from "../curvature.ts";
import type { HeightWindow, WindowPart } from "../ground/HeightWindow.ts";
import { sightMemory } from "../kernels/mod.ts";
import * as status from "../ResultGrid.ts";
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
const VERDICT_OF_STATE = Float32Array.of(NaN, 0, NaN, 1);
const STATUS_OF_STATE = Uint8Array.of(status.OUT_OF_RANGE, status.KNOWN, status.UNKNOWN, status.KNOWN);
/** Coasts are noisy, so low ground is pointed out only if it is more than this share of what is seen. */
const NOTABLE_LOW_SHARE = 0.01;

/** Gathers what several observers see of one field. */
export class Tally {
  readonly #field: HeightWindow;
  readonly #result: ViewshedResult;
  readonly #target: Height;
  readonly #states: Uint8Array;
  /** The count, or the least height above the ground. It is negative, or -0, while a void leaves it open. */
  readonly #values: Float32Array;
  #seenBelowSea = 0;
  #seenInAll = 0;

  constructor(field: HeightWindow, result: ViewshedResult, target: Height) {
    const { columns, rows } = field.lattice;
    this.#field = field;
    this.#result = result;
    this.#target = target;
    this.#states = new Uint8Array(columns * rows);
    this.#values = new Float32Array(columns * rows);
  }

  /** Whether a fair part of what is seen lies below sea level. */
  get looksBelowSea(): boolean {
    return this.#seenBelowSea > NOTABLE_LOW_SHARE * this.#seenInAll;
  }

  /** Takes in one observer's sweep of a window. */
  add(window: WindowPart, address: number): void {
    const { heights, lattice } = this.#field;
    for (let column = 0; column < window.columns; column++) {
      const offset = address + column * window.rows * Float32Array.BYTES_PER_ELEMENT;
      const needs = new Float32Array(sightMemory.buffer, offset, window.rows);
      const start = (window.firstColumn + column) * lattice.rows + window.firstRow;
      if (this.#result === "least-height") this.#addLeastHeights(needs, start);
      this.#addVerdicts(needs, heights, start);
    }
  }

  /** The value and the status of each post, and the areas. It spends the tally. */
  finish(): { data: Float32Array; status: Uint8Array; area: ViewshedArea } {
    const { lattice } = this.#field;
    // For each row, the posts in each state.
    const counts = new Int32Array(lattice.rows * (SEEN + 1));
    for (let column = 0; column < lattice.columns; column++) this.#countStates(column * lattice.rows, counts);
    const area = areaOf(counts, lattice);
    for (let start = 0; start < this.#states.length; start += lattice.rows) {
      if (this.#result === "visible") this.#settleVerdicts(start);
      else this.#settleValues(start);
    }
    return { data: this.#values, status: this.#states, area };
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

  /** Turns the states of a column into values and statuses. */
  #settleVerdicts(start: number): void {
    const states = this.#states;
    const values = this.#values;
    for (let post = start, end = start + this.#field.lattice.rows; post < end; post++) {
      const state = states[post];
      values[post] = VERDICT_OF_STATE[state];
      states[post] = STATUS_OF_STATE[state];
    }
  }

  /** The same for counts and least heights. */
  #settleValues(start: number): void {
    const states = this.#states;
    const values = this.#values;
    const { heights, lattice } = this.#field;
    const isFromDatum = this.#result === "least-height" && this.#target.reference !== "ground";
    for (let post = start; post < start + lattice.rows; post++) {
      if (states[post] !== OUT_OF_RANGE) states[post] = isNegative(values[post]) ? status.UNKNOWN : status.KNOWN;
      if (states[post] !== status.KNOWN) values[post] = NaN;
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
