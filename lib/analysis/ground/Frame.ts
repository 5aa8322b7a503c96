import type { Lattice, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import type { GridPosition } from "../../elevation/gridHeight.ts";
import { latticeOver } from "../../elevation/lattice.ts";
import { offSurface, onSurface } from "../../elevation/surfaces.ts";
import { type Bounds, lonSpan } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { cos, multiplesIn, RADIANS, sin } from "../../math/mod.ts";

/** A lattice in degrees, or in the coordinate system of a survey. */
export interface Frame extends Lattice {
  readonly projected?: ProjectedPosts;
}

/** The degrees between the azimuths at which a circle is projected, and what makes up for the arcs between them. */
const RIM = { step: 2, slack: 1.001 };

/** Where a place lies in a frame, on the turn of longitude nearest it. */
export function positionOn(frame: Frame, place: LatLon): GridPosition {
  const { west, south, lonStep, latStep, columns } = frame;
  const { lat, lon } = onSurface(frame, place.lat, place.lon);
  return { x: (nearTurn(lon, west + columns * lonStep / 2) - west) / lonStep, y: (lat - south) / latStep };
}

/** The place of a column and a row, which may be fractions. */
export function placeOn(frame: Frame, column: number, row: number): LatLon {
  return offSurface(frame, frame.south + row * frame.latStep, frame.west + column * frame.lonStep);
}

/** The place of a post, by its index. */
export function placeOfIndex(frame: Frame, index: number): LatLon {
  return placeOn(frame, Math.floor(index / frame.rows), index % frame.rows);
}

/** The metres from column to column and from row to row, and the square metres of a post, in the middle of a row. */
export function postSize(frame: Frame, row: number = frame.rows / 2): { across: number; up: number; area: number } {
  const column = frame.columns / 2;
  const here = placeOn(frame, column, row);
  const across = Geodesic.between(here, placeOn(frame, column + 1, row));
  const up = Geodesic.between(here, placeOn(frame, column, row + 1));
  const area = across.length * up.length * Math.abs(sin((across.azimuth - up.azimuth) * RADIANS));
  return { across: across.length, up: up.length, area };
}

/** Places all round a circle, and a little outside it. */
export function rimOf(center: LatLon, radius: number): LatLon[] {
  return multiplesIn(0, 360, RIM.step).map((azimuth) => new Geodesic(center, azimuth).at(radius * RIM.slack));
}

/** The box around some places, in the coordinates of a frame's lattice. It has NaN if the system does not reach one. */
export function boxOn(frame: Frame, places: readonly LatLon[]): Bounds {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const place of places) {
    const own = onSurface(frame, place.lat, place.lon);
    const lon = nearTurn(own.lon, frame.west);
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, own.lat);
    box.north = Math.max(box.north, own.lat);
  }
  return box;
}

/** The corners of a frame and the middles of its sides. */
export function outlineOf(frame: Frame): LatLon[] {
  const shares = [0, 0.5, 1];
  return shares.flatMap((x) => shares.map((y) => placeOn(frame, x * (frame.columns - 1), y * (frame.rows - 1))));
}

/** The own posts of the finest of some grids. In degrees, they have the finest steps of any. */
export function ownFrame(grids: readonly PostGrid[]): Frame {
  const real = grids.filter((grid) => !grid.isBackdrop);
  const finest = real.reduce((best, grid) => grid.latStep < best.latStep ? grid : best, real[0] ?? grids[0]);
  const { projected } = finest;
  const { west, south, lonStep, latStep, columns, rows } = projected?.grid ?? finest;
  return { west, south, lonStep, latStep, columns, rows, projected };
}

/** The posts of a frame's lattice over a box in its own coordinates. */
export function frameOver(own: Frame, box: Bounds): Frame {
  return { ...latticeOver(own, box), projected: own.projected };
}

/** All round a pole, columns need be no nearer each other at the rim than rows are. */
export function thinnedAtPole(lattice: Lattice, bounds: Bounds): Lattice {
  if (lonSpan(bounds) < 360) return lattice;
  const rimLat = Math.min(Math.abs(bounds.south), Math.abs(bounds.north));
  const gaps = Math.max(4, Math.ceil(360 * cos(rimLat * RADIANS) / lattice.latStep));
  return { ...lattice, west: -180, lonStep: 360 / gaps, columns: gaps + 1 };
}
