// Heights for a picture that must go on where a file is damaged. Unlike lenient reading, it shows no doubtful post.
import type { DataError } from "../base/DataError.ts";
import { isDamage } from "../base/DownloadError.ts";
import { type Bounds, boundsAt, centerOf, intersects } from "../geo/bounds.ts";
import { type ElevationSource, hintsOf, type PostGrid } from "./ElevationSource.ts";
import { Mosaic } from "./Mosaic.ts";
import { Terrain } from "./Terrain.ts";
import { localFootprints } from "./worldwide.ts";

/** Gives what a read gives, or undefined if it meets damage. */
type Attempt = <T>(read: () => T) => T | undefined;

/** The same terrain, with voids wherever it cannot be read. `onDamage` hears each read that fails. */
export function withoutDamage(terrain: Terrain, onDamage: (error: DataError) => void): Terrain {
  const attempt: Attempt = (read) => {
    try {
      return read();
    } catch (error) {
      if (!isDamage(error)) throw error;
      onDamage(error);
      return undefined;
    }
  };
  const gridsIn = (area: Bounds) => {
    const grids = attempt(() => terrain.gridsIn(area)) ?? gridsThatOpen(terrain, area, attempt);
    return grids.map((grid) => withVoidsForDamage(grid, attempt));
  };
  return new Terrain({ ...hintsOf(terrain), footprints: terrain.footprints, gridsIn }, terrain.metadata);
}

/** Opens an area's files one by one, so that a bad header costs only its own. */
function gridsThatOpen(source: ElevationSource, area: Bounds, attempt: Attempt): readonly PostGrid[] {
  const touched = localFootprints(source.footprints).filter((box) => intersects(box, area));
  const opened = touched.flatMap((box) => attempt(() => source.gridsIn(boundsAt(centerOf(box)))) ?? []);
  // A mosaic puts the best first.
  return new Mosaic([...new Set(opened)].map((grid) => ({ footprints: [], gridsIn: () => [grid] }))).gridsIn(area);
}

function withVoidsForDamage(grid: PostGrid, attempt: Attempt): PostGrid {
  const { west, south, lonStep, latStep, columns, rows, hasRim, isBackdrop, isFilled, projected } = grid;
  const lattice = { west, south, lonStep, latStep, columns, rows };
  return {
    ...lattice,
    hasRim,
    isBackdrop,
    isFilled,
    column: (index) => attempt(() => grid.column(index)) ?? new Float32Array(rows).fill(NaN),
    expect: grid.expect?.bind(grid),
    get overviews() {
      return attempt(() => grid.overviews)?.map((overview) => withVoidsForDamage(overview, attempt));
    },
    projected: projected && { ...projected, grid: withVoidsForDamage(projected.grid, attempt) },
  };
}
