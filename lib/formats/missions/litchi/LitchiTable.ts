// The columns of Litchi's CSV, which its reader and its writer share.
import { show } from "../../../base/checks.ts";
import { parseNumber, parseWithDecimalComma } from "../../../base/text.ts";
import { Length } from "../../../geo/Length.ts";

/** How many actions a waypoint may have. */
export const MAX_ACTIONS = 15;

/** The type of an action that does nothing, and the value of a photo interval that is off. */
export const NONE = -1;

/** The curve size, in metres, that Litchi gives to a sharp turn. */
export const SHARP_TURN = 0.2;

/** The headings of a Litchi mission. Columns go by their names without units, since exporters leave some out. */
export class LitchiTable {
  readonly header: readonly string[];
  readonly #names: readonly string[];

  constructor(header: readonly string[]) {
    this.header = header;
    this.#names = header.map((heading) => heading.toLowerCase().replace(/[([].*|[\s_]/g, ""));
  }

  /** The index of a column, such as "poilatitude", or -1. */
  indexOf(name: string): number {
    return this.#names.indexOf(name);
  }

  /** A heading that names the same column as an earlier one. */
  get repeatedHeading(): string | undefined {
    return this.header.find((_, i) => this.#names[i] !== "" && this.indexOf(this.#names[i]) < i);
  }

  /** The unit in a column's heading, in small letters. */
  unitOf(name: string): string | undefined {
    return this.header[this.indexOf(name)]?.match(/[([]([^)\]]*)/)?.[1].trim().toLowerCase();
  }

  /** The metres in one unit of a column of lengths. */
  metersPerUnit(name: string): number {
    const unit = this.unitOf(name) ?? "m";
    if (/^(m|meters?|metres?)$/.test(unit)) return 1;
    if (/^(ft|feet)$/.test(unit)) return Length.FEET.toMeters(1);
    throw new Error(`the heading ${show(this.header[this.indexOf(name)])} must end in (m) or (ft)`);
  }

  /** The number in a cell, or undefined if the cell is blank or the column is missing. */
  numberIn(cells: readonly string[], name: string): number | undefined {
    const index = this.indexOf(name);
    const cell = cells[index];
    if (!cell) return undefined;
    const value = cell.includes(",") ? parseWithDecimalComma(cell) : parseNumber(cell);
    if (Number.isFinite(value)) return value;
    throw new Error(`${show(cell)} under ${show(this.header[index])} is not a plain number`);
  }

  /** Fills a cell, if the table has that column. */
  set(cells: string[], name: string, value: string | number): void {
    const index = this.indexOf(name);
    if (index >= 0) cells[index] = String(value);
  }
}

/** What a Litchi mission keeps of its file, for the writer. Waypoint 1 is the first row. */
export interface LitchiDocument {
  readonly table: LitchiTable;
  readonly rows: readonly (readonly string[])[];
}
