import { heightsAt } from "../../elevation/heights.ts";
import { Length } from "../../geo/Length.ts";
import type { Answer, Calculation } from "../Question.ts";
import { ELEVATION_OPTIONS, type ElevationSettings } from "./options.ts";

/** A place and the height of its ground. */
export interface SpotHeight {
  /** Degrees north. */
  lat: number;
  /** Degrees east. */
  lon: number;
  /** With `crs`, the place in that system. */
  easting?: number;
  /** Likewise. */
  northing?: number;
  /** In the unit and above the level that were asked for; null in a void or outside the data. */
  elevation: number | null;
}

/** Places and their heights, as columns, since a table may have millions. NaN stands for none. */
export interface Heights {
  readonly lats: readonly number[];
  readonly lons: readonly number[];
  readonly metersAboveSea: Float64Array;
  /** In the unit and above the level that were asked for. */
  readonly heights: Float64Array;
}

/** Heights, with what was asked. */
export type ElevationAnswer = Answer<ElevationSettings, Heights>;

/** How heights are looked up. */
export const ELEVATION: Calculation<ElevationSettings, Promise<Heights>> = {
  name: "elevation",
  options: ELEVATION_OPTIONS,
  async run(terrain, { at = [], points, above, unit, method }, { onProgress }) {
    const { lats, lons } = points ?? { lats: at.map(({ lat }) => lat), lons: at.map(({ lon }) => lon) };
    const geoid = above === "ellipsoid" ? await (await import("../../geo/geoid.ts")).loadGeoid() : undefined;
    const length = unit === "ft" ? Length.FEET : Length.METER;
    const metersAboveSea = heightsAt(terrain, lats, lons, { method, onProgress });
    const heights = metersAboveSea.map((meters, i) =>
      length.fromMeters(meters + (geoid?.heightAt(lats[i], lons[i]) ?? 0))
    );
    return { lats, lons, metersAboveSea, heights };
  },
};
