import { type ResultPostGrid, UNKNOWN } from "../../analysis/resultStatus.ts";
import { isWithin, positionIn } from "../../elevation/gridHeight.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { type Place, toLatLon } from "../../geo/parsePlace.ts";
import { type GridOptions, OMGrid } from "../relief/OMGrid.ts";

/** Whether a result has a value at a place. It is "unknown" if a void leaves it open. A void is itself out of range. */
export type ResultStatus = "out-of-range" | "unknown" | "known";

const STATUS_NAMES: readonly ResultStatus[] = ["out-of-range", "unknown", "known"];

/** What a {@link ResultGrid} is made from. */
export interface ResultOptions extends Omit<GridOptions, "data">, ResultPostGrid {
  /** What the values are, such as "path loss in dB". */
  quantity: string;
  /** Its parts at their own spacings, the coarsest first. By default it has none. */
  parts?: readonly ResultGrid[];
}

/** The answer to a question at each post: values and, apart from them, a status. */
export class ResultGrid<Summary = unknown> extends OMGrid {
  /** For each post, in the order of `data`: 0 if it is out of range, 1 if it is unknown, and 2 if it has a value. */
  readonly status: Uint8Array;
  /**
   * Where a fine survey lies within coarser ground, the result on each at its own spacing, the coarsest first; the grid
   * itself then has the coarse spacing. Each place is in range in one part at most. Otherwise there are none.
   */
  readonly parts: readonly ResultGrid[];
  /** What it says besides its posts. */
  readonly summary: Summary;

  /** A question makes it. */
  constructor(options: ResultOptions, summary: Summary) {
    super(options);
    this.status = options.status;
    this.parts = options.parts ?? [];
    this.summary = summary;
  }

  /** The value of the post nearest a place, in the finest part there; NaN unless its status is "known". */
  override valueAt(place: Place): number;
  /** The same, by latitude and longitude. */
  override valueAt(lat: number, lon: number): number;
  override valueAt(first: Place | number, second?: number): number {
    const { lat, lon } = placeIn(first, second);
    return this.#partAt(lat, lon)?.valueAt(lat, lon) ?? super.valueAt(lat, lon);
  }

  /** The status of that post. */
  statusAt(place: Place): ResultStatus;
  /** The same, by latitude and longitude. */
  statusAt(lat: number, lon: number): ResultStatus;
  statusAt(first: Place | number, second?: number): ResultStatus {
    const { lat, lon } = placeIn(first, second);
    const part = this.#partAt(lat, lon);
    if (part) return part.statusAt(lat, lon);
    const position = positionIn(this, lat, lon);
    if (!isWithin(this, position, 0)) return "out-of-range";
    return STATUS_NAMES[this.status[Math.round(position.x) * this.rows + Math.round(position.y)]];
  }

  /** Whether a void leaves any post open. @ignore */
  hasUnknownPosts(): boolean {
    return this.status.includes(UNKNOWN);
  }

  /** A column's values, with `mark` wherever the status is unknown. They are good until the next call. @ignore */
  markedColumn(index: number, mark: number): Int16Array | Float32Array | Float64Array {
    const values = this.column(index);
    const status = this.status.subarray(index * this.rows, (index + 1) * this.rows);
    return status.includes(UNKNOWN) ? values.map((value, row) => status[row] === UNKNOWN ? mark : value) : values;
  }

  #partAt(lat: number, lon: number): ResultGrid | undefined {
    return this.parts.findLast((part) => part.statusAt(lat, lon) !== "out-of-range");
  }

  /** As JSON it is its summary, since its posts may be millions. */
  toJSON(): Summary {
    return this.summary;
  }
}

function placeIn(first: Place | number, second: number | undefined): LatLon {
  return second === undefined ? toLatLon(first as Place) : { lat: first as number, lon: second };
}
