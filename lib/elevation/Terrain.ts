import type { Bounds } from "../geo/bounds.ts";
import { checkSource, type ElevationSource, type PostGrid } from "./ElevationSource.ts";
import { Mosaic } from "./Mosaic.ts";

/** Ground that is ready for questions and maps: one surface, in metres above sea level. */
export class Terrain extends Mosaic {
  readonly #surface: ElevationSource;

  /** Takes a source whose heights need no more correction. */
  constructor(surface: ElevationSource) {
    super([surface]);
    this.#surface = surface;
  }

  /** Adapts whatever a program gives as heights. */
  static from(source: ElevationSource): Terrain {
    return source instanceof Terrain ? source : new Terrain(checkSource(source));
  }

  /** The grids that touch an area, best first. */
  override gridsIn(area: Bounds): readonly PostGrid[] {
    return this.#surface.gridsIn(area);
  }
}
