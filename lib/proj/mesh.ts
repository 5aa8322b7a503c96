import { type LatLon, nearTurn } from "../geo/latLon.ts";
import type { Box } from "../image/geometry.ts";

/** Pixels whose places can be interpolated from those at their corners, to within a twentieth of a pixel. */
export interface MeshCell extends Box {
  /**
   * The places at the centres of the cell's first pixel, and of the pixels `width` to its right, `height` below it, and
   * both. Longitudes do not wrap within a mesh.
   */
  readonly corners: readonly [LatLon, LatLon, LatLon, LatLon];
}

type Corners = readonly (LatLon | null)[];

/** A box that may become a cell. Its corners may be off the map. */
interface Candidate extends Box {
  readonly corners: Corners;
}

/** The place at the centre of a pixel, or null off the map. */
type PlaceAt = (x: number, y: number) => LatLon | null;

/**
 * Interpolation errs by a quadratic, whose size is at most the sum of its errors at the middles of two adjacent edges.
 * Two of these leave a fifth of the promised 0.05 px for higher terms.
 */
const TOLERANCE = 0.02;
/** Half a block of terrain, with room for its border. */
const LARGEST_CELL = 128 + 2;
const STEPS_PER_PIXEL = 64;
/** No map is so small as to fit between samples this far apart. */
const LARGEST_EMPTY_CELL = 16;

/** Covers the part of a box that is on the map with cells, as large as the projection's curvature allows. */
export function meshOf(projection: { inverse(x: number, y: number): LatLon | null }, box: Box): MeshCell[] {
  const { left, top, width, height } = box;
  let middle = projection.inverse(left + width / 2, top + height / 2)?.lon;
  const placeAt: PlaceAt = (x, y) => {
    const place = projection.inverse(x + 0.5, y + 0.5);
    if (!place || !(Math.abs(place.lat) <= 90)) return null;
    middle ??= place.lon;
    return { lat: place.lat, lon: nearTurn(place.lon, middle) };
  };
  const right = left + width;
  const bottom = top + height;
  const corners = [placeAt(left, top), placeAt(right, top), placeAt(left, bottom), placeAt(right, bottom)];
  const cells: MeshCell[] = [];
  cover({ left, top, width, height, corners }, placeAt, cells);
  return cells;
}

/** Adds a box to the cells if it is flat enough, and otherwise covers its quarters. */
function cover(box: Candidate, placeAt: PlaceAt, cells: MeshCell[]): void {
  const { left, top, width, height, corners } = box;
  const across = width >> 1;
  const down = height >> 1;
  const north = placeAt(left + across, top);
  const south = placeAt(left + across, top + height);
  const west = placeAt(left, top + down);
  const east = placeAt(left + width, top + down);
  const center = placeAt(left + across, top + down);
  const samples = [...corners, north, south, west, east, center];
  const size = Math.max(width, height);
  if (size <= LARGEST_EMPTY_CELL && !samples.some(Boolean)) return;
  if (size <= LARGEST_CELL && samples.every(Boolean)) {
    const cell = box as MeshCell;
    const fits = (place: LatLon | null, x: number, y: number) => errorAt(cell, x, y, place!) <= TOLERANCE;
    const isFlat = fits(center, across, down) && fits(north, across, 0) && fits(south, across, height) &&
      fits(west, 0, down) && fits(east, width, down);
    if (isFlat) {
      cells.push(cell);
      return;
    }
  }
  if (size <= 2) return coverByPixels(box, placeAt, cells);

  const [northWest, northEast, southWest, southEast] = corners;
  const quarter = (x: number, y: number, width: number, height: number, corners: Corners) =>
    cover({ left: left + x, top: top + y, width, height, corners }, placeAt, cells);
  if (across && down) quarter(0, 0, across, down, [northWest, north, west, center]);
  if (down) quarter(across, 0, width - across, down, [north, northEast, center, east]);
  if (across) quarter(0, down, across, height - down, [west, center, southWest, south]);
  quarter(across, down, width - across, height - down, [center, east, south, southEast]);
}

/** Adds a cell for each pixel of a box that is on the map. */
function coverByPixels(box: Box, placeAt: PlaceAt, cells: MeshCell[]): void {
  for (let top = box.top; top < box.top + box.height; top++) {
    for (let left = box.left; left < box.left + box.width; left++) {
      const cell = pixelCell(left, top, placeAt);
      if (cell) cells.push(cell);
    }
  }
}

function pixelCell(left: number, top: number, placeAt: PlaceAt): MeshCell | null {
  const origin = placeAt(left, top);
  if (!origin) return null;
  // The slope comes from a tiny step, taken backward at the edge of the map.
  const slope = (dx: number, dy: number): LatLon => {
    const ahead = placeAt(left + dx / STEPS_PER_PIXEL, top + dy / STEPS_PER_PIXEL);
    const place = ahead ?? placeAt(left - dx / STEPS_PER_PIXEL, top - dy / STEPS_PER_PIXEL) ?? origin;
    const scale = ahead ? STEPS_PER_PIXEL : -STEPS_PER_PIXEL;
    return { lat: (place.lat - origin.lat) * scale, lon: (nearTurn(place.lon, origin.lon) - origin.lon) * scale };
  };
  const add = (a: LatLon, b: LatLon) => ({ lat: a.lat + b.lat, lon: a.lon + b.lon });
  const right = add(origin, slope(1, 0));
  const down = slope(0, 1);
  return { left, top, width: 1, height: 1, corners: [origin, right, add(origin, down), add(right, down)] };
}

/** The interpolated place at the centre of the pixel `x` right of and `y` below a cell's first. */
export function placeInCell({ corners, width, height }: MeshCell, x: number, y: number): LatLon {
  const u = x / width;
  const v = y / height;
  const a = (1 - u) * (1 - v);
  const b = u * (1 - v);
  const c = (1 - u) * v;
  const d = u * v;
  return {
    lat: corners[0].lat * a + corners[1].lat * b + corners[2].lat * c + corners[3].lat * d,
    lon: corners[0].lon * a + corners[1].lon * b + corners[2].lon * c + corners[3].lon * d,
  };
}

/** How many pixels the interpolated place lies from the true one. */
function errorAt(cell: MeshCell, x: number, y: number, truth: LatLon): number {
  const guess = placeInCell(cell, x, y);
  const right = placeInCell(cell, x + 1, y);
  const below = placeInCell(cell, x, y + 1);
  const lonX = right.lon - guess.lon;
  const latX = right.lat - guess.lat;
  const lonY = below.lon - guess.lon;
  const latY = below.lat - guess.lat;
  const lon = truth.lon - guess.lon;
  const lat = truth.lat - guess.lat;
  const dx = lon * latY - lat * lonY;
  const dy = lat * lonX - lon * latX;
  return Math.sqrt(dx * dx + dy * dy) / Math.abs(lonX * latY - lonY * latX);
}
