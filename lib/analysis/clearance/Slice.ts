import type { GroundPlace } from "../corridor/GroundSearch.ts";

/** A place where a route is some metres above the ground beside or under it. */
export interface Approach extends GroundPlace {
  /** The route's altitude less the ground's elevation. */
  readonly clearance: number;
  /** Metres from the start of the route. */
  readonly distance: number;
}

/** A short stretch of a corridor, or one of a leg's round ends. */
export interface SliceFacts {
  /** Metres from the start of the route. */
  readonly from: number;
  readonly to: number;
  /** The highest surface straight under the route; NaN if that is not known. */
  readonly under: number;
  /** The highest known ground. */
  readonly highest: GroundPlace | undefined;
  /** Where the route is nearest the known ground, if it has altitudes. */
  readonly nearest: Approach | undefined;
  readonly hasVoid: boolean;
}

/** Where each fact is among a slice's numbers. A place takes three: its elevation, latitude and longitude. */
const AT = { from: 0, to: 1, under: 2, highest: 3, clearance: 6, distance: 7, nearest: 8 };
const NUMBERS = 11;
const SLICES_IN_PAGE = 512;

let page = new Float64Array(0);
let used = 0;

/** A short stretch of a corridor. A long track keeps many, so they share pages of numbers, at a third of the memory. */
export class Slice implements SliceFacts {
  readonly hasVoid: boolean;
  readonly #page: Float64Array;
  readonly #start: number;

  constructor({ from, to, under, highest, nearest, hasVoid }: SliceFacts) {
    if (used === page.length) [page, used] = [new Float64Array(NUMBERS * SLICES_IN_PAGE), 0];
    this.hasVoid = hasVoid;
    this.#page = page;
    this.#start = used;
    page[used + AT.from] = from;
    page[used + AT.to] = to;
    page[used + AT.under] = under;
    page[used + AT.clearance] = nearest?.clearance ?? NaN;
    page[used + AT.distance] = nearest?.distance ?? NaN;
    this.#setPlace(AT.highest, highest);
    this.#setPlace(AT.nearest, nearest);
    used += NUMBERS;
  }

  get from(): number {
    return this.#number(AT.from);
  }

  get to(): number {
    return this.#number(AT.to);
  }

  get under(): number {
    return this.#number(AT.under);
  }

  get highest(): GroundPlace | undefined {
    const elevation = this.#number(AT.highest);
    if (Number.isNaN(elevation)) return undefined;
    return { elevation, lat: this.#number(AT.highest + 1), lon: this.#number(AT.highest + 2) };
  }

  get nearest(): Approach | undefined {
    const elevation = this.#number(AT.nearest);
    if (Number.isNaN(elevation)) return undefined;
    return {
      clearance: this.#number(AT.clearance),
      distance: this.#number(AT.distance),
      elevation,
      lat: this.#number(AT.nearest + 1),
      lon: this.#number(AT.nearest + 2),
    };
  }

  #number(at: number): number {
    return this.#page[this.#start + at];
  }

  #setPlace(at: number, place: GroundPlace | undefined): void {
    this.#page[this.#start + at] = place?.elevation ?? NaN;
    this.#page[this.#start + at + 1] = place?.lat ?? NaN;
    this.#page[this.#start + at + 2] = place?.lon ?? NaN;
  }
}
