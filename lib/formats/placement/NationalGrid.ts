import { isRecord, show } from "../../base/checks.ts";
import { onceEach, type ReadOptions, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber } from "../../base/text.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { covers } from "../../elevation/heights.ts";
import { checkPlace, fitsDegrees, type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { isInNoGrid, parseGridNumber, parseGridNumbers, parseLettered } from "./gridNumbers.ts";
import type { RegionalSystem } from "./buildSystem.ts";
import { parsePosition } from "../../geo/parsePlace.ts";
import { codeIn } from "./crsName.ts";

/** A place in a national grid, in the grid's own unit. */
export interface GridCoordinates {
  /** To the east, whichever axis the grid's definition puts first. */
  readonly easting: number;
  /** To the north. */
  readonly northing: number;
}

/** How a file of places is read. */
export interface PlaceReading extends ReadOptions {
  /** The system of the places, if the file states none. */
  crs?: NationalGrid;
}

/** Millimetres, in a grid of metres. */
const DECIMALS = 3;
/** A box's sides are curves in degrees, so each is followed in this many steps. */
const BOX_STEPS = 32;
/** So many of the places that were read are kept, to be compared with the heights. */
const MAX_KEPT = 100;
const POLAR_LATITUDE = 89;
const UNITS_IN_HEADINGS: readonly [RegExp, number][] = [
  [/[([ _](m|met(er|re)s?)\b/i, 1],
  [/[([ _](km)\b/i, 1000],
  [/[([ _](us[ -]?)?(ft|feet|foot)(us)?\b/i, 0.3048],
];

/** A projected coordinate system in which places are given. {@link loadCrs} makes one. */
export class NationalGrid {
  /** What it was asked for by, such as "EPSG:27700". */
  readonly crs: string;
  readonly #system: RegionalSystem;
  readonly #warn: WarningListener;
  /** What messages call it. */
  readonly #name: string;
  /** Whether its origin is put away from its users, so that small numbers are a mistake. */
  readonly #hasFalseOrigin: boolean;
  readonly #kept: GridCoordinates[] = [];
  #uses = 0;
  #hasWarnedOfArea = false;

  /** @ignore */
  constructor(crs: string, system: RegionalSystem, onWarning?: WarningListener) {
    this.crs = crs;
    this.#system = system;
    this.#warn = onceEach(onWarning);
    const hasCode = system.usual.crs.startsWith("EPSG:");
    this.#name = hasCode ? system.usual.crs : "the system of --crs";
    this.#hasFalseOrigin = hasCode && Math.abs(system.usual.inverse(0, 0)?.lat ?? 0) < POLAR_LATITUDE;
  }

  /** The place at an easting and a northing. Numbers that are clearly swapped, or are degrees, are refused. */
  placeAt(easting: number, northing: number): LatLon {
    const numbers = `${easting}, ${northing}`;
    if (this.takesForDegrees(easting, northing)) {
      throw new OptionError(
        `${numbers} look like degrees, and not like an easting and a northing in ${this.#name}; ` +
          "type degrees like 46.1N 14.5E, put them in columns named lat and lon, or leave out --crs",
      );
    }
    const place = this.#locate(easting, northing);
    if (!place || !this.#system.reaches(place)) this.#objectTo({ easting, northing }, place);
    this.#uses++;
    if (this.#kept.length < MAX_KEPT) this.#kept.push({ easting, northing });
    return place!;
  }

  /** The easting and the northing of a place, to three decimals. They are NaN where the system does not reach. */
  coordinatesOf({ lat, lon }: LatLon): GridCoordinates {
    this.#uses++;
    if (!Number.isFinite(lat + lon)) return { easting: NaN, northing: NaN };
    const { x, y } = this.#systemAt({ lat, lon }).forward(lat, lon);
    return { easting: Number(x.toFixed(DECIMALS)), northing: Number(y.toFixed(DECIMALS)) };
  }

  /** The same grid for one call, which counts its own uses and has its own listener. @ignore */
  forCall(onWarning?: WarningListener): NationalGrid {
    return new NationalGrid(this.crs, this.#system, onWarning);
  }

  /** How many places it has converted, either way. @ignore */
  get uses(): number {
    return this.#uses;
  }

  /** Whether two numbers are so small that they are more likely degrees. @ignore */
  takesForDegrees(x: number, y: number): boolean {
    return this.#hasFalseOrigin && (fitsDegrees(x, y) || fitsDegrees(y, x));
  }

  /** Reads a typed place. Degrees with their letters, UTM and MGRS stay what they are. @ignore */
  parse(text: string): { place: LatLon; hasAltitude: boolean } {
    const numbers = parseGridNumbers(text, [2, 3]);
    if (numbers) return { place: this.placeAt(numbers[0], numbers[1]), hasAltitude: numbers.length === 3 };
    const lettered = parseLettered(text);
    if (lettered) return { place: this.placeAt(...lettered), hasAltitude: false };
    if (isInNoGrid(text)) return parsePosition(text);
    throw new OptionError("Write an easting and a northing, like 461000.5,101000, or degrees like 46.1N 14.5E");
  }

  /** Reads a place in any form that a program may give. A pair is an easting and a northing. @ignore */
  read(given: unknown): LatLon {
    if (typeof given === "string") return this.parse(given).place;
    const isNamed = isRecord(given) && given.lat === undefined && "easting" in given;
    if (!isNamed && !Array.isArray(given)) return checkPlace("place", given as LatLon);
    const [easting, northing] = isNamed ? [given.easting, given.northing] : given as unknown[];
    if (Number.isFinite(easting) && Number.isFinite(northing)) return this.placeAt(Number(easting), Number(northing));
    throw new OptionError(`Cannot use place ${show(given)}: its easting and northing must be numbers`);
  }

  /** A list of waypoints in degrees. A route that has been read, or a file's name, stays as it is. @ignore */
  readRoute<Given>(given: Given): Given {
    if (!Array.isArray(given)) return given;
    return given.map((waypoint) => ({ ...isRecord(waypoint) && waypoint, ...this.read(waypoint) })) as Given;
  }

  /** The smallest box of degrees that holds a box of the grid. @ignore */
  readBox(given: unknown): number[] | undefined {
    const sides = typeof given === "string" ? parseGridNumbers(given, [4]) : given;
    if (!Array.isArray(sides) || sides.length !== 4 || !sides.every(Number.isFinite)) return undefined;
    const [west, south, east, north] = sides;
    if (this.takesForDegrees(west, south) && this.takesForDegrees(east, north)) {
      throw new OptionError(`They look like degrees; give eastings and northings in ${this.#name}, or leave out --crs`);
    }
    if (west >= east || south >= north) {
      throw new OptionError("Give the least easting, the least northing, the greatest easting, the greatest northing");
    }
    const middle = { easting: (west + east) / 2, northing: (south + north) / 2 };
    const center = this.placeAt(middle.easting, middle.northing);
    const rim = Array.from({ length: BOX_STEPS + 1 }, (_, step) => {
      const x = west + (east - west) * step / BOX_STEPS;
      const y = south + (north - south) * step / BOX_STEPS;
      return [[x, south], [x, north], [west, y], [east, y]];
    }).flat().map(([x, y]) => this.#locate(x, y));
    if (rim.includes(null)) throw new OptionError(`Part of it is nowhere on the Earth in ${this.#name}`);
    const lats = rim.map((place) => place!.lat);
    const lons = rim.map((place) => nearTurn(place!.lon, center.lon));
    const pole = Math.sign(center.lat) * 90;
    const { x, y } = this.#system.usual.forward(pole, 0);
    if (x >= west && x <= east && y >= south && y <= north) {
      return [-180, Math.min(pole, ...lats), 180, Math.max(pole, ...lats)];
    }
    return [wrapDegrees(Math.min(...lons)), Math.min(...lats), wrapDegrees(Math.max(...lons)), Math.max(...lats)];
  }

  /** The place in two cells of a table. @ignore */
  readCells(easting: string, northing: string): LatLon {
    return this.placeAt(this.#numberIn(easting, "easting"), this.#numberIn(northing, "northing"));
  }

  /** Why places cannot be in this grid, if a heading or a cell about them names another system. @ignore */
  conflictWith(remark: string): string | undefined {
    const code = /epsg/i.test(remark) ? codeIn(remark) : undefined;
    const own = this.#system.usual.crs;
    if (code === undefined || !own.startsWith("EPSG:") || own === `EPSG:${code}`) return undefined;
    return `${show(remark)} names EPSG:${code}, but --crs is ${own}`;
  }

  /** The same, if a heading names another unit. @ignore */
  conflictWithUnit(heading: string): string | undefined {
    const meters = UNITS_IN_HEADINGS.find(([pattern]) => pattern.test(heading))?.[1];
    const own = this.#system.usual.metersPerUnit!;
    // Headings do not tell US survey feet from international ones.
    if (meters === undefined || Math.abs(meters / own - 1) < 0.001) return undefined;
    return `${show(heading)} is not in the unit of ${this.#name}, which is ${formatNumber(own, 4)} m`;
  }

  /** The cells that a table gives a place, under "easting" and "northing". @ignore */
  cellsOf(place: LatLon): string[] {
    const { easting, northing } = this.coordinatesOf(place);
    return [easting, northing].map((value) => Number.isNaN(value) ? "" : String(value));
  }

  /** A table, whose first row is its header, with the coordinates of each row's place after its "lon". @ignore */
  withColumns([header, ...rows]: readonly string[][], places: readonly LatLon[]): string[][] {
    const at = header.indexOf("lon") + 1;
    const filled = rows.map((cells, i) => cells.toSpliced(at, 0, ...this.cellsOf(places[i])));
    return [header.toSpliced(at, 0, "easting", "northing"), ...filled];
  }

  /** A copy of some data for JSON, in which every lat and lon is followed by an easting and a northing. @ignore */
  annotated(given: unknown): unknown {
    const data = isRecord(given) && typeof given.toJSON === "function" ? given.toJSON() : given;
    if (Array.isArray(data)) return data.map((item) => this.annotated(item));
    if (!isRecord(data)) return data;
    const { lat, lon } = data;
    const copy: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(data)) {
      copy[key] = this.annotated(value);
      const isPlace = key === "lon" && typeof lat === "number" && typeof lon === "number";
      if (isPlace) Object.assign(copy, this.coordinatesOf({ lat, lon }));
    }
    return copy;
  }

  /** Warns if the places that were read miss the heights, and would not with their numbers swapped. @ignore */
  compareWith(source: ElevationSource): void {
    const isCovered = (x: number, y: number) => {
      const place = this.#system.usual.inverse(x, y);
      return place !== null && covers(source, place);
    };
    const swapped = this.#kept.find(({ easting: x, northing: y }) => !isCovered(x, y) && isCovered(y, x));
    if (!swapped) return;
    const { easting, northing } = swapped;
    this.#warn(
      `${easting}, ${northing} is outside the data, but ${northing}, ${easting} is inside, ` +
        "so the two may be swapped; the easting comes first",
    );
  }

  /** Warns if it has converted nothing. @ignore */
  reportIfUnused(): void {
    if (this.#uses > 0) return;
    this.#warn("--crs has no effect: no place is given as an easting and a northing, and none is written as one");
  }

  #systemAt(place: LatLon): RegionalSystem["usual"] {
    const { system, doubt } = this.#system.at(place);
    if (doubt) this.#warn(doubt);
    return system!;
  }

  /** As for a raster, the usual shift of the datum finds the region, whose own shift then gives the place. */
  #locate(x: number, y: number): LatLon | null {
    const { usual } = this.#system;
    const rough = usual.inverse(x, y);
    if (!rough) return null;
    const system = this.#systemAt(rough);
    const place = system === usual ? rough : system.inverse(x, y);
    return place && { lat: place.lat, lon: wrapDegrees(place.lon) };
  }

  /** People do use grids beyond their areas, so a far place is refused only if there is a better reading or none. */
  #objectTo({ easting, northing }: GridCoordinates, place: LatLon | null): void {
    const where = place
      ? `at ${formatNumber(place.lat, 2)},${formatNumber(place.lon, 2)}, far outside the area of ${this.#name}`
      : `nowhere on the Earth in ${this.#name}`;
    const fault = `easting ${easting}, northing ${northing} is ${where}`;
    const swapped = this.#system.usual.inverse(northing, easting);
    if (swapped && this.#system.reaches(swapped)) {
      throw new OptionError(`The ${fault}; the two seem swapped: the easting comes first, and is x in a table`);
    }
    const message = `The ${fault}; check --crs and its unit`;
    if (!place) throw new OptionError(message);
    if (!this.#hasWarnedOfArea) this.#warn(message);
    this.#hasWarnedOfArea = true;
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
