import { isRecord } from "../../base/checks.ts";
import { onceEach, type ReadOptions, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber } from "../../base/text.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { covers } from "../../elevation/heights.ts";
import { fitsDegrees, type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import type { RegionalSystem } from "./buildSystem.ts";
import { GridReader } from "./GridReader.ts";
import { GridWriter } from "./GridWriter.ts";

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
  readonly #reader: GridReader;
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
    this.#reader = new GridReader(this, {
      name: this.#name,
      hasFalseOrigin: this.#hasFalseOrigin,
      system: system.usual,
    });
  }

  /** What reads places and boxes that are given in it. @ignore */
  get reader(): GridReader {
    return this.#reader;
  }

  /** What adds its coordinates to tables and to JSON. @ignore */
  get writer(): GridWriter {
    return new GridWriter(this);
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

  /** A list of waypoints in degrees. A route that has been read, or a file's name, stays as it is. @ignore */
  readRoute<Given>(given: Given): Given {
    if (!Array.isArray(given)) return given;
    return given.map((waypoint) => ({ ...isRecord(waypoint) && waypoint, ...this.#reader.read(waypoint) })) as Given;
  }

  /** The smallest box of degrees that holds a box of the grid. @ignore */
  boxInDegrees([west, south, east, north]: readonly number[]): number[] {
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

  /** The cells that a table gives a place, under "easting" and "northing". @ignore */
  cellsOf(place: LatLon): string[] {
    const { easting, northing } = this.coordinatesOf(place);
    return [easting, northing].map((value) => Number.isNaN(value) ? "" : String(value));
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
}
