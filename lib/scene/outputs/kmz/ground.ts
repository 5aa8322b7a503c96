import { LatticeProjection } from "../../../drawing/relief/LatticeProjection.ts";
import type { Lattice } from "../../../elevation/ElevationSource.ts";
import { type Bounds, checkBounds, lonSpan, normalizeBounds } from "../../../geo/bounds.ts";
import { MAX_SIDE } from "../../../image/Canvas.ts";
import type { Box } from "../../../image/geometry.ts";
import { clamp, cos, RADIANS } from "../../../math/mod.ts";
import { Cartesian } from "../../../proj/Cartesian.ts";
import { Cylindrical } from "../../../proj/Cylindrical.ts";
import { metersPerPixel } from "../../../proj/groundScale.ts";
import type { Projection } from "../../../proj/Projection.ts";

/** One ground overlay: a window on the picture, and where its edges lie. */
export interface Piece {
  readonly file: string;
  readonly box: Box;
  readonly bounds: Bounds;
}

/** Some columns or rows, and the degrees at their two edges. */
interface Run {
  readonly start: number;
  readonly count: number;
  readonly from: number;
  readonly to: number;
}

/** The largest texture that phones can be counted on to take. */
export const MAX_PIECE_SIDE = 2048;
const METERS_PER_DEGREE = 111_195;
/** The ground has at most this many times the pixels of the view that it stands for. */
const MAX_GROWTH = 4;
/** Rounding moves an edge by less than this share of a pixel. */
const PIXEL_SLACK = 1e-4;

/** The view in plain latitude and longitude that covers another, in about as much detail. */
export function groundView(view: Projection): LatticeProjection {
  if (view instanceof LatticeProjection) return view;
  const bounds = checkBounds("area of a KMZ", normalizeBounds(view.visibleBounds));
  const { columns, rows } = sizeFor(view, bounds);
  const lonStep = lonSpan(bounds) / columns;
  const latStep = (bounds.north - bounds.south) / rows;
  // The dateline is put between two columns, where the picture can be cut.
  const edge = bounds.west > bounds.east ? 180 - Math.round((180 - bounds.west) / lonStep) * lonStep : bounds.west;
  const lattice = { west: edge + lonStep / 2, south: bounds.south + latStep / 2, lonStep, latStep, columns, rows };
  return new LatticeProjection(lattice, false);
}

function sizeFor(view: Projection, bounds: Bounds): { columns: number; rows: number } {
  if (view instanceof Cylindrical || view instanceof Cartesian) return { columns: view.width, rows: view.height };
  const perDegree = METERS_PER_DEGREE / metersPerPixel(view);
  const widestParallel = clamp(0, bounds.south, bounds.north);
  const columns = lonSpan(bounds) * cos(widestParallel * RADIANS) * perDegree;
  const rows = (bounds.north - bounds.south) * perDegree;
  const shrink = Math.min(1, Math.sqrt(MAX_GROWTH * view.width * view.height / (columns * rows)));
  const side = (pixels: number) => clamp(Math.round(pixels * shrink), 1, MAX_SIDE);
  return { columns: side(columns), rows: side(rows) };
}

/** Cuts a picture into overlays that are small enough, and that pass neither the dateline nor a pole. */
export function piecesOf({ west, south, lonStep, latStep, columns, rows }: Lattice): Piece[] {
  const across = [-360, 0, 360].flatMap((turn) => runsWithin(180, west - lonStep / 2 - turn, lonStep, columns));
  // Rows run from the north, so latitudes are negated.
  const down = runsWithin(90, -(south + (rows - 0.5) * latStep), latStep, rows);
  return down.flatMap((row, j) =>
    across.map((column, i) => ({
      file: `files/map-${j}-${i}.png`,
      box: { left: column.start, top: row.start, width: column.count, height: row.count },
      bounds: { west: column.from, east: column.to, north: -row.from, south: -row.to },
    }))
  );
}

/** The pixels that lie within a limit of zero. One that straddles it is a run of its own, so that no other is moved. */
function runsWithin(limit: number, edge: number, step: number, count: number): Run[] {
  const first = clamp((-limit - edge) / step, 0, count);
  const last = clamp((limit - edge) / step, 0, count);
  const firstWhole = Math.ceil(first - PIXEL_SLACK);
  const lastWhole = Math.floor(last + PIXEL_SLACK);
  const cuts = [Math.floor(first + PIXEL_SLACK), firstWhole, lastWhole, Math.ceil(last - PIXEL_SLACK)];
  for (let cut = MAX_PIECE_SIDE; cut < lastWhole; cut += MAX_PIECE_SIDE) if (cut > firstWhole) cuts.push(cut);
  const sorted = [...new Set(cuts)].sort((a, b) => a - b);
  const degreesAt = (pixel: number) => clamp(edge + pixel * step, -limit, limit);
  return sorted.slice(1).map((end, i) => {
    const start = sorted[i];
    return { start, count: end - start, from: degreesAt(start), to: degreesAt(end) };
  });
}
