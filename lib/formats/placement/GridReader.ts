import { isRecord, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber } from "../../base/text.ts";
import type { CoordinateSystem } from "../../geo/CoordinateSystem.ts";
import { checkPlace, type LatLon } from "../../geo/latLon.ts";
import { parsePosition } from "../../geo/parsePlace.ts";
import { codeIn } from "./crsName.ts";
import { isInNoGrid, parseGridNumber, parseGridNumbers, parseLettered } from "./gridNumbers.ts";

/** The members of a `NationalGrid` that turn numbers into degrees. */
interface ToDegrees {
  placeAt(easting: number, northing: number): LatLon;
  boxInDegrees(sides: readonly number[]): number[];
  takesForDegrees(x: number, y: number): boolean;
}

/** What text is checked against. */
interface GridFacts {
  /** What messages call the grid. */
  readonly name: string;
  readonly hasFalseOrigin: boolean;
  readonly system: CoordinateSystem;
}

const UNITS_IN_HEADINGS: readonly [RegExp, number][] = [
  [/[([ _](m|met(er|re)s?)\b/i, 1],
  [/[([ _](km)\b/i, 1000],
  [/[([ _](us[ -]?)?(ft|feet|foot)(us)?\b/i, 0.3048],
];

/**
 * Reads places and boxes in a national grid, as people type them, as programs give them and as tables hold them.
 * @internal
 */
export class GridReader {
  readonly #grid: ToDegrees;
  readonly #name: string;
  readonly #hasFalseOrigin: boolean;
  readonly #system: CoordinateSystem;

  constructor(grid: ToDegrees, { name, hasFalseOrigin, system }: GridFacts) {
    this.#grid = grid;
    this.#name = name;
    this.#hasFalseOrigin = hasFalseOrigin;
    this.#system = system;
  }

  /** Reads a typed place. Degrees with their letters, UTM and MGRS stay what they are. */
  parse(text: string): { place: LatLon; hasAltitude: boolean } {
    const numbers = parseGridNumbers(text, [2, 3]);
    if (numbers) return { place: this.#grid.placeAt(numbers[0], numbers[1]), hasAltitude: numbers.length === 3 };
    const lettered = parseLettered(text);
    if (lettered) return { place: this.#grid.placeAt(...lettered), hasAltitude: false };
    if (isInNoGrid(text)) return parsePosition(text);
    throw new OptionError("Write an easting and a northing, like 461000.5,101000, or degrees like 46.1N 14.5E");
  }

  /** Reads a place in any form that a program may give. A pair is an easting and a northing. */
  read(given: unknown): LatLon {
    if (typeof given === "string") return this.parse(given).place;
    const isNamed = isRecord(given) && given.lat === undefined && "easting" in given;
    if (!isNamed && !Array.isArray(given)) return checkPlace("place", given as LatLon);
    const [easting, northing] = isNamed ? [given.easting, given.northing] : given as unknown[];
    if (Number.isFinite(easting) && Number.isFinite(northing)) {
      return this.#grid.placeAt(Number(easting), Number(northing));
    }
    throw new OptionError(`Cannot use place ${show(given)}: its easting and northing must be numbers`);
  }

  /** The smallest box of degrees that holds a box of the grid. */
  readBox(given: unknown): number[] | undefined {
    const sides = typeof given === "string" ? parseGridNumbers(given, [4]) : given;
    if (!Array.isArray(sides) || sides.length !== 4 || !sides.every(Number.isFinite)) return undefined;
    const [west, south, east, north] = sides;
    if (this.#grid.takesForDegrees(west, south) && this.#grid.takesForDegrees(east, north)) {
      throw new OptionError(`They look like degrees; give eastings and northings in ${this.#name}, or leave out --crs`);
    }
    if (west >= east || south >= north) {
      throw new OptionError("Give the least easting, the least northing, the greatest easting, the greatest northing");
    }
    return this.#grid.boxInDegrees(sides);
  }

  /** The place in two cells of a table. */
  readCells(easting: string, northing: string): LatLon {
    return this.#grid.placeAt(this.#numberIn(easting, "easting"), this.#numberIn(northing, "northing"));
  }

  /** Why places cannot be in this grid, if a heading or a cell about them names another system. */
  conflictWith(remark: string): string | undefined {
    const code = /epsg/i.test(remark) ? codeIn(remark) : undefined;
    const own = this.#system.crs;
    if (code === undefined || !own.startsWith("EPSG:") || own === `EPSG:${code}`) return undefined;
    return `${show(remark)} names EPSG:${code}, but --crs is ${own}`;
  }

  /** The same, if a heading names another unit. */
  conflictWithUnit(heading: string): string | undefined {
    const meters = UNITS_IN_HEADINGS.find(([pattern]) => pattern.test(heading))?.[1];
    const own = this.#system.metersPerUnit!;
    // Headings do not tell US survey feet from international ones.
    if (meters === undefined || Math.abs(meters / own - 1) < 0.001) return undefined;
    return `${show(heading)} is not in the unit of ${this.#name}, which is ${formatNumber(own, 4)} m`;
  }

  #numberIn(cell: string, axis: string): number {
    if (cell.trim() === "") throw new Error(`the ${axis} is missing`);
    if (this.#hasFalseOrigin && /^\s*[1-9]\d{2}[.,]\d{3}\s*$/.test(cell)) {
      throw new Error(`the ${axis} ${show(cell)} may have a mark between its thousands; write it with none`);
    }
    const number = parseGridNumber(cell);
    if (Number.isNaN(number)) throw new Error(`the ${axis} ${show(cell)} is not a number`);
    return number;
  }
}
