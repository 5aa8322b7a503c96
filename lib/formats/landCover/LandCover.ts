import { DataError } from "../../base/DataError.ts";
import { heartbeat } from "../../base/listeners.ts";
import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { isWithin, positionIn, postOf, RIM, snapToPost } from "../../elevation/gridHeight.ts";
import { extentOf, subLattice } from "../../elevation/lattice.ts";
import type { TerrainMetadata } from "../../elevation/metadata.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import { readAhead } from "../../elevation/Terrain.ts";
import { boundsAt, normalizeBounds } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp } from "../../math/mod.ts";
import { CODE_RANGE } from "./legend.ts";

/** Rasters of classes. A place has the code of the pixel that it lies in, since codes cannot be blended. */
export class LandCover {
  /** Stands for the code of a place that is outside the rasters, or on their nodata. */
  static readonly NO_CODE = -1;

  /** What messages call it. */
  readonly name: string;
  readonly metadata: TerrainMetadata;
  readonly #source: ElevationSource;

  constructor(name: string, source: ElevationSource, metadata: TerrainMetadata) {
    this.name = name;
    this.metadata = metadata;
    this.#source = source;
  }

  /** The code at a place. */
  codeAt(place: LatLon): number {
    return this.#codeIn(this.#source.gridsIn(boundsAt(place)), place.lat, place.lon);
  }

  /** The code at each post of a lattice, column by column from the south-west. */
  codesOn(lattice: Lattice): Int16Array {
    const { south, latStep, columns, rows } = lattice;
    readAhead(this.#source)?.area(normalizeBounds(extentOf(lattice)));
    const codes = new Int16Array(columns * rows);
    for (let column = 0; column < columns; column++) {
      heartbeat();
      const line = normalizeBounds(extentOf(subLattice(lattice, column, 0, 1, rows)));
      const grids = this.#source.gridsIn(line);
      for (let row = 0; row < rows; row++) {
        codes[column * rows + row] = this.#codeIn(grids, south + row * latStep, line.west);
      }
    }
    return codes;
  }

  #codeIn(grids: readonly PostGrid[], lat: number, lon: number): number {
    for (const grid of grids) {
      const value = pixelAt(grid, lat, lon);
      if (Number.isNaN(value)) continue;
      if (Number.isInteger(value) && value >= CODE_RANGE[0] && value <= CODE_RANGE[1]) return value;
      throw new DataError(
        `Cannot use "${this.name}" as land cover: it holds ${value}, which is not the code of a class; ` +
          "if it was resampled, do that again with gdalwarp -r near",
        { path: this.name },
      );
    }
    return LandCover.NO_CODE;
  }
}

/** As in GDAL, a place on the line between two pixels is in the eastern or the southern one. */
function pixelAt(outer: PostGrid, lat: number, lon: number): number {
  const grid = outer.projected?.grid ?? outer;
  const point = onSurface(outer, lat, lon);
  const position = positionIn(grid, point.lat, point.lon);
  const x = snapToPost(position.x + RIM);
  const y = snapToPost(position.y - RIM);
  if (!isWithin(grid, { x: x - RIM, y: y + RIM }, RIM)) return NaN;
  return postOf(grid, clamp(Math.floor(x), 0, grid.columns - 1), clamp(Math.ceil(y), 0, grid.rows - 1));
}
