// The heights of one cell. Its edges and corners are worked out on their own, just as its neighbours work them out, so
// that not even rounding can make them differ.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { generalize, type Generalizing } from "../../elevation/generalize/generalize.ts";
import { subLattice } from "../../elevation/lattice.ts";
import { type Bounds, lonSpan } from "../../geo/bounds.ts";
import { modulo } from "../../math/mod.ts";
import { zoneFactor } from "./zones.ts";

/** A box is snapped outward to the posts that are less than this many steps beyond it. */
const SNAP = 1 - 1e-4;

/** The heights of a cell, column by column, with NaN for voids and outside a box. */
export function cellPosts(cell: Lattice, bounds: Bounds, job: Generalizing): Float32Array {
  const { columns, rows } = cell;
  const posts = new Float32Array(columns * rows).fill(NaN);
  const taken = postsWithin(cell, bounds);
  fillInterior(posts, cell, taken, job);
  for (const column of [0, columns - 1]) {
    if (!taken.columns[column]) continue;
    const west = wrapped(cell.west + Math.sign(column));
    const side = { ...subLattice({ ...cell, west }, 0, 1, 1, rows - 2), boxWidth: cell.lonStep };
    posts.set(generalize(side, job), column * rows + 1);
  }
  for (const row of [0, rows - 1]) {
    if (!taken.rows[row]) continue;
    edgeAlong(cell.south + Math.sign(row), cell, job).forEach((height, column) => posts[column * rows + row] = height);
  }
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      if (!taken.columns[column] || !taken.rows[row]) posts[column * rows + row] = NaN;
    }
  }
  return posts;
}

/** Which columns and rows of a cell are wanted. */
interface Taken {
  readonly columns: readonly boolean[];
  readonly rows: readonly boolean[];
}

function postsWithin(cell: Lattice, bounds: Bounds): Taken {
  const across = SNAP * cell.lonStep;
  const up = SNAP * cell.latStep;
  const holdsLon = (lon: number) => modulo(lon - bounds.west + across, 360) <= lonSpan(bounds) + 2 * across;
  const holdsLat = (lat: number) => lat >= bounds.south - up && lat <= bounds.north + up;
  return {
    columns: Array.from({ length: cell.columns }, (_, column) => holdsLon(cell.west + column * cell.lonStep)),
    rows: Array.from({ length: cell.rows }, (_, row) => holdsLat(cell.south + row * cell.latStep)),
  };
}

function fillInterior(posts: Float32Array, cell: Lattice, taken: Taken, job: Generalizing): void {
  const left = taken.columns.indexOf(true, 1);
  const bottom = taken.rows.indexOf(true, 1);
  const columns = taken.columns.lastIndexOf(true, cell.columns - 2) - left + 1;
  const rows = taken.rows.lastIndexOf(true, cell.rows - 2) - bottom + 1;
  if (Math.min(left, bottom, columns, rows) < 1) return;
  const heights = generalize({ ...subLattice(cell, left, bottom, columns, rows), boxWidth: cell.lonStep }, job);
  for (let x = 0; x < columns; x++) {
    posts.set(heights.subarray(x * rows, (x + 1) * rows), (left + x) * cell.rows + bottom);
  }
}

/** The southern or northern row of a cell. Where two zones meet, it is picked from a row that has the posts of both. */
function edgeAlong(lat: number, cell: Lattice, job: Generalizing): number[] {
  const factors = [zoneFactor(lat - 1), zoneFactor(lat)];
  const spacing = factors[0] === factors[1] ? factors[0] : 1;
  // Only the wider box misses no peak, and only the narrower leaves a cell of either zone as it was.
  const boxWidth = cell.latStep * (job.resample === "max" ? Math.max(...factors) : Math.min(...factors));
  const steps = (cell.rows - 1) / spacing;
  const line = { ...cell, south: lat, lonStep: 1 / steps, rows: 1, boxWidth };
  const corner = (west: number) => generalize({ ...line, west: wrapped(west), columns: 1 }, job)[0];
  const between = generalize({ ...line, west: cell.west + line.lonStep, columns: steps - 1 }, job);
  const stride = zoneFactor(cell.south) / spacing;
  return [corner(cell.west), ...between, corner(cell.west + 1)].filter((_, i) => i % stride === 0);
}

/** A whole longitude, with the dateline as -180. */
export function wrapped(lon: number): number {
  return modulo(lon + 180, 360) - 180;
}
