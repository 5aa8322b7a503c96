import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { HeightReference } from "../../geo/verticalReference.ts";
import { clamp } from "../../math/mod.ts";
import type { Height } from "../curvature.ts";
import { type Frame, placeOfIndex, postSize } from "../ground/Frame.ts";
import type { HeightWindow } from "../ground/HeightWindow.ts";
import { sightMemory } from "../kernels/mod.ts";
import * as status from "../resultStatus.ts";
import type { ViewshedArea, ViewshedResult, ViewshedSummary } from "./options.ts";
import { isDoubtful, type Sweep } from "./sweep.ts";

/** Rounding to 32 bits must not hide level ground from an eye that lies on it. */
const GRAZING_METERS = 1e-4;
/** What is known of a post, in rising order: a higher state from any observer wins. */
const OUT_OF_RANGE = 0;
const HIDDEN = 1;
const UNKNOWN = 2;
const SEEN = 3;
const STATES = 4;
const VERDICT_OF_STATE = Float32Array.of(NaN, 0, NaN, 1);
const STATUS_OF_STATE = Uint8Array.of(status.OUT_OF_RANGE, status.KNOWN, status.UNKNOWN, status.KNOWN);
/** Coasts are noisy, so low ground is pointed out only if it is more than this share of what is seen. */
const NOTABLE_LOW_SHARE = 0.01;

/** Gathers what several observers see of one window. */
export class Tally {
  readonly #window: HeightWindow;
  readonly #result: ViewshedResult;
  readonly #target: Height;
  /** What least heights are measured from. */
  readonly #above: HeightReference;
  readonly #states: Uint8Array;
  /** The count, or the least height above the ground. It is negative, or -0, while a void leaves it open. */
  readonly #values: Float32Array;
  #seenBelowSea = 0;
  #seenInAll = 0;

  constructor(window: HeightWindow, result: ViewshedResult, target: Height, above: HeightReference) {
    const { columns, rows } = window.lattice;
    this.#window = window;
    this.#result = result;
    this.#target = target;
    this.#above = above;
    // Fresh memory that is read before it is written is mapped twice, so it is written first.
    this.#states = new Uint8Array(columns * rows).fill(OUT_OF_RANGE);
    this.#values = new Float32Array(columns * rows);
  }

  /** Whether a fair part of what is seen lies below sea level. */
  get looksBelowSea(): boolean {
    return this.#seenBelowSea > NOTABLE_LOW_SHARE * this.#seenInAll;
  }

  /** Takes in one observer's sweep of a window. */
  add({ part, address }: Sweep): void {
    const { heights, lattice } = this.#window;
    for (let column = 0; column < part.columns; column++) {
      const offset = address + column * part.rows * Float32Array.BYTES_PER_ELEMENT;
      const needs = new Float32Array(sightMemory.buffer, offset, part.rows);
      const start = (part.firstColumn + column) * lattice.rows + part.firstRow;
      if (this.#result === "least-height") this.#addLeastHeights(needs, start);
      this.#addVerdicts(needs, heights, start);
    }
  }

  /** The value and the status of each post, and the areas. It spends the tally. */
  finish(): { data: Float32Array; status: Uint8Array; area: ViewshedArea } {
    const { lattice } = this.#window;
    // For each row and state, how many more posts have that state than in the row before.
    const counts = new Int32Array((lattice.rows + 1) * STATES);
    for (let start = 0; start < this.#states.length; start += lattice.rows) this.#settleColumn(start, counts);
    for (let i = STATES; i < counts.length; i++) counts[i] += counts[i - STATES];
    const area = areaOf(counts, lattice);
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
    const ownStates = states.subarray(start, start + needs.length);
    const mostRoom = isOnGround ? meters + GRAZING_METERS : Infinity;
    for (let row = 0; row < needs.length; row++) {
      row = passHidden(needs, ownStates, row, mostRoom);
      if (row === needs.length) break;
      const need = Math.abs(needs[row]);
      const post = start + row;
      const targetHeight = isOnGround ? meters : meters + this.#datumAt(post) - heights[post];
      let state = HIDDEN;
      if (need <= targetHeight + GRAZING_METERS) state = signs[row] < 0 ? UNKNOWN : SEEN;
      if (state > states[post]) states[post] = state;
      if (state === HIDDEN) continue;
      if (isCounting) this.#count(post, state);
      seen++;
      if (heights[post] + targetHeight < 0) seenBelowSea++;
    }
    this.#seenInAll += seen;
    this.#seenBelowSea += seenBelowSea;
  }

  #count(post: number, state: number): void {
    const isOpen = state === UNKNOWN || isDoubtful(this.#values[post]);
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
      if (this.#states[post] === OUT_OF_RANGE || saving > 0 || (saving === 0 && !isDoubtful(need))) values[post] = need;
    }
  }

  /** Counts the states of a column, and turns them into values and statuses. */
  #settleColumn(start: number, counts: Int32Array): void {
    const states = this.#states;
    const end = start + this.#window.lattice.rows;
    const wantsVerdicts = this.#result === "visible";
    // Neighbours mostly share a state, so they are taken a run at a time.
    for (let from = start, to = start; from < end; from = to) {
      const state = states[from];
      to = endOfRun(states, from, end);
      counts[(from - start) * STATES + state]++;
      counts[(to - start) * STATES + state]--;
      if (!wantsVerdicts) continue;
      if (state !== HIDDEN) this.#values.fill(VERDICT_OF_STATE[state], from, to);
      if (STATUS_OF_STATE[state] !== state) states.fill(STATUS_OF_STATE[state], from, to);
    }
    if (!wantsVerdicts) this.#settleValues(start);
  }

  /** Settles a column of counts or least heights. */
  #settleValues(start: number): void {
    const states = this.#states;
    const values = this.#values;
    const { heights, lattice } = this.#window;
    const isFromDatum = this.#result === "least-height" && this.#above !== "ground";
    for (let post = start; post < start + lattice.rows; post++) {
      if (states[post] !== OUT_OF_RANGE) states[post] = isDoubtful(values[post]) ? status.UNKNOWN : status.KNOWN;
      if (states[post] !== status.KNOWN) values[post] = NaN;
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

/**
 * Marks the posts from a row on that need more than some room, and returns the first row that does not.
 * Most posts are hidden or out of range, and a loop with nothing else in it passes them much sooner.
 */
function passHidden(needs: Float32Array, states: Uint8Array, first: number, room: number): number {
  const rows = needs.length | 0;
  const most = +room;
  for (let row = first | 0; row < rows; row++) {
    const need = Math.abs(needs[row]);
    if (need > most) states[row] ||= HIDDEN;
    else if (need <= most) return row;
  }
  return rows;
}

function endOfRun(states: Uint8Array, from: number, end: number): number {
  const state = states[from];
  let to = from + 1;
  while (to < end && states[to] === state) to++;
  return to;
}

function areaOf(counts: Int32Array, frame: Frame): ViewshedArea {
  const postAreas = Array.from({ length: frame.rows }, (_, row) => squareKilometersOfPost(frame, row));
  const areaIn = (state: number) => postAreas.reduce((sum, area, row) => sum + counts[row * STATES + state] * area, 0);
  return withShare(areaIn(SEEN), areaIn(HIDDEN), areaIn(UNKNOWN));
}

function withShare(seen: number, hidden: number, unknown: number): ViewshedArea {
  return { seen, hidden, unknown, share: seen / (seen + hidden + unknown) || 0 };
}

/** The areas of two windows together. */
export function sumOfAreas(a: ViewshedArea, b: ViewshedArea): ViewshedArea {
  return withShare(a.seen + b.seen, a.hidden + b.hidden, a.unknown + b.unknown);
}

/** The area of each count of observers in some windows that are finished. */
export function areasOfCounts(
  windows: readonly { readonly frame: Frame; readonly data: Float32Array }[],
  { seen, hidden, unknown }: ViewshedArea,
): NonNullable<ViewshedSummary["counts"]> {
  const areas: number[] = [];
  for (const { frame, data } of windows) {
    const postAreas = Array.from({ length: frame.rows }, (_, row) => squareKilometersOfPost(frame, row));
    for (let post = 0; post < data.length; post++) {
      const count = data[post];
      if (count >= 0) areas[count] = (areas[count] ?? 0) + postAreas[post % frame.rows];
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
