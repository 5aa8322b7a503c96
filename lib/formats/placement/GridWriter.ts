import { isRecord } from "../../base/checks.ts";
import type { LatLon } from "../../geo/latLon.ts";

/** The members of a `NationalGrid` that give a place's easting and northing. */
interface FromDegrees {
  coordinatesOf(place: LatLon): object;
  cellsOf(place: LatLon): string[];
}

/**
 * Adds the eastings and northings of a national grid to results.
 * @internal
 */
export class GridWriter {
  readonly #grid: FromDegrees;

  constructor(grid: FromDegrees) {
    this.#grid = grid;
  }

  /** A table, whose first row is its header, with the coordinates of each row's place after its "lon". */
  withColumns([header, ...rows]: readonly string[][], places: readonly LatLon[]): string[][] {
    const at = header.indexOf("lon") + 1;
    const filled = rows.map((cells, i) => cells.toSpliced(at, 0, ...this.#grid.cellsOf(places[i])));
    return [header.toSpliced(at, 0, "easting", "northing"), ...filled];
  }

  /** A copy of some data for JSON, in which every lat and lon is followed by an easting and a northing. */
  annotated(given: unknown): unknown {
    const data = isRecord(given) && typeof given.toJSON === "function" ? given.toJSON() : given;
    if (Array.isArray(data)) return data.map((item) => this.annotated(item));
    if (!isRecord(data)) return data;
    const { lat, lon } = data;
    const copy: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(data)) {
      copy[key] = this.annotated(value);
      const isPlace = key === "lon" && typeof lat === "number" && typeof lon === "number";
      if (isPlace) Object.assign(copy, this.#grid.coordinatesOf({ lat, lon }));
    }
    return copy;
  }
}
