import type { LatLon } from "../../geo/latLon.ts";
import type { Sheet } from "./chart.ts";
import { densify, linear, runsInside, type Vertex, vertexAt } from "./curves.ts";

/** Lets a line along the cut count as inside, despite rounding. */
const SLACK = 1e-9;

/** The closed edge of a sheet. */
export function sheetEdge({ middle, south, north }: Sheet): Vertex[] {
  const corners = [[north, -180], [north, 180], [south, 180], [south, -180], [north, -180]];
  return densify(corners.map(([lat, lon]) => ({ lat, lon: middle + lon, curve: linear })));
}

/** Whether a line between two places stays on one turn of a sheet. */
export function staysOnSheet({ middle, south, north }: Sheet, a: LatLon, b: LatLon): boolean {
  const turn = Math.round(((a.lon + b.lon) / 2 - middle) / 360);
  return [a, b].every(({ lat, lon }) => lat >= south && lat <= north && Math.abs(lon - middle - 360 * turn) <= 180);
}

/** The parts of a dense path, or of a closed ring to be filled, that lie on the sheet, from every turn that it makes. */
export function clipToSheet(sheet: Sheet, path: Vertex[], filled: boolean): Vertex[][] {
  let west = Infinity;
  let east = -Infinity;
  for (const { lon } of path) {
    west = Math.min(west, lon - sheet.middle);
    east = Math.max(east, lon - sheet.middle);
  }
  if (west > -180 && east < 180 && path.every(({ lat }) => lat >= sheet.south && lat <= sheet.north)) return [path];
  const sides = [
    (place: LatLon) => place.lon >= sheet.middle - 180 - SLACK,
    (place: LatLon) => place.lon <= sheet.middle + 180 + SLACK,
    (place: LatLon) => place.lat >= sheet.south - SLACK,
    (place: LatLon) => place.lat <= sheet.north + SLACK,
  ];
  // A path that only touches the cut belongs to one side; one that lies along it shows on both.
  const reach = east - west > 2 * SLACK ? 180 - SLACK : 180 + SLACK;
  const parts: Vertex[][] = [];
  for (let turn = Math.ceil((west - reach) / 360); turn <= (east + reach) / 360; turn++) {
    let pieces = [path.map((vertex) => turn ? { ...vertex, lon: vertex.lon - 360 * turn } : vertex)];
    for (const isInside of sides) pieces = pieces.flatMap((piece) => clipToSide(piece, isInside, filled));
    for (const piece of pieces) parts.push(piece);
  }
  return parts;
}

function clipToSide(path: Vertex[], isInside: (place: LatLon) => boolean, filled: boolean): Vertex[][] {
  if (path.every(isInside)) return [path];
  const runs = runsInside(path, isInside);
  if (!filled || runs.length === 0) return runs;
  // Sutherland and Hodgman: each run ends on the side, and goes along it to the next.
  const ring = runs.flat();
  return [densify([...ring, vertexAt(ring[0], null)])];
}
