import type { LatLon } from "../geo/latLon.ts";
import type { Box } from "../image/geometry.ts";
import { nearTurn } from "./geometry/curves.ts";

/** Pixels whose places can be interpolated from those at their corners, to within a twentieth of a pixel. */
export interface MeshCell extends Box {
  /**
   * The places at the centres of the cell's first pixel, and of the pixels `width` to its right, `height` below it, and
   * both. Longitudes do not wrap within a mesh.
   */
  readonly corners: readonly [LatLon, LatLon, LatLon, LatLon];
}

type Corners = readonly (LatLon | null)[];

/**
 * Interpolation errs by a quadratic, whose size is at most the sum of its errors at the middles of two adjacent edges.
 * Two of these leave a fifth of the promised 0.05 px for higher terms.
 */
const TOLERANCE = 0.02;
const LARGEST_CELL = 128;
/** No map is so small as to fit between samples this far apart. */
const LARGEST_EMPTY_CELL = 16;

/** Covers the part of a box that is on the map with cells, as large as the projection's curvature allows. */
export function meshOf(projection: { inverse(x: number, y: number): LatLon | null }, box: Box): MeshCell[] {
  const cells: MeshCell[] = [];
  let middle = projection.inverse(box.left + box.width / 2, box.top + box.height / 2)?.lon;
  const placeAt = (x: number, y: number): LatLon | null => {
    const place = projection.inverse(x + 0.5, y + 0.5);
    if (!place || !(Math.abs(place.lat) <= 90)) return null;
    return { lat: place.lat, lon: nearTurn(place.lon, middle ??= place.lon) };
  };

  const addPixel = (left: number, top: number): void => {
    const origin = placeAt(left, top);
    if (!origin) return;
    // The slope comes from a tiny step, taken backward at the edge of the map.
    const step = (dx: number, dy: number): LatLon => {
      const ahead = placeAt(left + dx / 64, top + dy / 64);
      const [place, scale] = ahead ? [ahead, 64] : [placeAt(left - dx / 64, top - dy / 64) ?? origin, -64];
      return { lat: (place.lat - origin.lat) * scale, lon: (nearTurn(place.lon, origin.lon) - origin.lon) * scale };
    };
    const add = (a: LatLon, b: LatLon) => ({ lat: a.lat + b.lat, lon: a.lon + b.lon });
    const [right, down] = [add(origin, step(1, 0)), step(0, 1)];
    cells.push({ left, top, width: 1, height: 1, corners: [origin, right, add(origin, down), add(right, down)] });
  };

  const cover = (left: number, top: number, width: number, height: number, corners: Corners): void => {
    const [across, down] = [width >> 1, height >> 1];
    const [north, south] = [placeAt(left + across, top), placeAt(left + across, top + height)];
    const [west, east] = [placeAt(left, top + down), placeAt(left + width, top + down)];
    const center = placeAt(left + across, top + down);
    const found = [...corners, north, south, west, east, center].filter(Boolean).length;
    const size = Math.max(width, height);
    if (found === 0 && size <= LARGEST_EMPTY_CELL) return;
    if (found === 9 && size <= LARGEST_CELL + 2) {
      const cell = { left, top, width, height, corners } as MeshCell;
      const fits = (place: LatLon | null, x: number, y: number) => errorAt(cell, x, y, place!) <= TOLERANCE;
      const isFlat = fits(center, across, down) && fits(north, across, 0) && fits(south, across, height) &&
        fits(west, 0, down) && fits(east, width, down);
      if (isFlat) return void cells.push(cell);
    }
    if (size <= 2) {
      for (let i = 0; i < width * height; i++) addPixel(left + i % width, top + Math.floor(i / width));
      return;
    }
    const [a, b, c, d] = corners;
    if (across && down) cover(left, top, across, down, [a, north, west, center]);
    if (down) cover(left + across, top, width - across, down, [north, b, center, east]);
    if (across) cover(left, top + down, across, height - down, [west, center, c, south]);
    cover(left + across, top + down, width - across, height - down, [center, east, south, d]);
  };

  const { left, top, width, height } = box;
  const [right, bottom] = [left + width, top + height];
  cover(left, top, width, height, [
    placeAt(left, top),
    placeAt(right, top),
    placeAt(left, bottom),
    placeAt(right, bottom),
  ]);
  return cells;
}

/** The interpolated place at the centre of the pixel `x` right of and `y` below a cell's first. */
export function placeInCell({ corners, width, height }: MeshCell, x: number, y: number): LatLon {
  const u = x / width, v = y / height;
  const a = (1 - u) * (1 - v), b = u * (1 - v), c = (1 - u) * v, d = u * v;
  return {
    lat: corners[0].lat * a + corners[1].lat * b + corners[2].lat * c + corners[3].lat * d,
    lon: corners[0].lon * a + corners[1].lon * b + corners[2].lon * c + corners[3].lon * d,
  };
}

/** How many pixels the interpolated place lies from the true one. */
function errorAt(cell: MeshCell, x: number, y: number, truth: LatLon): number {
  const guess = placeInCell(cell, x, y), right = placeInCell(cell, x + 1, y), below = placeInCell(cell, x, y + 1);
  const lonX = right.lon - guess.lon, latX = right.lat - guess.lat;
  const lonY = below.lon - guess.lon, latY = below.lat - guess.lat;
  const lon = truth.lon - guess.lon, lat = truth.lat - guess.lat;
  const dx = lon * latY - lat * lonY, dy = lat * lonX - lon * latX;
  return Math.sqrt(dx * dx + dy * dy) / Math.abs(lonX * latY - lonY * latX);
}
